using System.Globalization;
using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.Simulation;

namespace Curvecast.Cli.Tests.Commands.Data;

/// <summary>A synthetic market, written as EPEX and ENTSO-E would, through the move to quarter hours and all four odd days.</summary>
public sealed class EuropeanFilesTests
{
    private static readonly DateOnly QuarterHoursFrom = new(2025, 10, 1);

    public static TheoryData<string, int[]> Spans => new()
    {
        { "2024-10-26", [24, 25, 24] },
        { "2025-03-29", [24, 23, .. Enumerable.Repeat(24, 184), .. Enumerable.Repeat(96, 25), 100, 96] },
        { "2026-03-28", [96, 92, 96] },
    };

    [Theory]
    [MemberData(nameof(Spans))]
    public void Backtests_have_the_right_periods(string from, int[] periods)
    {
        const int History = 70;
        var first = DateOnly.Parse(from, CultureInfo.InvariantCulture);
        var synthetic = SyntheticMarket.Generate(new()
        {
            FirstDay = first.AddDays(-History),
            Days = History + periods.Length,
            QuarterHoursFrom = QuarterHoursFrom,
            Interpolation = Interpolation.Linear,
            PricePoints = 10,
            RegressorCount = 1,
        });
        var market = synthetic.Market;
        using var folder = new TempFolder();
        foreach (var day in market.Auctions.GroupBy(auction => auction.Day))
        {
            folder.Write(FormattableString.Invariant($"epex/auction_aggregated_curves_xx_{day.Key:yyyyMMdd}.csv"), Epex(market.Calendar, [.. day]));
        }

        Tool.Succeed(
            "backtest", "--curves", folder.Combine("epex"), "--ahead", folder.Write("load.csv", Entsoe(synthetic.Regressors[0])),
            "--from", from, "--to", $"{market.LastDay:O}", "--preset", "paper", "--window", "40", "--volume-step", "40000", "--out", folder.Combine("run"));

        var rows = File.ReadLines(folder.Combine("run/prices.csv")).Select(line => line.Split(',')).Where(cells => cells[2] == "final").ToList();
        Assert.Equal(periods.SelectMany((count, day) => Enumerable.Range(1, count).Select(period => $"{first.AddDays(day):O} {period}")), rows.Select(cells => $"{cells[0]} {cells[1]}"));
        Assert.All(
            market.Auctions.Where(auction => auction.Day >= first).Zip(rows),
            pair => Assert.Equal(pair.First.Clear().Price, double.Parse(pair.Second[5], CultureInfo.InvariantCulture), tolerance: 1e-3));
    }

    private static string Epex(MarketCalendar calendar, List<Auction> auctions)
    {
        var isQuarterHourly = auctions[0].PeriodMinutes == 15;
        var lines = new List<string> { "# Aggregated Curves - synthetic", $"Date,Week,Week Day,Hour,{(isQuarterHourly ? "Quarter hour," : "")}Price,Volume,Sale/Purchase" };
        var seen = new HashSet<DateTime>();
        foreach (var auction in auctions)
        {
            var clock = calendar.PeriodStart(auction.Day, auction.Period, auction.PeriodMinutes).DateTime;
            var hour = $"{clock.Hour + 1}{(seen.Add(clock) ? "" : "B")}{(isQuarterHourly ? $",{1 + (clock.Minute / 15)}" : "")}";
            var start = FormattableString.Invariant($"{clock:dd/MM/yyyy},{ISOWeek.GetWeekOfYear(clock)},{(((int)clock.DayOfWeek + 6) % 7) + 1},{hour}");
            lines.AddRange(Points(auction.Supply, auction.PeriodMinutes).Select(point => $"{start},{point},Sell"));
            lines.AddRange(Points(auction.Demand, auction.PeriodMinutes).Reverse().Select(point => $"{start},{point},Purchase"));
        }

        return string.Join('\n', lines) + "\n";
    }

    private static IEnumerable<string> Points(BidCurve curve, int minutes) =>
        curve.Prices.ToArray().Zip(curve.Volumes.ToArray()).Prepend((curve.Prices[0], 0)).Select(point => FormattableString.Invariant($"{point.Item1},{point.Item2 * minutes / 60}"));

    private static string Entsoe(Regressor load) =>
        "MTU (CET/CEST),Area,Actual Total Load (MW),Day-ahead Total Load Forecast (MW)\n" + string.Concat(load.Observations.Select(value =>
            FormattableString.Invariant($"{value.Start:dd/MM/yyyy HH:mm} - {value.Start.AddMinutes(value.Minutes):dd/MM/yyyy HH:mm},BZN|XX,-,{value.Value}\n")));
}
