namespace Curvecast.Curves;

/// <summary>A day's auctions by the clock, so that days of other period lengths or with a clock change can be compared.</summary>
internal sealed class ClockDay
{
    private readonly int[] _starts;

    /// <summary>The day must have an auction.</summary>
    public ClockDay(Market market, DateOnly day)
    {
        Auctions = market.On(day);
        _starts = RegularDay.StartMinutes(market.Calendar, day, Auctions[0].PeriodMinutes);
    }

    public IReadOnlyList<Auction> Auctions { get; }

    /// <summary>The auction whose middle is nearest to a minute on the clock.</summary>
    public Auction Nearest(double minute) =>
        Auctions.MinBy(auction => Math.Abs(_starts[auction.Period - 1] + (0.5 * auction.PeriodMinutes) - minute))!;
}
