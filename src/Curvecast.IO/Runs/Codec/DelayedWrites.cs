using System.Collections.Concurrent;

namespace Curvecast.IO.Runs;

/// <summary>
/// Keeps the cache files that are meant for a folder in memory, until a run is sure to go on. Caches are written from
/// many threads while the inputs are read, so a delay is found by its path.
/// </summary>
internal sealed class DelayedWrites : IDisposable
{
    private static readonly ConcurrentDictionary<string, DelayedWrites> ByFolder = [];

    private readonly ConcurrentDictionary<string, byte[]> _files = [];
    private readonly string _folder;

    private DelayedWrites(string folder) => _folder = folder;

    /// <summary>Null if the folder's writes are delayed already.</summary>
    public static DelayedWrites? Begin(string folder)
    {
        var delay = new DelayedWrites(Prefix(folder));
        return ByFolder.TryAdd(delay._folder, delay) ? delay : null;
    }

    /// <summary>False if the file is to be written now.</summary>
    public static bool TryKeep(string path, Action<Stream> write)
    {
        bool Covers(DelayedWrites delay) => Path.GetFullPath(path).StartsWith(delay._folder, StringComparison.Ordinal);
        if (ByFolder.Values.FirstOrDefault(Covers) is not { } delay)
        {
            return false;
        }

        using var content = new MemoryStream();
        write(content);
        delay._files[path] = content.ToArray();
        return true;
    }

    /// <summary>Ends the folder's delay, if there is one, and writes its files.</summary>
    public static void Release(string folder)
    {
        if (ByFolder.TryRemove(Prefix(folder), out var delay))
        {
            foreach (var (path, content) in delay._files)
            {
                SealedFile.TryWriteBytes(path, stream => stream.Write(content));
            }

            delay._files.Clear();
        }
    }

    /// <summary>Drops what was not released.</summary>
    public void Dispose() => ByFolder.TryRemove(new(_folder, this));

    private static string Prefix(string folder) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)) + Path.DirectorySeparatorChar;
}
