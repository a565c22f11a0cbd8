namespace Curvecast.Cli.Tests.Commands.Runs;

[Collection(nameof(SmallMarket))]
public sealed class HeldResultTests(SmallMarket market) : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("quantiles.csv", "2023-08-02")]
    [InlineData("report.html", "2023-08-02")]
    [InlineData("quantiles.csv", "2023-08-01")]
    public void A_held_result_is_named_and_the_earlier_run_stays_whole(string name, string nextDay)
    {
        Tool.Succeed(Forecast("2023-08-01"));
        var before = Contents();

        using (new HeldFile(_folder.Combine($"run/{name}")))
        {
            var refused = Tool.Run(Forecast(nextDay));

            Assert.Equal(1, refused.Status);
            Assert.Contains($"{name} cannot be replaced", refused.Error);
            Assert.Equal(before, Contents());
        }

        Tool.Succeed(Forecast(nextDay));
        Assert.All(Results.Table(_folder.Combine("run"), "prices.csv"), row => Assert.Equal(nextDay, row["day"]));
    }

    [Fact]
    public void A_held_track_record_does_not_stop_a_forecast()
    {
        string[] state = ["--state", _folder.Combine("state")];
        Tool.Succeed([.. Forecast("2023-08-01"), .. state]);
        using var held = new HeldFile(_folder.Combine("state/track-record.csv"));

        Assert.Equal(0, Tool.Run([.. Forecast("2023-08-02"), .. state]).Status);
    }

    private string[] Forecast(string day) =>
        ["forecast", .. market.Inputs, "--day", day, "--preset", "paper", "--overwrite", "--out", _folder.Combine("run")];

    private string[] Contents() =>
    [
        .. Directory.GetFiles(_folder.Combine("run"), "*", SearchOption.AllDirectories).Order()
            .Select(path => $"{path} {File.GetLastWriteTimeUtc(path):O} {new FileInfo(path).Length}"),
    ];
}
