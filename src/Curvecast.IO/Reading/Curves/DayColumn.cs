using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Curves;

/// <summary>The delivery days of tidy curves, which data frames often hold as the instant of the day's midnight.</summary>
/// <param name="table">The table.</param>
/// <param name="column">The column of days.</param>
/// <param name="asked">The zone that the user gave, if any.</param>
internal sealed class DayColumn(Table table, int column, MarketCalendar? asked)
{
    private string? _lastText;
    private DateOnly _lastDay;

    /// <summary>The zone that a Parquet file gives the column, unless the user gave one.</summary>
    public MarketCalendar? StatedCalendar =>
        asked is null ? Zones.Named(table.Metadata.GetValueOrDefault(ParquetSchema.ZoneKey(table.Header.Names[column]))) : null;

    public DateOnly Read()
    {
        if (_lastText is null || !table.Span(column).SequenceEqual(_lastText))
        {
            _lastDay = Parse();
            _lastText = table.Text(column);
        }

        return _lastDay;
    }

    /// <summary>DuckDB and Spark keep no zone, so that Berlin's midnight comes as 22:00 UTC of the day before.</summary>
    private DateOnly Parse()
    {
        var stamp = table.Stamp(column);
        if (stamp.Offset is not { } offset || stamp.Clock.TimeOfDay == TimeSpan.Zero)
        {
            return table.Day(column);
        }

        var local = asked?.ClockAt(new DateTimeOffset(stamp.Clock, offset)).Clock;
        return local?.TimeOfDay == TimeSpan.Zero
            ? DateOnly.FromDateTime(local.Value)
            : throw table.Error(
                column, "has a time of day. Give the delivery day alone, as in 2024-07-01, or the ReadOptions.TimeZone in which it is midnight.");
    }
}
