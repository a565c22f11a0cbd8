using Curvecast.Curves;
using Curvecast.IO.Layouts;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Series;

/// <summary>Reads each row's time from the columns that give it.</summary>
internal sealed class RowTimes(Table table, TimeColumns columns)
{
    private readonly TextCache<Stamp?> _timesOfDay = new(Cells.TimeOfDay);
    private readonly TextCache<(TimeSpan? Offset, MarketCalendar? Region)> _zones = new(text =>
        (StatedZones.Offset(text), StatedZones.In(text)));
    private DateTime _previous;
    private Stamp _lastDate;

    /// <summary>The date in the title, or in the last row that held nothing but a date.</summary>
    public DateTime? TitleDate { get; private set; } = columns.TitleDate;

    /// <summary>Whether the row only gives the date of the rows below it.</summary>
    public bool TryReadTitle()
    {
        if (TitleDate is null || TitleDates.LoneDateColumn(table.Cells()) is not (>= 0 and var column))
        {
            return false;
        }

        TitleDate = table.Stamp(column).Clock.Date;
        return true;
    }

    /// <summary>False if the row has no date, and so is no row of data.</summary>
    public bool TryRead(out RowTime time)
    {
        time = default;
        if (TryDate(out var written))
        {
            _lastDate = columns.AreRanges ? written with { Offset = null } : written;
        }
        else if (!(columns.HasBlankDates && table.Span(columns.Date).IsEmpty && IsAtAPartOfDay()))
        {
            return false;
        }

        var date = _lastDate;
        if (columns.Part >= 0 && date.Clock.TimeOfDay != TimeSpan.Zero)
        {
            throw table.Error(columns.Date, "has a time of day. Give the delivery day alone, as in 2024-07-01.");
        }

        time = columns.Part < 0 ? new RowTime(InZone(WithEnd(date)))
            : columns.IsNumbered ? Numbered(date.Clock)
            : new RowTime(InZone(WithEnd(WithTimeOfDay(date.Clock))));
        return true;
    }

    /// <summary>A time of issue. One that is only a date is taken at its latest.</summary>
    public RowTime ReadIssue()
    {
        if (!TryDate(out var stamp))
        {
            throw table.Error(columns.Date, "is not a time of issue. Write it as 2024-07-01 06:00, or remove the row.");
        }

        if (columns.Part >= 0)
        {
            stamp = columns.PartKind == DayPart.Hour
                ? new Stamp(stamp.Clock.Date.AddHours(Count(columns.Part, 0, 24)))
                : WithTimeOfDay(stamp.Clock.Date);
        }
        else if (stamp.Clock.TimeOfDay == TimeSpan.Zero && LacksATime(table.Span(columns.Date)))
        {
            stamp = stamp with { Clock = stamp.Clock.AddDays(1).AddMinutes(-1) };
        }

        return new RowTime(InZone(stamp));
    }

    public InputException NotADate() => table.NotADate(columns.Anchor);

    /// <summary>Workbooks and Parquet files show midnight as a bare date, so there only the whole column tells.</summary>
    private bool LacksATime(ReadOnlySpan<char> cell)
    {
        // Unix time and 2024070100 have a time without showing one.
        var isTimeInDigits = cell.Length > 8 && !cell.ContainsAnyExceptInRange('0', '9');
        var isBareDate = table.IsText && cell.Length <= 10 && cell.ContainsAny("-/");
        return !cell.Contains(':') && !isTimeInDigits && (columns.IsDateOnly || isBareDate);
    }

    private bool TryDate(out Stamp stamp)
    {
        if (TitleDate is { } day)
        {
            stamp = new Stamp(day);
            return columns.Part < 0 ? table.Cells().Any(Cells.IsNumber) : IsAtAPartOfDay();
        }

        if (columns.IsMonthly)
        {
            stamp = Cells.EndOfMonth(table.Text(columns.Date)).GetValueOrDefault();
            if (stamp != default && columns.Day >= 0)
            {
                stamp = new Stamp(stamp.Clock.AddDays(Count(columns.Day, 1, stamp.Clock.Day) - stamp.Clock.Day));
            }

            return stamp != default;
        }

        if (columns.Month < 0)
        {
            return table.TryStamp(columns.Date, out stamp);
        }

        stamp = default;
        if (Cells.Count(table.Span(columns.Date)) is not (>= Limits.FirstYear and <= Limits.LastYear and var year))
        {
            return false;
        }

        var month = Count(columns.Month, 1, 12);
        stamp = new Stamp(new DateTime(year, month, Count(columns.Day, 1, DateTime.DaysInMonth(year, month))));
        return true;
    }

    private bool IsAtAPartOfDay() => TitleDates.IsPartOfDay(table.Text(columns.Part));

    private RowTime Numbered(DateTime date)
    {
        var day = DateOnly.FromDateTime(date);
        if (columns.PartKind == DayPart.Period)
        {
            return new RowTime(day, Count(columns.Part, 0, Limits.PeriodsPerDay), 0);
        }

        var hour = Count(columns.Part, 0, 25);
        if (columns.SubHour < 0)
        {
            return columns.IsEnd && hour == 0 ? new RowTime(day.AddDays(-1), 24, 60) : new RowTime(day, hour, 60);
        }

        if (columns.SubHourMinutes == 0)
        {
            return new RowTime(InZone(new Stamp(date.AddHours(hour).AddMinutes(Count(columns.SubHour, 0, 59)), null, hour == 24)));
        }

        var parts = 60 / columns.SubHourMinutes;
        return new RowTime(day, ((Count(columns.Part, 1, 25) - 1) * parts) + Count(columns.SubHour, 1, parts), columns.SubHourMinutes);
    }

    private Stamp WithTimeOfDay(DateTime date)
    {
        var time = columns.PartKind switch
        {
            DayPart.Digits => FromMinutes(Cells.MinutesOfDigits(table.Span(columns.Part))),
            DayPart.Fraction =>
                FromMinutes(table.TryNumber(columns.Part, out var share) && share is >= 0 and <= 1 ? (int)Math.Round(share * 1440) : null),
            _ => _timesOfDay[table.Span(columns.Part)],
        } ?? throw table.Error(columns.Part, "is not a time of day. Write it as 13:00.");

        // The last interval of a day may end at "00:00" under that day's date.
        var clock = date + (time.Clock - Cells.DayZero);
        var closesTheDay = columns.IsEnd && clock == date && _previous.Date == date && _previous.Hour == 23;
        _previous = closesTheDay ? _previous : clock;
        return time with { Clock = closesTheDay ? clock.AddDays(1) : clock };
    }

    private Stamp WithEnd(Stamp start)
    {
        if (columns.End < 0 || columns.IsEnd)
        {
            return start;
        }

        if (columns.Part < 0 && table.TryStamp(columns.End, out var end))
        {
            var length = end.Clock - start.Clock - (end.Offset - start.Offset).GetValueOrDefault();
            return start with { Minutes = (int)Math.Ceiling(length.TotalMinutes) };
        }

        return _timesOfDay[table.Span(columns.End)] is { } time ? start.Until(time.Clock.TimeOfDay) : start;
    }

    private static Stamp? FromMinutes(int? minutes) =>
        minutes is { } known ? new Stamp(Cells.DayZero.AddMinutes(known), null, known == MarketCalendar.MinutesPerDay) : null;

    private Stamp InZone(Stamp stamp)
    {
        if (columns.ZoneColumn < 0 || stamp.Offset is not null || table.Span(columns.ZoneColumn).IsEmpty)
        {
            return stamp;
        }

        var (offset, region) = _zones[table.Span(columns.ZoneColumn)];
        if (offset is null && region is null)
        {
            throw table.Error(columns.ZoneColumn, "is not a time zone. Write it as Europe/Berlin, CEST or +02:00.");
        }

        var isTheTables = offset is null && region!.TimeZoneId == columns.Zone?.TimeZoneId;
        return isTheTables ? stamp : stamp with { Offset = offset ?? WallClock.LatestOffset(region!, stamp.Clock), Minutes = 0 };
    }

    private int Count(int column, int least, int most) =>
        Cells.Count(table.Span(column)) is { } count && count >= least && count <= most
            ? count
            : throw table.Error(column, $"must be a whole number from {least} to {most}.");
}
