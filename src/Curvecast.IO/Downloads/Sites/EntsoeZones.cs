namespace Curvecast.IO.Downloads;

/// <summary>The bidding zones' short names, and the EIC codes that ENTSO-E knows them by.</summary>
internal static class EntsoeZones
{
    private const int CodeLength = 16;

    public static IReadOnlyList<(string Name, string Code)> All { get; } =
    [
        ("AT", "10YAT-APG------L"), ("BE", "10YBE----------2"), ("BG", "10YCA-BULGARIA-R"), ("CH", "10YCH-SWISSGRIDZ"),
        ("CZ", "10YCZ-CEPS-----N"), ("DE-LU", "10Y1001A1001A82H"), ("DK1", "10YDK-1--------W"), ("DK2", "10YDK-2--------M"),
        ("EE", "10Y1001A1001A39I"), ("ES", "10YES-REE------0"), ("FI", "10YFI-1--------U"), ("FR", "10YFR-RTE------C"),
        ("GR", "10YGR-HTSO-----Y"), ("HR", "10YHR-HEP------M"), ("HU", "10YHU-MAVIR----U"), ("IT-NORTH", "10Y1001A1001A73I"),
        ("LT", "10YLT-1001A0008Q"), ("LV", "10YLV-1001A00074"), ("NL", "10YNL----------L"), ("NO1", "10YNO-1--------2"),
        ("NO2", "10YNO-2--------T"), ("NO3", "10YNO-3--------J"), ("NO4", "10YNO-4--------9"), ("NO5", "10Y1001A1001A48H"),
        ("PL", "10YPL-AREA-----S"), ("PT", "10YPT-REN------W"), ("RO", "10YRO-TEL------P"), ("SE1", "10Y1001A1001A44P"),
        ("SE2", "10Y1001A1001A45N"), ("SE3", "10Y1001A1001A46L"), ("SE4", "10Y1001A1001A47J"), ("SI", "10YSI-ELES-----O"),
        ("SK", "10YSK-SEPS-----K"),
    ];

    public static (string Name, string Code) Find(string? zone)
    {
        var given = zone?.Trim().ToUpperInvariant().Replace('_', '-') ?? "";
        if (All.Where(one => one.Name == given || one.Code == given).ToList() is [var known])
        {
            return known;
        }

        if (IsCode(given))
        {
            return (given, given);
        }

        var fault = zone is null ? "ENTSO-E needs a bidding zone" : $"'{zone}' is not a bidding zone";
        throw new InputException(
            $"{fault}. Give DownloadOptions.Zone an EIC code, or one of {string.Join(", ", All.Select(one => one.Name))}.");
    }

    /// <summary>An EIC code ends with a check character, which catches a slip that would otherwise look like missing data.</summary>
    public static bool IsCode(string text)
    {
        const string Alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-";
        if (text.Length != CodeLength || !text.All(Alphabet.Contains))
        {
            return false;
        }

        var weighted = text.Select((letter, place) => Alphabet.IndexOf(letter, StringComparison.Ordinal) * (CodeLength - place));
        return weighted.Sum() % Alphabet.Length == 0;
    }
}
