namespace Curvecast.Cli;

/// <summary>Where a command writes: data to <paramref name="Output"/>, everything else to <paramref name="Error"/>.</summary>
/// <param name="Output">Standard output.</param>
/// <param name="Error">Standard error.</param>
/// <param name="IsInteractive">Whether standard error is a terminal that can redraw a line.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool IsInteractive)
{
    public void Warn(IEnumerable<Notice> notices) => Warn(notices.OrderBy(notice => notice.Gravity).Select(notice => notice.Text));

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Error.WriteLine($"warning: {FlagNames.In(warning)}");
        }
    }
}
