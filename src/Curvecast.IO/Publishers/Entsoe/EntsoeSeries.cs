using System.Text.RegularExpressions;
using Curvecast.IO.Series;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>Exports of the ENTSO-E Transparency Platform, old and new. A series gets the same name in both, so that they join.</summary>
internal static partial class EntsoeSeries
{
    private static readonly (string Key, string Name)[] Quantities =
        [("price", "price"), ("load", "load"), ("offshore", "wind offshore"), ("onshore", "wind onshore"), ("solar", "solar")];

    private static readonly (string Key, string Name)[] Stages =
        [("actual", "actual"), ("intraday", "intraday"), ("current", "current"), ("dayahead", "day-ahead")];

    public static SeriesFormat Format { get; } = new("ENTSO-E data", (_, header) => TimeColumn(header) >= 0, Read);

    private static int TimeColumn(Header header) =>
        header.Count > 1 && header.Find("mtu") is >= 0 and var column ? column
        : header.Keys is ["time", _, ..] && TimeColumns.ZoneIn(header.Names[0]) is not null && header.Names[1].Contains("] - ", StringComparison.Ordinal) ? 0
        : -1;

    private static SeriesTable Read(Table table, SeriesClock clock)
    {
        var header = table.Header;
        var (time, sequence) = (TimeColumn(header), header.Find("sequence"));
        var (areaColumn, typeColumn) = (header.Find("area"), header.Find("productiontype"));
        int[] columns = [.. Enumerable.Range(0, header.Count).Where(column => column != time && header.Unit(column)?.Contains("MW", StringComparison.OrdinalIgnoreCase) == true)];
        var zone = TimeColumns.ZoneIn(header.Names[time]);
        var result = new SeriesTable(table, Format.Name);
        var areas = new Dictionary<(string Area, string Type), SeriesBuilder>();
        var hasSecondAuction = false;
        table.UsualMark = DecimalMark.Point;
        table.UseDateOrder(DateOrder.DayFirst);
        while (table.Read())
        {
            if (table.Span(sequence) is [.., >= '2' and <= '9'])
            {
                hasSecondAuction = true;
                continue;
            }

            var key = (Area: table.Text(areaColumn), Type: table.Text(typeColumn));
            if (!areas.TryGetValue(key, out var series))
            {
                areas[key] = series = new SeriesBuilder(table, clock, zone, Array.ConvertAll(columns, column => Label(table, column, key.Area, key.Type)));
            }

            series.At(table.Stamp(time)).Take(columns);
        }

        result.Notes.AddRange(hasSecondAuction ? ["the rows of sequence 2 belong to another auction and are left out."] : []);
        return areas.Values.Aggregate(result, (all, series) => series.AddTo(all));
    }

    private static SeriesLabel Label(Table table, int column, string area, string type)
    {
        static string? Find((string Key, string Name)[] words, string text) => Array.Find(words, word => Header.Key(text).Contains(word.Key, StringComparison.Ordinal)).Name;

        var heading = table.Header.Names[column];
        var stage = Find(Stages, heading);

        // In the new export, only the file's name tells solar from wind.
        var isBare = Stages.Any(known => known.Key == table.Header.Keys[column]);
        var quantity = type.Length > 0 ? type
            : isBare ? Find(Quantities[2..], table.File.FileName.Replace("WIND_SOLAR", "", StringComparison.OrdinalIgnoreCase)) ?? "generation"
            : Find(Quantities, heading) ?? heading.Split('[', '(')[0].Trim();
        var place = new[] { area, heading, table.Header.Names.FirstOrDefault(name => name.IndexOf('|', StringComparison.Ordinal) is 2 or 3) ?? "" }.Select(text => AreaCode().Match(text)).FirstOrDefault(match => match.Success)?.Groups["code"].Value ?? area;
        var kind = stage != "day-ahead" ? SeriesKind.Outcome : quantity == "price" ? SeriesKind.MainPrice : SeriesKind.Forecast;
        return new SeriesLabel(Table.Excerpt(string.Join(' ', new[] { quantity, stage, place }.Where(part => !string.IsNullOrEmpty(part)))), heading, kind, table.Header.Unit(column));
    }

    [GeneratedRegex(@"\|(?<code>.+)$|\((?<code>(?!MW)[A-Z]{2})\)$")]
    private static partial Regex AreaCode();
}
