using System.Text.Json.Nodes;
using Curvecast.Curves;
using Curvecast.IO.Runs.Report;
using Curvecast.Storage;
using static System.FormattableString;

namespace Curvecast.IO.Storage;

/// <summary>A store's results, as <c>storage.js</c> draws them.</summary>
internal static class StorageReport
{
    public const string TitleStart = "Storage of ";

    public static void Write(TextWriter writer, StorageResults results, Func<string, string> wording)
    {
        var (run, summary) = (results.Run, results.Summary);
        var calendar = run.Calendar;
        Notice[] notices = [.. results.Notices.Select(notice => notice with { Text = wording(notice.Text) })];
        var context = new ReportContext(
            Title(results), Settings(results), run.PriceUnit, calendar.TimeZoneId, run.IsSynthetic, notices)
        {
            PriceName = run.PublishedPriceName,
            Wording = wording,
        };
        Page.Write(writer, "storage", context, new JsonObject
        {
            ["power"] = results.Settings.Power,
            ["energy"] = results.Settings.Energy,
            ["startCharge"] = results.Settings.StartCharge,
            ["isArea"] = run.Area is not null,
            ["currency"] = results.Schedules[0].Currency,
            ["mean"] = Profit(summary.Profit),
            ["perfectForesight"] = Json.Number(summary.PerfectForesight),
            ["expected"] = Json.Number(summary.Expected),
            ["coverage"] = Json.Number(summary.Coverage),
            ["priceTakers"] = Json.Array(summary.PriceTakers, method => new JsonObject
            {
                ["name"] = method.Key,
                ["mean"] = Profit(method.Value),
            }),
            ["sizes"] = Sizes(results),
            ["days"] = Json.Array(results.Days, day => Day(day, summary, calendar)),
        });
    }

    private static string Title(StorageResults results)
    {
        var (first, last) = (results.Schedules[0].Day, results.Schedules[^1].Day);
        var days = first == last ? $"on {first:O}" : $"from {first:O} to {last:O}";
        var store = results.Settings;
        return Invariant($"{TitleStart}{store.Power:#,0.###} MW and {store.Energy:#,0.###} MWh {days}");
    }

    private static string Settings(StorageResults results)
    {
        var store = results.Settings;
        static string Charge(double energy) => energy == 0 ? "empty" : Invariant($"with {energy:#,0.###} MWh");
        string[] parts =
        [
            results.Run.PublishedPriceName is { } name ? $"as published: {name}" : "price where the curves cross",
            results.Schedules.Any(day => day.CountsImpact) ? "planned with its own impact" : "planned as a price taker",
            Invariant($"{100 * store.Efficiency:0.##}% round trip"),
            store.CycleCost > 0 ? Invariant($"cycle cost {store.CycleCost} {results.Run.PriceUnit}") : "no cycle cost",
            store.StartCharge == store.ChargeAtEnd
                ? $"starts and ends each day {Charge(store.StartCharge)}"
                : $"starts each day {Charge(store.StartCharge)} and ends it {Charge(store.ChargeAtEnd)}",
        ];
        return string.Join(" · ", parts);
    }

    private static JsonObject Profit(StorageProfit profit) =>
        new() { ["planned"] = Json.Number(profit.Planned), ["earned"] = Json.Number(profit.Earned) };

    private static JsonArray Sizes(StorageResults results)
    {
        var sizes = results.Days.SelectMany(day => day.Sizes).GroupBy(size => size.Power);
        return Json.Array(sizes, days => new JsonObject
        {
            ["power"] = days.Key,
            ["withImpact"] = Profit(StorageSummary.Mean(days.Select(day => day.WithImpact))),
            ["asPriceTaker"] = Profit(StorageSummary.Mean(days.Select(day => day.AsPriceTaker))),
        });
    }

    private static JsonObject Day(PlannedDay day, StorageSummary summary, MarketCalendar calendar)
    {
        var schedule = day.Schedule;
        JsonArray Ours(Func<StoragePeriod, double?> value) => Json.Array(schedule.Periods.Select(value), Json.Number);
        JsonArray Markets(Func<MarketPrice, double?> value) => Json.Array(day.Prices.Select(value), Json.Number);
        var rivals = summary.PriceTakers.Keys.Select(method => schedule.PriceTakers.GetValueOrDefault(method).Earned);
        var times = DayData.Times(schedule.Day, schedule.Periods.Count, schedule.PeriodMinutes, calendar);
        return new JsonObject
        {
            ["date"] = $"{schedule.Day:O}",
            ["times"] = Json.Array(times, time => time),
            ["hours"] = schedule.PeriodMinutes / 60.0,
            ["countsImpact"] = schedule.CountsImpact,
            ["hasImpacts"] = day.HasImpacts,
            ["hasRealCurves"] = day.HasRealCurves,
            ["profit"] = Profit(schedule.Profit),
            ["expected"] = Json.Number(schedule.Expected?.Mean),
            ["low"] = Json.Number(schedule.Expected?.Low),
            ["high"] = Json.Number(schedule.Expected?.High),
            ["perfectForesight"] = Json.Number(schedule.PerfectForesight),
            ["priceTakers"] = Json.Array(rivals, Json.Number),
            ["standIns"] = schedule.StandInAuctions,
            ["megawatts"] = Ours(period => period.Megawatts),
            ["charge"] = Ours(period => period.Charge),
            ["price"] = Ours(period => period.Price),
            ["actualPrice"] = Ours(period => period.ActualPrice),
            ["forecast"] = Markets(price => price.Forecast),
            ["forecastLow"] = Markets(price => price.Low),
            ["forecastHigh"] = Markets(price => price.High),
            ["actual"] = Markets(price => price.Actual),
        };
    }
}
