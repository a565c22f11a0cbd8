using Curvecast.Forecasting;

namespace Curvecast.Evaluation;

/// <summary>Running sums for the scores of price quantiles at <see cref="Uncertainty.Probabilities"/>.</summary>
internal sealed class QuantileTally
{
    private readonly double[] _atOrBelow = new double[Uncertainty.Probabilities.Count];
    private readonly double[] _ties = new double[Uncertainty.Probabilities.Count];
    private int _auctions;
    private double _covered;
    private double _pinball;
    private double _width;

    public void Add(IReadOnlyList<double> quantiles, double price)
    {
        _auctions++;
        _covered += quantiles[0] <= price && price <= quantiles[^1] ? 1 : 0;
        _width += quantiles[^1] - quantiles[0];
        for (var i = 0; i < _atOrBelow.Length; i++)
        {
            var below = price <= quantiles[i] ? 1 : 0;
            _ties[i] += price == quantiles[i] ? 1 : 0;
            _atOrBelow[i] += below;
            _pinball += (Uncertainty.Probabilities[i] - below) * (price - quantiles[i]);
        }
    }

    public QuantileScores? Result() => _auctions == 0
        ? null
        : new(_auctions, _pinball / _atOrBelow.Length / _auctions, _covered / _auctions, _width / _auctions, Shares(_atOrBelow), Shares(_ties));

    private double[] Shares(double[] counts) => [.. counts.Select(count => count / _auctions)];
}
