namespace Curvecast.Simulation;

/// <summary>One column of a table of the <see cref="SimulationStudy"/>.</summary>
/// <param name="Process">How the increments move.</param>
/// <param name="Points">The points on the curve, n.</param>
/// <param name="Observations">The observations that each AR(1) is fitted to, N.</param>
public sealed record StudyCell(IncrementProcess Process, int Points, int Observations)
{
    /// <summary>The paper's values of n.</summary>
    public static IReadOnlyList<int> PointsOfPaper { get; } = [4, 16, 64];

    /// <summary>The paper's values of N.</summary>
    public static IReadOnlyList<int> ObservationsOfPaper { get; } = [16, 64, 256];
}

/// <summary>The accuracy of the base forecasts and of each method in one cell.</summary>
/// <param name="Cell">What was simulated.</param>
/// <param name="Replications">How many replications count, after any outliers.</param>
/// <param name="Scores">The base forecasts' first.</param>
public sealed record StudyResult(StudyCell Cell, int Replications, IReadOnlyList<StudyScore> Scores);

/// <summary>A method's accuracy over all series and replications of a cell.</summary>
/// <param name="Method">Its name, or <c>base</c>.</param>
/// <param name="Rmse">The root mean square error.</param>
/// <param name="StandardError">The Monte Carlo standard error of that.</param>
/// <param name="PaperRmse">The paper's figure, if it has one.</param>
/// <param name="AgreesWithPaper">Whether the two differ by no more than Monte Carlo error, at 95%.</param>
public sealed record StudyScore(string Method, double Rmse, double StandardError, double? PaperRmse = null, bool? AgreesWithPaper = null);
