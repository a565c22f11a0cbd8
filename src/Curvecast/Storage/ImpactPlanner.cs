using System.Numerics;

namespace Curvecast.Storage;

/// <summary>Finds the best path when the price depends on the volume, so that earnings need not be concave.</summary>
/// <remarks>
/// Dynamic programming on a grid of charges finds the day's shape. No one grid holds full power both ways and every
/// size, so the search is repeated on ever finer grids around the best path so far.
/// </remarks>
/// <param name="limits">What the charge may do.</param>
/// <param name="earnings">What a period earns if its charge changes by so much.</param>
internal sealed class ImpactPlanner(ChargeLimits limits, Func<int, double, double> earnings)
{
    /// <summary>Enough to bring volumes within a ten-billionth of full power and of rest.</summary>
    public const int ForSchedule = 14;

    /// <summary>Enough where only the profit is shown.</summary>
    public const int ForProfit = 2;

    private const int StepsToFullPower = 40;
    private const int Narrowing = 4;
    private const int NearSteps = 3;
    private const double LeastRelativeGain = 1e-14;

    /// <param name="refinements">How many finer grids follow the first.</param>
    public double[] Plan(int refinements)
    {
        var step = limits.Fall / StepsToFullPower;
        var path = BestAround(limits.DirectPath(), step, reach: limits.Periods * StepsToFullPower);
        var profit = Profit(path);
        for (var level = 0; level < refinements; level++)
        {
            step /= Narrowing;

            // A run of periods that each gain a fraction of a step moves the charge further than one search reaches.
            for (var search = 0; search < limits.Periods; search++)
            {
                var next = BestAround(path, step, NearSteps);
                var nextProfit = Profit(next);
                if (nextProfit - profit <= LeastRelativeGain * Math.Abs(profit))
                {
                    break;
                }

                (path, profit) = (next, nextProfit);
            }
        }

        return path;
    }

    public double Profit(double[] path)
    {
        var profit = 0.0;
        for (var period = 0; period < limits.Periods; period++)
        {
            profit += earnings(period, path[period + 1] - path[period]);
        }

        return profit;
    }

    private static double LargestSum(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        var largest = double.NegativeInfinity;
        var width = Vector<double>.Count;
        var i = 0;
        if (one.Length >= 2 * width)
        {
            var lanes = new Vector<double>(largest);
            for (; i + width <= one.Length; i += width)
            {
                lanes = Vector.MaxNative(lanes, new Vector<double>(one[i..]) + new Vector<double>(other[i..]));
            }

            for (var lane = 0; lane < width; lane++)
            {
                largest = double.MaxNative(largest, lanes[lane]);
            }
        }

        for (; i < one.Length; i++)
        {
            largest = double.MaxNative(largest, one[i] + other[i]);
        }

        return largest;
    }

    /// <summary>The best path whose charges lie at most so many whole steps from those of another.</summary>
    private double[] BestAround(double[] path, double step, int reach)
    {
        var periods = limits.Periods;
        var moves = new Table[periods];
        var worths = new Table[periods + 1];
        worths[periods] = new Table(0, [0]);
        for (var period = periods - 1; period >= 0; period--)
        {
            var move = path[period + 1] - path[period];
            moves[period] = Span(-limits.Fall - move, limits.Rise - move, step, 2 * reach);
            for (var i = 0; i < moves[period].Values.Length; i++)
            {
                moves[period].Values[i] = earnings(period, move + ((moves[period].First + i) * step));
            }

            var charge = path[period];
            worths[period] = Span(limits.Lowest - charge, limits.Highest - charge, step, period == 0 ? 0 : reach);
            for (var i = 0; i < worths[period].Values.Length; i++)
            {
                Overlap(moves[period], worths[period + 1], worths[period].First + i, out var earned, out var later);
                worths[period].Values[i] = LargestSum(earned, later);
            }
        }

        var best = new double[periods + 1];
        var offset = 0;
        for (var period = 0; period < periods; period++)
        {
            var worth = worths[period].Values[offset - worths[period].First];
            offset = Overlap(moves[period], worths[period + 1], offset, out var earned, out var later);
            for (var i = 0; earned[i] + later[i] < worth; i++)
            {
                offset++;
            }

            best[period + 1] = path[period + 1] + (offset * step);
        }

        return best;
    }

    /// <summary>An empty table of the whole steps within a range. Zero is always one of them.</summary>
    private Table Span(double least, double most, double step, int reach)
    {
        var first = (int)Math.Clamp(Math.Ceiling((least - limits.Tolerance) / step), -reach, 0);
        var last = (int)Math.Clamp(Math.Floor((most + limits.Tolerance) / step), 0, reach);
        return new Table(first, new double[last - first + 1]);
    }

    /// <summary>Pairs the moves from an offset with their targets' worths, and returns the lowest target.</summary>
    private static int Overlap(
        Table moves, Table worths, int from, out ReadOnlySpan<double> earned, out ReadOnlySpan<double> later)
    {
        var first = Math.Max(from + moves.First, worths.First);
        var count = Math.Min(from + moves.End, worths.End) - first;
        earned = count > 0 ? moves.Values.AsSpan(first - from - moves.First, count) : [];
        later = count > 0 ? worths.Values.AsSpan(first - worths.First, count) : [];
        return first;
    }

    /// <summary>Values by a number of steps, which may be negative.</summary>
    private readonly record struct Table(int First, double[] Values)
    {
        public int End => First + Values.Length;
    }
}
