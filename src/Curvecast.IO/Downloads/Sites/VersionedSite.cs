namespace Curvecast.IO.Downloads;

/// <summary>An exchange with a file of curves and one of prices for each day, numbered by version, and older years in zips.</summary>
internal abstract class VersionedSite(DownloadOptions options) : Site(options)
{
    protected const string Curves = "curves";
    protected const string Prices = "prices";

    private const int HighestVersion = 9;

    /// <summary>Files are corrected up to this many days after delivery, so one that was fetched earlier is fetched again.</summary>
    private const int DaysToSettle = 3;

    private static readonly TimeSpan RecheckInterval = TimeSpan.FromHours(1);

    /// <summary>
    /// The year's archive last asked for, of curves and of prices. A failure is kept too, so that it is not repeated for each day.
    /// </summary>
    private readonly Dictionary<string, (int Year, Task<YearArchive?> Archive)> _archives = [];

    public override TimeSpan Pause => TimeSpan.FromSeconds(0.5);

    public override IEnumerable<string> Subfolders => [Curves, Prices];

    /// <summary>How many versions must be absent before a day counts as missing.</summary>
    protected abstract int VersionsToTry { get; }

    /// <summary>Whether a correction leaves the earlier version on the site, so that one must look past the first that is found.</summary>
    protected abstract bool KeepsOldVersions { get; }

    public override Task<List<Piece>> PlanAsync(PoliteClient client, DownloadFolder folder)
    {
        var held = Subfolders.SelectMany(folder.Files).ToLookup(file => file.Name, file => file.LastWriteTimeUtc);
        var versions = Enumerable.Range(1, HighestVersion);
        var pieces = new List<Piece>();
        foreach (var day in Days)
        {
            foreach (var what in Subfolders)
            {
                DateTime[] fetched = [.. versions.SelectMany(version => held[FileName(what, day, version)])];
                if (fetched.Length == 0 || Options.Refresh || MayHaveChanged(day, fetched.Max()))
                {
                    var isHeld = fetched.Length > 0 && !Options.Refresh;
                    var search = new Search(client, folder, what, day);
                    DateOnly[] lacking = isHeld ? [] : [day];
                    pieces.Add(new Piece(what, $"{what} of {day:O}", lacking, () => FetchAsync(search, isHeld)));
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

    private async Task<IEnumerable<Absence>> FetchAsync(Search search, bool isHeld)
    {
        // Once a year's archive is here, it spares the site a request for each day.
        var hasArchive = _archives.TryGetValue(search.What, out var last)
            && last.Year == search.Day.Year
            && last.Archive.IsCompletedSuccessfully;
        Func<Search, Task>[] ways = hasArchive ? [FromArchiveAsync, FromSiteAsync] : [FromSiteAsync, FromArchiveAsync];
        foreach (var way in ways.TakeWhile(_ => search.Staged is null))
        {
            await way(search).ConfigureAwait(false);
        }

        if (search.Staged is null)
        {
            Absence[] absences = isHeld ? [] : [new(search.Day, AbsenceReason)];
            return search.Fault is null ? absences : throw search.Fault;
        }

        // A file that is dated before its delivery day is asked for again.
        var eve = search.Day.AddDays(-1).ToDateTime(default, DateTimeKind.Utc);
        search.Folder.Keep(search.Staged, search.What, fetched: search.Fault is null ? null : eve);
        if (search.Fault is not null)
        {
            Notes.Add($"{Path.GetFileName(search.Staged)} is saved, but may have a later version: "
                + $"{search.Fault.Message}. The same command asks again.");
        }

        return [];
    }

    private async Task FromSiteAsync(Search search)
    {
        var lastSeen = 0;
        for (var version = 1; version <= HighestVersion; version++)
        {
            var isNext = lastSeen > 0 && version == lastSeen + 1;
            var isWanted = search.Staged is null ? isNext || version <= VersionsToTry : isNext && KeepsOldVersions;
            if (!isWanted || AddressOf(search.What, search.Day, version) is not { } address)
            {
                return;
            }

            // Beside a file that was just served, a web page can only be the site's "not found".
            var hasReply = false;
            string? Accept(byte[] body)
            {
                hasReply = true;
                return search.Staged is not null && ReplyCheck.IsWebPage(body) ? null : Stage(search, version, body);
            }

            try
            {
                if (await search.Client.GetAsync(address, Accept).ConfigureAwait(false) is not null)
                {
                    lastSeen = version;
                }
            }
            catch (FetchException fault) when (hasReply && !fault.EndsDownload)
            {
                search.Fault = fault;

                // A site that sends rubbish for every address is not asked for all versions.
                lastSeen = version < VersionsToTry ? version : lastSeen;
            }
            catch (FetchException fault) when (search.Staged is not null)
            {
                search.Fault = fault;
            }
        }
    }

    private async Task FromArchiveAsync(Search search)
    {
        var (what, day) = (search.What, search.Day);
        if (!_archives.TryGetValue(what, out var last) || last.Year != day.Year)
        {
            _archives[what] = last = (day.Year, FetchArchiveAsync(search.Client, what, day.Year));
        }

        var archive = await last.Archive.ConfigureAwait(false);
        for (var version = 1; version <= HighestVersion; version++)
        {
            try
            {
                if (archive?.Find(FileName(what, day, version)) is { } content)
                {
                    Stage(search, version, content);
                }
            }
            catch (FetchException fault)
            {
                search.Fault = fault;
            }
        }
    }

    private async Task<YearArchive?> FetchArchiveAsync(PoliteClient client, string what, int year)
    {
        var address = await ArchiveAddressAsync(client, what, year).ConfigureAwait(false);
        return address is null ? null : await client.GetAsync(address, zip => new YearArchive(zip)).ConfigureAwait(false);
    }

    /// <summary>Makes a version the best so far, if our reader accepts it.</summary>
    private string Stage(Search search, int version, byte[] body)
    {
        ReplyCheck.RejectWebPage(body);
        var staged = search.Folder.Stage(FileName(search.What, search.Day, version), body);
        if (search.What == Curves)
        {
            ReplyCheck.Curves(staged, search.Day);
        }
        else if (!ReplyCheck.PriceDays(staged, Calendar).GetValueOrDefault(search.Day))
        {
            throw FetchException.BadFile("the reply did not hold the prices of that whole day");
        }

        search.Fault = null;
        return search.Staged = staged;
    }

    /// <summary>The search for the highest good version of one day's file, from the lowest version up.</summary>
    private sealed record Search(PoliteClient Client, DownloadFolder Folder, string What, DateOnly Day)
    {
        public string? Staged { get; set; }

        /// <summary>What went wrong with a version above the staged one.</summary>
        public FetchException? Fault { get; set; }
    }
}
