namespace Curvecast.Cli.Tests.Commands.Data;

public sealed class DataCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _curves;

    /// <summary>The long day of 2024, on which period p clears at price p.</summary>
    public DataCommandTests() => _curves = _folder.Write(
        "curves.csv",
        "day,period,side,price,volume\n" + string.Concat(Enumerable.Range(1, 25).Select(period => $"2024-10-27,{period},sell,{period},20\n2024-10-27,{period},buy,99,12.5\n")));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Clear_matches_prices_through_the_repeated_hour_and_warns_of_gaps()
    {
        var prices = _folder.Write("prices.csv", "time,load,price\n2024-10-27 01:00,7,2\n2024-10-27 02:00,7,3\n2024-10-27 02:00,7,4\n2024-10-27 03:00,7,8\n");
        var result = Tool.Succeed("clear", "--curves", _curves, "--prices", prices);

        Assert.StartsWith(
            "day,period,price,volume,published_price,balance\n2024-10-27,1,1,12.5,,\n2024-10-27,2,2,12.5,2,0\n2024-10-27,3,3,12.5,3,0\n2024-10-27,4,4,12.5,4,0\n2024-10-27,5,5,12.5,8,-7.5\n",
            result.Output,
            StringComparison.Ordinal);
        Assert.Contains("do not cross at the published price in 1 of 4 auctions: the gap there is 3.00", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Clear_asks_which_of_several_columns_is_the_price()
    {
        var prices = _folder.Write("prices.csv", "time,north,south\n2024-10-27 00:00,1,5\n2024-10-27 00:30,2,5\n");
        var refused = Tool.Run("clear", "--curves", _curves, "--prices", prices);
        Assert.Equal((2, ""), (refused.Status, refused.Output));
        Assert.Contains("--price-column", refused.Error, StringComparison.Ordinal);
        Assert.Contains("\n2024-10-27,1,1,12.5,1.5,-7.5\n", Tool.Succeed("clear", "--curves", _curves, "--prices", prices, "--price-column", "north").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Imported_curves_clear_the_same()
    {
        Assert.Contains("1 day added", Tool.Succeed("import", "--curves", _curves, "--out", _folder.Combine("store")).Error, StringComparison.Ordinal);
        Assert.Equal(Tool.Succeed("clear", "--curves", _curves).Output, Tool.Succeed("clear", "--curves", _folder.Combine("store")).Output);
    }

    [Fact]
    public void Inspect_describes_the_good_files_and_names_the_bad()
    {
        File.Copy(_curves, _folder.Combine("copy.csv"));
        _folder.Write("gas.csv", "date,gas\n03/04/2024,30\n");
        var result = Tool.Run("inspect", _folder.Path);

        Assert.Equal(2, result.Status);
        Assert.All(["tidy curves", "Europe/Berlin", "25 of 60 minutes", "gaps        none", "duplicates  25 auctions"], fact => Assert.Contains(fact, result.Output, StringComparison.Ordinal));
        Assert.Contains("gas.csv, line 2", result.Error, StringComparison.Ordinal);
        Assert.Contains("1, 2024-04-03", Tool.Succeed("inspect", _folder.Path, "--date-order", "dmy").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--decimal", "dot")]
    [InlineData("--time-zone", "Berlin")]
    [InlineData("--encoding", "klingon")]
    [InlineData("--period-minutes", "7")]
    public void Bad_flag_values_are_named(string flag, string value)
    {
        var result = Tool.Run("clear", "--curves", _curves, flag, value);
        Assert.Equal(2, result.Status);
        Assert.Contains(value, result.Error, StringComparison.Ordinal);
    }
}
