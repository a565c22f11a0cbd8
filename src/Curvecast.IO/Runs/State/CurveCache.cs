using System.Buffers;
using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Curvecast.Curves;
using Curvecast.IO.Curves;
using Curvecast.IO.Runs;
using Curvecast.IO.Sources;

namespace Curvecast.IO.State;

/// <summary>
/// Keeps each curve file as parsed, under a hash of its bytes, its path, the options and the program.
/// Sizes and dates are not trusted, as a corrected file may keep both. An entry is checked when it is read, so the cache needs no lock.
/// </summary>
internal sealed class CurveCache(string folder, ReadOptions options)
{
    private const string Extension = ".parsed";

    private readonly byte[] _reading =
        Encoding.UTF8.GetBytes($"{Fingerprint.Program} {options with { Cache = null, Threads = 1 }} {options.IsEpexVolumeUnitGiven}");
    private readonly ConcurrentDictionary<string, bool> _used = [];

    /// <summary>A file's tables by name, with null for one without curves: from the cache, or else from <paramref name="parse"/>.</summary>
    public List<(string Name, CurveTable? Content)> Read(SourceFile file, Func<List<(string Name, CurveTable? Content)>> parse)
    {
        var key = KeyOf(file);
        var path = Path.Combine(folder, key + Extension);
        _used[Path.GetFileName(path)] = true;
        if (File.Exists(path) && SealedFile.Cache.Read(path, reader => reader.ReadList(() => ReadTable(reader, file))) is { } cached)
        {
            return cached;
        }

        var tables = parse();

        // A file that changed while it was parsed must not be kept under its old hash.
        if (tables.Exists(table => table.Content is not null) && KeyOf(file) == key)
        {
            SealedFile.Cache.TryWrite(path, writer => writer.WriteList(tables, table => WriteTable(writer, file, table.Name, table.Content)));
        }

        return tables;
    }

    /// <summary>Removes the entries of files that were not read this time.</summary>
    public void Prune() => Attempt(() =>
    {
        foreach (var path in Directory.GetFiles(folder, $"*{Extension}").Where(path => !_used.ContainsKey(Path.GetFileName(path))))
        {
            File.Delete(path);
        }
    });

    /// <summary>A cache that cannot be written costs time, which is no reason to lose a forecast.</summary>
    private static void Attempt(Action change)
    {
        try
        {
            change();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The file is parsed again next time.
        }
    }

    private static void WriteTable(BinaryWriter writer, SourceFile file, string name, CurveTable? table)
    {
        // Only the sheet's part of the name, as the same file may be reached by another relative path.
        writer.Write(name[file.Name.Length..]);
        writer.WriteOptional(table?.File.Format);
        if (table is null)
        {
            return;
        }

        writer.Write(table.Curves.Sum(placed => placed.Curve.Prices.Length));
        writer.WriteList(table.Curves, curve => WriteCurve(writer, curve));
        WritePlain(writer, table.Groups);
        WritePlain(writer, table.GroupNames);
        writer.WriteOptional(table.Calendar?.TimeZoneId);
        writer.WriteOptional(table.PriceUnit);
        writer.Write(table.HoldsEnergy);
        writer.Write(table.IsVolumeUnitAssumed);
        writer.WriteOptional(table.Origin.Auction);
        writer.WriteOptional(table.Origin.Area);
        writer.WriteOptional(table.Origin.Country);
        writer.Write(table.Origin.GateClosure?.Ticks ?? -1);
        writer.WriteOptional(table.Origin.CrossingCaveat);
        writer.WriteList(table.Notices, notice => writer.Write(notice.Text));
    }

    private static (string Name, CurveTable? Content) ReadTable(BinaryReader reader, SourceFile file)
    {
        var name = file.Name + reader.ReadString();
        if (reader.ReadOptional() is not { } format)
        {
            return (name, null);
        }

        var table = new CurveTable(name, new InputFile(file.Name, format, file.Bytes), ReadCurves(reader))
        {
            Groups = ReadPlain<GroupKey>(reader),
            GroupNames = ReadPlain<GroupName>(reader),
            Calendar = Zones.Named(reader.ReadOptional()),
            PriceUnit = reader.ReadOptional(),
            HoldsEnergy = reader.ReadBoolean(),
            IsVolumeUnitAssumed = reader.ReadBoolean(),
            Origin = new MarketOrigin
            {
                Auction = reader.ReadOptional(),
                Area = reader.ReadOptional(),
                Country = reader.ReadOptional(),
                GateClosure = reader.ReadInt64() is >= 0 and var ticks ? new TimeOnly(ticks) : null,
                CrossingCaveat = reader.ReadOptional(),
            },
        };
        table.Notices.AddRange(reader.ReadList(() => new Notice(Gravity.Note, reader.ReadString())));
        return (name, table);
    }

    private static void WritePlain<T>(BinaryWriter writer, List<T> items)
        where T : unmanaged
    {
        writer.Write(items.Count);
        writer.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(items)));
    }

    private static List<T> ReadPlain<T>(BinaryReader reader)
        where T : unmanaged
    {
        var items = new T[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return [.. items];
    }

    private static void WriteCurve(BinaryWriter writer, PeriodCurve placed)
    {
        var curve = placed.Curve;
        var head = new CurveHead(placed.Line, placed.Day, placed.Period, placed.Minutes, curve.Side, curve.Interpolation, curve.Prices.Length);
        writer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<CurveHead>(in head)));
        writer.Write(MemoryMarshal.AsBytes(curve.Prices));
        writer.Write(MemoryMarshal.AsBytes(curve.Volumes));
    }

    private static List<PeriodCurve> ReadCurves(BinaryReader reader)
    {
        // One large array for all points, which the garbage collector neither copies nor has to visit piece by piece.
        var points = reader.ReadInt32();
        ArraySegment<double> free = GC.AllocateUninitializedArray<double>(2 * points);
        ArraySegment<double> ReadNumbers(int count)
        {
            var numbers = free[..count];
            free = free[count..];
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
            return numbers;
        }

        return reader.ReadList(() =>
        {
            var head = default(CurveHead);
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(new Span<CurveHead>(ref head)));
            var prices = ReadNumbers(head.Points);
            var volumes = ReadNumbers(head.Points);
            return new PeriodCurve(head.Day, head.Period, head.Minutes, new BidCurve(head.Side, head.Interpolation, prices, volumes), head.Line);
        });
    }

    private string KeyOf(SourceFile file)
    {
        var hash = new XxHash128();
        hash.Append(_reading);
        hash.Append(Encoding.UTF8.GetBytes($"{Path.GetFullPath(file.Name)}\n"));
        var buffer = ArrayPool<byte>.Shared.Rent(1 << 17);
        using var stream = file.Open();
        while (stream.Read(buffer) is > 0 and var count)
        {
            hash.Append(buffer.AsSpan(0, count));
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    private readonly record struct CurveHead(
        long Line, DateOnly Day, int Period, int Minutes, Side Side, Interpolation Interpolation, int Points);
}
