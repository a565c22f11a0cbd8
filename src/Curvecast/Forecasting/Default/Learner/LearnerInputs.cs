using System.Numerics.Tensors;
using Curvecast.Regression;

namespace Curvecast.Forecasting;

/// <summary>
/// What the shared learner sees of an auction: where the regressions' excess supply crosses zero and how steeply, earlier prices,
/// the regressors' effect and the calendar. Prices are on the scale of the days before, so that dear and cheap years look alike.
/// </summary>
internal sealed class LearnerInputs
{
    private const int Blocks = 6;
    private const int Harmonics = 3;
    private const double NeighbourMinutes = 90;

    // In units of the usual daily change in excess supply.
    private static readonly double[] Shifts = [-1.5, -0.5, 0.5, 1.5];

    private readonly FitDays _days;
    private readonly double[] _excessPrices;
    private readonly TargetFit[] _excesses;
    private readonly double[][] _prices;
    private readonly double[][] _neighbours;
    private readonly double[][] _meanExcess;
    private readonly double[][]? _effect;
    private readonly double _unit;

    // By day: the prices' recent centre and spread, and the inputs that all slots share.
    private readonly double[] _centres;
    private readonly double[] _spreads;
    private readonly double[][] _shared;

    public LearnerInputs(ExcessSeries excess, CompactFit fit)
    {
        _days = fit.Days;
        _excessPrices = excess.Prices;
        _excesses = excess.WithBalance(fit.Of(SeriesKind.ExcessSupply));
        _prices = _days.Cut(excess.Price);
        _neighbours = Pooling.Shares(_days.Slots, NeighbourMinutes);
        _meanExcess = _days.Cut(excess.Mean);
        _effect = fit.Effects?.OnExcess(_meanExcess).Series();
        var changes = _meanExcess.Select(values => values.Minus(values.FadingMean(DailySeries.Recent))[_days.Rows].Sizes().Average());
        _unit = changes.Average() is > 0 and var unit ? unit : 1;

        _centres = DailySeries.Mean(_prices).FadingMean(DailySeries.Recent);
        var spreads = DailySeries.Mean(Array.ConvertAll(_prices, prices => prices.Minus(_centres).Sizes())).FadingMean(DailySeries.Slow);
        _spreads = [.. spreads.Zip(_centres, (spread, centre) => Math.Max(spread, 1e-3 * Math.Abs(centre)) is > 0 and var size ? size : 1)];
        var blocks = DailySeries.Blocks(_days.Slots, Blocks).Select(_prices.In).Append(_prices[^1]);
        _shared = [.. blocks.Select(prices => Scaled(prices.Lag())), .. Calendar(), .. WholeDayEffect()];
    }

    /// <summary>A slot's inputs, the scaled price that the learner corrects, and the actual scaled price, each by day.</summary>
    public (double[][] Inputs, double[] Start, double[] Actual) In(int slot)
    {
        var prices = _prices[slot];
        var fitted = Array.ConvertAll(_excesses, excess => excess.Fitted[slot]);
        var start = Scaled(Crossings(fitted, 0));
        var sameKind = prices.SameKindMean(_days.IsDayOff);
        var misses = prices.Minus(sameKind).Sizes();
        double[][] otherPrices =
        [
            prices.Lag(), prices.Lag(2), prices.Lag(3), prices.Lag(FitDays.Lags), prices.WeekMedian(), sameKind,
            prices.FadingMean(DailySeries.Recent), prices.FadingMean(DailySeries.Slow), Pooling.Mix(_neighbours[slot], _prices).Lag(),
            .. Shifts.Select(shift => Crossings(fitted, shift * _unit)),
        ];
        double[][] inputs =
        [
            start,
            .. otherPrices.Select(other => Scaled(other).Minus(start)),
            InUnits(DailySeries.Mean(fitted).Minus(_meanExcess[slot].FadingMean(DailySeries.Recent))),
            InSpreads(misses.FadingMean(DailySeries.Recent)),
            InSpreads(misses.FadingMean(DailySeries.Slow)),
            .. TimeOfDay(slot),
            .. _shared,
            .. Effect(slot),
        ];
        return (inputs, start, Scaled(prices));
    }

    /// <summary>The price that a scaled one stands for on a day.</summary>
    public double Price(double scaled, int day) => _centres[day] + (_spreads[day] * Math.Sinh(scaled));

    private double[] Scaled(double[] prices) => InSpreads(prices.Minus(_centres));

    private double[] InSpreads(double[] distances)
    {
        var scaled = new double[distances.Length];
        for (var day = 0; day < scaled.Length; day++)
        {
            // The inverse hyperbolic sine, which the library's own function takes several times as long over.
            var size = Math.Abs(distances[day]) / _spreads[day];
            scaled[day] = Math.CopySign(Math.Log(size + Math.Sqrt((size * size) + 1)), distances[day]);
        }

        return scaled;
    }

    private double[] InUnits(double[] megawatts)
    {
        var scaled = new double[megawatts.Length];
        TensorPrimitives.Divide(megawatts, _unit, scaled);
        return scaled;
    }

    /// <summary>Each day's price at which the fitted excess supplies, joined by lines, reach a volume; or else the outermost price.</summary>
    private double[] Crossings(double[][] fitted, double volume)
    {
        var prices = new double[_days.Count];
        for (var day = 0; day < prices.Length; day++)
        {
            var above = 0;
            while (above < fitted.Length && fitted[above][day] < volume)
            {
                above++;
            }

            if (above == 0 || above == fitted.Length)
            {
                prices[day] = above == 0 ? _excessPrices[0] : _excessPrices[^1];
            }
            else
            {
                var (low, high) = (fitted[above - 1][day], fitted[above][day]);
                prices[day] = double.Lerp(_excessPrices[above - 1], _excessPrices[above], (volume - low) / (high - low));
            }
        }

        return prices;
    }

    private double[][] Calendar()
    {
        bool IsOff(int day) => _days.IsDayOff[Math.Max(day, 0)];
        return
        [
            _days.Marks(IsOff), _days.Marks(day => IsOff(day - 1)), _days.Marks(day => IsOff(day + 1)),
            _days.Marks(day => IsOff(day - FitDays.Lags) != IsOff(day)),
            _days.Marks(DayOfWeek.Monday), _days.Marks(DayOfWeek.Saturday), _days.Marks(DayOfWeek.Sunday),
        ];
    }

    private IEnumerable<double[]> TimeOfDay(int slot)
    {
        var angles = Enumerable.Range(1, Harmonics).Select(harmonic => harmonic * Math.Tau * (slot + 0.5) / _days.Slots);
        return angles.SelectMany(angle => new[] { Math.Sin(angle), Math.Cos(angle) }).Select(value => Enumerable.Repeat(value, _days.Count).ToArray());
    }

    private double[][] WholeDayEffect()
    {
        var effect = _effect?.In(..);
        return effect is null ? [] : [InUnits(effect.Minus(effect.FadingMean(DailySeries.Recent)))];
    }

    private IEnumerable<double[]> Effect(int slot)
    {
        if (_effect?[slot] is not { } effect)
        {
            return [];
        }

        double[][] pasts = [effect.Lag(), effect.FadingMean(DailySeries.Recent), effect.FadingMean(DailySeries.Slow), effect.SameKindMean(_days.IsDayOff)];
        return pasts.Select(past => InUnits(effect.Minus(past)));
    }
}
