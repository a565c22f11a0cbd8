using Curvecast.Forecasting;
using static Curvecast.IO.Tests.Series.SeriesText;

namespace Curvecast.IO.Tests.Series;

public sealed class HindsightNameTests : FileTests
{
    [Fact]
    public void Outcomes_are_known_in_the_publishers_languages()
    {
        string[] names =
        [
            "Demanda real", "Consommation réalisée", "Istwert Solar", "Fabbisogno consuntivo", "Gemeten verbruik", "Toteutunut kulutus", "当日実績",
            "Πραγματικό φορτίο", "Prix spot", "PUN", "Spotpris SE3", "エリアプライス東京", "DE_LU [EUR/MWh]", "Most recent forecast", "Prévision J",
            "1h ahead wind", "Day-ahead 6PM forecast", "DE > FR", "IFA_FLOW", "約定総量",
        ];
        Assert.Equal(names, Read([.. names, "wind"]).LeftOut.Select(use => use.Name));
    }

    [Fact]
    public void Forecasts_fuels_and_lags_raise_no_alarm()
    {
        var data = Read(
        [
            "load_forecast_mw", "residual_load_mw", "Demanda prevista", "予測値(万kW)", "price_forecast", "price_lag_24", "price D-1", "gas_price", "CO2 Preis",
            "Brent [USD/t]", "precip_forecast_3h", "24h ahead load", "distance", "ocean_current_velocity", "air quality", "is_holiday_flag", "day_ahead_load",
        ]);
        Assert.Equal(17, data.Regressors.Count);
        Assert.Empty(data.Warnings);
    }

    [Fact]
    public void A_column_beside_its_own_forecast_is_the_outcome() =>
        Assert.Equal("Total Load [MW]", Assert.Single(Read(["Total Load [MW]", "Forecast Total Load [MW]"]).LeftOut).Name);

    [Fact]
    public void Labels_count_as_names()
    {
        var path = Folder.Write("long.csv", "date,kind,y\n2024-07-01,actual,1\n2024-07-02,forecast,2\n2024-07-02,spot price,3\n");
        Assert.Equal("forecast: 07-02 00:00/1440=2", Show(RegressorFiles.Read([path], RegressorTiming.Ahead, Berlin)));
    }

    [Fact]
    public void The_gravest_notice_comes_first_and_each_kind_takes_one_line()
    {
        foreach (var year in Enumerable.Range(2020, 5))
        {
            Folder.Write($"actuals_{year}.csv", $"date,a,b\n{year}-07-01,1,2\nSource: us\n");
        }

        var notices = RegressorFiles.Read([Folder.Path], RegressorTiming.Ahead, Berlin).Notices;

        Assert.Equal([Gravity.Misleading, Gravity.Note], notices.Select(notice => notice.Gravity));
        Assert.DoesNotContain(Folder.Path, notices[1].Text, StringComparison.Ordinal);
    }

    private RegressorData Read(string[] names)
    {
        var path = Folder.Write("series.csv", $"date,{string.Join(',', names)}\n2024-07-01,{string.Join(',', names.Select(_ => 45000))}\n");
        return RegressorFiles.Read([path], RegressorTiming.Ahead, Berlin);
    }
}
