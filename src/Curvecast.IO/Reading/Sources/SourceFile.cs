namespace Curvecast.IO.Sources;

/// <summary>A file on disk or in an archive, which can be opened any number of times.</summary>
/// <param name="Name">Its path, for messages.</param>
/// <param name="Bytes">Its size.</param>
/// <param name="IsNamed">Whether the user named it, as opposed to a folder or zip around it.</param>
/// <param name="Open">Opens it at its start.</param>
internal sealed record SourceFile(string Name, long Bytes, bool IsNamed, Func<Stream> Open)
{
    public string FileName => Path.GetFileName(Name);

    public static SourceFile InMemory(string name, bool isNamed, MemoryStream content) =>
        new(name, content.Length, isNamed, () => new MemoryStream(content.GetBuffer(), 0, (int)content.Length, writable: false));

    public byte[] Head(int length)
    {
        var head = new byte[Math.Min(length, Bytes)];
        using var stream = Open();
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return head;
    }

    public Stream OpenSeekable()
    {
        var stream = Open();
        if (stream.CanSeek)
        {
            return stream;
        }

        using (stream)
        {
            if (Bytes > Array.MaxLength)
            {
                throw new InputException($"{Name}: is over 2 GB, too large to read from inside an archive. Unpack it first.");
            }

            var copy = new MemoryStream((int)Bytes);
            stream.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    /// <summary>Runs a step of a library's decoder. Those throw all kinds of exception at damaged input.</summary>
    public T Decode<T>(string kind, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception exception) when (exception is not (InputException or OutOfMemoryException))
        {
            throw Damaged(kind, exception);
        }
    }

    public InputException Damaged(string kind, Exception? cause = null) =>
        new($"{Name}: this {kind} is cut short, damaged or locked with a password. Download or save it again.", cause);
}
