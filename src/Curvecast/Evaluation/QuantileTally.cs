using Curvecast.Forecasting;

namespace Curvecast.Evaluation;

/// <summary>Running sums for the scores of price quantiles at <see cref="Uncertainty.Probabilities"/>.</summary>
internal sealed class QuantileTally
{
    private readonly double[] _below = new double[Uncertainty.Probabilities.Count];
    private int _auctions;
    private double _covered;
    private double _pinball;
    private double _width;

    public void Add(IReadOnlyList<double> quantiles, double price)
    {
        _auctions++;
        _covered += quantiles[0] <= price && price <= quantiles[^1] ? 1 : 0;
        _width += quantiles[^1] - quantiles[0];
        for (var i = 0; i < _below.Length; i++)
        {
            // Step curves clear on a few prices, so ties are common. Giving them to either side would show a bias that is not there.
            var below = price < quantiles[i] ? 1 : price == quantiles[i] ? 0.5 : 0;
            _below[i] += below;
            _pinball += (Uncertainty.Probabilities[i] - below) * (price - quantiles[i]);
        }
    }

    public QuantileScores? Result() => _auctions == 0
        ? null
        : new(_auctions, _pinball / _below.Length / _auctions, _covered / _auctions, _width / _auctions, [.. _below.Select(count => count / _auctions)]);
}
