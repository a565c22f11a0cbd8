using System.Collections.Concurrent;

namespace Curvecast.IO.Runs;

/// <summary>
/// Holds back the changes to the cache files in a folder until a run is sure to go on. Caches are written from
/// many threads while the inputs are read, so a delay is found by its path.
/// </summary>
internal sealed class DelayedWrites : IDisposable
{
    private static readonly ConcurrentDictionary<string, DelayedWrites> ByFolder = [];

    private readonly ConcurrentQueue<Action> _steps = [];
    private readonly string _folder;

    private DelayedWrites(string folder) => _folder = folder;

    /// <summary>Null if the folder's writes are delayed already.</summary>
    public static DelayedWrites? Begin(string folder)
    {
        var delay = new DelayedWrites(Prefix(folder));
        return ByFolder.TryAdd(delay._folder, delay) ? delay : null;
    }

    /// <summary>Writes a file now, or keeps its bytes for later. A failure is passed over.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        if (Of(path) is { } delay)
        {
            using var content = new MemoryStream();
            write(content);
            var bytes = content.ToArray();
            delay._steps.Enqueue(() => Write(path, stream => stream.Write(bytes)));
            return;
        }

        Attempt(() =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
            write(file);
        });
    }

    /// <summary>Deletes a file now or later. A failure is passed over.</summary>
    public static void Delete(string path)
    {
        if (Of(path) is { } delay)
        {
            delay._steps.Enqueue(() => Delete(path));
            return;
        }

        Attempt(() => File.Delete(path));
    }

    /// <summary>Ends the folder's delay, if there is one, and makes its changes.</summary>
    public static void Release(string folder)
    {
        if (ByFolder.TryRemove(Prefix(folder), out var delay))
        {
            while (delay._steps.TryDequeue(out var step))
            {
                step();
            }
        }
    }

    /// <summary>Drops what was not released.</summary>
    public void Dispose() => ByFolder.TryRemove(new(_folder, this));

    private static DelayedWrites? Of(string path) =>
        ByFolder.Values.FirstOrDefault(delay => Path.GetFullPath(path).StartsWith(delay._folder, StringComparison.Ordinal));

    private static void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // A cache is made again next time.
        }
    }

    private static string Prefix(string folder) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)) + Path.DirectorySeparatorChar;
}
