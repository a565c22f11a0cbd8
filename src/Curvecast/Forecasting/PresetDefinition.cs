using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>All that sets a <see cref="Preset"/> apart.</summary>
internal abstract class PresetDefinition
{
    /// <summary>The longest lag of its regressions, in days.</summary>
    public abstract int Lags { get; }

    public abstract int CalibrationDays { get; }

    /// <summary>Whether it takes the market's holidays without being told to.</summary>
    public abstract bool KnowsHolidays { get; }

    /// <summary>Whether its own model is the paper's, which also gives the reconciliation methods their base forecasts.</summary>
    public abstract bool FitsPaperModel { get; }

    public static PresetDefinition Of(Preset preset) => preset == Preset.Paper ? new PaperPreset() : new DefaultPreset();

    /// <summary>The mean volume of a class, given each side's mean curve over the window.</summary>
    public abstract double VolumeStep(IReadOnlyList<MeanCurve> means);

    public abstract IShapes Shapes(MarketHistory history);

    /// <summary>The way to the recommended forecast.</summary>
    /// <param name="history">The history.</param>
    /// <param name="sideBySide">Builds curves with this preset's shapes.</param>
    /// <param name="memory">Plans the lassos' tables.</param>
    public abstract Pipeline Final(MarketHistory history, SideBySideBuilder sideBySide, MemoryBudget memory);
}
