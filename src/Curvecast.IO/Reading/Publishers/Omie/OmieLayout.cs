using System.Globalization;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>What OMIE's curve and price files share. Periods count in elapsed Spanish time.</summary>
internal static class OmieLayout
{
    /// <summary>Reads 7 or H2Q3. A bare number gives no length.</summary>
    public static (int Period, int Minutes) Period(Table table, int column)
    {
        var text = table.Span(column);
        if (text is not ['H' or 'h', ..])
        {
            return (table.Integer(column, 1, 100), 0);
        }

        var hasQuarter = text is [_, _, .., 'Q' or 'q', >= '1' and <= '4'];
        var hourText = hasQuarter ? text[1..^2] : text[1..];
        if (!int.TryParse(hourText, NumberStyles.None, CultureInfo.InvariantCulture, out var hour) || hour is < 1 or > 25)
        {
            throw table.Error(column, "is not a period. OMIE writes 1 to 25, or H1Q1 to H25Q4.");
        }

        return hasQuarter ? (((hour - 1) * 4) + (text[^1] - '0'), 15) : (hour, 60);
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
}
