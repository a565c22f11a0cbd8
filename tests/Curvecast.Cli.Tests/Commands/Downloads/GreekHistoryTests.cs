using Curvecast.Cli.Tests.Commands.Runs;
using Curvecast.Curves;
using Curvecast.IO;
using Curvecast.IO.Downloads;
using static System.FormattableString;

namespace Curvecast.Cli.Tests.Commands.Downloads;

/// <summary>A made-up HEnEx history in small: a nested year zip and daily files, with all that the real one is known to hold.</summary>
public sealed class GreekHistoryTests : DownloadFixture
{
    private static readonly DateOnly First = new(2025, 11, 20);
    private static readonly DateOnly FirstInQuarters = new(2025, 12, 20);
    private static readonly DateOnly Last = new(2026, 1, 4);

    [Fact]
    public async Task It_downloads_and_forecasts_with_the_manuals_flags()
    {
        Clock.Now = new(2026, 2, 1, 0, 0, 0, TimeSpan.Zero);
        var days = Enumerable.Range(0, Last.DayNumber - First.DayNumber + 1).Select(First.AddDays);
        var files = days.SelectMany(Files).ToDictionary();
        var sites = new MockSites(First, Last) { FirstDailyHenexYear = 2026 };
        byte[] Archive(string report) => Lookalikes.Zip(("DAM.zip", Lookalikes.Zip(
            files.Where(file => file.Key.StartsWith("2025", StringComparison.Ordinal) && file.Key.Contains(report))
                .Select(file => (file.Key, file.Value)))));
        Server.Answer = request => request switch
        {
            _ when request.Path.EndsWith("archive", StringComparison.Ordinal) => sites.Answer(request),
            _ when request.Query["uuid"] is { } report => new(200, Archive(report)),
            _ when request.Path.Contains("/2026") && files.TryGetValue(Path.GetFileName(request.Path), out var file) => new(200, file),
            _ => new(403, ""),
        };
        var (curves, prices) = (Path.Combine(Data, "curves"), Path.Combine(Data, "prices"));

        var result = await Download(DownloadSource.Henex, First, Last);
        Tool.Succeed(
            "forecast", "--curves", curves, "--prices", prices,
            "--state", Folder.Combine("state"), "--out", Folder.Combine("latest"), "--overwrite");

        Assert.Empty(result.Gaps);
        var auctions = PublishedPrices.Read([prices], CurveFiles.Read([curves])).Market.Auctions;
        Assert.Equal((30 * 24) + (16 * 96), auctions.Count);
        Assert.All(auctions, auction => Assert.Equal(Price(auction.Day, auction.Period, auction.PeriodMinutes), auction.PublishedPrice));
        var forecast = Results.Table(Folder.Combine("latest"), "prices.csv").Where(row => row["method"] == "final").ToList();
        var errors = forecast.Select(row => Math.Abs(row.Number("price") - Price(Last.AddDays(1), (int)row.Number("period"), 15)));
        Assert.Equal(96, forecast.Count);

        // The price swings by 50 within a day.
        Assert.InRange(errors.Average(), 0, 15);
    }

    private static double Demand(DateOnly day, int period, int minutes) => Lookalikes.Demand(day, period * minutes / 60.0);

    private static double Price(DateOnly day, int period, int minutes) => (Demand(day, period, minutes) / 4) + 10;

    /// <summary>Every fifth day's first curves are cut short, and every seventh day's first prices contradict each other.</summary>
    private static IEnumerable<(string, byte[])> Files(DateOnly day)
    {
        var minutes = day < FirstInQuarters ? 60 : 15;
        var curves = Curves(day, minutes);
        byte[][] curveVersions = day.Day % 5 == 2 ? [curves[..^200], curves] : [curves];
        byte[][] priceVersions = day.Day % 7 == 3 ? [Prices(day, minutes, 5), Prices(day, minutes, 0)] : [Prices(day, minutes, 0)];
        IEnumerable<(string, byte[])> Named(string report, byte[][] versions) =>
            versions.Select((content, index) => (Invariant($"{day:yyyyMMdd}_EL-DAM_{report}_EN_v0{index + 1}.xlsx"), content));
        return [.. Named("AggrCurves", curveVersions), .. Named("Results", priceVersions)];
    }

    private static byte[] Curves(DateOnly day, int minutes)
    {
        var rows =
            from length in new[] { minutes, 60 }.Distinct()
            let share = minutes == 60 ? 1 : 0.5
            from period in Enumerable.Range(1, MarketCalendar.MinutesPerDay / length)
            from point in new[] { ("Sell", 0, 100), ("Sell", 300, 1100), ("Buy", 0, Demand(day, period, length)), ("Buy", 300, 50) }
            select Invariant($"DAM,{Period(day, period, length)},{point.Item1},1,{point.Item2},{share * point.Item3}");
        return Workbook("SIDE_DESCR,AA,UNITPRICE,QUANTITY", rows);
    }

    /// <summary>The border's row comes first, and is a cent off in every tenth period.</summary>
    private static byte[] Prices(DateOnly day, int minutes, double conflict)
    {
        var rows =
            from period in Enumerable.Range(1, MarketCalendar.MinutesPerDay / minutes)
            from asset in new[] { ("GR-BG", period % 10 == 0 ? 0.01 : 0), ("LOAD", 0), ("SUPPLY", conflict) }
            select Invariant($"DAM,{Period(day, period, minutes)},{asset.Item1},{Price(day, period, minutes) + asset.Item2}");
        return Workbook("ASSET_DESCR,MCP", rows);
    }

    private static string Period(DateOnly day, int period, int minutes) =>
        Invariant($"{day:yyyyMMdd},{day.ToDateTime(default).AddMinutes((period - 1) * minutes):yyyy/MM/dd HH:mm:ss},{minutes},{period}");

    private static byte[] Workbook(string columns, IEnumerable<string> rows) =>
        HenexFiles.Workbook(string.Join('\n', rows.Prepend($"TARGET,DDAY,DELIVERY_MTU,DELIVERY_DURATION,SORT,{columns}")));
}
