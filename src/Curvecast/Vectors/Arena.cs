using System.Runtime.InteropServices;

namespace Curvecast.Vectors;

/// <summary>
/// Hands out zeroed, cache-aligned memory that never moves. It lives as long as the arena does, so whoever holds a
/// block also holds the arena, and ends its work with <see cref="CheckGuards"/>.
/// </summary>
/// <param name="isGuarded">
/// Whether each block is followed by a guard. That reads as NaN, so reading past the end spoils a result, and writing
/// past it is found by <see cref="CheckGuards"/>.
/// </param>
internal sealed unsafe partial class Arena(bool isGuarded = Arena.IsCheckedBuild)
{
#if DEBUG
    public const bool IsCheckedBuild = true;
#else
    public const bool IsCheckedBuild = false;
#endif

    private const int CacheLine = 64;
    private const int SmallestChunk = 1 << 12;
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    // Neither the NaN that arithmetic makes nor a plausible index.
    private const byte GuardByte = 0xFF;

    private readonly List<double[]> _chunks = [];
    private readonly List<Block<byte>> _guards = [];
    private byte* _next;
    private long _left;
    private long _total;

    public Block<T> Allocate<T>(int length)
        where T : unmanaged => new((T*)Take((long)length * sizeof(T)), length);

    public RowList<T> AllocateRows<T>(int count, int width)
        where T : unmanaged
    {
        var rows = AllocateRowList<T>(count, width);
        for (var row = 0; row < count; row++)
        {
            rows[row] = Allocate<T>(width);
        }

        return rows;
    }

    /// <summary>A list whose rows are yet to be set.</summary>
    public RowList<T> AllocateRowList<T>(int count, int width)
        where T : unmanaged => new((T**)Take((long)count * sizeof(T*)), count, width);

    /// <summary>Throws if anything was written past the end of a guarded block. Also keeps the memory alive up to this call.</summary>
    public void CheckGuards()
    {
        foreach (var guard in _guards)
        {
            if (guard.Span.ContainsAnyExcept(GuardByte))
            {
                throw new InvalidOperationException($"Block {_guards.IndexOf(guard)} of an arena was overrun.");
            }
        }

        GC.KeepAlive(this);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nint length, int advice);

    private byte* Take(long bytes)
    {
        var lines = ((bytes + CacheLine - 1) / CacheLine) + (isGuarded ? 1 : 0);
        var taken = lines * CacheLine;
        if (taken > _left)
        {
            Grow(Math.Max(taken, Math.Clamp(_total, SmallestChunk, 8 * HugePage)));
        }

        var start = _next;
        _next += taken;
        _left -= taken;
        if (isGuarded)
        {
            var guard = new Block<byte>(start + bytes, (int)(taken - bytes));
            guard.Span.Fill(GuardByte);
            _guards.Add(guard);
        }

        return start;
    }

    private void Grow(long bytes)
    {
        var alignment = bytes >= 2 * HugePage ? HugePage : CacheLine;
        var chunk = GC.AllocateArray<double>(checked((int)((bytes + alignment) / sizeof(double))), pinned: true);
        _chunks.Add(chunk);
        var unaligned = Marshal.UnsafeAddrOfPinnedArrayElement(chunk, 0);
        var address = (unaligned + alignment - 1) / alignment * alignment;
        if (alignment == HugePage && OperatingSystem.IsLinux())
        {
            // Scattered reads of the tables would otherwise spend their time in page walks. A refusal costs only speed.
            _ = Advise(address, (nint)bytes, AdviseHugePages);
        }

        _next = (byte*)address;
        _left = bytes;
        _total += bytes;
    }
}
