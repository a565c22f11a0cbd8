using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>The most accurate models we know.</summary>
internal sealed class DefaultPreset : PresetDefinition
{
    private const int ClassCount = 32;

    private static readonly int[] RoundDigits = [5, 2, 1];

    public override int Lags => FitDays.Lags;

    // Thirteen weeks: enough days for a 5% tail, and short enough to follow the seasons.
    public override int CalibrationDays => 91;

    public override bool KnowsHolidays => true;

    public override bool FitsPaperModel => false;

    /// <summary>The step of 1, 2 or 5 times a power of ten that comes closest to the wanted number of classes.</summary>
    public override double VolumeStep(IReadOnlyList<MeanCurve> means)
    {
        var total = means.Sum(mean => mean.Points.Sum(point => point.Ramp + point.Jump));
        var power = (int)Math.Floor(Math.Log10(Math.Max(total, 1)));
        var steps = Enumerable.Range(0, 4).SelectMany(less => RoundDigits.Select(digit => digit * Math.Pow(10, power - less)));
        return steps.MinBy(step => Math.Abs(ClassPair.Of(means, step).Count - ClassCount));
    }

    public override IShapes Shapes(MarketHistory history) => new RecentShapes(history);

    public override Pipeline Final(MarketHistory history, SideBySideBuilder sideBySide, MemoryBudget memory) =>
        new(new EnsembleModel(history), new JointBuilder(Shapes(history), history.Settings));
}
