namespace Curvecast.Cli.Tests.Commands.Reconciliation;

/// <summary>Runs <c>reconcile</c> on files given as text, in which a bar ends a line.</summary>
public abstract class ReconcileFixture : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static void AssertSeries(double[] expected, ToolResult result, char kind = 'b')
    {
        Assert.True(result.Status == 0, result.Error);
        var tolerance = 1e-10 * expected.Max(Math.Abs);
        Assert.Equal(expected, new Csv(result.Output).Series(kind), (left, right) => Math.Abs(left - right) <= tolerance);
    }

    private protected static void AssertRefused(ToolResult result, params string[] phrases)
    {
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.All(phrases, phrase => Assert.Contains(phrase, result.Error));
    }

    private protected ToolResult Reconcile(string flags, string forecasts, string residuals = null, string history = null, string weights = null)
    {
        string[] File(string name, string text) => text is null ? [] : [$"--{name}", Folder.Write($"{name}.csv", text.Replace('|', '\n') + "\n")];

        var arguments = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(flag => flag.StartsWith("./", StringComparison.Ordinal) ? Folder.Combine(flag) : flag);
        return Tool.Run(["reconcile", .. File("forecasts", forecasts), .. File("residuals", residuals), .. File("history", history), .. File("weights", weights), .. arguments]);
    }
}
