using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Curvecast;

/// <summary>The one hash by which inputs are known. Run folders store its results, so it must never change.</summary>
internal static class Digest
{
    public static ulong Of<T>(ReadOnlySpan<T> values)
        where T : unmanaged => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(values));

    public static ulong Of(string text) => Of(text.AsSpan());

    public static ulong Join(params ReadOnlySpan<ulong> digests) => Of(digests);
}
