using System.ComponentModel;
using System.Diagnostics;

namespace Curvecast.Cli.Tests.Python;

/// <summary>A Python in which <c>import curvecast</c> gives this checkout's package, and that package this build of the tool.</summary>
internal sealed class Interpreter(string program)
{
    // Debian's packages are for the system's Python, which need not be the first on the path.
    private static readonly string[] Programs = ["python3", "/usr/bin/python3", "python"];

    /// <summary>The first Python that has these modules. Skips the test where there is none.</summary>
    public static async Task<Interpreter> With(params string[] modules)
    {
        var check = "import importlib.util as u, sys; sys.exit(sys.version_info < (3, 9) or not all(map(u.find_spec, sys.argv[1:])))";
        foreach (var python in Programs.Select(name => new Interpreter(name)))
        {
            try
            {
                if ((await python.Run(["-c", check, .. modules], SharedData.RepositoryRoot)).Status == 0)
                {
                    return python;
                }
            }
            catch (Win32Exception)
            {
                // There is no program of this name.
            }
        }

        Assert.Skip($"Needs Python 3.9 or later with {string.Join(" and ", modules)}.");
        return null;
    }

    public async Task<ToolResult> Run(string[] arguments, string directory)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = directory, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["PYTHONPATH"] = Path.Combine(SharedData.RepositoryRoot, "python");
        start.Environment["PYTHONDONTWRITEBYTECODE"] = "1";
        start.Environment["CURVECAST_TOOL"] = typeof(Terminal).Assembly.Location;
        using var process = Process.Start(start);
        var streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new ToolResult(process.ExitCode, streams[0], streams[1]);
    }
}
