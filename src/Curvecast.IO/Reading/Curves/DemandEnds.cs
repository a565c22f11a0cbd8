using Curvecast.IO.Tables;

namespace Curvecast.IO.Curves;

/// <summary>JEPX and EPEX close each demand curve with a point of no volume. If only a file's last curve lacks it, the file was cut.</summary>
internal sealed class DemandEnds
{
    private readonly Dictionary<(DateOnly Day, int Period, int Group), bool> _isClosed = [];
    private (DateOnly Day, int Period, int Group) _last;

    public void Add(DateOnly day, int period, int group, ReadOnlySpan<double> volumes)
    {
        if (period != _last.Period || day != _last.Day || group != _last.Group)
        {
            _last = (day, period, group);
            _isClosed.TryAdd(_last, false);
        }

        if (volumes.Contains(0))
        {
            _isClosed[_last] = true;
        }
    }

    public void Check(Table table)
    {
        if (_isClosed.Count == 0)
        {
            throw table.Truncated("there is no demand curve");
        }

        var isOnlyLastOpen = !_isClosed[_last] && _isClosed.Values.Count(isClosed => !isClosed) == 1;
        if (isOnlyLastOpen)
        {
            throw table.Truncated($"the demand curve of {_last.Day:O} period {_last.Period} does not run down to volume 0");
        }
    }
}
