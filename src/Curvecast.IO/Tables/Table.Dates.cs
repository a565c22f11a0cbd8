namespace Curvecast.IO.Tables;

internal sealed partial class Table
{
    private DateOrder? _order = options.DateOrder;
    private string? _lastDayText;
    private DateOnly _lastDay;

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

    public Stamp Stamp(int column)
    {
        var text = Span(column);
        var dependsOnOrder = StampText.DependsOnOrder(text) && StampText.IsStamp(text);
        if (dependsOnOrder)
        {
            _order ??= StampText.OrderShownBy(text) ?? LookAheadForOrder(column);
        }

        if (StampText.TryParse(text, _order ?? DateOrder.DayFirst, out var stamp))
        {
            return stamp;
        }

        if (dependsOnOrder)
        {
            throw Error(column, $"is no date with the {(_order == DateOrder.DayFirst ? "day" : "month")} first, as the file's other dates, its format or --date-order have it. Write dates as 2024-07-01.");
        }

        return (TryNumber(column, out var number) ? StampText.FromNumber(number) : null)
            ?? throw Error(column, "is not a date. Write it as 2024-07-01 or 2024-07-01 13:00, or remove the row.");
    }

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

            differs |= StampText.TryParse(previous, DateOrder.DayFirst, out var one) && StampText.TryParse(previous, DateOrder.MonthFirst, out var other) && one != other;
        }

        // Where dates are written with dots, the day comes first.
        return !differs || Span(column)[..3].Contains('.')
            ? DateOrder.DayFirst
            : throw Error(column, "may have the day or the month first, and no other date in the file tells. Give --date-order dmy or --date-order mdy.");
    }
}
