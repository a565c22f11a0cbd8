using System.Runtime.InteropServices;
using ParquetSharp;

namespace Curvecast.IO.Tables;

/// <summary>The native library behind Parquet, which not every system can load.</summary>
internal static class ParquetLibrary
{
    public const string Lack = "the Parquet library does not load on this system "
        + "(it needs Windows, Linux with glibc, or macOS 14 on Apple silicon and 15 on Intel)";

    private static readonly Lazy<bool> Loaded = new(() =>
        NativeLibrary.TryLoad("ParquetSharpNative", typeof(ParquetFileReader).Assembly, searchPath: null, out _));

    public static bool IsAvailable => Loaded.Value;

    /// <exception cref="InputException">The library is not available.</exception>
    public static void Require(string path, string advice)
    {
        if (!IsAvailable)
        {
            throw new InputException($"{path}: {Lack}. {advice}");
        }
    }
}
