using System.Globalization;
using System.Text.RegularExpressions;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>What EPEX's curve and price files share. Hours are named by the Central European wall clock, and the repeated one is 3B.</summary>
internal static partial class EpexLayout
{
    /// <summary>Parses 1 to 24, 3A and 3B.</summary>
    public static (int Hour, bool IsRepeat)? ParseHour(ReadOnlySpan<char> text) =>
        int.TryParse(text.TrimEnd("AaBb"), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var hour) && hour is >= 1 and <= 24
            ? (hour, text[^1] is 'B' or 'b')
            : null;

    /// <summary>The period of a part of an hour, both counted from 1.</summary>
    public static int Period(Table table, int column, DateOnly day, (int Hour, bool IsRepeat) label, int part, int minutes) =>
        Zones.CentralEurope.PeriodAt(day.ToDateTime(TimeOnly.MinValue).AddMinutes(((label.Hour - 1) * 60) + ((part - 1) * minutes)), label.IsRepeat, minutes)
        ?? throw table.Error(column, $"is for an hour that {day:O} does not have. EPEX leaves hour 3 out in spring and adds 3B in autumn.");

    public static string Title(Table table) => string.Join(' ', table.Titles.SelectMany(row => row));

    public static string PriceUnit(Table table) =>
        Currency().Match(Title(table)) is { Success: true } match ? $"{match.Groups[1].Value}/MWh"
        : $"{Title(table)} {table.File.FileName}".Contains("britain", StringComparison.OrdinalIgnoreCase) ? "GBP/MWh"
        : "EUR/MWh";

    /// <summary>The bidding zone in a file name such as <c>auction_aggregated_curves_dk1_20240519.csv</c>.</summary>
    public static string? Area(Table table) => AreaInName().Match(table.File.FileName) is { Success: true } match ? match.Groups[1].Value : null;

    [GeneratedRegex(@"Currency: ([A-Z]{3})")]
    private static partial Regex Currency();

    [GeneratedRegex(@"_(?:curves|prices|volumes)_(.+?)_[0-9]{4}")]
    private static partial Regex AreaInName();
}
