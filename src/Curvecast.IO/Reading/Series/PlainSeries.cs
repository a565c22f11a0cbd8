using Curvecast.IO.Layouts;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Series;

/// <summary>Any table with dates and columns of numbers. It is known by its first row of data.</summary>
internal static class PlainSeries
{
    public static SeriesFormat Format { get; } = Named("a time series table", IsFirstRow);

    /// <summary>The same, with a local time, the price and then regressors.</summary>
    public static SeriesFormat Epftoolbox { get; } = Named(
        "epftoolbox data", (table, row) => HasEpftoolboxHeader(table, row) && IsFirstRow(table, row));

    private static SeriesFormat Named(string name, Func<Table, Header, bool> isFirstRow) =>
        new(name, isFirstRow, (table, clock) => LayoutReader.Read(table, clock, name, TableSample.Find(table, 0), new PublisherRules()));

    private static bool HasEpftoolboxHeader(Table table, Header row) =>
        table.Titles is [var names]
        && new Header(names).Keys is ["" or "date", "price" or "prices" or "realprice", _, ..]
        && row.Names[0].Length == 19;

    private static bool IsFirstRow(Table table, Header row)
    {
        // Looking ahead costs a second pass over the top of the file, so most rows are turned down sooner.
        var isDated = row.Names.Any(MayBeADate) || table.Titles.Any(title => TitleDates.In(new TextRow(0, title)).Any());
        if (!isDated || TableSample.Find(table, 0) is not { } sample)
        {
            return false;
        }

        var hasColumns = sample.Above.Concat(sample.Data).Any(any => any.Cells.Length > 1);
        return sample.Data[0].Line == table.Line && hasColumns && !LayoutFinder.IsCoverSheet(table, sample);
    }

    private static bool MayBeADate(string cell) =>
        cell.AsSpan().ContainsAnyInRange('0', '9')
        && (Cells.Number(cell) >= Limits.FirstYear || StampText.IsStamp(cell) || Cells.EndOfMonth(cell) is not null);
}
