using Curvecast.Reconciliation;
using Curvecast.Simulation;

namespace Curvecast.Tests.Simulation;

public class SimulationStudyTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.7)]
    public void With_many_observations_the_error_is_that_of_the_shocks(double correlation)
    {
        // A level of k increments has shocks of variance k + k (k - 1) correlation.
        var floor = Math.Sqrt((4 + Enumerable.Range(2, 3).Sum(k => k + (k * (k - 1) * correlation))) / 7);
        var result = new SimulationStudy { Replications = 3000 }.Run([new StudyCell(new IncrementProcess(0.7, correlation), 4, 256)])[0];
        Assert.All(result.Scores.Where(accuracy => accuracy.Method != "tdfo"), accuracy => Assert.Equal(floor, accuracy.Rmse, 3 * accuracy.StandardError));
    }

    [Fact]
    public void The_standard_error_is_the_spread_between_seeds()
    {
        var runs = Enumerable.Range(1, 60)
            .Select(seed => new SimulationStudy { Replications = 100, Seed = seed, Methods = [] }.Run([new StudyCell(new IncrementProcess(0.5), 4, 16)])[0].Scores[0]).ToList();
        var mean = runs.Average(run => run.Rmse);
        Assert.InRange(Math.Sqrt(runs.Average(run => Math.Pow(run.Rmse - mean, 2))) / runs.Average(run => run.StandardError), 0.75, 1.25);
    }

    [Fact]
    public void Results_depend_on_neither_the_threads_nor_the_other_cells()
    {
        var (cell, study) = (new StudyCell(new IncrementProcess(0.7), 5, 20), new SimulationStudy { Replications = 50, Methods = ReconciliationMethod.Known });
        Assert.Equal((study with { Threads = 1 }).Run([cell])[0].Scores, (study with { Threads = 3 }).Run([cell with { Points = 3 }, cell])[1].Scores);
    }

    [Fact]
    public void Centred_residuals_at_a_lower_phi_repeat_the_papers_shrinkage_on_squared_values()
    {
        var study = new SimulationStudy { Methods = [ReconciliationMethod.OpShrink], CentreResiduals = true };
        Assert.True(PaperFigures.Agrees(study.Run([new StudyCell(new IncrementProcess(0.7, Squared: true), 16, 256)])[0].Scores[1], study.Replications, published: 7.72));
    }

    [Fact]
    public void Forecast_proportions_blow_up_unless_the_curve_is_monotone()
    {
        IncrementProcess[] processes = [new(0.7), new(0.7, WithoutOutliers: true), new(0.7, Squared: true)];
        var results = new SimulationStudy { Methods = [ReconciliationMethod.TdFo] }.Run([.. processes.Select(process => new StudyCell(process, 16, 16))]);
        double[] ratios = [.. results.Select(result => result.Scores[1].Rmse / result.Scores[0].Rmse)];
        Assert.InRange(ratios[0], 10, double.MaxValue);

        // Later proportions can be extreme while the first is not, so leaving out outliers only helps in part.
        Assert.True(ratios[1] < ratios[0]);
        Assert.InRange(ratios[2], 0.9, 1.2);
        Assert.InRange(results[1].Replications, 900, 999);
    }
}
