using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>The mean curves of a slot's last few auctions, under today's price limits.</summary>
internal sealed class RecentShapes(MarketHistory history) : IShapes
{
    public Func<int, CurveShape[]> Before(DateOnly day)
    {
        var market = history.Market;
        var days = market.DaysBefore(day).Take(history.Settings.Recipe.ShapeAuctions).Select(past => new PastDay(market, past)).ToArray();
        return slot =>
        {
            var minute = (slot + 0.5) * history.SlotMinutes;
            var auctions = Array.ConvertAll(days, past => past.Nearest(minute));
            return Array.ConvertAll(ClassPair.Sides, side =>
            {
                var totals = new BidTotals(side);
                for (var i = 0; i < days.Length; i++)
                {
                    totals.Add(days[i].Limits.Move(auctions[i].Curve(side), days[0].Limits));
                }

                return new CurveShape(history.Classes[side], totals.Mean(), leastFrequency: 0);
            });
        };
    }

    private sealed class PastDay
    {
        private readonly IReadOnlyList<Auction> _auctions;
        private readonly int[] _starts;

        public PastDay(Market market, DateOnly day)
        {
            _auctions = market.On(day);
            _starts = RegularDay.StartMinutes(market.Calendar, day, _auctions[0].PeriodMinutes);
            Limits = PriceLimits.Of(_auctions);
        }

        public PriceLimits Limits { get; }

        /// <summary>The auction whose middle is nearest to a minute on the clock.</summary>
        public Auction Nearest(double minute) =>
            _auctions.MinBy(auction => Math.Abs(_starts[auction.Period - 1] + (0.5 * auction.PeriodMinutes) - minute))!;
    }
}
