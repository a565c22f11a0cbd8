using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Curvecast.Curves;

namespace Curvecast.IO.Curves;

/// <summary>The points of one curve while its file is read. One file after another reuses the same buffers.</summary>
internal sealed class CurvePoints
{
    private const int SparesKept = 256;
    private const int LargestSpare = 4096;

    [ThreadStatic]
    private static Stack<CurvePoints>? _spares;

    private List<double> _prices = [];
    private List<double> _volumes = [];

    /// <summary>The first row's line; 0 while there is none.</summary>
    public long Line { get; private set; }

    public Span<double> Prices => CollectionsMarshal.AsSpan(_prices);

    public Span<double> Volumes => CollectionsMarshal.AsSpan(_volumes);

    public static CurvePoints Rent() => _spares?.TryPop(out var points) == true ? points : new CurvePoints();

    public void Add(ReadOnlySpan<double> prices, ReadOnlySpan<double> volumes, long line)
    {
        Line = Line == 0 ? line : Line;
        _prices.AddRange(prices);
        _volumes.AddRange(volumes);
    }

    /// <summary>The quick way to a step curve from cumulative points in order of price, either way round. Null for any other order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BidCurve? TrySteps(Side side)
    {
        var prices = Prices;
        var volumes = Volumes;
        if (volumes[0] > volumes[^1])
        {
            prices.Reverse();
            volumes.Reverse();
        }

        var direction = (double)side.Direction();
        for (var i = 1; i < prices.Length; i++)
        {
            if (direction * (prices[i] - prices[i - 1]) < 0 || volumes[i] < volumes[i - 1])
            {
                return null;
            }
        }

        var count = 0;
        var reached = 0.0;
        for (var i = 0; i < prices.Length; i++)
        {
            // Every point is copied and only some are counted, since a branch here could not be predicted.
            var volume = volumes[i];
            prices[count] = prices[i];
            volumes[count] = volume;
            count += volume > reached ? 1 : 0;
            reached = volume;
        }

        return BidCurve.Create(side, Interpolation.Step, prices[..count].ToArray(), volumes[..count].ToArray());
    }

    public void Return()
    {
        _spares ??= [];
        if (_spares.Count < SparesKept && _prices.Capacity <= LargestSpare)
        {
            Line = 0;
            _prices.Clear();
            _volumes.Clear();
            _spares.Push(this);
        }
        else
        {
            (_prices, _volumes) = ([], []);
        }
    }
}
