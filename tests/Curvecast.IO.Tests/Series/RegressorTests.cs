using Curvecast.Forecasting;
using Curvecast.Simulation;
using static Curvecast.IO.Tests.Files;
using static Curvecast.IO.Tests.Series.SeriesText;

namespace Curvecast.IO.Tests.Series;

public sealed class RegressorTests : FileTests
{
    private const string OldLoad = "\"Time (CET/CEST)\",\"Day-ahead Total Load Forecast [MW] - BZN|XX\",\"Actual Total Load [MW] - BZN|XX\"\n";
    private const string NewLoad = "MTU (CET/CEST),Area,Actual Total Load (MW),Day-ahead Total Load Forecast (MW)\n";
    private const string NewGeneration = "MTU (UTC),Area,Day-ahead (MW),Intraday (MW),Current (MW),Actual (MW)\n01/07/2024 10:00:00 - 01/07/2024 11:00:00,BZN|XX,";

    [Theory]
    [InlineData("time,x\n2024-10-27T00:00Z,1\n2024-10-27T01:00Z,2\n2024-10-27T02:00Z,3\n", "10-27 02:00/60=1 10-27 02:00/60=2 10-27 03:00/60=3")]
    [InlineData("time (UTC),x\n2024-03-31 00:00,1\n2024-03-31 01:00,2\n2024-03-31 02:00,3\n", "03-31 01:00/60=1 03-31 03:00/60=2 03-31 04:00/60=3")]
    [InlineData("time,x\n2024-10-27 04:00,4\n2024-10-27 03:00,3\n2024-10-27 02:00,2\n2024-10-27 02:00,1\n2024-10-27 01:00,0\n", "10-27 01:00/60=0 10-27 02:00/60=1 10-27 02:00/60=2 10-27 03:00/60=3 10-27 04:00/60=4")]
    [InlineData("time,x\n2024-03-31 01:00,1\n2024-03-31 02:00,2\n2024-03-31 03:00,3\n2024-03-31 04:00,4\n", "03-31 01:00/60=1 03-31 03:00/60=3 03-31 04:00/60=4")]
    [InlineData("time,x\n2025-09-30 22:00,1\n2025-09-30 23:00,2\n2025-10-01 00:00,3\n2025-10-01 00:15,4\n", "09-30 22:00/60=1 09-30 23:00/60=2 10-01 00:00/15=3 10-01 00:15/15=4")]
    [InlineData("date,x\n2024-07-05,1\n2024-07-08,2\n", "07-05 00:00/1440=1 07-08 00:00/1440=2")]
    [InlineData("time,x\n2024-07-04T22:00Z,1\n2024-07-05T22:00Z,2\n", "07-05 00:00/1440=1 07-06 00:00/1440=2")]
    [InlineData("date,time,x\n2024-07-01,23:00,1\n2024-07-01,24:00,2\n", "07-01 22:00/60=1 07-01 23:00/60=2")]
    [InlineData("period_end,x\n2024-07-01 23:30,1\n2024-07-02 00:00,2\n", "07-01 23:00/30=1 07-01 23:30/30=2")]
    [InlineData("date,hour,x\n2024-03-31,2,1\n2024-03-31,3,2\n", "03-31 01:00/60=1 03-31 03:00/60=2")]
    [InlineData("date,hour,x\n2024-07-01,0,1\n2024-07-01,1,2\n", "07-01 00:00/60=1 07-01 01:00/60=2")]
    [InlineData(",date,x,remark\n0,2024-07-01,1,fine\n1,2024-07-02,NA,closed\n", "07-01 00:00/1440=1")]
    [InlineData("2024-07-01,1\n2024-07-02,2\n", "07-01 00:00/1440=1 07-02 00:00/1440=2")]
    [InlineData(OldLoad + "\"27.10.2024 02:00 - 27.10.2024 03:00\",\"n/e\",\"8\"\n\"27.10.2024 02:00 - 27.10.2024 03:00\",\"2\",\"9\"\n", "10-27 02:00/60=2")]
    [InlineData(NewLoad + "01/07/2024 00:00 - 01/07/2024 00:15,BZN|XX,8,1\n01/07/2024 00:15 - 01/07/2024 00:30,BZN|XX,9,2\n", "07-01 00:00/15=1 07-01 00:15/15=2")]
    [InlineData("Datum von;Datum bis;Photovoltaik und Wind [MWh] Originalauflösungen\n01.07.2024 00:00;01.07.2024 00:15;1.000\n01.07.2024 00:15;01.07.2024 00:30;250\n", "07-01 00:00/15=4000 07-01 00:15/15=1000")]
    [InlineData("Start date;End date;Photovoltaics and wind [MWh]\nJul 1, 2024 12:00 AM;;1,000.00\nJul 1, 2024 12:15 AM;;-\nJul 1, 2024 1:00 AM;;2.00\n", "07-01 00:00/60=1000 07-01 01:00/60=2")]
    public void Times_land_on_the_markets_wall_clock(string text, string expected)
    {
        Folder.Write("series.csv", text);
        Assert.Equal(expected, Show(Assert.Single(Read().Regressors)));
    }

    [Theory]
    [InlineData("date,x\n2024-07-01,1\n2024-07-02,oops\n", "line 3", "'oops'")]
    [InlineData("date,x\n2024-07-01,oops\n2024-07-02,1\n", "line 2", "'oops'")]
    [InlineData("date,x\n2024-13-45,1\n2024-07-02,1\n", "'2024-13-45'", "not a date")]
    [InlineData("date,x\n2024-07-01,1\n2024-07-01,2\n", "line 2", "line 3")]
    [InlineData("date,x,x\n2024-07-01,1,2\n", "two columns", "'x'")]
    [InlineData("date,Price\n2024-07-01,1\n", "RegressorTiming.Past", "ReadOptions.AheadColumns")]
    [InlineData("Datum von;Datum bis;Netzlast [MWh];Pumpspeicher [MWh]\n01.07.2024 00:00;;1;2\n", "Netzlast", "after the auction")]
    [InlineData("MARGINALPDBC;\n2024;07;01;1;5.5;6.5;\n", "closing *", "cut short")]
    public void Bad_or_unsafe_files_are_refused(string text, string place, string cause)
    {
        Folder.Write("series.csv", text);
        AssertRefused(() => Read(), "series.csv", place, cause);
    }

    [Fact]
    public void Old_and_new_exports_join_and_actuals_need_asking_for()
    {
        Folder.Write("old.csv", OldLoad + "\"31.12.2024 23:00 - 01.01.2025 00:00\",\"1\",\"8\"\n");
        Folder.Write("new.csv", NewLoad + "01/01/2025 01:00 - 01/01/2025 02:00,BZN|XX,9,2\n");

        Assert.Equal("12-31 23:00/60=1 01-01 01:00/60=2", Show(Assert.Single(Read().Regressors)));
        Assert.Equal("load day-ahead XX", Assert.Single(Read(new() { AheadColumns = ["load"] }).Regressors).Name);
        var actual = Read(new() { AheadColumns = ["actual total load"] });
        Assert.Equal("12-31 23:00/60=8 01-01 01:00/60=9", Show(Assert.Single(actual.Regressors)));
        AssertWarns(actual.Warnings, "after the auction");
        AssertRefused(() => Read(new() { AheadColumns = ["wind"] }), "'wind'", "'load day-ahead XX'");
    }

    [Fact]
    public void File_names_tell_solar_from_wind()
    {
        Folder.Write("GUI_WIND_SOLAR_GENERATION_FORECAST_ONSHORE_1.csv", NewGeneration + "1,7,8,9\n");
        Folder.Write("GUI_WIND_SOLAR_GENERATION_FORECAST_SOLAR_1.csv", NewGeneration + "2,7,8,9\n");
        Assert.Equal([("wind onshore day-ahead XX", "07-01 12:00/60=1"), ("solar day-ahead XX", "07-01 12:00/60=2")], Read().Regressors.Select(regressor => (regressor.Name, Show(regressor))));
    }

    [Fact]
    public void One_column_name_is_two_series_in_unlike_files_and_a_conflict_in_like_ones()
    {
        Folder.Write("brent.csv", "Date,Price\n2024-07-01,80\n");
        Folder.Write("gas_2024.csv", "Date,Price\n2024-07-01,30\n");
        Assert.Equal(["brent Price", "gas_2024 Price"], Read(timing: RegressorTiming.Past).Regressors.Select(regressor => regressor.Name));

        Folder.Write("gas_2025.csv", "Date,Price\n2024-07-01,31\n");
        AssertRefused(() => Read(timing: RegressorTiming.Past), "gas_2024.csv", "gas_2025.csv");
    }

    [Fact]
    public void Unmarked_times_can_be_given_a_zone()
    {
        Folder.Write("series.csv", "time,x\n2024-07-01 22:00,1\n2024-07-01 23:00,2\n");
        Assert.Equal("07-01 23:00/60=1 07-02 00:00/60=2", Show(Read(new() { SeriesTimeZone = "Europe/London" }).Regressors[0]));
    }

    [Fact]
    public void Parquet_instants_and_nulls_are_read() =>
        Assert.Equal("07-01 02:00/60=1.5 07-01 04:00/60=3.5 07-01 05:00/60=4.5", Show(RegressorFiles.Read([Fixture("duckdb-series.parquet")], RegressorTiming.Ahead, Berlin).Regressors[0]));

    [Theory]
    [InlineData(RegressorTiming.Ahead)]
    [InlineData(RegressorTiming.Past)]
    public void Written_regressors_read_back(RegressorTiming timing)
    {
        var written = SyntheticMarket.Generate(new() { FirstDay = new(2025, 10, 23), Days = 6, QuarterHoursFrom = new(2025, 10, 25), PricePoints = 10 }).Regressors
            .Where(regressor => regressor.Timing == timing).ToList();
        TidyCsv.WriteRegressors(Folder.Combine("series.csv"), written);
        Assert.Equal(
            written.SelectMany(regressor => regressor.Observations.OrderBy(observation => observation.Start).Select(observation => (regressor.Name, observation))),
            Read(timing: timing).Regressors.SelectMany(regressor => regressor.Observations.Select(observation => (regressor.Name, observation))));
    }

    private RegressorData Read(ReadOptions options = null, RegressorTiming timing = RegressorTiming.Ahead) => RegressorFiles.Read([Folder.Path], timing, Berlin, options);
}
