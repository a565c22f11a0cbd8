namespace Curvecast.IO.Tables;

internal sealed partial class Table
{
    private DateOrder? _order = options.DateOrder;
    private string? _lastDayText;
    private DateOnly _lastDay;
    private TextCache<Spelling>? _spellings;

    /// <summary>The order of day and month to go by if no date in the file shows one.</summary>
    public DateOrder? LikelyOrder { get; set; }

    /// <summary>Whether it came to that.</summary>
    public bool HasGuessedOrder { get; private set; }

    /// <summary>Fixes the order of day and month where the format prescribes it. The user's choice is meant for other files.</summary>
    public void UseDateOrder(DateOrder order) => _order = order;

    /// <summary>A date, with no time or that of midnight.</summary>
    public DateOnly Day(int column)
    {
        var text = Span(column);
        if (_lastDayText is null || !text.SequenceEqual(_lastDayText))
        {
            var clock = Stamp(column).Clock;
            _lastDay = clock.TimeOfDay == TimeSpan.Zero
                ? DateOnly.FromDateTime(clock)
                : throw Error(column, "has a time of day. Give the delivery day alone, as in 2024-07-01.");
            _lastDayText = text.ToString();
        }

        return _lastDay;
    }

    public Stamp Stamp(int column) => TryStamp(column, out var stamp) ? stamp : throw NotADate(column);

    /// <exception cref="InputException">The cell is a date, but its order of day and month is unknown or unlike the file's.</exception>
    public bool TryStamp(int column, out Stamp stamp)
    {
        if (StampText.TryParseIso(Span(column), out stamp))
        {
            return true;
        }

        _spellings ??= new TextCache<Spelling>(Spelling.Of);
        var spelling = _spellings[Span(column)];
        if (spelling.DependsOnOrder)
        {
            _order ??= StampText.OrderShownBy(Span(column)) ?? LookAheadForOrder(column);
        }

        var found = _order == DateOrder.MonthFirst ? spelling.MonthFirst : spelling.DayFirst;
        if (found is null && spelling.DependsOnOrder)
        {
            var first = _order == DateOrder.DayFirst ? "day" : "month";
            throw Error(
                column,
                $"is no date with the {first} first, as the file's other dates, its format " +
                "or ReadOptions.DateOrder have it. Write dates as 2024-07-01.");
        }

        found ??= TryNumber(column, out var number) ? StampText.FromNumber(number) : null;
        stamp = found.GetValueOrDefault();
        return found is not null;
    }

    public InputException NotADate(int column) =>
        Error(column, "is not a date. Write it as 2024-07-01 or 2024-07-01 13:00, or remove the row.");

    private DateOrder LookAheadForOrder(int column)
    {
        var (previous, differs) = ("", false);
        using var ahead = rows.Restart();
        while (ahead.MoveNext())
        {
            if (ahead.Line < rows.Line || column >= ahead.Count || ahead.Text(column).SequenceEqual(previous))
            {
                continue;
            }

            previous = ahead.Text(column).ToString();
            if (StampText.OrderShownBy(previous) is { } order)
            {
                return order;
            }

            var spelling = Spelling.Of(previous);
            differs |= spelling.DayFirst != spelling.MonthFirst;
        }

        // Where dates are written with dots, the day comes first.
        if (!differs || Span(column)[..3].Contains('.'))
        {
            return DateOrder.DayFirst;
        }

        HasGuessedOrder = LikelyOrder is not null;
        return LikelyOrder ?? throw Error(
            column,
            "may have the day or the month first, and no other date in the file tells. " +
            "Give ReadOptions.DateOrder DateOrder.DayFirst or ReadOptions.DateOrder DateOrder.MonthFirst.");
    }

    /// <summary>What a text means with the day first and with the month first.</summary>
    private sealed record Spelling(Stamp? DayFirst, Stamp? MonthFirst, bool DependsOnOrder)
    {
        public static Spelling Of(string text)
        {
            Stamp? Parse(DateOrder order) => StampText.TryParse(text, order, out var stamp) ? stamp : null;

            var dayFirst = Parse(DateOrder.DayFirst);
            if (!StampText.DependsOnOrder(text))
            {
                return new Spelling(dayFirst, dayFirst, DependsOnOrder: false);
            }

            var monthFirst = Parse(DateOrder.MonthFirst);
            return new Spelling(dayFirst, monthFirst, DependsOnOrder: (dayFirst ?? monthFirst) is not null);
        }
    }
}
