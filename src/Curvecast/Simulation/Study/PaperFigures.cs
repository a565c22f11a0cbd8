namespace Curvecast.Simulation;

/// <summary>The RMSEs published by Ghelasi and Ziel (arXiv 2305.16255).</summary>
/// <remarks>Their table without outliers is missing here, because it repeats the figures for squared values by mistake.</remarks>
internal static class PaperFigures
{
    // Columns: n = 4, 16, 64, and within each N = 16, 64, 256.
    private static readonly Dictionary<IncrementProcess, Dictionary<string, double[]>> Tables = new()
    {
        [new(0.2)] = new()
        {
            ["base"] = [1.41, 1.39, 1.32, 2.24, 2.27, 2.24, 4.31, 4.12, 4.15],
            ["bu"] = [1.40, 1.39, 1.32, 2.24, 2.26, 2.24, 4.31, 4.13, 4.15],
            ["tdfo"] = [65.8, 5.41, 8.39, 9670, 590, 889, 9390000, 4610, 7220],
            ["adfo"] = [1.42, 1.39, 1.32, 2.26, 2.27, 2.24, 4.32, 4.12, 4.15],
            ["opols"] = [1.40, 1.38, 1.32, 2.23, 2.27, 2.24, 4.30, 4.12, 4.15],
            ["opwls"] = [1.40, 1.38, 1.32, 2.22, 2.26, 2.24, 4.28, 4.11, 4.15],
            ["oplambda"] = [1.39, 1.38, 1.32, 2.22, 2.26, 2.24, 4.27, 4.11, 4.15],
            ["opshrink"] = [1.40, 1.38, 1.32, 2.23, 2.26, 2.24, 4.33, 4.13, 4.15],
        },
        [new(0.5)] = new()
        {
            ["base"] = [1.41, 1.39, 1.32, 2.24, 2.27, 2.24, 4.32, 4.12, 4.15],
            ["bu"] = [1.41, 1.39, 1.32, 2.25, 2.26, 2.24, 4.31, 4.12, 4.15],
            ["tdfo"] = [7.99, 2.08, 2.16, 1700, 16.26, 13.03, 163000, 9040, 15000],
            ["adfo"] = [1.42, 1.39, 1.32, 2.26, 2.27, 2.24, 4.33, 4.13, 4.15],
            ["opols"] = [1.40, 1.39, 1.32, 2.23, 2.27, 2.24, 4.31, 4.12, 4.15],
            ["opwls"] = [1.39, 1.39, 1.32, 2.22, 2.26, 2.24, 4.29, 4.12, 4.15],
            ["oplambda"] = [1.39, 1.39, 1.32, 2.21, 2.26, 2.24, 4.28, 4.12, 4.15],
            ["opshrink"] = [1.40, 1.39, 1.32, 2.23, 2.27, 2.24, 4.34, 4.13, 4.15],
        },
        [new(0.7)] = new()
        {
            ["base"] = [1.40, 1.39, 1.32, 2.24, 2.27, 2.24, 4.33, 4.13, 4.15],
            ["bu"] = [1.40, 1.39, 1.32, 2.25, 2.26, 2.24, 4.32, 4.12, 4.15],
            ["tdfo"] = [18.0, 8.07, 1.61, 55.7, 99.5, 74.1, 24200, 1610, 605],
            ["adfo"] = [1.42, 1.39, 1.32, 2.26, 2.27, 2.24, 4.35, 4.13, 4.15],
            ["opols"] = [1.39, 1.39, 1.32, 2.23, 2.27, 2.24, 4.33, 4.12, 4.15],
            ["opwls"] = [1.39, 1.39, 1.32, 2.22, 2.26, 2.24, 4.30, 4.12, 4.15],
            ["oplambda"] = [1.39, 1.39, 1.32, 2.21, 2.26, 2.24, 4.29, 4.12, 4.15],
            ["opshrink"] = [1.39, 1.39, 1.32, 2.23, 2.27, 2.24, 4.35, 4.13, 4.15],
        },
        [new(0.95)] = new()
        {
            ["base"] = [1.41, 1.39, 1.32, 2.26, 2.26, 2.24, 4.35, 4.14, 4.15],
            ["bu"] = [1.40, 1.39, 1.32, 2.27, 2.26, 2.23, 4.38, 4.13, 4.15],
            ["tdfo"] = [14.9, 2.71, 1.55, 31, 20.7, 574, 16500, 132, 240],
            ["adfo"] = [1.43, 1.39, 1.33, 2.29, 2.26, 2.24, 4.38, 4.14, 4.15],
            ["opols"] = [1.39, 1.39, 1.32, 2.24, 2.26, 2.24, 4.34, 4.14, 4.15],
            ["opwls"] = [1.39, 1.39, 1.32, 2.22, 2.25, 2.23, 4.30, 4.13, 4.15],
            ["oplambda"] = [1.38, 1.39, 1.32, 2.22, 2.25, 2.23, 4.30, 4.13, 4.15],
            ["opshrink"] = [1.39, 1.39, 1.32, 2.24, 2.26, 2.23, 4.35, 4.14, 4.15],
        },
        [new(0.7, Correlation: 0.7)] = new()
        {
            ["base"] = [2.02, 2.01, 1.89, 5.99, 6.15, 5.87, 23.32, 22.42, 22.69],
            ["bu"] = [2.00, 2.01, 1.89, 5.86, 6.13, 5.86, 22.93, 22.33, 22.65],
            ["tdfo"] = [2.58, 2.07, 1.90, 1440, 6.19, 5.97, 30400000, 23.2, 23.4],
            ["adfo"] = [2.03, 2.01, 1.89, 6.00, 6.15, 5.87, 23.32, 22.42, 22.69],
            ["opols"] = [2.02, 2.01, 1.89, 5.99, 6.15, 5.87, 23.32, 22.42, 22.69],
            ["opwls"] = [2.01, 2.01, 1.89, 5.93, 6.14, 5.87, 23.12, 22.37, 22.67],
            ["oplambda"] = [2.01, 2.01, 1.89, 5.97, 6.15, 5.87, 23.30, 22.41, 22.69],
            ["opshrink"] = [2.01, 2.01, 1.89, 5.92, 6.15, 5.87, 23.08, 22.32, 22.68],
        },
        [new(Math.Sqrt(0.7), Squared: true)] = new()
        {
            ["base"] = [5.14, 4.98, 4.52, 6.46, 6.22, 5.95, 11.83, 11.80, 11.52],
            ["bu"] = [5.41, 5.13, 4.58, 7.69, 7.48, 7.17, 18.47, 21.18, 20.43],
            ["tdfo"] = [4.98, 4.97, 4.55, 6.69, 6.45, 6.20, 14.16, 14.62, 14.62],
            ["adfo"] = [5.08, 4.97, 4.52, 6.39, 6.23, 5.97, 11.80, 11.82, 11.54],
            ["opols"] = [5.09, 4.97, 4.51, 6.42, 6.20, 5.93, 11.81, 11.79, 11.50],
            ["opwls"] = [5.17, 5.01, 4.52, 6.56, 6.25, 5.94, 11.90, 11.81, 11.47],
            ["oplambda"] = [5.15, 5.00, 4.51, 6.50, 6.23, 5.94, 11.87, 11.79, 11.46],
            ["opshrink"] = [5.22, 5.05, 4.56, 6.82, 7.07, 7.72, 13.21, 18.57, 24.27],
        },
    };

    public static double? Rmse(StudyCell cell, string method)
    {
        var group = StudyCell.PointsOfPaper.ToList().IndexOf(cell.Points);
        var column = StudyCell.ObservationsOfPaper.ToList().IndexOf(cell.Observations);
        var row = Tables.GetValueOrDefault(cell.Process)?.GetValueOrDefault(method);
        return group < 0 || column < 0 ? null : row?[(group * StudyCell.ObservationsOfPaper.Count) + column];
    }

    /// <summary>Whether a result lies within the 95% Monte Carlo interval of its difference from a published figure.</summary>
    /// <remarks>The paper gives no standard errors, so its own is taken to be ours at its 1,000 replications.</remarks>
    public static bool Agrees(StudyScore ours, int replications, double published)
    {
        const double LastDigit = 0.005;
        return Math.Abs(ours.Rmse - published) <= (1.96 * ours.StandardError * Math.Sqrt(1 + (replications / 1000.0))) + LastDigit;
    }
}
