namespace Curvecast.IO;

/// <summary>
/// Changes to files that take effect together or not at all. New files take their names only once all of them are on
/// disk, and if one cannot, as when Excel holds it open on Windows, the earlier files are put back.
/// </summary>
/// <param name="folder">The folder that names are relative to. A name may also be a full path.</param>
internal sealed class StagedFiles(string folder = "") : IDisposable
{
    private readonly List<Change> _changes = [];
    private readonly List<FileStream> _streams = [];

    public static void Write(string path, Action<Stream> write)
    {
        using var staged = new StagedFiles();
        write(staged.Create(path));
        staged.Commit();
    }

    /// <summary>A stream for the caller to write and leave open. It has no buffer, so closing it on a full disk cannot fail.</summary>
    public Stream Create(string name)
    {
        var path = Path.Combine(folder, name);
        if (_changes.Exists(change => change.Path == path))
        {
            throw new InputException($"{path} is named for two results. Give each a name of its own.");
        }

        var draft = new FileStream(Hidden(path, "partial"), FileMode.Create, FileAccess.Write, FileShare.Read, 0);
        _streams.Add(draft);
        Adopt(name, draft.Name);
        return draft;
    }

    /// <summary>Stages a finished file on the same disk, which is moved to its name, or else deleted.</summary>
    public void Adopt(string name, string draft) => _changes.Add(new Change(Path.Combine(folder, name), draft));

    /// <summary>Stages a whole file of UTF-8 text.</summary>
    public void CreateText(string name, Action<TextWriter> write)
    {
        var text = new StreamWriter(Create(name), bufferSize: 1 << 15);
        write(text);
        text.Flush();
    }

    /// <summary>Stages the removal of a file, which need not exist.</summary>
    public void Delete(string name) => _changes.Add(new Change(Path.Combine(folder, name), Draft: null));

    /// <summary>Makes the changes in the order of their staging, so a kill leaves the last ones unmade.</summary>
    /// <exception cref="HeldFileException">A file cannot be replaced, and all are as they were.</exception>
    public void Commit()
    {
        foreach (var stream in _streams)
        {
            stream.Flush(flushToDisk: true);
            stream.Dispose();
        }

        _streams.Clear();
        var undo = new Stack<Action>();
        foreach (var (index, change) in _changes.Index())
        {
            try
            {
                undo.Push(change.Apply(isLast: index == _changes.Count - 1));
            }
            catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
            {
                change.Recover();
                while (undo.TryPop(out var step))
                {
                    step();
                }

                throw new HeldFileException(change.Path, cause);
            }
        }

        _changes.ForEach(change => File.Delete(change.Backup));
        _changes.Clear();
    }

    public void Dispose()
    {
        _streams.ForEach(stream => stream.Dispose());
        foreach (var draft in _changes.Select(change => change.Draft).OfType<string>())
        {
            File.Delete(draft);
        }
    }

    /// <summary>Readers pass over names that start with a dot.</summary>
    private static string Hidden(string path, string ending) =>
        Path.Combine(Path.GetDirectoryName(path)!, $".{Path.GetFileName(path)}.{ending}");

    /// <summary>Without a draft, the file is to be removed.</summary>
    private sealed record Change(string Path, string? Draft)
    {
        public string Backup => Hidden(Path, "old");

        /// <summary>Returns the way to undo it. A file is replaced in one step, so readers never miss it.</summary>
        public Action Apply(bool isLast)
        {
            var exists = File.Exists(Path);
            if (Draft is not null && (isLast || !exists))
            {
                // Nothing that could fail follows the last change, so it needs no backup.
                File.Move(Draft, Path, overwrite: true);
                return () => File.Delete(Path);
            }

            if (!exists)
            {
                return () => { };
            }

            if (Draft is null)
            {
                File.Move(Path, Backup, overwrite: true);
            }
            else
            {
                File.Replace(Draft, Path, Backup, ignoreMetadataErrors: true);
            }

            return () => File.Move(Backup, Path, overwrite: true);
        }

        /// <summary>A failed replacement leaves a backup: beside the file, or on Windows in its stead.</summary>
        public void Recover()
        {
            if (File.Exists(Backup) && !System.IO.Path.Exists(Path))
            {
                File.Move(Backup, Path);
            }
            else if (File.Exists(Backup))
            {
                File.Delete(Backup);
            }
        }
    }
}
