using System.Globalization;
using Curvecast.Curves;
using Curvecast.Evaluation;
using Curvecast.Forecasting;
using Curvecast.IO.Runs;

namespace Curvecast.Cli.Commands.Runs;

/// <summary>What a run prints last: a backtest's ranking or a forecast's prices. Plain text, since it often ends in a log or a mail.</summary>
internal static class ClosingTable
{
    public static void Print(RunResults results, TextWriter output)
    {
        var manifest = results.Run.Manifest;
        var unit = manifest.Inputs.PriceUnit is { } label ? $", prices in {label}" : "";
        output.WriteLine($"{RunReport.Title(manifest)}{(manifest.Synthetic ? " on a synthetic market" : "")}{unit}");
        output.WriteLine();
        if (manifest.Command == RunKind.Forecast)
        {
            Prices(results.Run.Read(manifest.From), new MarketCalendar(manifest.Inputs.TimeZone), output);
        }
        else
        {
            Ranking(results.Scores, output);
        }

        output.WriteLine();
        output.Flush();
    }

    private static void Prices(DayForecast day, MarketCalendar calendar, TextWriter output) => Table(
        output,
        day.Periods,
        ("period", period => $"{period.Period}"),
        ("start", period => calendar.PeriodStart(day.Day, period.Period, day.PeriodMinutes).ToString("HH:mm", CultureInfo.InvariantCulture)),
        ("price", period => Fixed(period.Final.Price, 2)),
        ("5%", period => Fixed(period.Uncertainty?.PriceQuantiles[0], 2)),
        ("95%", period => Fixed(period.Uncertainty?.PriceQuantiles[^1], 2)),
        ("volume MW", period => Fixed(period.Final.Volume, 0)),
        ("actual price", period => Fixed(period.Actual?.Price, 2)),
        ("note", period => period.Final.Crossed ? "" : "curves do not cross"));

    private static void Ranking(Scores scores, TextWriter output)
    {
        if (scores.Find(MethodNames.Final) is not { } final)
        {
            output.WriteLine("Nothing to score: the curves hold no auction of these days.");
            return;
        }

        Table(
            output,
            scores.Methods,
            ("method", method => method.Name),
            ("price MAE", method => Fixed(method.Price.Mae, 3)),
            ("price RMSE", method => Fixed(method.Price.Rmse, 3)),
            ("MAE/naive", method => Fixed(scores.RelativeMae(method), 3)),
            ("supply MAE", method => Fixed(method.Supply?.Mean.Mae, 0)),
            ("demand MAE", method => Fixed(method.Demand?.Mean.Mae, 0)),
            ("DM p", method => Fixed(final.Against(method)?.DieboldMariano, 3)));
        output.WriteLine();
        output.WriteLine($"{scores.Auctions} auctions scored. Curve errors are in MW.");
        if (scores.Days.Count >= Significance.MinimumDays)
        {
            output.WriteLine("A small Diebold-Mariano (DM) p-value means that final beat that method by more than chance.");
        }

        if (scores.Quantiles is { } quantiles)
        {
            output.WriteLine($"The 90% interval held {Fixed(100 * quantiles.Coverage, 1)}% of prices; the mean pinball loss is {Fixed(quantiles.PinballLoss, 3)}.");
        }
    }

    private static string Fixed(double? value, int decimals) => value?.ToString($"F{decimals}", CultureInfo.InvariantCulture) ?? "";

    /// <summary>Aligns the first column left and the others right, leaving out those with nothing in them.</summary>
    private static void Table<T>(TextWriter output, IReadOnlyList<T> rows, params (string Header, Func<T, string> Cell)[] columns)
    {
        var shown = columns
            .Select(column => (string[])[column.Header, .. rows.Select(column.Cell)])
            .Where(cells => cells.Skip(1).Any(cell => cell.Length > 0))
            .ToArray();
        var widths = Array.ConvertAll(shown, cells => cells.Max(cell => cell.Length));
        for (var row = 0; row <= rows.Count; row++)
        {
            output.WriteLine(string.Join("  ", shown.Select((cells, i) => i == 0 ? cells[row].PadRight(widths[i]) : cells[row].PadLeft(widths[i]))).TrimEnd());
        }
    }
}
