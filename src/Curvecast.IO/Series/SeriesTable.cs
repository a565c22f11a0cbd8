using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Series;

internal sealed record SeriesFormat(string Name, Func<Table, Header, bool> IsHeader, Func<Table, SeriesClock, SeriesTable> Read) : Format(Name, IsHeader);

/// <summary>The time zones that a series is read with.</summary>
/// <param name="Market">The zone to convert to; null to keep the file's.</param>
/// <param name="Unmarked">The zone of stamps that name none; null for the market's.</param>
internal sealed record SeriesClock(MarketCalendar? Market, MarketCalendar? Unmarked);

/// <summary>The series of one table.</summary>
internal sealed class SeriesTable(Table table, string format) : TableContent(table, format)
{
    public List<TimeSeries> Series { get; } = [];

    /// <summary>How many values came a second time, and were dropped.</summary>
    public int RepeatedValues { get; set; }

    /// <summary>The zone of the readings; null where the file names none and no market is known.</summary>
    public MarketCalendar? Calendar { get; set; }
}

internal enum SeriesKind
{
    /// <summary>Known before the auction, as far as the file tells.</summary>
    Forecast,

    /// <summary>Known only after the auction: actual, intraday and current values.</summary>
    Outcome,

    /// <summary>One of several day-ahead prices.</summary>
    AreaPrice,

    /// <summary>The day-ahead price that the file is about.</summary>
    MainPrice,
}

/// <summary>What a column of values is.</summary>
/// <param name="Name">The same for one series in all its files and layouts.</param>
/// <param name="Heading">As the file has it.</param>
/// <param name="Kind">When it is known.</param>
/// <param name="Unit">Its unit, if the file names one.</param>
internal sealed record SeriesLabel(string Name, string Heading, SeriesKind Kind, string? Unit);

/// <param name="Label">What it is.</param>
/// <param name="Source">The table it came from.</param>
/// <param name="Readings">By time, without missing values.</param>
/// <param name="Fault">A bad cell, which matters only if the series is used.</param>
internal sealed record TimeSeries(SeriesLabel Label, string Source, List<Reading> Readings, InputException? Fault);

/// <summary>A value for the interval from a wall-clock time, which the clock may be showing for the second time.</summary>
internal readonly record struct Reading(DateTime Start, bool IsRepeat, int Minutes, double Value, long Line)
{
    /// <summary>When the value was published, on the same clock; the default if unknown.</summary>
    public DateTime Issued { get; init; }

    public long Key => Start.Ticks + (IsRepeat ? 1 : 0);

    public DateOnly Day => DateOnly.FromDateTime(Start);
}
