using Curvecast.Simulation.Study;
using static System.FormattableString;

namespace Curvecast.Cli.Commands.Reconciliation;

/// <summary>Prints the study as the paper does: a table for each setup, a row for each method. The tables are valid Markdown.</summary>
internal static class StudyTables
{
    // Beyond this relative standard error, a few replications make up the figure and the error itself is unreliable.
    private const double HeavyTails = 0.1;

    public static void Print(TextWriter output, IReadOnlyList<CellResult> results, bool compare)
    {
        output.WriteLine(compare
            ? "RMSE on synthetic data: ours / the paper's. * differs by more than Monte Carlo error (95%); ~ too heavy-tailed to tell."
            : "RMSE on synthetic data, with Monte Carlo standard errors in brackets.");
        foreach (var table in results.GroupBy(result => result.Cell.Setup))
        {
            output.WriteLine();
            output.WriteLine(table.Key.Title);
            output.WriteLine();
            List<string[]> rows =
            [
                ["n, N", .. table.Select(result => Invariant($"{result.Cell.Points}, {result.Cell.Observations}"))],
                .. table.First().Methods.Select((method, row) => table.Select(result => Entry(result, result.Methods[row], compare)).Prepend(method.Method).ToArray()),
            ];
            if (table.Key.WithoutOutliers)
            {
                rows.Add(["kept", .. table.Select(result => Invariant($"{result.Replications}"))]);
            }

            Print(output, rows);
        }
    }

    private static string Entry(CellResult result, Accuracy ours, bool compare)
    {
        if (!compare || PaperFigures.Rmse(result.Cell, ours.Method) is not { } published)
        {
            return $"{Figure(ours.Rmse)} ({Figure(ours.StandardError)})";
        }

        var mark = ours.StandardError > HeavyTails * ours.Rmse ? "~" : PaperFigures.Agrees(ours, result.Replications, published) ? "" : "*";
        return $"{Figure(ours.Rmse)} / {Figure(published)}{mark}";
    }

    private static string Figure(double value) => value < 100 ? Invariant($"{value:0.00}") : value < 1e4 ? Invariant($"{value:0}") : Invariant($"{value:0.0e0}");

    private static void Print(TextWriter output, List<string[]> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        rows.Insert(1, [.. widths.Select((width, column) => column == 0 ? new string('-', width) : ":".PadLeft(width, '-'))]);
        foreach (var row in rows)
        {
            output.WriteLine($"| {string.Join(" | ", row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column])))} |");
        }
    }
}
