using Curvecast.IO.Curves;
using Curvecast.IO.Series;
using Curvecast.IO.Sources;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Inspection;

/// <summary>What some files of one kind hold.</summary>
internal sealed record Finding(string Title, IReadOnlyList<(string Topic, string Text)> Facts);

/// <summary>Reads files of any kind and says what they hold. A bad file is listed among the errors and does not stop the rest.</summary>
internal static class Inspector
{
    public static (List<Finding> Findings, List<string> Errors) Inspect(IEnumerable<string> paths, ReadOptions options)
    {
        var files = SourceFiles.Read(paths, options.Threads, file => Read(file, options));
        var errors = files.Select(file => file.Error).OfType<string>().ToList();
        var (tables, superseded) = Harvest.SplitVersions([.. files.SelectMany(file => file.Tables)]);
        var findings = new List<Finding>();
        foreach (var group in tables.OfType<CurveTable>().GroupBy(table => (table.File.Format, table.Area)))
        {
            try
            {
                findings.Add(Describe([.. group], CurveFacts.Of([.. group], options)));
            }
            catch (InputException exception)
            {
                errors.Add(exception.Message);
            }
        }

        foreach (var group in tables.OfType<SeriesTable>().GroupBy(table => (table.File.Format, table.Calendar?.TimeZoneId, string.Join('\n', table.Series.Select(series => series.Label.Name)))))
        {
            findings.AddRange(DescribeSeries([.. group]));
        }

        var unused = files.Where(file => file.Unused is not null).Select(file => (file.Name, Reason: file.Unused!))
            .Concat(superseded.Select(table => (table.Name, Reason: "is an earlier version of another file")));
        findings.AddRange(unused.GroupBy(file => file.Reason, file => file.Name).Select(names => new Finding($"not used: {Phrases.Some(names)}", [("reason", $"it {names.Key}")])));
        return (findings, errors);
    }

    private static (string Name, List<TableContent> Tables, string? Unused, string? Error) Read(SourceFile file, ReadOptions options)
    {
        List<TableContent> Tables(Func<Table, TableContent?> read) => [.. TableFile.Open(file, options).Select(read).OfType<TableContent>()];

        try
        {
            var tables = Tables(table => CurveFiles.ReadTable(table, options)) is { Count: > 0 } curves ? curves
                : Tables(table => SeriesFiles.ReadTable(table, Zones.Named(options.TimeZone), options));
            var fault = tables.OfType<SeriesTable>().SelectMany(table => table.Series).FirstOrDefault(series => series.Fault is not null)?.Fault;
            return fault is not null ? throw fault
                : tables.Count > 0 ? (file.Name, tables, null, null)
                : file.IsNamed && Formats.Of(file, options) is null ? throw new InputException($"{file.Name}: the file {Formats.Describe(file, options)}. {CurveFiles.Advice} {SeriesFiles.Advice}")
                : (file.Name, tables, Formats.Describe(file, options), null);
        }
        catch (InputException exception)
        {
            return (file.Name, [], null, exception.Message);
        }
    }

    /// <summary>Files that disagree, such as one series at two resolutions, are each fine alone and so are shown one by one.</summary>
    private static List<Finding> DescribeSeries(List<SeriesTable> tables)
    {
        try
        {
            return [Describe([.. tables], SeriesFacts.Of(tables))];
        }
        catch (InputException exception) when (tables.Count > 1)
        {
            return tables.ConvertAll(table => Describe([table], [.. SeriesFacts.Of([table]), ("conflict", exception.Message)]));
        }
    }

    private static Finding Describe(List<TableContent> tables, List<(string, string)> facts) => new(
        Phrases.Some(tables.Select(table => table.Name), 3),
        [("format", tables[0].File.Format), .. facts, .. tables.SelectMany(table => table.Notes).Distinct().Select(note => ("note", note))]);
}
