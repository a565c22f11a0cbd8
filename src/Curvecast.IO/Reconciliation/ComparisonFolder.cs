using System.Text.Json.Nodes;
using Curvecast.Evaluation;
using Curvecast.IO.Runs.Report;
using Curvecast.IO.Tables;
using Curvecast.Reconciliation;

namespace Curvecast.IO.Reconciliation;

/// <summary>The result files of a comparison.</summary>
internal static class ComparisonFolder
{
    private const string Ranking = "ranking.csv";
    private const string Points = "points.csv";
    private const string Report = "report.html";
    private const string Title = "Reconciliation methods compared";

    private static readonly string[] RankingColumns = ["method", "mae", "rmse", "relative_mae", "diebold_mariano_p"];

    /// <summary>
    /// Refuses a folder before any work is done for it. Only an earlier comparison's files are replaced.
    /// </summary>
    public static void Check(string folder, string?[] inputs)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw new InputException(
                $"'{folder}' is not the name of a folder. Give CompareSettings.Out one such as comparison.");
        }

        var paths = Array.ConvertAll([Ranking, Points, Report], name => Path.Combine(folder, name));
        Array.ForEach(paths, path => CsvOutput.Check(path, inputs));
        var header = File.Exists(paths[0]) ? File.ReadLines(paths[0]).FirstOrDefault("") : "";
        var isOurs = header.StartsWith(string.Join(',', RankingColumns), StringComparison.Ordinal);
        if (!isOurs && Array.Find(paths, File.Exists) is { } foreign)
        {
            throw new InputException(
                $"{foreign} is not from a comparison, and would be lost. Give CompareSettings.Out another folder.");
        }
    }

    public static void Write(string folder, ComparedFiles result, MatchedRows rows, CompareSettings settings)
    {
        Directory.CreateDirectory(folder);
        using var staged = new StagedFiles(folder);
        staged.CreateText(Ranking, result.WriteCsv);
        staged.CreateText(Points, text => WritePoints(new CsvWriter(text), result.Ranking));
        staged.CreateText(Report, text => WriteReport(text, result, rows, settings));
        staged.Commit();
    }

    public static void WriteRanking(CsvWriter csv, IReadOnlyList<ComparedMethod> ranking)
    {
        var hasModels = HasModels(ranking);
        csv.Row(hasModels ? [.. RankingColumns, "model"] : RankingColumns);
        foreach (var method in ranking)
        {
            csv.Text(method.Method).Number(method.Mae).Number(method.Rmse).Number(method.RelativeMae);
            csv.Number(method.AgainstBottomUp?.DieboldMariano);
            (hasModels ? csv.Text(method.Model) : csv).EndRow();
        }
    }

    private static bool HasModels(IReadOnlyList<ComparedMethod> ranking) =>
        ranking.Any(method => method.Model != ranking[0].Model);

    private static void WritePoints(CsvWriter csv, IReadOnlyList<ComparedMethod> ranking)
    {
        var hasModels = HasModels(ranking);
        string[] columns = ["method", "point", "mae", "rmse", "relative_mae"];
        csv.Row(hasModels ? [.. columns, "model"] : columns);
        foreach (var method in ranking)
        {
            var bottomUp =
                ranking.First(other => other.Model == method.Model && other.Method == ReconciliationMethod.Bu.Name);
            foreach (var (point, mae) in method.MaeByPoint.Index())
            {
                csv.Text(method.Method).Number(point + 1).Number(mae).Number(method.RmseByPoint[point]);
                csv.Number(bottomUp.MaeByPoint[point] > 0 ? mae / bottomUp.MaeByPoint[point] : null);
                (hasModels ? csv.Text(method.Model) : csv).EndRow();
            }
        }
    }

    private static void WriteReport(TextWriter text, ComparedFiles result, MatchedRows rows, CompareSettings settings)
    {
        var data = new JsonObject
        {
            ["rows"] = rows.Count,
            ["timesForTests"] = Significance.MinimumDays,
            ["models"] = Json.Array(rows.Models, model => new JsonObject
            {
                ["name"] = model,
                ["days"] = rows.DaysOf(model) is { } days ? Json.Array(days, day => $"{day:O}") : null,
            }),
            ["methods"] = Json.Array(result.Ranking, method => new JsonObject
            {
                ["name"] = method.Method,
                ["model"] = method.Model,
                ["mae"] = Json.Number(method.Mae),
                ["rmse"] = Json.Number(method.Rmse),
                ["relativeMae"] = Json.Number(method.RelativeMae),
                ["dieboldMariano"] = Json.Number(method.AgainstBottomUp?.DieboldMariano),
                ["byPoint"] = new JsonObject
                {
                    ["mae"] = Json.Numbers(method.MaeByPoint),
                    ["rmse"] = Json.Numbers(method.RmseByPoint),
                },
                ["gains"] = Json.Numbers(method.Gains),
            }),
        };
        var files = $"{Path.GetFileName(settings.Forecasts)} against {Path.GetFileName(settings.Actuals)}";
        var nonNegative = settings.Options.NonNegative ? " · optimal methods non-negative" : "";
        var fixedSeries = string.Join(", ", settings.Options.Fixed);
        var held = fixedSeries.Length > 0 ? $" · optimal methods keep {fixedSeries}" : "";
        Notice[] notices = [.. result.Notices.Select(notice => notice with { Text = settings.Wording(notice.Text) })];
        var context = new ReportContext(
            Title, files + nonNegative + held, PriceUnit: null, TimeZoneId: "", IsSynthetic: false, notices);
        Page.Write(text, "comparison", context, data);
    }
}
