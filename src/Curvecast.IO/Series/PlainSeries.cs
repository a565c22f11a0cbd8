using Curvecast.IO.Tables;

namespace Curvecast.IO.Series;

/// <summary>Any table with a column of dates or times and columns of numbers. It is known by its first row of data.</summary>
internal static class PlainSeries
{
    private static readonly string[] MainPriceKeys = ["price", "prices", "realprice", "systemprice", "dayaheadprice", "daprice", "spotprice", "clearingprice", "mcp"];
    private static readonly string[] OutcomeWords = ["actual", "intraday", "realised", "realized", "realisiert", "outturn", "publishedprice"];
    private static readonly string[] IndexKeys = ["", "index", "unnamed0"];

    public static SeriesFormat Format { get; } = new("a time series table", IsFirstRow, (table, clock) => Read(table, clock, "a time series table"));

    /// <summary>The same, with a local time, the price and then regressors.</summary>
    public static SeriesFormat Epftoolbox { get; } = new(
        "epftoolbox data",
        (table, row) => table.Titles is [var names] && new Header(names).Keys is ["" or "date", "price" or "prices" or "realprice", _, ..] && row.Names[0].Length == 19 && IsFirstRow(table, row),
        (table, clock) => Read(table, clock, "epftoolbox data"));

    public static bool NamesAnOutcome(string name) => Header.Key(name) is var key && OutcomeWords.Any(word => key.Contains(word, StringComparison.Ordinal));

    private static bool IsFirstRow(Table table, Header row)
    {
        var header = HeaderAbove(table, row.Count);
        if (header.Count < 2 || TimeColumns.Find(header, row.Names) is not { } time)
        {
            return false;
        }

        // A title such as "Exported, 2024-07-01" has a date too, but words beside it and no heading above.
        var others = row.Names.Where((_, column) => !time.Contains(column)).ToList();
        return others.Exists(IsNumber) || (table.Titles.Count > 0 && (TimeColumns.NamesADate(header.Keys[time.Date]) || others.TrueForAll(cell => NumberText.IsMissing(cell))));
    }

    private static bool IsNumber(string cell) => NumberText.TryParse(cell, DecimalMark.Point, out _) || NumberText.TryParse(cell, DecimalMark.Comma, out _);

    /// <summary>The nearest row of names above. A file without one names its columns after itself.</summary>
    private static Header HeaderAbove(Table table, int width)
    {
        var rows = table.Titles.Where(row => row.Length > 1).TakeLast(2).ToList();
        var stem = Path.GetFileNameWithoutExtension(table.File.Name);
        return rows is [var names, var units] && Header.IsUnitRow(units) ? new Header(names).WithUnits(units)
            : new Header(rows.LastOrDefault() ?? [.. Enumerable.Range(0, width).Select(column => width == 2 ? stem : $"{stem} {column + 1}")]);
    }

    private static SeriesTable Read(Table table, SeriesClock clock, string format)
    {
        var firstRow = table.Header;
        var header = HeaderAbove(table, firstRow.Count);
        var time = TimeColumns.Find(header, firstRow.Names)!;
        int[] columns = [.. Enumerable.Range(0, header.Count).Where(column => !time.Contains(column) && (column > time.Date || !IndexKeys.Contains(header.Keys[column])))];
        if (table.Titles.Count > 1 && header.Names[time.Date] is [>= '0' and <= '9', ..] or "" && columns.Any(column => IsNumber(header.Names[column])))
        {
            throw table.Error($"the row above is data, but '{Table.Excerpt(header.Names[time.Date])}' is not a date. Write it as 2024-07-01 or 2024-07-01 13:00, or remove the row.");
        }

        var labels = Array.ConvertAll(columns, column => Label(header, column));
        if (labels.CountBy(label => Header.Key(label.Name)).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw table.Error($"two columns above this row are named '{Table.Excerpt(labels.First(label => Header.Key(label.Name) == twice).Name)}'. Rename or remove one.");
        }

        table.StartAtThisRow(header);
        table.Read();
        var zone = TimeColumns.ZoneIn(header.Names[time.Date]) ?? (time.Time >= 0 ? TimeColumns.ZoneIn(header.Names[time.Time]) : null);
        var issue = header.FindStart("issue");
        int[] texts = [.. columns.Where(column => table.Text(column) is var cell && !IsNumber(cell) && !NumberText.IsMissing(cell) && !StampText.IsStamp(cell))];
        var groups = new Dictionary<string, SeriesBuilder>();
        SeriesBuilder SeriesOfRow()
        {
            var name = issue < 0 ? "" : string.Join(' ', texts.Select(table.Text));
            if (!groups.TryGetValue(name, out var series))
            {
                groups[name] = series = new SeriesBuilder(table, clock, zone, Array.ConvertAll(labels, label => label with { Name = $"{name} {label.Name}".Trim() }));
            }

            if (issue >= 0)
            {
                series.Issued(table.Stamp(issue).Clock);
            }

            return series;
        }

        time.ReadRows(table, SeriesOfRow, columns);
        var result = new SeriesTable(table, format);
        foreach (var series in groups.Values)
        {
            series.CountHoursFromZeroIfTheyDo();
            series.AddTo(result);
        }

        return result;
    }

    private static SeriesLabel Label(Header header, int column)
    {
        var name = header.Names[column].Length > 0 ? Table.Excerpt(header.Names[column]) : $"column {column + 1}";
        var kind = MainPriceKeys.Contains(header.Keys[column]) ? SeriesKind.MainPrice : NamesAnOutcome(name) ? SeriesKind.Outcome : SeriesKind.Forecast;
        return new SeriesLabel(name, header.Names[column], kind, header.Unit(column));
    }
}
