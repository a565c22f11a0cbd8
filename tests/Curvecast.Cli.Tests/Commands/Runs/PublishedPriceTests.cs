using Curvecast.Curves;
using Curvecast.IO;
using Curvecast.IO.Runs;
using Curvecast.Simulation;

namespace Curvecast.Cli.Tests.Commands.Runs;

/// <summary><c>--prices</c> on a synthetic market with flows and blocks.</summary>
public sealed class PublishedPriceTests : IDisposable
{
    private static readonly Market Market = SyntheticMarket.Generate(
        new() { FirstDay = new(2023, 4, 1), Days = 80, PeriodMinutes = 720, PricePoints = 40, HasFlowsAndBlocks = true }).Market;

    private readonly TempFolder _folder = new();

    public PublishedPriceTests()
    {
        TidyCsv.WriteCurves(_folder.Combine("curves.csv"), Market);
        WritePrices(auction => auction.PublishedPrice);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("default")]
    [InlineData("paper")]
    public void Results_refer_to_the_published_price_through_shards_and_whatif(string preset)
    {
        var plain = Tool.Succeed(Backtest("plain", "--preset", preset));
        Tool.Succeed(Backtest("1", "--preset", preset, "--shard", "1/2"));
        Tool.Succeed(Backtest("2", "--preset", preset, "--shard", "2/2"));
        Tool.Succeed("merge", _folder.Combine("1"), _folder.Combine("2"), "--out", _folder.Combine("merged"));
        var whatIf = Tool.Succeed("whatif", _folder.Combine("merged"), "--sell", "0@0");

        var final = Results.Table(_folder.Combine("plain"), "prices.csv").Where(row => row["method"] == "final").ToArray();
        var auctions = Market.Auctions.TakeLast(8).ToArray();
        Assert.Equal(auctions.Select(auction => auction.PublishedPrice.Value), final.Select(row => row.Number("actual_price")));
        Assert.Equal(auctions.Select(auction => auction.Balance().Value), final.Select(row => row.Number("actual_balance")));
        Assert.Equal("2023-06-19T12:00:00+02:00", final[^1]["start"]);
        Assert.Contains("balance MAE", plain.Output);
        static bool IsData(string file) => !file.StartsWith("report.html", StringComparison.Ordinal);
        Assert.Equal(Results.Contents(_folder.Combine("plain")).Where(IsData), Results.Contents(_folder.Combine("merged")).Where(IsData));
        Assert.Equal(final.Select(row => (row["price"], "0")), Results.Rows(whatIf.Output).Select(row => (row["price"], row["impact"])));
        Assert.Contains("overstates the impact in a coupled zone", whatIf.Error);
    }

    [Fact]
    public void Impacts_are_those_of_whatif_and_their_scores_follow_from_them()
    {
        var output = Tool.Succeed(Backtest("run")).Output;

        var folder = _folder.Combine("run");
        var trials = Results.Table(folder, "impacts.csv");
        var sales = trials.Where(row => row["trade"] == "sell").ToArray();
        var whatIf = Results.Rows(Tool.Succeed("whatif", folder, "--sell", $"{sales[0]["megawatts"]}@-500").Output);
        Assert.Equal(8, sales.Length);
        foreach (var column in new[] { "impact", "impact_low", "impact_high" })
        {
            Assert.All(sales.Zip(whatIf), pair => Assert.Equal(pair.First.Number(column), pair.Second.Number(column), 1e-6));
        }

        double Mae(string column) => trials.Average(row => Math.Abs(row.Number(column) - row.Number("actual_impact")));
        var both = Results.Table(folder, "impact_scores.csv").Single(row => row["trade"] == "both");
        Assert.Equal(Mae("impact"), both.Number("mae"), 1e-9);
        Assert.Equal(Mae("rule_of_thumb"), both.Number("rule_of_thumb_mae"), 1e-9);
        Assert.Contains("The price impact of selling or buying", output);
    }

    [Fact]
    public void Days_without_a_price_are_reported_in_one_line_and_not_scored()
    {
        WritePrices(auction => auction.Day is { Month: 6, Day: 17 or 18 } ? null : auction.PublishedPrice);

        var result = Tool.Succeed(Backtest("run"));

        Assert.Contains("on 2 days from 2023-06-17 to 2023-06-18, such as: No published price", result.Error);
        Assert.Contains("4 auctions scored", result.Output);
    }

    [Fact]
    public void A_folder_resumes_only_with_the_same_prices()
    {
        Tool.Succeed(Backtest("run"));
        var whole = Results.Contents(_folder.Combine("run"));
        File.Delete(_folder.Combine("run/days/2023-06-18.day"));

        Assert.Contains("Resuming", Tool.Succeed(Backtest("run")).Error);
        Assert.Equal(whole, Results.Contents(_folder.Combine("run")));
        Assert.Contains("prices as published, not at the curves' crossing", Tool.Run(Backtest("run")[..^2]).Error);
        WritePrices(auction => auction.PublishedPrice + (auction.Day == Market.FirstDay ? 1 : 0));
        Assert.Contains("other published prices", Tool.Run(Backtest("run")).Error);
    }

    [Fact]
    public void Without_prices_curves_that_are_known_to_miss_are_the_first_warning()
    {
        var market = new Market(Market.Auctions.Select(auction => auction with { PublishedPrice = null }), Market.Calendar)
        {
            CrossingCaveat = "they leave out flows",
        };
        var inputs = new RunInputs(market) { Notices = [new(Gravity.Misleading, "a leak")] };

        using var run = PendingRun.Forecast(inputs, null, new() { CalibrationDays = 0 }, Cli.Commands.Runs.Runner.Options(_folder.Combine("run"), false));

        Assert.Matches("they leave out flows.*--prices", run.Notices[0].Text);
        Assert.Equal(run.Notices[0], run.Complete().Notices[0]);
    }

    private void WritePrices(Func<Auction, double?> price) =>
        TidyCsv.WritePrices(_folder.Combine("prices.csv"), Market.WithPublishedPrices("price", price));

    private string[] Backtest(string run, params string[] flags) =>
    [
        "backtest", "--curves", _folder.Combine("curves.csv"), "--time-zone", "Europe/Berlin", "--window", "40", "--volume-step", "6000",
        "--from", "2023-06-16", "--to", "2023-06-19", "--calibration-days", "12", "--out", _folder.Combine(run), .. flags,
        "--prices", _folder.Combine("prices.csv"),
    ];
}
