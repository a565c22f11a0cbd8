namespace Curvecast.IO.Sources;

/// <summary>Finds the files behind paths: in folders, zips and gzip, in a fixed order.</summary>
internal static class SourceFiles
{
    private const int SlicesPerZip = 32;

    /// <summary>Reads every file, several at once. A file can be opened only while <paramref name="read"/> runs on it.</summary>
    public static List<T> Read<T>(IEnumerable<string> paths, int threads, Func<SourceFile, T> read)
    {
        var jobs = paths.SelectMany(Find).DistinctBy(file => Path.GetFullPath(file.Name)).SelectMany(Jobs).ToList();
        var results = new List<T>[jobs.Count];
        Parallelism.For(jobs.Count, threads, (index, _) =>
        {
            var (name, files) = jobs[index];
            results[index] = Limits.WithinMemory(name, () => files.Select(read).ToList());
        });
        return [.. results.SelectMany(result => result)];
    }

    /// <summary>The file on disk that a source file's name leads to, which is the zip for one that is packed.</summary>
    public static string OnDisk(string name)
    {
        while (!File.Exists(name) && Path.GetDirectoryName(name) is { Length: > 0 } parent && !Directory.Exists(parent))
        {
            name = parent;
        }

        return name;
    }

    /// <summary>What file managers, Office, Spark and an import under way leave beside the data.</summary>
    public static bool IsClutter(string name) =>
        (name.StartsWith('.') && name is not ("." or ".."))
        || name.StartsWith("~$", StringComparison.Ordinal)
        || name is "__MACOSX" or "_SUCCESS" or "_temporary" or "_metadata" or "_common_metadata";

    private static IEnumerable<(string Name, IEnumerable<SourceFile> Files)> Jobs(SourceFile file)
    {
        var slices = file.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? SlicesPerZip : 1;
        return Enumerable.Range(0, slices).Select(slice => (file.Name, Archives.Unpack(file, slice, slices)));
    }

    private static List<SourceFile> Find(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                return Walk(path, []) is { Count: > 0 } files ? files : throw new InputException($"{path}: the folder is empty.");
            }

            return File.Exists(path) ? [Named(path)] : throw new InputException($"{path}: no such file or folder. Check the path.");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(path, exception);
        }
    }

    private static List<SourceFile> Walk(string folder, HashSet<string> visited)
    {
        var files = new List<SourceFile>();
        var info = new DirectoryInfo(folder);

        // Links may lead in a circle.
        if (!visited.Add(Path.TrimEndingDirectorySeparator((info.ResolveLinkTarget(returnFinalTarget: true) ?? info).FullName)))
        {
            return files;
        }

        var entries = info.EnumerateFileSystemInfos().Where(entry => !IsClutter(entry.Name));
        foreach (var entry in entries.OrderBy(entry => entry.Name, StringComparer.Ordinal))
        {
            var path = Path.Combine(folder, entry.Name);
            if (entry is FileInfo file)
            {
                var isLink = file.Attributes.HasFlag(FileAttributes.ReparsePoint);
                var target = isLink ? file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo : null;
                var length = (target ?? file).Length;
                files.Add(new SourceFile(path, length, IsNamed: false, () => length == 0 ? Stream.Null : Open(path)));
            }
            else
            {
                files.AddRange(Walk(path, visited));
            }
        }

        return files;
    }

    private static SourceFile Named(string path)
    {
        using var stream = Open(path);
        if (stream.CanSeek)
        {
            return new SourceFile(path, stream.Length, IsNamed: true, () => Open(path));
        }

        // A pipe can be read only once.
        var content = new MemoryStream();
        stream.CopyTo(content);
        return SourceFile.InMemory(path, isNamed: true, content);
    }

    private static FileStream Open(string path)
    {
        try
        {
            // Excel keeps a file open for writing while it shows it.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(path, exception);
        }
    }

    private static InputException Unreadable(string path, Exception cause) => new($"{path}: cannot be opened. {cause.Message}", cause);
}
