using System.Globalization;

namespace Curvecast.IO.Runs;

/// <summary>One of <paramref name="Count"/> blocks of consecutive days, counted from 1. Consecutive days share most of their work.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole => new(1, 1);

    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
        && index >= 1 && index <= count
            ? new Shard(index, count)
            : throw new InputException($"--shard {text} is not a shard. Write I/N with I from 1 to N, such as 2/8.");

    public DateOnly[] Days(DateOnly from, DateOnly to)
    {
        long length = to.DayNumber - from.DayNumber + 1;
        var (start, end) = ((int)(length * (Index - 1) / Count), (int)(length * Index / Count));
        return [.. Enumerable.Range(start, end - start).Select(from.AddDays)];
    }

    public override string ToString() => FormattableString.Invariant($"{Index}/{Count}");
}
