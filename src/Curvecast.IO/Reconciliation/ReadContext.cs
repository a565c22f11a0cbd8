using Curvecast.IO.Tables;

namespace Curvecast.IO.Reconciliation;

/// <summary>What the files of one reconciliation share while they are read.</summary>
internal sealed class ReadContext(ReadOptions options, IReadOnlyList<string> valueColumns)
{
    public ReadOptions Options => options;

    public IReadOnlyList<string> ValueColumns => valueColumns;

    public List<string> Warnings { get; } = [];

    public SeriesUnits Units => field ??= new SeriesUnits(Warnings);

    /// <summary>The forecasts' text is copied to the result, so a guess at its encoding is said.</summary>
    public void NoteEncoding(Table table, FileRole role)
    {
        if (role == FileRole.Forecasts && table.GuessedEncoding is { } guess)
        {
            Warnings.Add(
                $"{table.Name}: is not UTF-8, and was read as {guess}. " +
                "If letters in the result are wrong, set ReadOptions.Encoding, such as windows-1250.");
        }
    }
}
