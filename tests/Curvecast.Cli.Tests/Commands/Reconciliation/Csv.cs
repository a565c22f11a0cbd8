using System.Globalization;

namespace Curvecast.Cli.Tests.Commands.Reconciliation;

/// <summary>CSV without quotes, read apart from the product's own reader.</summary>
internal sealed class Csv(string text)
{
    public string[] Header { get; } = text[..text.IndexOf('\n')].Split(',');

    public string[][] Rows { get; } = [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => line.Split(','))];

    /// <summary>A row's numbers in the columns a1, a2, ... or b1, b2, ....</summary>
    public double[] Series(char kind, int row = 0) =>
        [.. Rows[row].Where((_, column) => Header[column] is [var first, >= '0' and <= '9', ..] && first == kind).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
}
