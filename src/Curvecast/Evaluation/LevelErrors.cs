using Curvecast.Reconciliation;
using static System.FormattableString;

namespace Curvecast.Evaluation;

/// <summary>A base forecast with what came of it.</summary>
/// <param name="Place">What messages call it.</param>
/// <param name="Forecast">Starts with the 2n - 1 series.</param>
/// <param name="ActualLevels">a1..an.</param>
/// <param name="Time">Counts from 0 without gaps. The rows of one time are one observation in a test.</param>
internal sealed record ComparedRow(string Place, double[] Forecast, double[] ActualLevels, int Time);

/// <summary>One reconciler's errors over some rows, by point and by time.</summary>
internal sealed class LevelErrors
{
    // Methods that agree but for rounding, as all do on coherent forecasts, must not differ significantly.
    private const double Rounding = 1e-11;

    private readonly double[] _maeByPoint;
    private readonly double[] _mseByPoint;
    private readonly double[] _maeByTime;
    private readonly double _meanLevel;

    public LevelErrors(Reconciler reconciler, IReadOnlyList<ComparedRow> rows)
    {
        Method = reconciler.Method;
        var points = reconciler.Representation.Points;
        _maeByPoint = new double[points];
        _mseByPoint = new double[points];
        var rowsAt = rows.CountBy(row => row.Time).ToDictionary();
        _maeByTime = new double[rowsAt.Count];
        List<string> ofRows = [];
        foreach (var row in rows)
        {
            var curve = Reconcile(reconciler, row);
            ofRows.AddRange(curve.Warnings.Skip(reconciler.Warnings.Count).Select(text => $"{row.Place}: {text}"));
            var cellsAtTime = (double)points * rowsAt[row.Time];
            for (var point = 0; point < points; point++)
            {
                var error = Math.Abs(row.ActualLevels[point] - curve.Levels[point]);
                _maeByPoint[point] += error / rows.Count;
                _mseByPoint[point] += error * error / rows.Count;
                _maeByTime[row.Time] += error / cellsAtTime;
                _meanLevel += Math.Abs(row.ActualLevels[point]) / points / rows.Count;
            }
        }

        var others = ofRows.Count > 1 ? Invariant($" Other rows with such a warning: {ofRows.Count - 1}.") : "";
        Warnings = [.. reconciler.Warnings, .. ofRows.Take(1).Select(first => first + others)];
    }

    public string Method { get; }

    public string[] Warnings { get; }

    public ComparedMethod Against(LevelErrors bottomUp)
    {
        var mae = _maeByPoint.Average();
        var bottomUpMae = bottomUp._maeByPoint.Average();
        var noise = Rounding * (_meanLevel + bottomUpMae);
        double[] gains =
            [.. bottomUp._maeByTime.Zip(_maeByTime, (its, own) => Math.Abs(its - own) > noise ? its - own : 0)];
        return new ComparedMethod(Method)
        {
            Mae = mae,
            Rmse = Math.Sqrt(_mseByPoint.Average()),
            RelativeMae = bottomUpMae > noise ? mae / bottomUpMae : null,
            AgainstBottomUp = Significance.Of(gains),
            MaeByPoint = _maeByPoint,
            RmseByPoint = Array.ConvertAll(_mseByPoint, Math.Sqrt),
            Gains = gains,
        };
    }

    private static ReconciledCurve Reconcile(Reconciler reconciler, ComparedRow row)
    {
        var points = reconciler.Representation.Points;
        try
        {
            return reconciler.Reconcile(row.Forecast.AsSpan(0, points - 1), row.Forecast.AsSpan(points - 1, points));
        }
        catch (InputException exception)
        {
            throw new InputException($"{row.Place}: {exception.Message}", exception);
        }
    }
}
