using System.Globalization;

namespace Curvecast.Cli.Tests.Commands.Reconciliation;

public class ReferenceTests
{
    [Theory]
    [InlineData("small")]
    [InlineData("short-history")]
    public void Synthetic_cases_match_FoReco_quadprog_and_glasso(string name) =>
        AssertMatches(Path.Combine(SharedData.RepositoryRoot, "tests/Curvecast.Cli.Tests/Commands/Reconciliation/Reference", name));

    [Fact]
    public void A_JEPX_supply_curve_matches_FoReco_quadprog_and_glasso() => AssertMatches(SharedData.Locate("reference/reconcile/jepx-supply"));

    private static void AssertMatches(string folder)
    {
        var expected = new Csv(File.ReadAllText(Path.Combine(folder, "expected.csv")));
        Assert.True(expected.Rows.Length >= 60);
        foreach (var (line, cells) in expected.Rows.Index())
        {
            string[] files = [.. new[] { "forecasts", "residuals", "history" }.SelectMany(name => new[] { $"--{name}", Path.Combine(folder, $"{name}.csv") })];
            var result = new Csv(Tool.Succeed(["reconcile", .. files, "--method", .. cells[0].Split(' ')]).Output);
            var tolerance = (cells[0] == "opglasso" ? 1e-5 : 1e-8) * expected.Series('b', line).Max(Math.Abs);
            Assert.Equal(expected.Series('b', line), result.Series('b', int.Parse(cells[1], CultureInfo.InvariantCulture) - 1), (left, right) => Math.Abs(left - right) <= tolerance);
        }
    }
}
