using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Curvecast.Cli.Tests.Python;

/// <summary>Runs pytest once, and reports each test function in <c>python/tests</c> as a test of its own.</summary>
public class PythonPackageTests
{
    private static readonly Lazy<Task<(XElement[] Cases, string Log)>> Session = new(RunPytest);

    // Read from the source, so that the tests are listed and skipped where there is no Python.
    public static TheoryData<string> Functions =>
    [
        .. Directory.GetFiles(Path.Combine(SharedData.RepositoryRoot, "python", "tests"), "test_*.py")
            .SelectMany(path => Regex.Matches(File.ReadAllText(path), @"^\s*def (test_\w+)", RegexOptions.Multiline))
            .Select(match => match.Groups[1].Value),
    ];

    [Theory]
    [MemberData(nameof(Functions))]
    public async Task Pytest_passes(string name)
    {
        var (cases, log) = await Session.Value;

        var own = Array.FindAll(cases, test => ((string)test.Attribute("name")).Split('[')[0] == name);
        Assert.True(own.Length > 0, $"pytest did not run {name}.\n{log}");
        var faults = own.Elements("failure").Concat(own.Elements("error")).Select(fault => fault.Value).ToArray();
        Assert.True(faults.Length == 0, string.Join('\n', faults));
        if (own.Elements("skipped").FirstOrDefault() is { } skipped)
        {
            Assert.Skip((string)skipped.Attribute("message"));
        }
    }

    private static async Task<(XElement[] Cases, string Log)> RunPytest()
    {
        var python = await Interpreter.With("pandas", "pytest");
        using var folder = new TempFolder();
        var report = folder.Combine("results.xml");
        string[] arguments = ["-m", "pytest", "-p", "no:cacheprovider", $"--junitxml={report}", $"--basetemp={folder.Combine("work")}"];
        var result = await python.Run(arguments, SharedData.RepositoryRoot);
        return (File.Exists(report) ? [.. XDocument.Load(report).Descendants("testcase")] : [], result.Output + result.Error);
    }
}
