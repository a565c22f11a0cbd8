namespace Curvecast.Evaluation;

/// <summary>Running sums of one series' errors.</summary>
internal sealed class ErrorTally
{
    private (int Count, double Absolute, double Squared) _today;
    private (int Days, int Count, double Absolute, double DailyRoots) _closed;

    /// <summary>Over the closed days; null if they held no error.</summary>
    public ErrorScore? Score => _closed.Days == 0 ? null : new(_closed.Absolute / _closed.Count, _closed.DailyRoots / _closed.Days);

    public void Add(double error)
    {
        _today.Count++;
        _today.Absolute += Math.Abs(error);
        _today.Squared += error * error;
    }

    /// <summary>Ends the day and returns its mean absolute error, if it had any.</summary>
    public double? CloseDay()
    {
        var (count, absolute, squared) = _today;
        if (count == 0)
        {
            return null;
        }

        _closed.Days++;
        _closed.Count += count;
        _closed.Absolute += absolute;
        _closed.DailyRoots += Math.Sqrt(squared / count);
        _today = default;
        return absolute / count;
    }
}
