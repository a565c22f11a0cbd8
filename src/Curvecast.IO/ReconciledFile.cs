using Curvecast.IO.Reconciliation;
using Curvecast.IO.Tables;
using Curvecast.Reconciliation;

namespace Curvecast.IO;

/// <summary>The reconciled forecasts of a file.</summary>
public sealed class ReconciledFile
{
    private readonly ForecastFile _forecasts;
    private readonly IReadOnlyList<IReadOnlyList<ReconciledCurve>> _curves;
    private readonly bool _areSamples;

    internal ReconciledFile(ForecastFile forecasts, IReadOnlyList<IReadOnlyList<ReconciledCurve>> curves, bool areSamples)
    {
        _forecasts = forecasts;
        _curves = curves;
        _areSamples = areSamples;
    }

    /// <summary>The reconciler of each model in the forecasts. A wide table has one model, whose name is empty.</summary>
    public IReadOnlyDictionary<string, Reconciler> Reconcilers { get; internal init; } = new Dictionary<string, Reconciler>();

    /// <summary>What the user should know about the files and the fit.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>
    /// Writes the result in the layout of the forecasts: wide as a1..an, b1..bn after the other columns, or long row
    /// for row.
    /// </summary>
    public void WriteCsv(TextWriter output) => Write(new CsvWriter(output));

    internal void Write(CsvWriter csv) => _forecasts.Write(csv, _curves, _areSamples);
}
