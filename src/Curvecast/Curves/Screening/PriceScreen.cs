using System.Runtime.CompilerServices;

namespace Curvecast.Curves;

/// <summary>
/// Checks published prices against the curves, and makes gaps of those that cannot be right. A day's verdict rests on
/// that day and earlier ones, so later data never changes a forecast.
/// </summary>
internal sealed class PriceScreen
{
    // The forecaster, the track record and the report all ask.
    private static readonly ConditionalWeakTable<Market, Market> Known = [];

    private readonly UsualPrices _usual = new();
    private readonly ClockFit _clock = new();
    private readonly List<PricedDay> _latest = [];
    private readonly List<PriceFault> _faults = [];

    /// <summary>The market without the prices that failed, and with its <see cref="Market.PriceFaults"/>.</summary>
    public static Market Of(Market market) =>
        market.PublishedPriceName is null || market.PriceFaults.Count > 0
            ? market
            : Known.GetValue(market, new PriceScreen().Screen);

    private Market Screen(Market market)
    {
        foreach (var day in PriceEvidence.Of(market).Days)
        {
            Check(day, market.Calendar);
        }

        if (_faults.Count == 0)
        {
            return market;
        }

        var byDay = _faults.ToDictionary(fault => fault.Day);
        Auction Screened(Auction auction) =>
            byDay.GetValueOrDefault(auction.Day)?.Removes(auction) == true ? auction with { PublishedPrice = null } : auction;
        return market.With(market.Auctions.Select(Screened), priceFaults: _faults);
    }

    private void Check(PricedDay day, MarketCalendar calendar)
    {
        var unitGoesOn = _faults is [.., { Kind: PriceFaultKind.Unit } last] && last.Day == _latest[^1].Day;
        var fault = PriceRules.Placeholder(day, _usual)
            ?? PriceRules.Repeat(day, _latest)
            ?? PriceRules.Unit(day, _usual, unitGoesOn)
            ?? PriceRules.Outliers(day, _usual)
            ?? _clock.Check(day, _usual, calendar);
        if (fault is not null)
        {
            _faults.Add(fault);
        }

        var kept = fault is null ? day : day.Without(fault);
        if (kept is { IsMostlyThere: true })
        {
            _usual.Add(kept);
        }

        _latest.Add(day);
        if (_latest.Count > UsualPrices.MostDays)
        {
            _latest.RemoveAt(0);
        }
    }
}
