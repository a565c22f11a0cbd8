using System.Globalization;

namespace Curvecast.IO.Tests.State;

/// <summary>Version1 is the state after the first three mornings of <see cref="Mornings"/>.</summary>
public sealed class StoredStateTests : Mornings
{
    [Fact]
    public void A_state_of_version_1_keeps_its_first_day_and_its_track_record()
    {
        var stored = Path.Combine(SharedData.RepositoryRoot, "tests", "Curvecast.IO.Tests", "State", "Version1");
        foreach (var path in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(State, Path.GetRelativePath(stored, path));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(path, copy);
        }

        var table = File.ReadAllLines(Path.Combine(stored, "track-record.csv")).Skip(1).Select(line => line.Split(','));

        var morning = Forecast(First.AddDays(3));

        Assert.Equal(12, morning.Track.Periods.Count);
        Assert.Equal(table.Select(cells => double.Parse(cells[4], CultureInfo.InvariantCulture)), morning.Track.Periods.Select(period => period.Price));
        Assert.Equal(Numbers(Backtest().Forecast(First.AddDays(3), cancellation: TestContext.Current.CancellationToken)), morning.Numbers);
    }
}
