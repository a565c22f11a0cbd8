using System.Runtime.CompilerServices;

namespace Curvecast.Curves;

/// <summary>How each class's volume spreads over its prices. It turns class volumes back into a curve, after Ziel and Steinert.</summary>
internal sealed class CurveShape
{
    // Prices that never repeat would otherwise give a point for every bid of the window.
    private const int MostPointsPerClass = 2000;

    private readonly Side _side;
    private readonly Interpolation _interpolation;
    private readonly List<double> _prices;

    // The share of its class's volume reached at each price, and where each class's prices end.
    private readonly List<double> _shares;
    private readonly int[] _ends;
    private BidCurve? _unitCurve;

    /// <summary>Uses the prices that more than <paramref name="leastFrequency"/> of the curves have, or all of a class's if none is.</summary>
    /// <remarks>A class without any bid puts its volume at its bound, or where <paramref name="moveBound"/> takes that.</remarks>
    public CurveShape(PriceClasses classes, MeanCurve mean, double leastFrequency, Func<double, double>? moveBound = null)
    {
        (_side, _interpolation) = (mean.Side, mean.Interpolation);
        _ends = new int[classes.Count];
        var points = _interpolation == Interpolation.Linear ? SplitAtBounds(mean, classes) : mean.Points;
        _prices = new(points.Length + classes.Count);
        _shares = new(_prices.Capacity);
        var start = 0;
        for (var index = 0; index < classes.Count; index++)
        {
            var end = start;
            while (end < points.Length && (index == classes.Count - 1 || _side.Direction() * (classes.Bounds[index] - points[end].Price) >= 0))
            {
                end++;
            }

            var members = points.AsSpan(start, end - start);
            if (!TryAddClass(members, leastFrequency) && !TryAddClass(members, leastFrequency: -1))
            {
                var price = moveBound?.Invoke(classes.Bounds[index]) ?? classes.Bounds[index];
                var isOutOfOrder = _prices.Count > 0 && _side.Direction() * (price - _prices[^1]) < 0;
                var isPastNextBid = end < points.Length && _side.Direction() * (price - points[end].Price) > 0;
                _prices.Add(isOutOfOrder ? _prices[^1] : isPastNextBid ? points[end].Price : price);
                _shares.Add(1);
            }

            _ends[index] = _prices.Count;
            start = end;
        }
    }

    /// <summary>The curve with these cumulative volumes at the classes. A class whose volume is negative counts as empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BidCurve Curve(IReadOnlyList<double> levels)
    {
        var volumes = GC.AllocateUninitializedArray<double>(_prices.Count);
        var (point, reached) = (0, 0.0);
        for (var index = 0; index < _ends.Length; index++)
        {
            var volume = Math.Max(0, levels[index] - (index == 0 ? 0 : levels[index - 1]));
            for (; point < _ends[index]; point++)
            {
                volumes[point] = reached + (volume * _shares[point]);
            }

            reached += volume;
        }

        return BidCurve.Create(_side, _interpolation, [.. _prices], volumes);
    }

    /// <summary>
    /// The class that a price falls in, and the share of that class's volume on the curve there: at or below the price
    /// for supply, strictly above it for demand.
    /// </summary>
    public (int Class, double Share) Locate(double price)
    {
        // With one megawatt a class, the volume counts the whole classes and the share of the next.
        _unitCurve ??= Curve([.. Enumerable.Range(1, _ends.Length).Select(count => (double)count)]);
        var volume = _side == Side.Supply ? _unitCurve.VolumeAt(price) : _unitCurve.VolumeBefore(price);
        var index = Math.Min((int)volume, _ends.Length - 1);
        return (index, volume - index);
    }

    /// <summary>Gives each bound a point, so that a line which crosses it is shared between the two classes.</summary>
    private static MeanPoint[] SplitAtBounds(MeanCurve mean, PriceClasses classes)
    {
        var direction = mean.Side.Direction();
        List<MeanPoint> points = [];
        var next = 0;
        foreach (var point in mean.Points)
        {
            var ramp = point.Ramp;
            for (; next < classes.Count && direction * (point.Price - classes.Bounds[next]) >= 0; next++)
            {
                var bound = classes.Bounds[next];
                if (bound != point.Price && points.Count > 0)
                {
                    var part = ramp * (bound - points[^1].Price) / (point.Price - points[^1].Price);
                    points.Add(new MeanPoint(bound, part, 0, 0));
                    ramp -= part;
                }
            }

            points.Add(point with { Ramp = ramp });
        }

        return [.. points];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddClass(ReadOnlySpan<MeanPoint> points, double leastFrequency)
    {
        var isLinear = _interpolation == Interpolation.Linear;
        var first = _prices.Count;
        var stride = leastFrequency < 0 ? 1 + (points.Length / MostPointsPerClass) : 1;
        var (volume, hasFrequent) = (0.0, false);
        for (var i = 0; i < points.Length; i++)
        {
            // A rare step is left out. A line keeps its volume and only loses the bend.
            var isFrequent = points[i].Frequency > leastFrequency;
            hasFrequent |= isFrequent;
            volume += isFrequent || isLinear ? points[i].Ramp + points[i].Jump : 0;
            if ((isFrequent && i % stride == 0) || (i == points.Length - 1 && (isFrequent || isLinear)))
            {
                if (isLinear && points[i].Jump > 0)
                {
                    _prices.Add(points[i].Price);
                    _shares.Add(Math.Max(volume - points[i].Jump, _shares.Count > first ? _shares[^1] : 0));
                }

                _prices.Add(points[i].Price);
                _shares.Add(volume);
            }
        }

        if (!hasFrequent || volume <= 0)
        {
            _prices.RemoveRange(first, _prices.Count - first);
            _shares.RemoveRange(first, _shares.Count - first);
            return false;
        }

        for (var i = first; i < _shares.Count; i++)
        {
            _shares[i] /= volume;
        }

        return true;
    }
}
