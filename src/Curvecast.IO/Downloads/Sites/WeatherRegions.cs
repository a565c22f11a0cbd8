namespace Curvecast.IO.Downloads;

/// <summary>
/// The weather that should matter to each market: where its people live, and where its sun and wind are harvested.
/// These are judged from geography, not scored. A changed place would start a new series in users' folders.
/// </summary>
internal static class WeatherRegions
{
    public const string Temperature = "temperature_2m";
    public const string Sunshine = "shortwave_radiation";
    public const string HubWind = "wind_speed_100m";
    public const string SurfaceWind = "wind_speed_10m";

    public static Place[] Places(WeatherRegion? region) => region switch
    {
        null => [],
        WeatherRegion.Japan =>
        [
            new(43.06, 141.35), // Sapporo
            new(38.27, 140.87), // Sendai
            new(35.69, 139.69), // Tokyo
            new(35.18, 136.91), // Nagoya
            new(34.69, 135.50), // Osaka
            new(34.39, 132.46), // Hiroshima
            new(33.59, 130.40), // Fukuoka
        ],
        WeatherRegion.Greece =>
        [
            new(37.98, 23.73), // Athens
            new(40.64, 22.94), // Thessaloniki
            new(39.64, 22.42), // Larissa, for sun
            new(37.51, 22.37), // Tripoli, for both
            new(38.10, 24.35), // Southern Evia, for wind
            new(41.10, 25.90), // Thrace, for wind
        ],
        WeatherRegion.Spain =>
        [
            new(40.42, -3.70), // Madrid
            new(41.39, 2.17), // Barcelona
            new(38.72, -9.14), // Lisbon, as Portugal bids in the same auction
            new(37.39, -5.99), // Seville, for sun
            new(38.92, -6.34), // Mérida, for sun
            new(38.99, -1.86), // Albacete, for both
            new(41.65, -0.89), // Zaragoza, for wind
            new(42.34, -3.70), // Burgos, for wind
            new(43.01, -7.56), // Lugo, for wind
        ],
        _ => throw new InputException($"DownloadOptions.Region has no region {region}."),
    };

    /// <summary>The default variables: those that suit the region and that the model has.</summary>
    public static IEnumerable<string> Variables(DownloadOptions options)
    {
        // JMA's models have no wind at 100 m, and sunshine only in the regional one.
        var isJma = options.Model?.StartsWith("jma_", StringComparison.Ordinal) == true;
        var places = Places(options.Region).Concat(options.Places);
        var isRegional = options.Model != "jma_gsm" && places.All(IsInJmasRegion);
        yield return Temperature;
        if (!isJma || isRegional)
        {
            yield return Sunshine;
        }

        // Japan has little wind power.
        if (options.Region != WeatherRegion.Japan)
        {
            yield return isJma ? SurfaceWind : HubWind;
        }
    }

    private static bool IsInJmasRegion(Place place) =>
        place is { Latitude: >= 22.4 and <= 47.6, Longitude: >= 120 and <= 150 };
}
