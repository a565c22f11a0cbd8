using Curvecast.Curves;
using MathNet.Numerics.Statistics;

namespace Curvecast.Forecasting;

/// <summary>How far more bids move an auction's price, with flows and blocks held fixed.</summary>
/// <param name="Median">The median change over the forecast's outcomes.</param>
/// <param name="Low">The 5% quantile of the change.</param>
/// <param name="High">The 95% quantile of the change.</param>
public readonly record struct PriceImpact(double Median, double Low, double High)
{
    internal static PriceImpact? Of(PeriodForecast period, IEnumerable<Bid> bids)
    {
        if (period.Uncertainty is not { DemandShifts: [_, ..] shifts } || (period.Supply.Prices.IsEmpty && period.Demand.Prices.IsEmpty))
        {
            return null;
        }

        var (supply, demand) = Bid.AddAll(period.Supply, period.Demand, bids);
        var changes = new double[shifts.Count];
        for (var i = 0; i < changes.Length; i++)
        {
            var extraDemand = shifts[i] - (period.Final.Balance ?? 0);
            changes[i] = ClearingPoint.PriceWith(supply, demand, extraDemand) - ClearingPoint.PriceWith(period.Supply, period.Demand, extraDemand);
        }

        Array.Sort(changes);
        double Quantile(double probability) => SortedArrayStatistics.QuantileCustom(changes, probability, QuantileDefinition.Weibull);
        return new PriceImpact(Quantile(0.5), Quantile(0.05), Quantile(0.95));
    }
}

/// <summary>The forecast impact of a standard volume at any price, beside a rule of thumb and what the real curves gave.</summary>
/// <param name="Side">Supply for selling, demand for buying.</param>
/// <param name="Megawatts">The volume.</param>
/// <param name="Forecast">The forecast impact.</param>
/// <param name="RuleOfThumb">The median of the actual impacts in this period over the last 28 days.</param>
/// <param name="Actual">The impact on the real curves, if the market holds this auction.</param>
public readonly record struct ImpactTrial(Side Side, double Megawatts, PriceImpact Forecast, double RuleOfThumb, double? Actual);
