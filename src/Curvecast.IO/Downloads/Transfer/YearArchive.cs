using System.IO.Compression;
using System.IO.Hashing;

namespace Curvecast.IO.Downloads;

/// <summary>An exchange's zip of a year's daily files, which may hold further zips.</summary>
internal sealed class YearArchive
{
    private const int MostLevels = 3;
    private const int LargestEntry = 1 << 30;

    private readonly Dictionary<string, ZipArchiveEntry> _entries = new(StringComparer.OrdinalIgnoreCase);

    public YearArchive(byte[] zip)
    {
        ReplyCheck.RejectWebPage(zip);
        Add(zip, level: 1);
    }

    /// <summary>The content of the file of this name in any folder of the archive, or null.</summary>
    public byte[]? Find(string name) => _entries.TryGetValue(name, out var entry) ? Unpack(entry) : null;

    private static byte[] Unpack(ZipArchiveEntry entry)
    {
        try
        {
            var content = new byte[Math.Min(entry.Length, LargestEntry)];
            using var stream = entry.Open();
            stream.ReadExactly(content);
            return Crc32.HashToUInt32(content) == entry.Crc32 ? content : throw Damaged();
        }
        catch (Exception exception) when (exception is InvalidDataException or EndOfStreamException)
        {
            throw Damaged();
        }
    }

    private static FetchException Damaged() => new("the year's archive is cut short or damaged");

    private void Add(byte[] zip, int level)
    {
        try
        {
            // The archive reads from memory, so it need not be closed.
            foreach (var entry in new ZipArchive(new MemoryStream(zip)).Entries)
            {
                if (level < MostLevels && entry.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
                {
                    Add(Unpack(entry), level + 1);
                }
                else
                {
                    _entries[entry.Name] = entry;
                }
            }
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }
}
