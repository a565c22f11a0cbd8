using System.Runtime.InteropServices;

namespace Curvecast.Vectors;

/// <summary>
/// Hands out zeroed, cache-aligned memory that never moves. It lives as long as the arena does, so whoever holds a
/// pointer also holds the arena.
/// </summary>
internal sealed unsafe partial class Arena
{
    private const int CacheLine = 64;
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private readonly List<double[]> _blocks = [];
    private byte* _next;
    private long _left;
    private long _total;

    public double* Doubles(long count) => (double*)Take(count * sizeof(double));

    public float* Singles(long count) => (float*)Take(count * sizeof(float));

    public int* Integers(long count) => (int*)Take(count * sizeof(int));

    public double** Pointers(long count) => (double**)Take(count * sizeof(double*));

    /// <summary>A matrix as pointers to its rows.</summary>
    public double** Rows(int count, int width) => Rows<double>(count, width);

    public T** Rows<T>(int count, int width)
        where T : unmanaged
    {
        var rows = (T**)Pointers(count);
        for (var row = 0; row < count; row++)
        {
            rows[row] = (T*)Take((long)width * sizeof(T));
        }

        return rows;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nint length, int advice);

    private byte* Take(long bytes)
    {
        bytes = (bytes + CacheLine - 1) / CacheLine * CacheLine;
        if (bytes > _left)
        {
            Grow(Math.Max(bytes, Math.Clamp(_total, 1 << 16, 8 * HugePage)));
        }

        var start = _next;
        _next += bytes;
        _left -= bytes;
        return start;
    }

    private void Grow(long bytes)
    {
        var alignment = bytes >= 2 * HugePage ? HugePage : CacheLine;
        var block = GC.AllocateArray<double>(checked((int)((bytes + alignment) / sizeof(double))), pinned: true);
        _blocks.Add(block);
        var address = (Marshal.UnsafeAddrOfPinnedArrayElement(block, 0) + alignment - 1) / alignment * alignment;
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
