using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>Forecasts the balance for curves that come from a model without one, such as the paper's.</summary>
internal sealed class BalanceModel
{
    private readonly ExcessSeries _excess;
    private readonly CompactModel _compact;

    public BalanceModel(MarketHistory history)
    {
        _excess = new ExcessSeries(history);
        _compact = new CompactModel(levels: [], _excess, history);
    }

    /// <summary>By slot.</summary>
    public BalanceForecast[] Forecast(DateOnly day, CancellationToken cancellation)
    {
        var fit = _compact.For(day, cancellation);
        return [.. fit.Covariances.Select((covariance, slot) => new BalanceForecast(_excess.Prices, fit.Forecasts(day, slot), covariance.Diagonal()))];
    }
}

/// <summary>A slot's forecasts and error variances: of the balance, and then of the excess supply with it at each price.</summary>
internal sealed record BalanceForecast(double[] Prices, double[] Forecasts, double[] Variances)
{
    private const int NearPrices = 3;

    /// <summary>
    /// Reconciles the balance with fixed curves. Excess supply near the clearing price, less the curves' own, is a second forecast of it,
    /// and the two are weighed by their error variances. So a balance that has always been zero stays zero.
    /// </summary>
    public double Given(BidCurve supply, BidCurve demand)
    {
        var (own, ownVariance) = (Forecasts[0], Variances[0]);
        if (ownVariance == 0)
        {
            return own;
        }

        int[] near = [.. Enumerable.Range(1, Prices.Length).OrderBy(index => Math.Abs(Forecasts[index])).Take(NearPrices)];
        var implied = near.Average(index => Forecasts[index] - ClearingPoint.Excess(supply, demand, Prices[index - 1]));
        var impliedVariance = near.Average(index => Variances[index]);
        return double.Lerp(own, implied, ownVariance / (ownVariance + impliedVariance));
    }
}
