using System.Diagnostics;

namespace Curvecast.Tests.Support;

/// <summary>Exchange data and peers' results, which may not be passed on and so live beside the checkout.</summary>
internal static class SharedData
{
    private static readonly Lazy<string> UnpackedJepx = new(UnpackJepx);

    public static string RepositoryRoot { get; } = FindRepositoryRoot();

    /// <summary>A folder with <c>curves</c> and <c>prices</c>. Skips the test where the data is absent.</summary>
    public static string Jepx => UnpackedJepx.Value;

    /// <summary>The full path of a shared file or folder. Skips the test where it is absent.</summary>
    public static string Locate(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(RepositoryRoot, "..", "shared", relativePath));
        Assert.SkipUnless(Path.Exists(path), $"Needs ../shared/{relativePath}, which is not part of the project.");
        return path;
    }

    private static string UnpackJepx()
    {
        var script = Locate("data/jepx/unpack");
        var folder = Path.Combine(Path.GetTempPath(), "curvecast-jepx");

        // Test assemblies run side by side and share the folder.
        using var turn = new Mutex(false, @"Global\curvecast-jepx");
        turn.WaitOne();
        try
        {
            using var unpack = Process.Start(new ProcessStartInfo("bash", [script, folder]) { RedirectStandardOutput = true });
            unpack.WaitForExit();
            Assert.Equal(0, unpack.ExitCode);
            return folder;
        }
        finally
        {
            turn.ReleaseMutex();
        }
    }

    private static string FindRepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Curvecast.slnx")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
