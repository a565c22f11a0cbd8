using Curvecast.Simulation;
using Spectre.Console;
using static System.FormattableString;

namespace Curvecast.Cli.Commands.Reconciliation;

/// <summary>Prints the study as the paper does: a table for each process, a row for each method. The tables are valid Markdown.</summary>
internal static class StudyTables
{
    // Beyond this relative standard error, a few replications make up the figure and the error itself is unreliable.
    private const double HeavyTails = 0.1;

    public static void Print(TextWriter output, IReadOnlyList<StudyResult> results, bool compare)
    {
        output.WriteLine(compare
            ? "RMSE on synthetic data: ours / the paper's. * differs by more than Monte Carlo error (95%); ~ too heavy-tailed to tell."
            : "RMSE on synthetic data, with Monte Carlo standard errors in brackets.");
        foreach (var cells in results.GroupBy(result => result.Cell.Process))
        {
            output.WriteLine();
            output.WriteLine(cells.Key.Title);

            // Spectre draws a Markdown table's top border as an empty line.
            TextTable.Render(output, TableOf([.. cells], compare));
        }
    }

    private static Table TableOf(StudyResult[] cells, bool compare)
    {
        var table = new Table().MarkdownBorder().AddColumn("n, N");
        foreach (var (cell, _, _) in cells)
        {
            table.AddColumn(Invariant($"{cell.Points}, {cell.Observations}"), column => column.RightAligned());
        }

        foreach (var row in Rows(cells, compare))
        {
            table.AddRow(row.Select(text => new Text(text)));
        }

        return table;
    }

    private static IEnumerable<string[]> Rows(StudyResult[] cells, bool compare)
    {
        foreach (var (row, score) in cells[0].Scores.Index())
        {
            yield return [score.Method, .. cells.Select(result => Entry(result.Scores[row], compare))];
        }

        if (cells[0].Cell.Process.WithoutOutliers)
        {
            yield return ["kept", .. cells.Select(result => Invariant($"{result.Replications}"))];
        }
    }

    private static string Entry(StudyScore score, bool compare)
    {
        if (!compare || score.PaperRmse is not { } published)
        {
            return $"{Figure(score.Rmse)} ({Figure(score.StandardError)})";
        }

        var mark = score.StandardError > HeavyTails * score.Rmse ? "~" : score.AgreesWithPaper is false ? "*" : "";
        return $"{Figure(score.Rmse)} / {Figure(published)}{mark}";
    }

    private static string Figure(double value) => value switch
    {
        < 100 => Invariant($"{value:0.00}"),
        < 1e4 => Invariant($"{value:0}"),
        _ => Invariant($"{value:0.0e0}"),
    };
}
