using Curvecast.Evaluation;
using Curvecast.IO.Reconciliation;
using Curvecast.IO.Tables;

namespace Curvecast.IO;

/// <summary>The reconciliation methods, ranked on a file of forecasts.</summary>
public sealed class ComparedFiles
{
    internal ComparedFiles(IReadOnlyList<ComparedMethod> ranking, IReadOnlyList<Notice> notices) =>
        (Ranking, Notices) = (ranking, notices);

    /// <summary>Each method on each model's forecasts. The smallest mean absolute error comes first.</summary>
    public IReadOnlyList<ComparedMethod> Ranking { get; }

    /// <summary>What the user should know about the files and the fits, gravest first.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>Writes the ranking, with a last column <c>model</c> if there are several.</summary>
    public void WriteCsv(TextWriter output) => ComparisonFolder.WriteRanking(new CsvWriter(output), Ranking);
}
