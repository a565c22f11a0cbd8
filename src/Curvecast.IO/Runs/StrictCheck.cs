namespace Curvecast.IO.Runs;

/// <summary>What <see cref="RunOptions.Strict"/> does not accept.</summary>
internal static class StrictCheck
{
    /// <summary>Null if no day falls short of its latest inputs, and no notice says that results may mislead.</summary>
    public static InputException? Refusal(IEnumerable<Notice> notices, IEnumerable<Notice> shortfalls)
    {
        var misleading = notices.Where(notice => notice.Gravity == Gravity.Misleading).Select(notice => notice.Text);
        var reasons = shortfalls.GroupBy(notice => notice.Kind).Select(Once).Concat(misleading);
        var lines = string.Concat(reasons.Select(reason => $"{Environment.NewLine}  {reason}"));
        return lines.Length == 0 ? null : new InputException($"RunOptions.Strict stops the run, and nothing was written.{lines}");
    }

    private static string Once(IEnumerable<Notice> alike) => alike.Count() is > 1 and var count
        ? $"{alike.First().Text} The like holds for {Phrases.Count(count - 1, "more day")}."
        : alike.First().Text;
}
