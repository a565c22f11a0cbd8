using MathNet.Numerics.Statistics;

namespace Curvecast.Forecasting;

/// <summary>
/// Catches, by its values, a regressor that knows the auction's result. It compares changes from one day to the next, since
/// any load forecast shares the price's daily and seasonal shape, but no honest one follows its surprises almost exactly.
/// </summary>
internal static class Giveaways
{
    // Good price forecasts err by half of the day-to-day change, and residual load follows that change with a correlation of up to 0.9.
    private const double LargestErrorShare = 0.2;
    private const double LeastCorrelation = 0.98;
    private const double LeastDailyCorrelation = 0.995;

    // A day's errors partly cancel in its mean.
    private const double LargestErrorShareOfMeans = 0.05;
    private const int LeastChanges = 12;

    // Every few slots tell as much as all of them.
    private const int SampledSlots = 12;

    // The short look catches a column that was spliced from forecasts and outcomes.
    private static readonly int[] DaysLookedAt = [21, 120];

    /// <summary>Whether the regressor followed the price, published or crossed, on the days before this one.</summary>
    public static bool TracksPrice(AlignedRegressor regressor, AuctionSeries auctions, int day)
    {
        Func<int, double[]>[] prices = auctions.HasBalance ? [auctions.Price, auctions.Crossing] : [auctions.Price];
        foreach (var (price, days) in prices.SelectMany(price => DaysLookedAt.Select(days => (price, days))))
        {
            // A result stamped a day early reaches the model through the second lag.
            for (var lag = 0; lag <= 1; lag++)
            {
                var sample = new Sample(regressor, auctions, price, Math.Max(lag + 1, day - days), day, lag);
                var byDay = sample.ByDay();
                var isTracking = regressor.Slots == 1
                    ? IsClose(byDay, LargestErrorShare) || Correlates(byDay, LeastDailyCorrelation)
                    : IsClose(byDay, LargestErrorShareOfMeans) || IsGivenAway(sample.BySlot());
                if (isTracking)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether the regressor was the traded volume itself. A load forecast may come close to that, so only equality counts.</summary>
    public static bool EqualsVolume(AlignedRegressor regressor, AuctionSeries auctions, int day)
    {
        var changes = new Sample(regressor, auctions, auctions.Volume, Math.Max(1, day - DaysLookedAt[0]), day, lag: 0).BySlot();
        return changes.Count >= LeastChanges && changes.Count(change => Math.Abs(change.Gap) < 0.051) > 0.9 * changes.Count;
    }

    private static bool IsGivenAway(List<Change> changes) => IsClose(changes, LargestErrorShare) || Correlates(changes, LeastCorrelation);

    /// <summary>In the price's own unit, and far nearer to it than a forecast can be in most auctions, as a coupled neighbour's price is.</summary>
    private static bool IsClose(List<Change> changes, double errorShare)
    {
        if (changes.Count < LeastChanges)
        {
            return false;
        }

        var usualChange = changes.Select(change => Math.Abs(change.OfResult)).Median();
        return changes.Select(change => Math.Abs(change.Gap)).Median() < errorShare * usualChange;
    }

    /// <summary>In another unit, currency or scale.</summary>
    private static bool Correlates(List<Change> changes, double least)
    {
        if (changes.Count < LeastChanges)
        {
            return false;
        }

        // Ranks, so that one shared spike proves nothing and a few bad cells hide nothing.
        var ofChanges = Correlation.Spearman(changes.Select(change => change.OfRegressor), changes.Select(change => change.OfResult));
        var ofLevels = Correlation.Spearman(changes.Select(change => change.Regressor), changes.Select(change => change.Result));
        return Math.Abs(ofChanges) > least || (Math.Abs(ofLevels) > 0.999 && Math.Abs(ofChanges) > 0.8);
    }

    /// <summary>A regressor's and a result's values, and how far each moved from the day before.</summary>
    private readonly record struct Change(double Regressor, double Result, double OfRegressor, double OfResult)
    {
        public double Gap => Regressor - Result;
    }

    /// <summary>The real changes of a result on some days, beside the regressor's.</summary>
    private sealed class Sample(AlignedRegressor regressor, AuctionSeries auctions, Func<int, double[]> result, int firstDay, int endDay, int lag)
    {
        private IEnumerable<int> Days => Enumerable.Range(firstDay, Math.Max(0, endDay - firstDay));

        public List<Change> BySlot()
        {
            var stride = Math.Max(1, auctions.Slots / SampledSlots);
            var slots = Enumerable.Range(0, auctions.Slots).Where(slot => slot % stride == 0);
            return [.. slots.SelectMany(slot => Days.Where(day => IsReal(day, slot)).Select(day => At(day, slot))).Where(change => change.OfResult != 0)];
        }

        /// <summary>Daily means also catch a price whose stamps are off by some hours.</summary>
        public List<Change> ByDay()
        {
            List<Change> changes = [];
            foreach (var day in Days)
            {
                var (sum, count) = (default(Change), 0);
                for (var slot = 0; slot < auctions.Slots; slot++)
                {
                    if (IsReal(day, slot))
                    {
                        var change = At(day, slot);
                        sum = new(sum.Regressor + change.Regressor, sum.Result + change.Result, sum.OfRegressor + change.OfRegressor, sum.OfResult + change.OfResult);
                        count++;
                    }
                }

                if (count > 0 && sum.OfResult != 0)
                {
                    changes.Add(new(sum.Regressor / count, sum.Result / count, sum.OfRegressor / count, sum.OfResult / count));
                }
            }

            return changes;
        }

        private bool IsReal(int day, int slot) =>
            !auctions.IsFilled(day, slot) && !auctions.IsFilled(day - 1, slot) && regressor.IsFresh(day - lag, slot) && regressor.IsFresh(day - lag - 1, slot);

        private Change At(int day, int slot)
        {
            var (known, results) = (regressor.Known(slot), result(slot));
            return new Change(known[day - lag], results[day], known[day - lag] - known[day - lag - 1], results[day] - results[day - 1]);
        }
    }
}
