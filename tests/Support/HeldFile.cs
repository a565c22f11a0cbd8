using System.ComponentModel;
using System.Diagnostics;

namespace Curvecast.Tests.Support;

/// <summary>Keeps a file from being replaced, as Excel does on Windows. The test is skipped where the system does not allow it.</summary>
internal sealed class HeldFile : IDisposable
{
    private readonly string _path;
    private readonly FileStream _open;

    public HeldFile(string path)
    {
        _path = path;
        _open = OperatingSystem.IsWindows() ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read) : null;
        Assert.SkipUnless(_open is not null || SetImmutable(true), "Needs the right to make a file immutable.");
    }

    public void Dispose()
    {
        _open?.Dispose();
        Assert.True(_open is not null || SetImmutable(false));
    }

    private bool SetImmutable(bool on)
    {
        var (program, flag) = OperatingSystem.IsMacOS() ? ("chflags", on ? "uchg" : "nouchg") : ("chattr", on ? "+i" : "-i");
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, [flag, _path]) { RedirectStandardError = true });
            process.WaitForExit();
            return process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
