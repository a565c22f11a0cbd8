using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Series;

internal sealed record SeriesFormat(
    string Name, Func<Table, Header, bool> IsHeader, Func<Table, SeriesClock, SeriesContent> Read) : Format(Name, IsHeader);

/// <summary>The time zones that a series is read with.</summary>
/// <param name="Market">The zone to convert to; null to keep the file's.</param>
/// <param name="Unmarked">The zone of stamps that name none; null for the market's.</param>
internal sealed record SeriesClock(MarketCalendar? Market, MarketCalendar? Unmarked);

/// <summary>The series of one table.</summary>
internal sealed class SeriesContent(Table table, string format) : TableContent(table, format)
{
    public List<TimeSeries> Series { get; } = [];

    /// <summary>How many values came a second time, and were dropped.</summary>
    public int RepeatedValues { get; set; }

    /// <summary>The zone of the readings; null where the file names none and no market is known.</summary>
    public MarketCalendar? Calendar { get; set; }

    /// <summary>How the table was taken, where no publisher's layout prescribes it.</summary>
    public List<(string Topic, string Text)> Facts { get; } = [];

    /// <summary>The table's columns, to check the names that the user gave against.</summary>
    public List<string> Headings { get; } = [];

    /// <summary>The columns that a user might have meant as series, but that are none.</summary>
    public List<RegressorUse> NoSeries { get; } = [];
}
