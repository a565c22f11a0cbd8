using Curvecast.Reconciliation;

namespace Curvecast.Tests.Reconciliation;

public class MeanTests
{
    [Theory]
    [InlineData("bu+opwls")]
    [InlineData("tdfo+erm+opshrink")]
    [InlineData("bu+bu+tdra")]
    public void A_mean_is_the_mean_of_its_methods_curves(string name) => RandomCurve.ForAll(
        curve =>
        {
            var parts = Array.ConvertAll(name.Split('+'), part => curve.Reconcile(ReconciliationMethod.Parse(part)));
            var mean = curve.Reconcile(ReconciliationMethod.Parse(name));

            Close.To(mean.Levels.Select((_, point) => parts.Average(part => part.Levels[point])), mean.Levels);
            Close.To(mean.Increments.Select((_, point) => parts.Average(part => part.Increments[point])), mean.Increments);
        },
        maxPoints: 8,
        anyStart: true,
        count: 10);

    [Fact]
    public void A_mean_of_optimal_methods_keeps_their_constraints_and_any_other_refuses_them()
    {
        var curve = RandomCurve.Create(seed: 3, points: 6, rows: 30);
        curve.Forecast[4] = 2;
        var options = new ReconcilerOptions { NonNegative = true, Fixed = ["a6"] };

        var mean = curve.Reconcile(ReconciliationMethod.Parse("opols+opwls+opshrink"), options);

        Assert.Equal(2, mean.Levels[^1]);
        Assert.Equal(0, mean.Increments.Min());
        var refusal = Assert.Throws<InputException>(() => curve.Fit(ReconciliationMethod.Parse("opwls+bu"), options));
        Assert.StartsWith("bu cannot keep", refusal.Message);
    }

    [Fact]
    public void A_mean_has_a_matrix_if_its_parts_do()
    {
        var curve = RandomCurve.Create(seed: 1, points: 4, rows: 30);
        IEnumerable<double> Mapping(string name) => curve.Fit(ReconciliationMethod.Parse(name)).MappingMatrix().Cast<double>();

        Close.To(Mapping("bu").Zip(Mapping("opwls"), (one, other) => (one + other) / 2), Mapping("bu+opwls"));
        Assert.Throws<InputException>(() => Mapping("bu+tdfo"));
    }

    [Fact]
    public void A_mean_is_known_by_its_name_and_needs_what_its_parts_need()
    {
        var mean = ReconciliationMethod.Parse(" TDAR + opwls");

        Assert.Equal(("tdar+opwls", true, true), (mean.Name, mean.NeedsHistory, mean.NeedsResiduals));
        Assert.Equal(ReconciliationMethod.Parse("tdar+opwls"), mean);
        Assert.All(["bu+", "+", "bu+lear", "bu++opwls"], name => Assert.Null(ReconciliationMethod.Find(name)));
    }
}
