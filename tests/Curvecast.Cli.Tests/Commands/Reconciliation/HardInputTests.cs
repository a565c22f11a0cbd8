using Curvecast.Reconciliation;

namespace Curvecast.Cli.Tests.Commands.Reconciliation;

public class HardInputTests : ReconcileFixture
{
    private const string Forecast = "a2,b1,b2|2,10,1";
    private const string Residuals = "a2,b1,b2|1,2,-1|-2,1,3|3,-1,1|1,1,-2";
    private const string History = "b1,b2|1,3|2,2|1,3|2,2";

    public static TheoryData<string> Methods => [.. ReconciliationMethod.Known.Select(method => method.Name)];

    public static TheoryData<string> WeighedByResiduals => [.. ReconciliationMethod.All.Where(method => method.NeedsResiduals).Select(method => method.Name)];

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_series_whose_residuals_are_all_zero(string method)
    {
        var increments = Coherent(Reconcile($"--method {method}", Forecast, "a2,b1,b2|1,0,-1|-2,0,3|3,0,1|1,0,-2", History));
        if (ReconciliationMethod.Parse(method).NeedsResiduals)
        {
            Assert.Equal(10, increments[0], 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(WeighedByResiduals))]
    public void Degenerate_residuals_give_a_result_and_name_the_cause(string method)
    {
        foreach (var (rows, cause) in new[] { ("3,1,2|0,-1,1|1,3,-2|5,4,1", "already add up"), ("1,2,3|-1,1,1", "fewer rows"), ("0,0,0|0,0,0|0,0,0", "all zero") })
        {
            var result = Reconcile($"--method {method}", Forecast, $"a2,b1,b2|{rows}");
            Coherent(result);
            Assert.Matches($"warning: .*{cause}", result.Error);
        }
    }

    [Theory]
    [MemberData(nameof(WeighedByResiduals))]
    public void Residuals_of_plus_and_minus_one_are_ordinary(string method)
    {
        var uncorrelated = Reconcile($"--method {method}", Forecast, "a2,b1,b2|1,1,1|-1,1,-1|1,-1,-1|-1,-1,1");
        AssertSeries([7, -2], uncorrelated);
        Assert.DoesNotContain("warning", uncorrelated.Error);
        Coherent(Reconcile($"--method {method}", Forecast, "a2,b1,b2|1,1,1|-1,-1,-1|1,1,1|-1,-1,-1"));
    }

    [Fact]
    public void Incomplete_rows_are_left_out_with_a_count()
    {
        var gappy = Reconcile("--method opcov", Forecast, Residuals + "|9,,9|NA,1,1");
        Assert.Equal(Reconcile("--method opcov", Forecast, Residuals).Output, gappy.Output);
        Assert.Contains("residuals.csv: Left out 2 of 6 rows", gappy.Error);

        gappy = Reconcile("--method tdra", Forecast, history: History + "|,100");
        AssertSeries([0.75, 1.25], gappy);
        Assert.Contains("history.csv: Left out 1 of 5 rows", gappy.Error);
    }

    [Fact]
    public void Too_few_complete_rows_name_the_column()
    {
        AssertRefused(Reconcile("--method opwls", Forecast, "a2,b1,b2|1,,1|2,,2|3,3,3"), "residuals.csv", "Column b1");
        AssertRefused(Reconcile("--method adar", Forecast, history: "a1,a2|1,|2,"), "history.csv", "Column a2");
    }

    [Fact]
    public void Forecast_proportions_of_zero_over_zero_share_equally()
    {
        var result = Reconcile("--method tdfo", "a2,b1,b2|10,0,0");
        AssertSeries([5, 5], result);
        Assert.Matches("warning: .*line 2.*add up to zero", result.Error);
    }

    [Theory]
    [InlineData("tdar", 0.75)]
    [InlineData("adar", 10)]
    public void A_history_row_whose_total_is_zero_is_left_out(string method, double first) =>
        AssertSeries([first, 1.25], Reconcile($"--method {method}", Forecast, history: History + "|0,0|4,-4"));

    [Fact]
    public void Non_negative_is_the_nearest_curve_and_not_the_clipped_one()
    {
        AssertSeries([7, -2], Reconcile("--method opols", Forecast));
        AssertSeries([6, 0], Reconcile("--method opols --nonnegative", Forecast));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_curve_of_35001_points_works_or_is_refused_with_the_limit(string method)
    {
        const int Points = 35_001;
        var random = new Random(1);
        var header = string.Join(',', Enumerable.Range(2, Points - 1).Select(point => $"a{point}").Concat(Enumerable.Range(1, Points).Select(point => $"b{point}")));
        string Table(int rows) => string.Join('|', Enumerable.Range(0, rows).Select(_ => string.Join(',', random.GetItems([1, 2, 3, 5], (2 * Points) - 1))).Prepend(header));

        var (forecast, past) = (Table(1), Table(3));
        var before = GC.GetAllocatedBytesForCurrentThread();
        var result = Reconcile($"--method {method}", forecast, past, past);

        // One n by n matrix would take 9.8 GB.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500_000_000);
        if (method is "opcov" or "opledoitwolf" or "opglasso" or "erm")
        {
            AssertRefused(result, $"limited to {method switch { "opglasso" => 250, "erm" => 1000, _ => 2000 }} points");
        }
        else
        {
            Assert.Equal(Points, Coherent(result).Length);
        }
    }

    [Fact]
    public void Columns_are_matched_by_number()
    {
        string[] names = [.. Enumerable.Range(1, 10).SelectMany(point => new[] { $"b{point}", $"a{point}" }).Order(StringComparer.Ordinal).Reverse()];
        var forecast = $"{string.Join(',', names)}|{string.Join(',', names.Select(name => name[1..]))}";
        AssertSeries([1, 2, 3, 4, 5, 6, 7, 8, 9, 10], Reconcile("--method bu", forecast));
        AssertSeries([1, 2, 3, 4, 5, 6, 7, 8, 9, 10], Reconcile("--method adfo", forecast), 'a');
    }

    [Fact]
    public void Fixed_series_that_conflict_are_named() =>
        AssertRefused(Reconcile("--method opols --fix b1 b2 a2", "b1,b2,a2|1,2,5"), "line 2", "conflict", "b1 = 1, b2 = 2, a2 = 5");

    [Theory]
    [MemberData(nameof(Methods))]
    public void Megawatts_and_terawatts_give_the_same_curve(string method)
    {
        static string InTerawatts(string table) => string.Join('|', table.Split('|').Select((row, line) => line == 0 ? row : row.Replace(",", "e-6,") + "e-6"));

        var expected = Coherent(Reconcile($"--method {method}", Forecast, Residuals, History));
        AssertSeries([.. expected.Select(value => value * 1e-6)], Reconcile($"--method {method}", InTerawatts(Forecast), InTerawatts(Residuals), InTerawatts(History)));
    }

    [Theory]
    [InlineData("NaN")]
    [InlineData("inf")]
    [InlineData("-Infinity")]
    [InlineData("1e999")]
    [InlineData("")]
    public void A_forecast_that_is_not_finite_names_its_cell(string cell) =>
        AssertRefused(Reconcile("--method bu", $"{Forecast}|2,{cell},1"), "forecasts.csv, line 3", "'b1'");

    private static double[] Coherent(ToolResult result)
    {
        Assert.True(result.Status == 0, result.Error);
        var (increments, sum) = (new Csv(result.Output).Series('b'), 0.0);
        Assert.True(Array.TrueForAll(increments, double.IsFinite));
        AssertSeries([.. increments.Select(increment => sum += increment)], result, 'a');
        return increments;
    }
}
