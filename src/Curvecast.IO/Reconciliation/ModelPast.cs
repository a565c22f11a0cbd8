using Curvecast.Reconciliation;

namespace Curvecast.IO.Reconciliation;

/// <summary>One model's residuals and the curve's history, as each method takes them.</summary>
internal sealed class ModelPast(Representation curve, PastFile? residuals, PastFile? history, List<string> warnings)
{
    private TrainingData Whole => field ??= Data(residuals, history);

    private TrainingData Paired => field ??= Pair();

    /// <summary>Only a method that needs both files loses the rows that one of them lacks.</summary>
    public TrainingData For(ReconciliationMethod method) =>
        method.NeedsResiduals && method.NeedsHistory ? Paired : Whole;

    private TrainingData Pair()
    {
        var (errors, past) = PastFile.Pair(residuals!, history!, warnings);
        return Data(errors, past);
    }

    private TrainingData Data(PastFile? errors, PastFile? past) =>
        new(curve.Points, errors?.ToTable(warnings), past?.ToTable(warnings), curve.Start);
}
