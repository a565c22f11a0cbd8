using Curvecast.Evaluation;
using Curvecast.Reconciliation;
using Curvecast.Tests.Reconciliation;

namespace Curvecast.Tests.Evaluation;

public class MethodComparisonTests
{
    [Fact]
    public void The_levels_are_scored_and_a_row_without_actual_values_is_left_out()
    {
        // bu gives the levels 10, 11 and 4, 8; adfo 10, 2 and 4, 6. The actual ones are 7, 5 and 4, 6.
        var forecasts = SeriesTable.FromRows(new double[,] { { 2, 10, 1 }, { 1, 1, 1 }, { 6, 4, 4 } });
        var actuals = SeriesTable.FromRows(new double[,] { { 7, -2 }, { double.NaN, 0 }, { 4, 2 } });

        var comparison = MethodComparison.Run(new TrainingData(points: 2), forecasts, actuals, [ReconciliationMethod.AdFo]);

        Assert.Equal([("adfo", 6 / 4.0), ("bu", 11 / 4.0)], comparison.Ranking.Select(method => (method.Method, method.Mae)));
        Assert.Equal([1.5, 4], comparison.Ranking[1].MaeByPoint);
        Assert.Equal(Math.Sqrt(49 / 4.0), comparison.Ranking[1].Rmse, 1e-12);
        Assert.Equal(6 / 11.0, comparison.Ranking[0].RelativeMae);
        Assert.StartsWith("Left out 1 of 3 rows", Assert.Single(comparison.Warnings));
    }

    [Fact]
    public void On_coherent_forecasts_no_method_differs_by_its_rounding()
    {
        var curve = RandomCurve.Create(seed: 1, points: 5, rows: 40);
        var coherent = curve.History.TransposeAndMultiply(Textbook.Summing(5, 1));
        var past = new TrainingData(points: 5, SeriesTable.FromRows(curve.Errors.ToArray()));

        var ranking = MethodComparison.Run(past, SeriesTable.FromRows(coherent.ToArray()), SeriesTable.FromRows((curve.History + 1).ToArray())).Ranking;

        Assert.Equal(ReconciliationMethod.Known.Count(method => !method.NeedsHistory), ranking.Count);
        Assert.All(ranking, method => Assert.Null(method.AgainstBottomUp));
    }

    [Fact]
    public void A_method_that_cannot_be_fitted_is_left_out_unless_it_was_asked_for()
    {
        var curve = RandomCurve.Create(seed: 1, points: 3, rows: 20);
        var errors = SeriesTable.FromRows(curve.Errors.ToArray());
        var past = new TrainingData(points: 3, errors, SeriesTable.FromRows(curve.History.RemoveRow(0).ToArray()));
        var actuals = SeriesTable.FromRows(curve.History.ToArray());

        Assert.StartsWith("erm is left out: ", MethodComparison.Run(past, errors, actuals).Warnings[0]);
        Assert.Throws<InputException>(() => MethodComparison.Run(past, errors, actuals, [ReconciliationMethod.Erm]));
        Assert.Throws<InputException>(() => MethodComparison.Run(past, errors, actuals, options: new() { Fixed = ["b9"] }));
    }
}
