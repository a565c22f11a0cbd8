namespace Curvecast.Cli.Tests.Commands.Data;

public sealed class InspectTests : IDisposable
{
    private const string Weather = "Our weather\ntime_utc,city,issued,temp,note\n2024-07-01 00:00,=A,2024-06-30 05:00,1.5,dry\n" +
        "2024-07-01 00:00,B,2024-06-30 05:00,2,dry\n2024-07-01 01:00,=A,2024-06-30 05:00,3,wet\n2024-07-01 01:00,B,2024-06-30 05:00,4,wet\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_says_how_it_took_a_table()
    {
        var output = Tool.Succeed("inspect", _folder.Write("weather.csv", Weather)).Output;

        Assert.Contains(
            "  table       header on line 2, data on lines 3 to 6\n  time        'time_utc', in UTC\n  issue       'issued', in UTC\n" +
            "  labels      'city'\n  not used    text: 'note'\n",
            output,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Values_come_with_their_times_on_the_clock_asked_for()
    {
        var path = _folder.Write("weather.csv", Weather);

        var own = Tool.Succeed("inspect", path, "--values");
        Assert.Equal(
            "series,start,minutes,value\n'=A temp,2024-07-01 00:00,60,1.5\n'=A temp,2024-07-01 01:00,60,3\n" +
            "B temp,2024-07-01 00:00,60,2\nB temp,2024-07-01 01:00,60,4\n",
            own.Output);
        Assert.Contains("in UTC", own.Error, StringComparison.Ordinal);

        var tokyo = Tool.Succeed("inspect", path, "--values", "--issued", "--time-zone", "Asia/Tokyo").Output;
        Assert.EndsWith("B temp,2024-07-01 10:00,60,4,2024-06-30 14:00\n", tokyo, StringComparison.Ordinal);
    }

    [Fact]
    public void Places_in_two_zones_are_shown_on_one_clock()
    {
        var path = _folder.Write(
            "places.csv",
            "location_id,latitude,longitude,utc_offset_seconds\n0,1,2,0\n1,3,4,7200\n\nlocation_id,time,t\n0,2024-07-01T10:00,5\n1,2024-07-01T10:00,6\n");

        Assert.EndsWith("2024-07-01 10:00,60,5\n\"3,4 t\",2024-07-01 08:00,60,6\n", Tool.Succeed("inspect", path, "--values").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void An_unknown_period_column_gets_the_flag_that_settles_it()
    {
        var path = _folder.Write("blocks.csv", "date,blk,load\n2024-07-01,1,50\n2024-07-01,2,60\n");

        var refused = Tool.Run("inspect", path);
        Assert.Equal(2, refused.Status);
        Assert.Contains("--period-column", refused.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("zone", refused.Error, StringComparison.Ordinal);
        Assert.EndsWith("load,2024-07-01 12:00,720,60\n", Tool.Succeed("inspect", path, "--values", "--period-column", "blk").Output, StringComparison.Ordinal);
    }
}
