using Curvecast.Reconciliation;
using MathNet.Numerics.Statistics;
using static Curvecast.InputException;

namespace Curvecast.Simulation;

/// <summary>The simulation study of Ghelasi and Ziel (arXiv 2305.16255, section 4).</summary>
/// <remarks>
/// A replication's random numbers depend only on the seed, its number and the cell's size: not on threads or other cells.
/// </remarks>
public sealed record SimulationStudy
{
    private const string Base = "base";
    private const int MaxValues = 100_000_000;
    private const int MaxReplications = 10_000_000;

    /// <summary>The replications of each cell.</summary>
    public int Replications { get; init; } = 1000;

    /// <summary>The same seed gives the same results.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>By default, one for each core.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Subtracts each series' mean from its residuals, as R's <c>cov</c> does.</summary>
    public bool CentreResiduals { get; init; }

    /// <summary>By default, the methods that the paper prints.</summary>
    public IReadOnlyList<ReconciliationMethod> Methods { get; init; } =
    [
        ReconciliationMethod.Bu, ReconciliationMethod.TdFo, ReconciliationMethod.AdFo, ReconciliationMethod.OpOls,
        ReconciliationMethod.OpWls, ReconciliationMethod.OpLambda, ReconciliationMethod.OpShrink,
    ];

    /// <summary>Runs the cells in order. Those that differ only in leaving out outliers share their replications.</summary>
    /// <param name="cells">What to simulate.</param>
    /// <param name="starting">Told of each cell before it runs.</param>
    /// <exception cref="InputException">A cell or a setting is out of range. Nothing has then been run.</exception>
    public IReadOnlyList<StudyResult> Run(IReadOnlyList<StudyCell> cells, Action<StudyCell>? starting = null)
    {
        foreach (var cell in cells)
        {
            Check(cell);
        }

        var replicated = new Dictionary<StudyCell, ReplicationErrors[]>();
        List<StudyResult> results = [];
        foreach (var cell in cells)
        {
            starting?.Invoke(cell);
            var withOutliers = cell with { Process = cell.Process with { WithoutOutliers = false } };
            if (!replicated.TryGetValue(withOutliers, out var replications))
            {
                replications = Replicate(withOutliers);
                replicated.Add(withOutliers, replications);
            }

            results.Add(Summarise(cell, replications));
        }

        return results;
    }

    private void Check(StudyCell cell)
    {
        Require(cell.Points >= 2, $"The number of points is {cell.Points}. Give at least 2.");
        Require(cell.Observations >= 3, $"The number of observations is {cell.Observations}. Give at least 3.");
        Require((long)cell.Points * cell.Observations <= MaxValues, $"Points times observations must be at most {MaxValues}. Give fewer of either.");
        Require(
            Math.Abs(cell.Process.Phi) < 1, $"Phi is {cell.Process.Phi}, so the process is not stationary. Give a value between -1 and 1.");
        Require(
            cell.Process.Correlation is >= 0 and < 1, $"The correlation is {cell.Process.Correlation}. Give a value from 0 to below 1.");
        Require(Replications is >= 2 and <= MaxReplications, $"The number of replications is {Replications}. Give 2 to {MaxReplications}.");
        Require(Threads >= 1, $"The number of threads is {Threads}. Give at least 1.");
        foreach (var method in Methods)
        {
            method.Check(new Representation(cell.Points), new());
        }
    }

    private ReplicationErrors[] Replicate(StudyCell cell)
    {
        var errors = new ReplicationErrors[Replications];
        var workers = new Replication?[Math.Min(Threads, Replications)];
        Parallelism.For(Replications, Threads, (index, thread) =>
        {
            var worker = workers[thread] ??= new Replication(cell, Methods, CentreResiduals);
            errors[index] = worker.Run(SeedOf(cell, index));
        });
        return errors;
    }

    // HashCode differs between processes, so mix by hand. The generator scrambles neighbouring seeds itself.
    private int SeedOf(StudyCell cell, int replication)
    {
        unchecked
        {
            var mixed = ((uint)Seed * 0x9E3779B1u) + ((uint)cell.Points * 0x85EBCA77u) + ((uint)cell.Observations * 0xC2B2AE3Du);
            return (int)mixed + replication;
        }
    }

    private StudyResult Summarise(StudyCell cell, ReplicationErrors[] replications)
    {
        var kept = Array.FindAll(replications, errors => !(cell.Process.WithoutOutliers && errors.IsOutlier));
        Require(kept.Length >= 2, $"Only {kept.Length} of {replications.Length} replications are not outliers. Give more replications.");
        List<StudyScore> scores = [];
        foreach (var (index, name) in Methods.Select(method => method.Name).Prepend(Base).Index())
        {
            // The delta method: a square root halves the relative error.
            var (mean, deviation) = kept.Select(errors => errors.SquaredErrors[index]).MeanStandardDeviation();
            var score = new StudyScore(name, Math.Sqrt(mean), deviation / Math.Sqrt(kept.Length) / (2 * Math.Sqrt(mean)));
            if (PaperFigures.Rmse(cell, name) is { } published)
            {
                score = score with { PaperRmse = published, AgreesWithPaper = PaperFigures.Agrees(score, kept.Length, published) };
            }

            scores.Add(score);
        }

        return new StudyResult(cell, kept.Length, scores);
    }
}
