namespace Curvecast.IO;

/// <summary>Files that take their names only once all of them are safely on disk. Until then, earlier files of those names stay whole.</summary>
internal sealed class StagedFiles(string folder) : IDisposable
{
    private readonly List<(string Path, FileStream Stream)> _files = [];

    public static void Write(string path, Action<Stream> write)
    {
        using var staged = new StagedFiles(Path.GetDirectoryName(path)!);
        write(staged.Create(Path.GetFileName(path)));
        staged.Commit();
    }

    /// <summary>A stream for the caller to write and leave open. It has no buffer, so closing it on a full disk cannot fail.</summary>
    public Stream Create(string name)
    {
        var stream = new FileStream(Path.Combine(folder, $".{name}.partial"), FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
        _files.Add((Path.Combine(folder, name), stream));
        return stream;
    }

    /// <summary>Gives the files their names, in the order of their creation.</summary>
    public void Commit()
    {
        foreach (var (_, stream) in _files)
        {
            stream.Flush(flushToDisk: true);
            stream.Dispose();
        }

        foreach (var (path, stream) in _files)
        {
            File.Move(stream.Name, path, overwrite: true);
        }

        _files.Clear();
    }

    public void Dispose()
    {
        foreach (var (_, stream) in _files)
        {
            stream.Dispose();
            File.Delete(stream.Name);
        }
    }
}
