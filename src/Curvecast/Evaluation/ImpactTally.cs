using Curvecast.Curves;
using Curvecast.Forecasting;

namespace Curvecast.Evaluation;

/// <summary>Running sums for the scores of forecast price impacts.</summary>
/// <param name="side">The side whose trials count; both if null.</param>
internal sealed class ImpactTally(Side? side)
{
    // An impact is a difference of prices, so equal ones may differ in their last bits.
    private const double Rounding = 1e-9;

    private readonly ErrorTally _forecast = new();
    private readonly ErrorTally _ruleOfThumb = new();
    private readonly List<double> _dailyGains = [];
    private int _trials;
    private int _withheld;
    private double _covered;
    private double _megawatts;

    public void Add(ImpactTrial trial, CurveSource? actualSource)
    {
        if (side is not null && trial.Side != side)
        {
            return;
        }

        if (trial.Actual is not { } actual)
        {
            _withheld += actualSource == CurveSource.Withheld ? 1 : 0;
            return;
        }

        _trials++;
        _megawatts += trial.Megawatts;
        _forecast.Add(trial.Forecast.Median - actual);
        _ruleOfThumb.Add(trial.RuleOfThumb - actual);
        _covered += trial.Forecast.Low - Rounding <= actual && actual <= trial.Forecast.High + Rounding ? 1 : 0;
    }

    public void CloseDay()
    {
        if (_ruleOfThumb.CloseDay() - _forecast.CloseDay() is { } gain)
        {
            _dailyGains.Add(gain);
        }
    }

    public ImpactScores? Result() => _forecast.Score is { } forecast && _ruleOfThumb.Score is { } ruleOfThumb
        ? new(side, _megawatts / _trials, _trials, forecast.Mae, ruleOfThumb.Mae, _covered / _trials, Significance.Of([.. _dailyGains]))
        {
            WithheldShare = (double)_withheld / (_withheld + _trials),
        }
        : null;
}
