namespace Curvecast.Cli.Tests;

/// <summary>Runs the command line in this process.</summary>
internal static class Tool
{
    public static ToolResult Run(params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var status = Program.Run(arguments, new Terminal(output, error, IsInteractive: false));
        return new ToolResult(status, output.ToString(), error.ToString());
    }

    public static ToolResult Succeed(params string[] arguments)
    {
        var result = Run(arguments);
        Assert.True(result.Status == 0, $"Exit status {result.Status}: {result.Error}");
        return result;
    }
}

internal sealed record ToolResult(int Status, string Output, string Error);
