using Curvecast.Curves;
using Curvecast.Evaluation;
using Curvecast.Forecasting;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Runs;

/// <summary>The CSV files that sum up a backtest.</summary>
internal static class ScoreTables
{
    public static void WriteErrors(CsvWriter csv, Scores scores)
    {
        csv.Row("target", "class_price", "method", "mae", "rmse", "relative_mae");
        var naive = scores.Find(MethodNames.Naive) is { } method ? Errors(method).ToDictionary(row => (row.Target, row.ClassPrice), row => row.Error.Mae) : [];
        foreach (var rows in scores.Methods.SelectMany(Errors, (method, row) => (method.Name, Row: row)).GroupBy(entry => (entry.Row.Target, entry.Row.ClassPrice)))
        {
            var baseline = naive.GetValueOrDefault(rows.Key);
            foreach (var (name, (target, classPrice, error)) in rows)
            {
                csv.Text(target).Number(classPrice).Text(name).Number(error.Mae).Number(error.Rmse).Number(baseline > 0 ? error.Mae / baseline : null).EndRow();
            }
        }
    }

    public static void WriteSignificance(CsvWriter csv, Scores scores)
    {
        csv.Row("method", "rival", "diebold_mariano_p", "giacomini_white_p");
        foreach (var method in scores.Methods)
        {
            foreach (var rival in scores.Methods.Where(rival => rival.Name != method.Name))
            {
                var test = method.Against(rival);
                csv.Text(method.Name).Text(rival.Name).Number(test?.DieboldMariano).Number(test?.GiacominiWhite).EndRow();
            }
        }
    }

    public static void WriteCalibration(CsvWriter csv, Scores scores)
    {
        csv.Row("measure", "quantile", "value");
        if (scores.Quantiles is not { } quantiles)
        {
            return;
        }

        csv.Text("pinball_loss").Number(null).Number(quantiles.PinballLoss).EndRow();
        csv.Text("coverage_90").Number(null).Number(quantiles.Coverage).EndRow();
        csv.Text("width_90").Number(null).Number(quantiles.IntervalWidth).EndRow();
        foreach (var (probability, share) in Uncertainty.Probabilities.Zip(quantiles.Calibration))
        {
            csv.Text("share_at_or_below").Number(probability).Number(share).EndRow();
        }
    }

    private static IEnumerable<(string Target, double? ClassPrice, ErrorScore Error)> Errors(MethodScores method) =>
        [("price", null, method.Price), .. Errors(Side.Supply, method.Supply), .. Errors(Side.Demand, method.Demand)];

    private static IEnumerable<(string Target, double? ClassPrice, ErrorScore Error)> Errors(Side side, CurveScores? curve) =>
        curve is null ? [] : [(side.Name(), null, curve.Mean), .. curve.Classes.Select(entry => (side.Name(), (double?)entry.Price, entry.Error))];
}
