namespace Curvecast.Cli.Tests.Commands.Reconciliation;

public class SimulateCommandTests
{
    [Fact]
    public void The_whole_grid_has_the_papers_seven_tables_and_any_cell_repeats_alone()
    {
        using var folder = new TempFolder();
        var printed = Tool.Succeed("simulate", "--replications", "6", "--out", folder.Combine("grid.csv")).Output;
        Tool.Succeed("simulate", "--replications", "6", "--points", "16", "--observations", "64", "--correlation", "0.7", "--out", folder.Combine("cell.csv"));

        var grid = new Csv(File.ReadAllText(folder.Combine("grid.csv")));
        Assert.Equal("points,observations,phi,correlation,squared,method,rmse,standard_error", string.Join(',', grid.Header));
        Assert.Equal(7 * 9 * 8, grid.Rows.DistinctBy(row => string.Join(',', row[..6])).Count());
        Assert.Equal(7, printed.Split("| opshrink").Length - 1);
        Assert.Equal(grid.Rows.Where(row => row is ["16", "64", "0.7", "0.7", ..]), new Csv(File.ReadAllText(folder.Combine("cell.csv"))).Rows);
    }

    [Fact]
    public void Comparing_marks_the_figures_that_differ_from_the_papers()
    {
        Assert.Matches(@"base +\| +2\.\d\d / 2\.24 \|", Tool.Succeed("simulate", "--points", "16", "--observations", "256", "--methods", "bu", "--compare").Output);
        Assert.Matches(@"base +\| +[78]\.\d\d / 5\.95\* \|", Tool.Succeed("simulate", "--points", "16", "--observations", "256", "--methods", "bu", "--compare", "--squared").Output);
    }

    [Fact]
    public void A_mean_is_studied_like_any_method()
    {
        var printed = Tool.Succeed("simulate", "--points", "4", "--observations", "16", "--replications", "20", "--methods", "erm,erm+erm,bu+erm").Output;

        var rows = printed.Split('\n').Select(line => line.Split('|', StringSplitOptions.TrimEntries)).Where(cells => cells.Length > 2).ToDictionary(cells => cells[1], cells => cells[2]);
        Assert.Equal(rows["erm"], rows["erm+erm"]);
        Assert.NotEqual(rows["erm"], rows["bu+erm"]);
    }

    [Theory]
    [InlineData("--phi", "1", "not stationary")]
    [InlineData("--phi", "0,7", "decimal point")]
    [InlineData("--points", "1", "at least 2")]
    [InlineData("--observations", "2", "at least 3")]
    [InlineData("--correlation", "1.5", "from 0 to below 1")]
    [InlineData("--replications", "0", "replications is 0")]
    [InlineData("--methods", "best", "no reconciliation method")]
    public void Bad_settings_are_refused(string flag, string value, string cause)
    {
        var result = Tool.Run("simulate", flag, value);
        Assert.Equal(2, result.Status);
        Assert.Contains(cause, result.Error);
    }
}
