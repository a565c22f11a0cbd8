using Curvecast.Curves;
using Curvecast.Forecasting;
using static Curvecast.IO.Tests.Files;
using static Curvecast.IO.Tests.Series.SeriesText;

namespace Curvecast.IO.Tests.Series;

/// <summary>Made-up files in the layouts of grid operators, weather services and data tools.</summary>
public sealed class PublisherLayoutTests
{
    [Theory]
    [InlineData("open-meteo-zone/gmt.csv", "Asia/Tokyo", "2024-01-10", 915)]
    [InlineData("open-meteo-zone/berlin_fetched_in_summer.csv", "Europe/Berlin", "2024-01-10", 1001)]
    [InlineData("zone-stated-but-missed/heading.csv", "Europe/Berlin", "2024-07-01", 17)]
    [InlineData("zone-stated-but-missed/heading_plus.csv", "Europe/Berlin", "2024-07-01", 7)]
    [InlineData("zone-stated-but-missed/energinet.csv", "Europe/Berlin", "2024-07-01", 22)]
    [InlineData("zone-stated-but-missed/netztransparenz.csv", "Europe/Berlin", "2024-07-01", 22)]
    [InlineData("zone-stated-but-missed/ninja.csv", "Europe/Berlin", "2024-07-01", 22)]
    [InlineData("hour-ending-heading/load.csv", "Europe/Berlin", "2024-01-10", 1)]
    public void The_first_period_gets_its_own_value(string file, string zone, DateTime day, double value) =>
        Assert.Contains(new Observation(day, 60, value), Assert.Single(Read(file, zone: zone).Regressors).Observations);

    [Theory]
    [InlineData("long-series/energinet.csv",
        "DK1 ForecastDayAhead: 3 from 07-01 02:00/60=100.5 to 07-01 04:00/60=102.5; DK2 ForecastDayAhead: 3 from 07-01 02:00/60=40.5 to 07-01 04:00/60=42.5")]
    [InlineData("long-series/nixtla.csv", "load: 3 from 07-01 00:00/60=500 to 07-01 02:00/60=502; wind: 3 from 07-01 00:00/60=90 to 07-01 02:00/60=92")]
    [InlineData("names-garbled/jma.csv", "東京 気温(℃): 2 from 07-01 01:00/60=20.1 to 07-01 02:00/60=20.3")]
    [InlineData("names-garbled/juyo.csv", "実績(万kW): 2 from 07-01 00:00/60=25000 to 07-01 01:00/60=24000")]
    [InlineData("names-garbled/yfinance.csv",
        "Close XX=F: 2 from 07-01 00:00/1440=31.1 to 07-02 00:00/1440=32.1; Volume XX=F: 2 from 07-01 00:00/1440=100 to 07-02 00:00/1440=120")]
    [InlineData("two-header-rows/jma.csv",
        "東京 気温(℃): 2 from 07-01 01:00/60=20.1 to 07-01 02:00/60=20; 東京 日射量(MJ/㎡): 2 from 07-01 01:00/60=0 to 07-01 02:00/60=0")]
    [InlineData("two-header-rows/entsoe-py.csv",
        "Solar Actual Aggregated: 2 from 01-10 00:00/60=0 to 01-10 01:00/60=0; Wind Onshore Actual Aggregated: 2 from 01-10 00:00/60=500 to 01-10 01:00/60=490")]
    [InlineData("two-header-rows/energy-charts.csv",
        "Solar Power (MW): 2 from 01-10 00:00/60=0 to 01-10 01:00/60=0; Load Power (MW): 2 from 01-10 00:00/60=500 to 01-10 01:00/60=490")]
    [InlineData("japan-tso-forecast/yosoku.csv", "エリア総需要量(kWh): 48 from 07-01 00:00/30=2800 to 07-01 23:30/30=2800.094")]
    [InlineData("period-column-names/neso.csv", "ND: 48 from 01-13 00:00/30=21001 to 01-13 23:30/30=21048")]
    [InlineData("period-column-names/gme.csv", "Totale: 24 from 07-13 00:00/60=30000 to 07-13 23:00/60=30023")]
    [InlineData("period-column-names/nordpool.csv", "SYS: 24 from 01-13 00:00/60=40.5 to 01-13 23:00/60=63.5")]
    [InlineData("period-column-names/hour_ending.csv", "load: 24 from 01-13 00:00/60=500 to 01-13 23:00/60=523")]
    [InlineData("footer-line/rte.xls", "Prévision J-1: 2 from 07-01 00:00/15=48000 to 07-01 00:15/15=47000")]
    [InlineData("footer-line/terna.csv", "Total Load [MW]: 2 from 12-31 23:30/15=12100.5 to 12-31 23:45/15=12000.5")]
    [InlineData("cover-sheet/eia.xlsx", "Some oil price: 2 from 07-01 00:00/1440=85.1 to 07-02 00:00/1440=86.2")]
    [InlineData("issue-date-taken/wind.csv", "wind: 4 from 06-21 00:00/1440=21@06-20 06:00 to 06-24 00:00/1440=24@06-23 06:00")]
    [InlineData("issue-date-taken/occto.csv", "最大総需要予想（MW）: 4 from 06-22 00:00/1440=22000@06-20 23:59 to 06-25 00:00/1440=25000@06-23 23:59")]
    [InlineData("two-areas-one-name",
        "eria_jukyu_202407_03 エリア需要: 24 from 07-01 00:00/60=30000 to 07-01 23:00/60=30023; " +
        "eria_jukyu_202407_06 エリア需要: 24 from 07-01 00:00/60=15000 to 07-01 23:00/60=15023")]
    public void Each_layout_gives_its_series(string file, string expected) => Assert.Equal(expected, Ends(Read(file)));

    [Fact]
    public void Pandas_row_numbers_are_no_series() => Assert.Equal("load", Assert.Single(Read("parquet-index-column").Regressors).Name);

    [Theory]
    [InlineData("footer-line/rte.xls", "closing text")]
    [InlineData("footer-line/terna.csv", "closing text")]
    [InlineData("cover-sheet/eia.xlsx", "'Contents': skipped")]
    [InlineData("japan-tso-forecast/yosoku.csv", "own stamp")]
    [InlineData("issue-date-taken/occto.csv", "23:59")]
    [InlineData("zone-stated-but-missed/ninja.csv", "UTC")]
    public void What_is_skipped_or_guessed_is_said(string file, string phrase) => AssertWarns(Read(file).Warnings, phrase);

    [Theory]
    [InlineData("ahead-takes-outcomes", "ForecastDayAhead", 9)]
    [InlineData("ahead-entsoe-flows", "load day-ahead DE-LU", 5)]
    [InlineData("ahead-wind-solar-late", "Photovoltaik und Wind", 2)]
    [InlineData("opsd-header-lost", "XX_load_forecast_entsoe_transparency", 1)]
    public void Outcomes_are_left_out_with_a_reason_and_no_alarm(string folder, string kept, int leftOut)
    {
        var data = Read(folder, RegressorTiming.Ahead);

        Assert.Equal(kept, Assert.Single(data.Regressors).Name);
        Assert.Equal(leftOut, data.LeftOut.Count(use => !use.IsUsed && use.Reason.Contains("after the auction", StringComparison.Ordinal)));
        Assert.All(data.Notices, notice => Assert.Equal(Gravity.Note, notice.Gravity));
        AssertWarns(data.Warnings, "leaves out");
    }

    [Fact]
    public void Wind_and_solar_are_said_to_be_due_after_the_gate() => AssertWarns(Read("ahead-wind-solar-late", RegressorTiming.Ahead).Warnings, "18:00");

    [Fact]
    public void A_price_is_no_ahead_regressor_under_any_usual_name() =>
        AssertRefused(() => Read("ahead-price-names", RegressorTiming.Ahead), "price_eur_mwh", "precio_es", "Preis", "after the auction");

    [Fact]
    public void Two_currencies_in_one_series_are_refused() => AssertRefused(() => Read("entsoe-currency"), "PLN", "EUR", "line 26");

    private static RegressorData Read(string path, RegressorTiming timing = RegressorTiming.Past, string zone = "Europe/Berlin") =>
        RegressorFiles.Read([Fixture($"Series/{path}")], timing, new MarketCalendar(zone));
}
