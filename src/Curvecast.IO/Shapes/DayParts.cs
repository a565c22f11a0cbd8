using Curvecast.Curves;

namespace Curvecast.IO.Shapes;

/// <summary>Finds what gives the part of the day: a column of times, hours or periods, or a column for each period.</summary>
internal static class DayParts
{
    private const int FewestPeriods = 23;

    public static TimeColumns Take(ShapeDraft draft, DateColumns dates)
    {
        var time = dates.Time;
        var candidates = draft.Open.FindAll(column => !column.IsNamed(HeadingWords.Issue) && !column.IsChosen(draft.Options.IssueColumn));
        if (time.IsDateOnly)
        {
            time = TakePart(draft, time, candidates);
        }

        if (!time.IsDateOnly)
        {
            foreach (var column in candidates.Intersect(draft.Free).Where(IsClockOrCount).ToList())
            {
                draft.Leave(column, "the time again");
            }
        }

        return time;
    }

    /// <summary>Columns headed 1 to 24, H01 to H48 or 00:00 to 23:30 are the periods of each row's day.</summary>
    public static (List<ColumnSample> Columns, PeriodsAcross Periods)? FindAcross(ShapeDraft draft)
    {
        var timed = draft.Free.FindAll(column => Cells.TimeOfDay(DateTime.UnixEpoch, column.Heading) is not null);
        var numbered = draft.Free.FindAll(column => Cells.Count(column.Heading) is not null);
        var numbers = numbered.Select(column => Cells.Count(column.Heading)!.Value).ToArray();
        var areNamedAsPeriods = numbered.TrueForAll(column =>
            column.Name.Words is [_] or ["p" or "t" or "q", _] || column.IsNamed(HeadingWords.Hour) || column.IsNamed(HeadingWords.Period));
        (List<ColumnSample>, PeriodsAcross)? across = null;
        if (timed.Count >= FewestPeriods)
        {
            var times = timed.Select(column => Cells.TimeOfDay(DateTime.UnixEpoch, column.Heading)!.Value.Clock - DateTime.UnixEpoch);
            across = (timed, new PeriodsAcross([.. times], null));
        }
        else if (areNamedAsPeriods && IsWholeDay(numbers) && numbers.Distinct().Count() == numbers.Length)
        {
            across = (numbered, new PeriodsAcross(null, numbers));
        }

        if (across is ([var first, .., var last], _))
        {
            draft.Say(Gravity.Note, $"the columns {first} to {last} are taken as the periods of each row's day.");
        }

        return across;
    }

    private static TimeColumns TakePart(ShapeDraft draft, TimeColumns time, List<ColumnSample> candidates)
    {
        var options = draft.Options;
        var chosen = candidates.Find(column => column.IsChosen(options.PeriodColumn) || column.IsChosen(options.TimeColumn) || column.IsChosen(options.EndColumn));
        var part = chosen
            ?? candidates.Where(column => IsTimeOfDay(draft, column)).MinBy(column => column.IsNamed(HeadingWords.End))
            ?? candidates.Where(column => IsNamedPart(column) && KindOf(column) is not null).MinBy(column => Precedence(draft, column))
            ?? candidates.Find(column => RunsThroughEachDay(draft, column));
        if (part is null)
        {
            return time;
        }

        var kind = KindOf(part) ?? throw draft.Error($"{part} holds neither times of day nor numbers of periods. Write them as 13:00, or as 1, 2, 3.");
        if (chosen is null && kind == DayPart.Period && !IsNamedPart(part))
        {
            draft.Say(Gravity.Note, $"{part} counts through each day, so it is taken as the period. If it is a label, name it in ReadOptions.LabelColumns.");
        }

        time = time with
        {
            Part = draft.TakeAsKey(part),
            PartKind = kind,
            IsDateOnly = false,
            IsEnd = time.IsEnd || part.IsChosen(options.EndColumn) || (part.IsNamed(HeadingWords.End) && !part.IsChosen(options.TimeColumn)),
        };
        return kind == DayPart.Hour ? TakeSubHour(draft, time) : time;
    }

    /// <summary>A period that runs through the day says more than an hour beside it, and an hour more than its quarter.</summary>
    private static int Precedence(ShapeDraft draft, ColumnSample column) =>
        -draft.KeysWith(column).Distinct().Count() + (column.IsNamed(HeadingWords.End) ? 1 : 0) - (column.IsNamed(HeadingWords.Hour) ? column.Cells.Length / 2 : 0)
        - (column.Counts?.Max() > 25 ? column.Cells.Length : 0);

    private static TimeColumns TakeSubHour(ShapeDraft draft, TimeColumns time)
    {
        foreach (var column in draft.Open)
        {
            if (HeadingWords.Minute.Has(column.Name.Key) && column.Counts is { } minutes && minutes.Max() < 60 && (draft.Separates(column) || minutes.Max() == 0))
            {
                return time with { SubHour = draft.TakeAsKey(column) };
            }

            if (column.IsNamed(HeadingWords.Period) && column.Counts is { } parts && parts.Min() == 1 && parts.Max() is 2 or 4 or 12 && draft.Separates(column))
            {
                return time with { SubHour = draft.TakeAsKey(column), SubHourMinutes = 60 / parts.Max() };
            }
        }

        return time;
    }

    /// <summary>The time of sunrise in a daily table is not the row's time.</summary>
    private static bool IsTimeOfDay(ShapeDraft draft, ColumnSample column) =>
        column.TimesOfDay is not null && (IsNamedPart(column) || column.IsNamed(HeadingWords.End) || column.Name.Key.Length == 0 || draft.Separates(column));

    /// <summary>Whether the heading names a part of the day and nothing else, as "Hour Ending" does and "sunshine_hours" does not.</summary>
    private static bool IsNamedPart(ColumnSample column)
    {
        WordList[] parts = [HeadingWords.Hour, HeadingWords.Period, HeadingWords.Time];
        WordList[] allowed = [.. parts, HeadingWords.Delivery, HeadingWords.End];
        bool IsAllowed(string word) =>
            Array.Exists(allowed, list => list.Has(word)) || word is "of" or "no" or "nr" or "number" or "id" or "code" or "trading" or "utc" or "cet" or "local";

        var isOfTheCalendar = HeadingWords.Day.Has(column.Name.Key) || column.Name.Key is "data" or "date";
        return !isOfTheCalendar && Array.Exists(parts, column.IsNamed) && Array.TrueForAll(column.Name.Words, IsAllowed);
    }

    private static DayPart? KindOf(ColumnSample column)
    {
        if (column.TimesOfDay is not null)
        {
            return DayPart.TimeOfDay;
        }

        if (column.Counts is not { } counts)
        {
            var areFractions = column.IsNamed(HeadingWords.Time) && Array.TrueForAll(column.Cells, cell => Cells.Number(cell) is >= 0 and <= 1);
            return areFractions ? DayPart.Fraction : null;
        }

        var areDigits = Array.TrueForAll(counts, count => count % 5 == 0 && count % 100 < 60 && count <= 2400);
        if (areDigits && (counts.Max() >= 100 || column.Cells[0].Length == 4))
        {
            return DayPart.Digits;
        }

        if (counts.Max() > Limits.PeriodsPerDay)
        {
            return null;
        }

        return column.IsNamed(HeadingWords.Hour) && !column.IsNamed(HeadingWords.Period) && counts.Max() <= 25 ? DayPart.Hour : DayPart.Period;
    }

    private static bool RunsThroughEachDay(ShapeDraft draft, ColumnSample column)
    {
        if (!draft.RowsRepeat || column.Counts is not { } counts)
        {
            return false;
        }

        if (KindOf(column) == DayPart.Digits)
        {
            return IsWholeDay([.. Enumerable.Range(1, counts.Distinct().Count())]) && counts.Max() >= 2300 && counts.Min() <= 100;
        }

        // Days at the edges of the sample may be partial.
        var days = counts.Zip(draft.RowKeys).GroupBy(row => row.Second, row => row.First).Select(day => day.Distinct().ToArray()).ToList();
        return 3 * days.Count(IsWholeDay) >= days.Count && counts.Max() <= Limits.PeriodsPerDay && IsWholeDay([.. counts.Distinct()]);
    }

    private static bool IsWholeDay(int[] distinct) =>
        distinct.Length >= FewestPeriods && distinct.Min() <= 1 && distinct.Max() - distinct.Min() + 1 == distinct.Length
        && (PeriodGrid.IsWholeDay(distinct.Length) || distinct.Length == MarketCalendar.MinutesPerDay);

    private static bool IsClockOrCount(ColumnSample column)
    {
        if (column.IsNamed(HeadingWords.Lead))
        {
            return false;
        }

        return column.TimesOfDay is not null ? IsNamedPart(column) || !column.IsNamed(HeadingWords.Label) : IsNamedPart(column) && KindOf(column) is not null;
    }
}
