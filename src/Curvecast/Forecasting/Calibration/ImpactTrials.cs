using Curvecast.Curves;
using MathNet.Numerics.Statistics;

namespace Curvecast.Forecasting;

/// <summary>Sets the forecast impact of selling and of buying a standard volume beside a rule of thumb and the real impact.</summary>
internal sealed class ImpactTrials(Market market, DateOnly day)
{
    private const double Volume = 1000;
    private const int RuleOfThumbDays = 28;

    private readonly ClockDay[] _pastDays =
        [.. market.DaysBefore(day).TakeWhile(past => past >= day.AddDays(-RuleOfThumbDays)).Select(past => new ClockDay(market, past))];

    /// <summary>None if the last weeks hold no settled auction at that time of day.</summary>
    /// <param name="period">The period, with its uncertainty.</param>
    /// <param name="curve">Its forecast excess supply.</param>
    /// <param name="minute">Its middle on the clock.</param>
    public ImpactTrial[] Of(PeriodForecast period, ExcessCurve curve, double minute)
    {
        double[][] past = [.. _pastDays.Select(past => past.Nearest(minute)).Where(market.IsSettled).Select(Impacts)];
        if (past.Length == 0)
        {
            return [];
        }

        var actual = period.Actual is null ? null : Impacts(market.On(day).First(auction => auction.Period == period.Period));
        return Array.ConvertAll(ClassPair.Sides, side =>
        {
            var changes = period.Uncertainty!.DemandShifts.Select(shift => curve.PriceWith(shift + ExtraDemand(side)) - curve.PriceWith(shift));
            var ruleOfThumb = past.Select(impacts => impacts[(int)side]).Median();
            return new ImpactTrial(side, Volume, PriceImpact.Over(changes), ruleOfThumb, actual?[(int)side]);
        });
    }

    private static double ExtraDemand(Side side) => side == Side.Supply ? -Volume : Volume;

    /// <summary>By side, on the real curves with their balance held.</summary>
    private double[] Impacts(Auction auction)
    {
        var (_, balance) = market.Settle(auction);
        double Price(double extraDemand) => ClearingPoint.PriceWith(auction.Supply, auction.Demand, extraDemand - (balance ?? 0));
        var price = Price(0);
        return Array.ConvertAll(ClassPair.Sides, side => Price(ExtraDemand(side)) - price);
    }
}
