using Curvecast.IO.Runs;
using Curvecast.IO.State;

namespace Curvecast.IO.Tests.State;

public sealed class DriftTests
{
    /// <summary>Forty days whose errors are even from -1 to 1, times <paramref name="lately"/> in the last week.</summary>
    [Theory]
    [InlineData(1, 0.9, 2, "")]
    [InlineData(1.3, 0.9, 2, "")]
    [InlineData(3, 2.7, 9, "against")]
    [InlineData(1, 0.9, 0.2, "naive by only")]
    [InlineData(1, 0.5, 2, "understate")]
    [InlineData(1, 1.5, 2, "overstate")]
    public void Each_kind_of_drift_has_its_warning(double lately, double halfWidth, double naiveError, string expected)
    {
        var random = new Random(4);
        var periods = Enumerable.Range(0, 40 * 24).Select(index =>
        {
            var actual = ((2 * random.NextDouble()) - 1) * (index >= 33 * 24 ? lately : 1);
            var day = new DateOnly(2024, 1, 1).AddDays(index / 24);
            return new TrackedPeriod(day, 1 + (index % 24), default, default, 0, actual + naiveError, -halfWidth, halfWidth, actual);
        });

        var warnings = Drift.Of(new TrackRecord([.. periods])).ToList();

        Assert.Equal(expected == "" ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(expected, warning.Text));
    }
}
