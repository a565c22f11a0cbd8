using Curvecast.Reconciliation;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace Curvecast.Simulation.Study;

/// <summary>The simulation study of Ghelasi and Ziel (arXiv 2305.16255, section 4).</summary>
/// <remarks>A replication's random numbers depend only on the seed, its number and the cell's size: not on threads, nor on which other cells run.</remarks>
internal sealed record SimulationStudy
{
    public const string Base = "base";

    private const int MaxValues = 100_000_000;
    private const int MaxReplications = 10_000_000;

    public int Replications { get; init; } = 1000;

    public int Seed { get; init; } = 1;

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
    public IReadOnlyList<CellResult> Run(IReadOnlyList<Cell> cells, Action<Cell>? starting = null)
    {
        foreach (var cell in cells)
        {
            Check(cell);
        }

        var outcomes = new Dictionary<Cell, Outcome[]>();
        return [.. cells.Select(cell =>
        {
            starting?.Invoke(cell);
            var whole = cell with { Setup = cell.Setup with { WithoutOutliers = false } };
            return Summarise(cell, outcomes[whole] = outcomes.GetValueOrDefault(whole) ?? Replicate(whole));
        })];
    }

    private static void Require(bool holds, FormattableString message)
    {
        if (!holds)
        {
            throw new InputException(Invariant(message));
        }
    }

    private void Check(Cell cell)
    {
        Require(cell.Points >= 2, $"The number of points is {cell.Points}. Give at least 2.");
        Require(cell.Observations >= 3, $"The number of observations is {cell.Observations}. Give at least 3.");
        Require((long)cell.Points * cell.Observations <= MaxValues, $"Points times observations must be at most {MaxValues}. Give fewer of either.");
        Require(Math.Abs(cell.Setup.Phi) < 1, $"Phi is {cell.Setup.Phi}, so the process is not stationary. Give a value between -1 and 1.");
        Require(cell.Setup.Correlation is >= 0 and < 1, $"The correlation is {cell.Setup.Correlation}. Give a value from 0 to below 1.");
        Require(Replications is >= 2 and <= MaxReplications, $"The number of replications is {Replications}. Give 2 to {MaxReplications}.");
        Require(Threads >= 1, $"The number of threads is {Threads}. Give at least 1.");
        foreach (var method in Methods)
        {
            method.Check(new Representation(cell.Points), new());
        }
    }

    private Outcome[] Replicate(Cell cell)
    {
        var outcomes = new Outcome[Replications];
        var workers = new Replication?[Math.Min(Threads, Replications)];
        Parallelism.For(Replications, Threads, (index, worker) =>
            outcomes[index] = (workers[worker] ??= new Replication(cell, Methods, CentreResiduals)).Run(SeedOf(cell, index)));
        return outcomes;
    }

    // HashCode differs between processes, so mix by hand. The generator scrambles neighbouring seeds itself.
    private int SeedOf(Cell cell, int replication) => unchecked((int)((uint)Seed * 0x9E3779B1u + (uint)cell.Points * 0x85EBCA77u + (uint)cell.Observations * 0xC2B2AE3Du) + replication);

    private CellResult Summarise(Cell cell, Outcome[] outcomes)
    {
        var kept = Array.FindAll(outcomes, outcome => !(cell.Setup.WithoutOutliers && outcome.IsOutlier));
        Require(kept.Length >= 2, $"Only {kept.Length} of {outcomes.Length} replications are not outliers. Give more replications.");
        return new CellResult(cell, kept.Length, [.. Methods.Select(method => method.Name).Prepend(Base).Select((name, index) =>
        {
            // The delta method: a square root halves the relative error.
            var (mean, deviation) = kept.Select(outcome => outcome.SquaredErrors[index]).MeanStandardDeviation();
            return new Accuracy(name, Math.Sqrt(mean), deviation / Math.Sqrt(kept.Length) / (2 * Math.Sqrt(mean)));
        })]);
    }
}
