using System.Globalization;
using System.Text;
using Curvecast.Curves;
using Curvecast.Forecasting;
using ExcelDataReader;

namespace Curvecast.IO.Tests.Series;

/// <summary>Publishers' own files. The expected values are cut from each file by line and column, with none of the product's code.</summary>
public sealed class RealRegressorTests
{
    private const string Tokyo = "Asia/Tokyo";
    private const string Berlin = "Europe/Berlin";
    private const string London = "Europe/London";

    [Theory]
    [InlineData("JP-KN_20250416_yosoku.csv", Tokyo, "エリア総需要量", 5, 5, 52, "2025-04-16 00:00", "2025-04-16 23:30", 30, 1)]
    [InlineData("JP-KY_21110_TSO9_0_20250407.csv", Tokyo, "エリア総需要量", 5, 5, 52, "2025-04-07 00:00", "2025-04-07 23:30", 30, 0.002)]
    [InlineData("JP-TK_AREA_YOSOKU.csv", Tokyo, "エリア総需要量", 5, 4, 51, "2025-04-16 00:00", "2025-04-16 23:30", 30, 0.002)]
    [InlineData("JP_area_area_jyukyu_jisseki_2016.csv", Tokyo, "風力 実績", 10, 3, 50, "2016-04-01 00:00", "2016-04-02 23:00", 60, 1)]
    [InlineData("JP_area_eria_jukyu_202604_03.csv", Tokyo, "エリア需要", 3, 3, 102, "2026-04-01 00:00", "2026-04-03 01:30", 30, 1)]
    [InlineData("JP_area_eria_jukyu_202604_06.csv", Tokyo, "合計", 20, 3, 102, "2026-04-01 00:00", "2026-04-03 01:30", 30, 1)]
    [InlineData("eia_RBRTEd.xls", Berlin, "Spot", 2, 2, 9716, "1987-05-20 00:00", "2025-09-02 00:00", 1440, 1)]
    [InlineData("elexon_mid.csv", London, "APXMIDP Price", 5, 674, 2, "2023-03-01 10:00", "2023-03-08 10:00", 30, 1)]
    [InlineData("energinet_Elspotprices2.csv", Berlin, "SpotPriceEUR", 5, 2, 481, "2024-03-01 00:00", "2024-03-20 23:00", 60, 1)]
    [InlineData("energinet_Forecasts_Hour.csv", Berlin, "ForecastDayAhead", 5, 2, 481, "2024-03-01 00:00", "2024-03-20 23:00", 60, 1)]
    [InlineData("jma_dl.csv", Tokyo, "東京 気温", 2, 7, 8766, "2017-01-01 01:00", "2018-01-01 00:00", 60, 1)]
    [InlineData("neso_demanddata_2023.csv", London, "ND", 3, 2, 200, "2023-01-01 00:00", "2023-01-05 03:00", 30, 1)]
    [InlineData("nordpool_elspot_2019.csv", Berlin, "SYS", 3, 4, 200, "2019-01-01 00:00", "2019-01-09 04:00", 60, 1)]
    [InlineData("openmeteo_2.csv", Berlin, "temperature_2m", 2, 5, 172, "2025-12-17 01:00", "2025-12-24 00:00", 60, 1)]
    [InlineData("rte_eco2mix.xls", Berlin, "Prévision J-1", 6, 2, 2402, "2016-06-01 00:00", "2016-06-26 00:00", 15, 1)]
    [InlineData("tepco_juyo-2016.csv", Tokyo, "実績", 3, 2, 3192, "2016-04-01 01:00", "2016-08-11 23:00", 60, 10)]
    [InlineData("terna_total_load.xlsx", Berlin, "Forecast Total Load", 3, 577, 2, "2025-08-01 00:00", "2025-08-06 23:45", 15, 1)]
    public void The_first_and_last_values_are_the_files_own(
        string file, string zone, string name, int column, int firstLine, int lastLine, DateTime first, DateTime last, int minutes, double scale)
    {
        var path = SharedData.Locate($"data/more-samples/regressors/{file}");
        var rows = RawRows(path);
        var series = RegressorFiles.Read([path], RegressorTiming.Past, new MarketCalendar(zone)).Regressors
            .First(regressor => regressor.Name.StartsWith(name, StringComparison.Ordinal)).Observations;

        Assert.Equal((first, last, minutes, minutes), (series[0].Start, series[^1].Start, series[0].Minutes, series[^1].Minutes));
        Assert.Equal(scale * Number(rows[firstLine - 1][column - 1]), series[0].Value, 1e-9);
        Assert.Equal(scale * Number(rows[lastLine - 1][column - 1]), series[^1].Value, 1e-9);
    }

    [Fact]
    public void Japans_weather_forecasts_are_a_series_for_each_city_and_column_and_raise_no_alarm()
    {
        var data = RegressorFiles.Read([SharedData.Locate("data/jepx/weather-forecasts.csv")], RegressorTiming.Ahead, new MarketCalendar(Tokyo));

        Assert.Equal(9 * 7, data.Regressors.Count);
        Assert.Empty(data.Warnings);
        Assert.All(data.Regressors.Single(regressor => regressor.Name == "tokyo tmax_c").Observations, day =>
            Assert.InRange(day.Issued!.Value, day.Start.AddDays(-1), day.Start.AddHours(-14)));
    }

    [Fact]
    public void Greek_forecasts_raise_no_alarm()
    {
        var data = RegressorFiles.Read([SharedData.Locate("data/henex/load-wind-solar.parquet")], RegressorTiming.Ahead, new MarketCalendar(Berlin));

        Assert.Equal(["load_forecast_mw", "solar_forecast_mw", "wind_forecast_mw"], data.Regressors.Take(3).Select(regressor => regressor.Name));
        Assert.Empty(data.Warnings);
    }

    private static double Number(string cell) => double.Parse(cell.Replace(',', '.'), CultureInfo.InvariantCulture);

    private static List<string[]> RawRows(string path)
    {
        var name = Path.GetFileName(path);
        if (name is not ("eia_RBRTEd.xls" or "terna_total_load.xlsx"))
        {
            var separator = name.StartsWith("energinet", StringComparison.Ordinal) ? ';' : name.StartsWith("rte", StringComparison.Ordinal) ? '\t' : ',';
            return [.. File.ReadLines(path, Encoding.Latin1).Select(line => line.Split(separator))];
        }

        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(File.OpenRead(path));
        while (reader.Name is not ("Spot" or "Export"))
        {
            Assert.True(reader.NextResult());
        }

        var rows = new List<string[]>();
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(column => Convert.ToString(reader.GetValue(column), CultureInfo.InvariantCulture))]);
        }

        return rows;
    }
}
