using Curvecast.Curves;
using Curvecast.IO.Series;

namespace Curvecast.IO.Inspection;

internal static class SeriesFacts
{
    public static List<(string Topic, string Text)> Of(List<SeriesTable> tables)
    {
        var notes = new List<string>();
        var all = SeriesMerger.Join(tables.SelectMany(table => table.Series), notes).FindAll(series => series.Readings.Count > 0);
        if (all.Count == 0)
        {
            return [("series", "none")];
        }

        // Columns of one file mostly share their times, so the fullest stands for all.
        var calendar = tables[0].Calendar;
        var days = all.MaxBy(series => series.Readings.Count)!.Readings.GroupBy(reading => reading.Day).Select(day => (Day: day.Key, Periods: day.Count(), day.First().Minutes)).ToList();
        var repeats = tables.Sum(table => table.Series.Sum(series => series.Readings.Count)) - all.Sum(series => series.Readings.Count) + tables.Sum(table => table.RepeatedValues);
        return
        [
            ("time zone", calendar?.TimeZoneId ?? "not given, so the market's (see --series-time-zone)"),
            .. DayFacts.Of(days),
            .. all.Select(series => ("series", Describe(series))),
            .. Gaps(days, calendar ?? MarketCalendar.Utc).DefaultIfEmpty("none").Select(gap => ("gaps", gap)),
            ("duplicates", repeats == 0 ? "none" : $"{Phrases.Count(repeats, "equal value")}, each used once"),
            .. notes.Select(note => ("note", note)),
        ];
    }

    private static string Describe(TimeSeries series)
    {
        var (label, values) = (series.Label, series.Readings.ConvertAll(reading => reading.Value));
        var use = label.Kind == SeriesKind.Forecast ? "" : "; known only after the auction";
        return FormattableString.Invariant(
            $"{label.Name}: {Phrases.Count(values.Count, "value")} from {values.Min():0.###} to {values.Max():0.###}{$" {label.Unit}".TrimEnd()}, mean {values.Average():0.###}{use}");
    }

    private static IEnumerable<string> Gaps(List<(DateOnly Day, int Periods, int Minutes)> days, MarketCalendar calendar)
    {
        if (Phrases.MissingDays([.. days.Select(day => day.Day)]) is { } missing)
        {
            yield return $"no values for {missing}.";
        }

        var partial = days.FindAll(day => day.Periods < calendar.PeriodCount(day.Day, day.Minutes));
        if (partial.Count > 0)
        {
            yield return $"some periods lack values on {Phrases.Count(partial.Count, "day")}: {Phrases.Days(partial.Select(day => day.Day))}.";
        }
    }
}
