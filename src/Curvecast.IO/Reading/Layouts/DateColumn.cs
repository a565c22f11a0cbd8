using Curvecast.IO.Tables;

namespace Curvecast.IO.Layouts;

/// <summary>How strongly a column's name says that it is the time that the values are for.</summary>
internal enum Claim
{
    Issue,
    End,
    Unnamed,
    Time,
    Delivery,
}

/// <summary>A column of dates, as sampled.</summary>
internal sealed record DateColumn(ColumnSample Column, Stamp?[] Dates)
{
    /// <summary>Whether any cell has a time other than midnight.</summary>
    public bool HasTimes { get; } =
        Array.Exists(Dates, date => date is { } stamp && (stamp.Clock.TimeOfDay > TimeSpan.Zero || stamp.IsEnd));

    /// <summary>Whether nearly all times are multiples of five minutes.</summary>
    public bool IsOnGrid => 10 * Dates.Count(date => date?.Clock.Ticks % (5 * TimeSpan.TicksPerMinute) > 0) <= Dates.Length;

    public bool AreFirstsOfMonths => !HasTimes && Dates.Distinct().Count() > 2 && Array.TrueForAll(Dates, date => date?.Clock.Day == 1)
        && !StampText.DependsOnOrder(Column.Cells[0]);

    /// <summary>Whether what looks like an offset in <c>2024-07-01 00:00-01:00</c> moves with the time, and so is the interval's end.</summary>
    public bool AreRanges
    {
        get
        {
            static bool EndsSoonAfter(Stamp stamp)
            {
                var end = -stamp.Offset!.Value;
                var minutes = (end - stamp.Clock.TimeOfDay).TotalMinutes;
                return minutes is > 0 and <= 60 || (end == TimeSpan.Zero && stamp.Clock.Hour == 23);
            }

            var marked = Dates.OfType<Stamp>().Where(stamp => stamp.Offset is not null).ToList();
            return marked.DistinctBy(stamp => stamp.Offset).Count() > 1 && marked.TrueForAll(EndsSoonAfter);
        }
    }

    public bool StatesZone => Array.Exists(Dates, date => date?.Offset is not null) || StatedZones.In(Column.Heading) is not null;

    public bool IsEnd => Column.IsNamed(HeadingWords.End);

    public bool IsIssue => Column.IsNamed(HeadingWords.Issue) && !Column.IsNamed(HeadingWords.Delivery);

    public Claim Claim
    {
        get
        {
            var isChange = Column.IsNamed(HeadingWords.Change)
                && !Column.IsNamed(HeadingWords.Period)
                && Column.Name.Key is not ("tradingday" or "tradingdate");
            var isIndex = Column.Index == 0 && Column.Heading.Length == 0;
            var namesAnInterval = Column.IsNamed(HeadingWords.Hour, HeadingWords.Minute, HeadingWords.Period);
            return this switch
            {
                _ when IsIssue || isChange => Claim.Issue,
                _ when IsEnd => Claim.End,
                _ when Column.IsNamed(HeadingWords.Delivery) => Claim.Delivery,
                _ when isIndex || namesAnInterval || HeadingWords.NameOnlyATime(Column.Name) => Claim.Time,
                _ => Claim.Unnamed,
            };
        }
    }

    /// <summary>How far this column's times lie after another's, in each row that has both.</summary>
    public List<TimeSpan> After(DateColumn other) =>
        [.. Dates.Zip(other.Dates).Where(pair => pair is ({ }, { })).Select(pair => pair.First!.Value.Clock - pair.Second!.Value.Clock)];

    /// <summary>Whether this column ends another's intervals. One on another clock would make them overlap.</summary>
    public bool Ends(DateColumn start)
    {
        var steps = Cells.Steps(start.Dates);
        var usual = steps.Count > 0 ? steps[steps.Count / 2] : TimeSpan.MaxValue;
        return IsEnd && 2 * After(start).Count(length => length > TimeSpan.Zero && length <= usual) > Dates.Length;
    }

    /// <summary>Whether this is another column's time again: on another clock, at its end, or as its date.</summary>
    public bool Echoes(DateColumn other)
    {
        var gaps = After(other);
        if (HasTimes != other.HasTimes)
        {
            var (day, time) = HasTimes ? (other, this) : (this, other);
            var hours = time.After(day).ConvertAll(gap => gap.TotalHours);
            return hours.TrueForAll(hour => hour is >= -14 and < 24 + 14) && 2 * hours.Count(hour => hour is >= 0 and <= 24) >= hours.Count;
        }

        // A "forecast_time" that is always six hours off is a lead, not a zone.
        var mostHours = Column.IsNamed(HeadingWords.Forecast) == other.Column.IsNamed(HeadingWords.Forecast) ? 14 : 0;
        return gaps.TrueForAll(gap => gap.Duration().TotalHours <= mostHours) && gaps.Distinct().Count() <= 4;
    }
}
