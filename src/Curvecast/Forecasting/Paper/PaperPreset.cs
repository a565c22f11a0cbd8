using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>The X-Model as Ghelasi and Ziel ran it.</summary>
internal sealed class PaperPreset : PresetDefinition
{
    public override int Lags => PaperModel.OwnLags;

    public override int CalibrationDays => 0;

    public override bool KnowsHolidays => false;

    public override bool FitsPaperModel => true;

    public override double VolumeStep(IReadOnlyList<MeanCurve> means) => PaperModel.VolumeStep;

    public override IShapes Shapes(MarketHistory history) => new WindowShapes(history);

    public override Pipeline Final(MarketHistory history, SideBySideBuilder sideBySide, MemoryBudget memory) =>
        new(new PaperModel(history, memory, Usage.EveryDay), sideBySide);
}
