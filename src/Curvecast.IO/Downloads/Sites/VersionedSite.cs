namespace Curvecast.IO.Downloads;

/// <summary>An exchange with a file of curves and one of prices for each day, numbered by version, and older years in zips.</summary>
internal abstract class VersionedSite(DownloadOptions options) : Site(options)
{
    protected const string Curves = "curves";
    protected const string Prices = "prices";

    /// <summary>Files are corrected up to this many days after delivery, so one that was fetched earlier is fetched again.</summary>
    private const int DaysToSettle = 3;

    private static readonly TimeSpan RecheckInterval = TimeSpan.FromHours(1);

    /// <summary>
    /// The year's archive last asked for, of curves and of prices. A failure is kept too, so that it is not repeated for each day.
    /// </summary>
    private readonly Dictionary<string, (int Year, Task<YearArchive?> Archive)> _archives = [];

    public override TimeSpan Pause => TimeSpan.FromSeconds(0.5);

    public override IEnumerable<string> Subfolders => [Curves, Prices];

    protected abstract int LastVersion { get; }

    /// <summary>Whether a correction leaves the earlier version on the site, so that one must look past the first that is found.</summary>
    protected abstract bool KeepsOldVersions { get; }

    public override Task<List<Piece>> PlanAsync(PoliteClient client, DownloadFolder folder)
    {
        var held = Subfolders.SelectMany(folder.Files).ToLookup(file => file.Name, file => file.LastWriteTimeUtc);
        var pieces = new List<Piece>();
        foreach (var day in Days)
        {
            foreach (var what in Subfolders)
            {
                DateTime[] fetched = [.. Enumerable.Range(1, LastVersion).SelectMany(version => held[FileName(what, day, version)])];
                if (fetched.Length == 0 || Options.Refresh || MayHaveChanged(day, fetched.Max()))
                {
                    DateOnly[] lacking = fetched.Length == 0 || Options.Refresh ? [day] : [];
                    pieces.Add(new Piece(what, $"{what} of {day:O}", lacking, () => FetchAsync(client, folder, what, day)));
                }
            }
        }

        return Task.FromResult(pieces);
    }

    protected abstract string FileName(string what, DateOnly day, int version);

    /// <summary>The address of a day's file; null if such days come only in archives.</summary>
    protected abstract string? AddressOf(string what, DateOnly day, int version);

    /// <summary>The address of a year's archive; null if there is none.</summary>
    protected abstract Task<string?> ArchiveAddressAsync(PoliteClient client, string what, int year);

    private bool MayHaveChanged(DateOnly day, DateTime fetched) =>
        DateOnly.FromDateTime(fetched) < day.AddDays(DaysToSettle) && Options.Clock.GetUtcNow().UtcDateTime - fetched > RecheckInterval;

    private async Task<IEnumerable<DateOnly>> FetchAsync(PoliteClient client, DownloadFolder folder, string what, DateOnly day)
    {
        // Once a year's archive is here, it spares the site a request for each day.
        var hasArchive = _archives.TryGetValue(what, out var last) && last.Year == day.Year && last.Archive.IsCompletedSuccessfully;
        var staged = hasArchive ? await FromArchiveAsync(client, folder, what, day).ConfigureAwait(false) : null;
        staged ??= await FromSiteAsync(client, folder, what, day).ConfigureAwait(false);
        staged ??= await FromArchiveAsync(client, folder, what, day).ConfigureAwait(false);
        if (staged is null)
        {
            return [day];
        }

        folder.Keep(staged, what);
        return [];
    }

    private async Task<string?> FromSiteAsync(PoliteClient client, DownloadFolder folder, string what, DateOnly day)
    {
        string? latest = null;
        for (var version = 1; version <= LastVersion && AddressOf(what, day, version) is { } address; version++)
        {
            var name = FileName(what, day, version);
            var staged = await client.GetAsync(address, body => Stage(folder, what, day, name, body)).ConfigureAwait(false);
            var isDone = KeepsOldVersions ? staged is null && latest is not null : staged is not null;
            latest = staged ?? latest;
            if (isDone)
            {
                break;
            }
        }

        return latest;
    }

    private async Task<string?> FromArchiveAsync(PoliteClient client, DownloadFolder folder, string what, DateOnly day)
    {
        if (!_archives.TryGetValue(what, out var last) || last.Year != day.Year)
        {
            _archives[what] = last = (day.Year, FetchArchiveAsync(client, what, day.Year));
        }

        var archive = await last.Archive.ConfigureAwait(false);
        for (var version = LastVersion; version >= 1; version--)
        {
            var name = FileName(what, day, version);
            if (archive?.Find(name) is { } content)
            {
                return Stage(folder, what, day, name, content);
            }
        }

        return null;
    }

    private async Task<YearArchive?> FetchArchiveAsync(PoliteClient client, string what, int year)
    {
        var address = await ArchiveAddressAsync(client, what, year).ConfigureAwait(false);
        return address is null ? null : await client.GetAsync(address, zip => new YearArchive(zip)).ConfigureAwait(false);
    }

    private string Stage(DownloadFolder folder, string what, DateOnly day, string name, byte[] body)
    {
        ReplyCheck.RejectWebPage(body);
        var staged = folder.Stage(name, body);
        if (what == Curves)
        {
            ReplyCheck.Curves(staged, day);
        }
        else if (!ReplyCheck.PriceDays(staged, Calendar).ContainsKey(day))
        {
            throw new FetchException("the reply held no prices of that day");
        }

        return staged;
    }
}
