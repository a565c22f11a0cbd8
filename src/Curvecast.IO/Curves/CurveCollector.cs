using System.Runtime.InteropServices;
using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Curves;

/// <summary>Sorts a table's rows, which may come in any order, into curves.</summary>
internal sealed class CurveCollector(Table table, Interpolation interpolation, bool isCumulative)
{
    private const int SparesKept = 256;

    /// <summary>A day's file after another reuses the same buffers, so that little but the finished curves is allocated.</summary>
    [ThreadStatic]
    private static Stack<Points>? _spares;

    private readonly Dictionary<(DateOnly Day, int Period, int Minutes), (Points Supply, Points Demand)> _auctions = [];
    private (DateOnly Day, int Period, int Minutes) _key;
    private (Points Supply, Points Demand) _current;

    /// <summary>Says which auction the next points belong to. Periods count from 1.</summary>
    public void MoveTo(DateOnly day, int period, int minutes)
    {
        if (period != _key.Period || day != _key.Day || minutes != _key.Minutes)
        {
            _key = (day, period, minutes);
            if (!_auctions.TryGetValue(_key, out _current))
            {
                _auctions[_key] = _current = (NewPoints(), NewPoints());
            }
        }
    }

    public void Add(Side side, double price, double volume)
    {
        if (volume < 0)
        {
            throw table.Error(FormattableString.Invariant($"the volume {volume} is negative. Give both sides' volumes as positive numbers."));
        }

        var points = side == Side.Supply ? _current.Supply : _current.Demand;
        if (points.Line == 0)
        {
            points.Line = table.Line;
        }

        // Rows that add nothing to a step curve are half of a file that lists both sides on one price grid.
        if (isCumulative && interpolation == Interpolation.Step && points.Volumes.Count > 0 && volume == points.Volumes[^1] && points.HasOnlyRisen(price))
        {
            points.Prices[^1] = side == Side.Demand ? price : points.Prices[^1];
            return;
        }

        points.Add(price, volume);
    }

    /// <summary>Builds the curves.</summary>
    /// <param name="toPrice">Converts prices to the market's unit.</param>
    public List<PeriodCurve> Finish(Func<double, double>? toPrice = null)
    {
        var curves = new List<PeriodCurve>(2 * _auctions.Count);
        foreach (var ((day, period, minutes), (supply, demand)) in _auctions)
        {
            foreach (var (side, points) in (ReadOnlySpan<(Side, Points)>)[(Side.Supply, supply), (Side.Demand, demand)])
            {
                if (points.Line > 0)
                {
                    curves.Add(new PeriodCurve(day, period, minutes, Build(side, points, toPrice, day, period), points.Line));
                }

                Release(points);
            }
        }

        return curves;
    }

    private static Points NewPoints() => _spares?.TryPop(out var points) == true ? points : new Points();

    private static void Release(Points points)
    {
        _spares ??= [];
        var isKept = _spares.Count < SparesKept && points.Prices.Capacity <= 4096;
        points.Clear(isKept);
        if (isKept)
        {
            _spares.Push(points);
        }
    }

    private BidCurve Build(Side side, Points points, Func<double, double>? toPrice, DateOnly day, int period)
    {
        var prices = CollectionsMarshal.AsSpan(points.Prices);
        var volumes = CollectionsMarshal.AsSpan(points.Volumes);
        for (var i = 0; toPrice is not null && i < prices.Length; i++)
        {
            prices[i] = toPrice(prices[i]);
        }

        // Without its opening point of no volume, a step curve needs no second copy.
        if (isCumulative && interpolation == Interpolation.Step && points.IsRising && volumes[side == Side.Supply ? 0 : ^1] == 0)
        {
            var rest = side == Side.Supply ? 1.. : ..^1;
            prices = prices[rest];
            volumes = volumes[rest];
        }

        try
        {
            var curve = isCumulative ? BidCurve.FromCumulative(side, prices, volumes, interpolation) : BidCurve.FromBids(side, prices, volumes, interpolation);
            return double.IsFinite(curve.TotalVolume) ? curve : throw new InputException("the volumes are too large to add up");
        }
        catch (InputException exception)
        {
            throw new InputException(
                $"{table.Name}, from line {points.Line}: {day:O} period {period}: {exception.Message}. Check the sides, and that the volumes are {(isCumulative ? "cumulative and of one auction" : "right")}.", exception);
        }
    }

    private sealed class Points
    {
        private double _lastPrice = double.NegativeInfinity;

        public List<double> Prices { get; } = [];

        public List<double> Volumes { get; } = [];

        /// <summary>The first row's line; 0 while there is none.</summary>
        public long Line { get; set; }

        public bool IsRising { get; private set; } = true;

        public bool HasOnlyRisen(double price)
        {
            (IsRising, _lastPrice) = (IsRising && price >= _lastPrice, price);
            return IsRising;
        }

        public void Add(double price, double volume)
        {
            HasOnlyRisen(price);
            Prices.Add(price);
            Volumes.Add(volume);
        }

        public void Clear(bool keepsRoom)
        {
            Prices.Clear();
            Volumes.Clear();
            (Line, IsRising, _lastPrice) = (0, true, double.NegativeInfinity);
            if (!keepsRoom)
            {
                Prices.Capacity = Volumes.Capacity = 0;
            }
        }
    }
}
