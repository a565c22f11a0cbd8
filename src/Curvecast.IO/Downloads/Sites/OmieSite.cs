using Curvecast.Curves;

namespace Curvecast.IO.Downloads;

/// <summary>OMIE: daily files since 2023, and before that a zip for each year.</summary>
internal sealed class OmieSite(DownloadOptions options) : VersionedSite(options)
{
    private const int FirstDailyYear = 2023;

    public override string Name => "OMIE";

    public override string Host => "www.omie.es";

    protected override MarketCalendar Calendar { get; } = new("Europe/Madrid");

    protected override int VersionsToTry => 5;

    protected override bool KeepsOldVersions => false;

    protected override string FileName(string what, DateOnly day, int version) => $"{Family(what)}_{Digits(day)}.{version}";

    protected override string? AddressOf(string what, DateOnly day, int version) =>
        day.Year >= FirstDailyYear ? Address(what, FileName(what, day, version)) : null;

    protected override Task<string?> ArchiveAddressAsync(PoliteClient client, string what, int year) =>
        Task.FromResult(year < FirstDailyYear ? Address(what, $"{Family(what)}_{year}.zip") : null);

    private static string Family(string what) => what == Curves ? "curva_pbc" : "marginalpdbc";

    private static string Address(string what, string name) => $"/es/file-download?parents={Family(what)}&filename={name}";
}
