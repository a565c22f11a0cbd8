using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>Forecasts the balance for curves that come from a model without one, such as the paper's.</summary>
internal sealed class BalanceModel
{
    private readonly ExcessSeries _excess;
    private readonly CompactModel _compact;
    private (DateOnly Day, BalanceForecast[] Slots)? _latest;

    public BalanceModel(MarketHistory history)
    {
        _excess = new ExcessSeries(history);
        _compact = new CompactModel([.. _excess.Excesses, .. _excess.Balance], _excess.ScaledPrice, history);
    }

    /// <summary>By slot. The latest day is kept, since every method asks for it.</summary>
    public BalanceForecast[] Forecast(DateOnly day, CancellationToken cancellation)
    {
        if (_latest?.Day != day)
        {
            _latest = (day, Array.ConvertAll(_compact.Fit(day, cancellation), fits => new BalanceForecast(fits[^1], _excess.Prices, fits[..^1])));
        }

        return _latest.Value.Slots;
    }
}

/// <summary>A slot's own forecast of the balance, and those of the excess supply that includes it.</summary>
internal sealed record BalanceForecast(CompactFit Own, double[] Prices, CompactFit[] Excesses)
{
    private const int NearPrices = 3;

    /// <summary>
    /// Reconciles the balance with fixed curves. Excess supply near the clearing price, less the curves' own, is a second forecast of it,
    /// and the two are weighed by their error variances. So a balance that has always been zero stays zero.
    /// </summary>
    public double Given(BidCurve supply, BidCurve demand)
    {
        var near = Enumerable.Range(0, Prices.Length).OrderBy(index => Math.Abs(Excesses[index].Forecast)).Take(NearPrices).ToArray();
        var ownVariance = MeanSquare(Own);
        if (near.Length == 0 || ownVariance == 0)
        {
            return Own.Forecast;
        }

        var implied = near.Average(index => Excesses[index].Forecast - ClearingPoint.Excess(supply, demand, Prices[index]));
        var impliedVariance = near.Average(index => MeanSquare(Excesses[index]));
        return double.Lerp(Own.Forecast, implied, ownVariance / (ownVariance + impliedVariance));
    }

    private static double MeanSquare(CompactFit fit) => fit.Residuals.Where(residual => !double.IsNaN(residual)).Average(residual => residual * residual);
}
