using System.Numerics.Tensors;
using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Curves;

/// <summary>Sorts a table's rows, which may come in any order, into curves.</summary>
internal sealed class CurveCollector(Table table, Interpolation interpolation, bool isCumulative)
{
    private readonly Dictionary<(DateOnly Day, int Period, int Minutes), (CurvePoints Supply, CurvePoints Demand)> _auctions = [];
    private (DateOnly Day, int Period, int Minutes) _key;
    private (CurvePoints Supply, CurvePoints Demand) _current;

    /// <summary>Says which auction the next points belong to. Periods count from 1.</summary>
    public void MoveTo(DateOnly day, int period, int minutes)
    {
        if (period != _key.Period || day != _key.Day || minutes != _key.Minutes)
        {
            _key = (day, period, minutes);
            if (!_auctions.TryGetValue(_key, out _current))
            {
                _current = (CurvePoints.Rent(), CurvePoints.Rent());
                _auctions[_key] = _current;
            }
        }
    }

    public bool Has((DateOnly Day, int Period, int Minutes) auction) => _auctions.ContainsKey(auction);

    public void Add(Side side, double price, double volume) => Add(side, [price], [volume], table.Line);

    /// <summary>Adds the points of consecutive lines.</summary>
    public void Add(Side side, ReadOnlySpan<double> prices, ReadOnlySpan<double> volumes, long firstLine)
    {
        var least = TensorPrimitives.Min(volumes);
        if (least < 0)
        {
            var line = firstLine + volumes.IndexOf(least);
            throw new InputException(FormattableString.Invariant(
                $"{table.Name}, line {line}: the volume {least} is negative. Give both sides' volumes as positive numbers."));
        }

        var points = side == Side.Supply ? _current.Supply : _current.Demand;
        points.Add(prices, volumes, firstLine);
    }

    /// <summary>Builds the curves.</summary>
    /// <param name="toPrice">Converts prices to the market's unit.</param>
    public List<PeriodCurve> Finish(Func<double, double>? toPrice = null)
    {
        var curves = new List<PeriodCurve>(2 * _auctions.Count);
        foreach (var ((day, period, minutes), (supply, demand)) in _auctions)
        {
            foreach (var (side, points) in (ReadOnlySpan<(Side, CurvePoints)>)[(Side.Supply, supply), (Side.Demand, demand)])
            {
                if (points.Line > 0)
                {
                    curves.Add(new PeriodCurve(day, period, minutes, Build(side, points, toPrice, day, period), points.Line));
                }

                points.Return();
            }
        }

        return curves;
    }

    private BidCurve Build(Side side, CurvePoints points, Func<double, double>? toPrice, DateOnly day, int period)
    {
        for (var i = 0; toPrice is not null && i < points.Prices.Length; i++)
        {
            points.Prices[i] = toPrice(points.Prices[i]);
        }

        if (isCumulative && interpolation == Interpolation.Step && points.TrySteps(side) is { } steps)
        {
            return steps;
        }

        try
        {
            var curve = isCumulative
                ? BidCurve.FromCumulative(side, points.Prices, points.Volumes, interpolation)
                : BidCurve.FromBids(side, points.Prices, points.Volumes, interpolation);
            return double.IsFinite(curve.TotalVolume) ? curve : throw new InputException("the volumes are too large to add up");
        }
        catch (InputException exception)
        {
            var check = isCumulative ? "the sides, and that the volumes are cumulative and of one auction" : "the volumes";
            throw new InputException(
                $"{table.Name}, from line {points.Line}: {day:O} period {period}: {exception.Message}. Check {check}.", exception);
        }
    }
}
