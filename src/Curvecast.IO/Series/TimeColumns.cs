using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Series;

/// <summary>The columns that say when a row is: a stamp, or a date with a time, an hour or a period beside it.</summary>
internal sealed record TimeColumns(int Date, int Time, int Period, bool IsHour)
{
    private static readonly string[] DateKeys =
    [
        "validtime", "deliverystart", "start", "starttime", "startdate", "datumvon", "datetime", "timestamp", "deliveryday", "deliverydate", "date", "day", "datum", "fecha", "time", "ds",
    ];

    /// <summary>Finds them from a header and the row below it; null if that row has no date.</summary>
    public static TimeColumns? Find(Header header, IReadOnlyList<string> row)
    {
        bool IsNumericDate(string cell) => (NumberText.TryParse(cell, DecimalMark.Point, out var number) || NumberText.TryParse(cell, DecimalMark.Comma, out number)) && StampText.FromNumber(number) is not null;

        var columns = Enumerable.Range(0, Math.Min(header.Count, row.Count)).ToList();
        var date = DateKeys.Select(key => header.Find(key)).Where(column => column >= 0 && column < row.Count && (StampText.IsStamp(row[column]) || IsNumericDate(row[column])))
            .Concat(columns.Where(column => StampText.IsStamp(row[column])))
            .FirstOrDefault(-1);
        if (date < 0)
        {
            return null;
        }

        var time = columns.FindIndex(column => column != date && row[column].Contains(':', StringComparison.Ordinal) && StampText.TryAddTime(DateTime.UnixEpoch, row[column], out _));
        return row[date].Contains(':', StringComparison.Ordinal)
            ? new TimeColumns(date, -1, -1, false)
            : new TimeColumns(date, time, time >= 0 ? -1 : header.Find("period", "hour", "stunde", "hora"), !header.Has("period"));
    }

    public static bool NamesADate(string key) => DateKeys.Contains(key);

    /// <summary>The zone in a heading such as <c>MTU (CET/CEST)</c> or <c>utc_timestamp</c>.</summary>
    public static MarketCalendar? ZoneIn(string heading) =>
        heading.ToUpperInvariant().Split([' ', '_', '-', '(', ')', '[', ']', '/', '（', '）']).Select(word => word switch
        {
            "UTC" or "GMT" or "TIMEUTC" or "HOURUTC" or "DATETIMEUTC" => MarketCalendar.Utc,
            "CET" or "CEST" or "MEZ" => Zones.CentralEurope,
            "EET" or "EEST" => new MarketCalendar("Europe/Athens"),
            "WET" or "WEST" => new MarketCalendar("Europe/Lisbon"),
            "JST" => Zones.Japan,
            _ => null,
        }).FirstOrDefault(zone => zone is not null);

    public bool Contains(int column) => column == Date || column == Time || column == Period;

    /// <summary>Reads the table from its current row to its end.</summary>
    public SeriesBuilder ReadRows(Table table, SeriesBuilder series, int[] columns)
    {
        ReadRows(table, () => series, columns);
        series.CountHoursFromZeroIfTheyDo();
        return series;
    }

    /// <summary>The same, with a choice of series for each row.</summary>
    public void ReadRows(Table table, Func<SeriesBuilder> seriesOfRow, int[] columns)
    {
        var isEnd = table.Header.Keys[Date] is "end" or "endtime" or "enddate" or "deliveryend" or "periodend" or "intervalend" or "hourending" or "datumbis";
        do
        {
            var series = seriesOfRow();
            if (Period >= 0)
            {
                series.At(table.Day(Date), IsHour ? table.Integer(Period, 0, 25) : table.Integer(Period, 1, Limits.PeriodsPerDay), IsHour ? 60 : 0);
            }
            else if (Time >= 0)
            {
                series.At(!table.Span(Time).IsEmpty && StampText.TryAddTime(table.Day(Date).ToDateTime(TimeOnly.MinValue), table.Text(Time), out var stamp)
                    ? stamp
                    : throw table.Error(Time, "is not a time of day. Write it as 13:00."));
            }
            else
            {
                series.At(isEnd ? table.Stamp(Date) with { IsEnd = true } : table.Stamp(Date));
            }

            series.Take(columns);
        }
        while (table.Read());
    }
}
