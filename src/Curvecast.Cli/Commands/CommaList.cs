namespace Curvecast.Cli.Commands;

internal static class CommaList
{
    /// <summary>The lower-case names in arguments that may each hold several, with commas between them.</summary>
    public static string[] Split(string[]? arguments) =>
        string.Join(',', arguments ?? []).ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
