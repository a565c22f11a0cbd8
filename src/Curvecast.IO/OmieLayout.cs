using System.Globalization;
using Curvecast.IO.Tables;

namespace Curvecast.IO;

/// <summary>What OMIE's curve and price files share. Periods count in elapsed Spanish time.</summary>
internal static class OmieLayout
{
    /// <summary>Parses 7 or H2Q3. A bare number gives no length.</summary>
    public static (int Period, int Minutes)? ParsePeriod(ReadOnlySpan<char> text)
    {
        if (text.Length >= 4 && text[0] is 'H' or 'h' && text[^2] is 'Q' or 'q' && text[^1] is >= '1' and <= '4')
        {
            return Whole(text[1..^2], 25) is { } hour ? (((hour - 1) * 4) + (text[^1] - '0'), 15) : null;
        }

        return Whole(text.TrimStart('H'), 100) is { } period ? (period, 0) : null;
    }

    public static int Minutes(int lastPeriod) => lastPeriod > 25 ? 15 : 60;

    public static double FromCentsPerKilowattHour(double price) => Math.Round(price * 10, 6);

    public static void CheckClosingRow(Table table)
    {
        if (table.LacksClosingRow)
        {
            throw table.Truncated("OMIE's closing row of semicolons is missing");
        }
    }

    private static int? Whole(ReadOnlySpan<char> text, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= most ? number : null;
}
