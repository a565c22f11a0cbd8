using Curvecast.IO.Sources;
using Curvecast.IO.Tables;

namespace Curvecast.IO;

/// <summary>The tables of one kind that lie behind some paths.</summary>
/// <param name="Tables">In the order of the paths, then by name.</param>
/// <param name="Warnings">The files that were skipped, and the tables' notes.</param>
internal sealed record Harvest<T>(List<T> Tables, List<string> Warnings)
    where T : TableContent
{
    public List<InputFile> Files => [.. Tables.Select(table => table.File).Distinct()];
}

internal static class Harvest
{
    /// <summary>Reads all tables that <paramref name="read"/> knows. Other files are skipped in a folder or zip, and an error if named.</summary>
    /// <param name="paths">Files, folders and zips.</param>
    /// <param name="options">How to read.</param>
    /// <param name="wanted">What is looked for, such as "curves".</param>
    /// <param name="advice">What such files look like.</param>
    /// <param name="read">Gives null for a table of another kind.</param>
    /// <param name="cache">Gets a file and the way to parse it, and may know the result already.</param>
    public static Harvest<T> Gather<T>(
        IEnumerable<string> paths,
        ReadOptions options,
        string wanted,
        string advice,
        Func<Table, T?> read,
        Func<SourceFile, Func<List<(string, T?)>>, List<(string, T?)>>? cache = null)
        where T : TableContent
    {
        var given = paths.ToList();
        var files = SourceFiles.Read(given, options.Threads, file =>
        {
            List<(string, T?)> Parse() => [.. TableFile.Open(file, options).Select(table => (table.Name, read(table)))];

            List<(string Name, T? Content)> tables = cache is null ? Parse() : cache(file, Parse);
            if (tables.Exists(table => table.Content is not null))
            {
                return tables.ConvertAll(table => (table.Name, table.Content, Reason: $"holds no {wanted}"));
            }

            var reason = Formats.Describe(file, options);
            return file.IsNamed ? throw new InputException($"{file.Name}: expected {wanted}, but the file {reason}. {advice}") : [(file.Name, null, reason)];
        }).SelectMany(tables => tables).ToList();

        var found = files.Select(file => file.Content).OfType<T>().ToList();
        var skipped = files.Where(file => file.Content is null).ToList();
        if (found.Count == 0)
        {
            throw new InputException($"{string.Join(", ", given)}: found no {wanted}{string.Concat(skipped.Take(3).Select(file => $"; {file.Name} {file.Reason}"))}. {advice}");
        }

        var (latest, superseded) = SplitVersions(found);
        return new Harvest<T>(latest, [.. Phrases.ByNote(
        [
            .. skipped.Select(file => (file.Name, $"skipped in the search for {wanted}: it {file.Reason}.")),
            .. superseded.Select(table => (table.Name, "skipped, because a later version of the file is there.")),
            .. latest.SelectMany(table => table.Notes.Select(note => (table.Name, note))),
        ])]);
    }

    /// <summary>OMIE and HEnEx correct a file by publishing it again with a higher version in its name.</summary>
    public static (List<T> Latest, List<T> Superseded) SplitVersions<T>(List<T> tables)
        where T : TableContent
    {
        var versions = tables.Select(table => FileVersion.Of(table.File)).OfType<FileVersion>().ToLookup(file => file.Stem, file => file.Number);
        var split = tables.ToLookup(table => FileVersion.Of(table.File) is { } file && file.Number < versions[file.Stem].Max());
        return ([.. split[false]], [.. split[true]]);
    }
}
