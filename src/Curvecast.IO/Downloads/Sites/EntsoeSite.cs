using System.Globalization;
using System.Text.RegularExpressions;
using Curvecast.Curves;

namespace Curvecast.IO.Downloads;

/// <summary>
/// ENTSO-E's API, kept as a CSV file for each zone and month. Every row is a quarter hour, since resolutions change and mix.
/// </summary>
internal sealed partial class EntsoeSite : Site
{
    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm'Z'";
    private const int DaysPerRequest = 28;
    private const int SeriesPerPage = 100;
    private const int MostPages = 48;

    /// <summary>Before this, the coupled auction was hourly, and a zone's quarter-hourly prices came from a local one.</summary>
    private static readonly DateTime QuarterHourlyCoupling = new(2025, 9, 30, 22, 0, 0);

    private readonly (string Name, string Code) _zone;
    private readonly EntsoeData[] _data;

    public EntsoeSite(DownloadOptions options)
        : base(options)
    {
        _zone = EntsoeZones.Find(options.Zone);
        _data = options.Data.Count > 0 ? [.. options.Data.Distinct()] : [EntsoeData.Load];
        if (string.IsNullOrWhiteSpace(options.Token))
        {
            throw new InputException(
                "ENTSO-E needs DownloadOptions.Token. The token is free: register on its Transparency Platform and ask for API access.");
        }

        if (_data.Contains(EntsoeData.WindSolar))
        {
            Notes.Add(
                "wind and solar forecasts are due at 18:00, after the gate: a backtest with them may look better than a live forecast can be.");
        }
    }

    public override string Name => "ENTSO-E";

    public override string Host => "web-api.tp.entsoe.eu";

    public override TimeSpan Pause => TimeSpan.FromSeconds(0.25);

    public override IEnumerable<string> Subfolders => _data.Select(SubfolderOf);

    public override bool SendsToken => true;

    /// <summary>Its API allows itself 300 seconds.</summary>
    public override TimeSpan Timeout => TimeSpan.FromSeconds(330);

    protected override string AbsenceReason => "ENTSO-E has none, or not for the whole day";

    protected override MarketCalendar Calendar { get; } = new("Europe/Brussels");

    public override bool SaysAbsent(int status, string head) =>
        head.Contains("Acknowledgement_MarketDocument", StringComparison.Ordinal)
        && head.Contains("No matching data found", StringComparison.Ordinal);

    public override string? Explanation(string head) => Reason().Match(head) is { Success: true } reason ? reason.Groups[1].Value : null;

    public override Task<List<Piece>> PlanAsync(PoliteClient client, DownloadFolder folder)
    {
        var pieces = new List<Piece>();
        foreach (var data in _data)
        {
            foreach (var month in Days.GroupBy(MonthOf))
            {
                var subfolder = SubfolderOf(data);
                var name = $"entsoe_{_zone.Name}_{subfolder}_{month.Key}.csv";
                var path = Path.Combine(folder.PathOf(subfolder), name);
                var lines = DownloadFolder.ReadText(path).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
                var table = MonthTable.Parse(lines, TimeFormat, labelColumns: 1) ?? new MonthTable();
                var absent = Absences(table, month, data).Select(gap => gap.Day);
                DateOnly[] lacking = [.. Options.Refresh ? month : absent];
                if (lacking.Length > 0)
                {
                    async Task<IEnumerable<Absence>> Fetch()
                    {
                        await FetchAsync(client, folder, data, lacking, table, name).ConfigureAwait(false);
                        return Absences(table, month, data);
                    }

                    pieces.Add(new Piece(subfolder, name, lacking, Fetch));
                }
            }
        }

        return Task.FromResult(pieces);
    }

    private static string SubfolderOf(EntsoeData data) => data switch
    {
        EntsoeData.Load => "load",
        EntsoeData.WindSolar => "wind-solar",

        // An exchange's own files may lie in "prices".
        _ => "zone-prices",
    };

    /// <summary>Where two resolutions overlap, the later in this order wins.</summary>
    private static long Preference(EntsoePoint point, EntsoeData data) =>
        data == EntsoeData.Prices && point.Start < QuarterHourlyCoupling ? point.Length.Ticks : -point.Length.Ticks;

    private DateTime StartOf(DateOnly day) => Calendar.PeriodStart(day, 1, 15).UtcDateTime;

    private IEnumerable<DateTime> Quarters(DateOnly day) =>
        Enumerable.Range(0, Calendar.PeriodCount(day, 15)).Select(quarter => StartOf(day) + (quarter * EntsoeDocument.Quarter));

    /// <summary>Wind may be published after solar, whereas prices have a second column only where the currency changed.</summary>
    private IEnumerable<Absence> Absences(MonthTable table, IEnumerable<DateOnly> days, EntsoeData data)
    {
        foreach (var day in days)
        {
            DateTime[] quarters = [.. Quarters(day)];
            string[] lacking = [.. table.Columns.Where(column => !table.Covers(quarters, column))];
            if (!quarters.All(table.Has))
            {
                yield return new Absence(day, AbsenceReason);
            }
            else if (lacking.Length > 0 && data != EntsoeData.Prices)
            {
                yield return new Absence(day, $"ENTSO-E lacks some or all of {string.Join(" and ", lacking)}");
            }
        }
    }

    private async Task FetchAsync(
        PoliteClient client, DownloadFolder folder, EntsoeData data, DateOnly[] lacking, MonthTable table, string name)
    {
        var points = new List<EntsoePoint>();

        // One day fewer than the limit, as the autumn clock change adds an hour.
        foreach (var days in Between(lacking[0], lacking[^1]).Chunk(DaysPerRequest - 1))
        {
            points.AddRange(await RequestAsync(client, data, days[0], days[^1]).ConfigureAwait(false));
        }

        var news = new MonthTable();
        foreach (var point in points.OrderBy(point => Preference(point, data)))
        {
            for (var time = point.Start; time < point.Start + point.Length; time += EntsoeDocument.Quarter)
            {
                news.Set(time, point.Column, point.Value);
            }
        }

        table.Fill(news, lacking.SelectMany(Quarters), Options.Refresh);
        if (!table.IsEmpty)
        {
            var csv = table.ToCsv("time_utc,area", time => $"{time.ToString(TimeFormat, CultureInfo.InvariantCulture)},{_zone.Name}", "");
            folder.Keep(folder.Stage(name, csv), SubfolderOf(data));
        }
    }

    private async Task<List<EntsoePoint>> RequestAsync(PoliteClient client, EntsoeData data, DateOnly first, DateOnly last)
    {
        var (type, filter) = data switch
        {
            EntsoeData.Load => ("A65", $"processType=A01&outBiddingZone_Domain={_zone.Code}"),
            EntsoeData.WindSolar => ("A69", $"processType=A01&in_Domain={_zone.Code}"),
            _ => ("A44", $"in_Domain={_zone.Code}&out_Domain={_zone.Code}&contract_MarketAgreement.type=A01"),
        };
        var (start, end) = (StartOf(first), StartOf(last.AddDays(1)));
        var period = FormattableString.Invariant($"periodStart={start:yyyyMMddHHmm}&periodEnd={end:yyyyMMddHHmm}");
        var address = $"/api?securityToken={Uri.EscapeDataString(Options.Token!.Trim())}&documentType={type}&{filter}&{period}";

        var points = new List<EntsoePoint>();
        for (var page = 0; page < MostPages; page++)
        {
            var offset = data == EntsoeData.Prices ? $"&offset={page * SeriesPerPage}" : "";
            var document = await client.GetAsync(address + offset, body => EntsoeDocument.Parse(body, data, type)).ConfigureAwait(false);
            points.AddRange(document?.Points ?? []);
            if (data != EntsoeData.Prices || document?.SeriesCount is null or < SeriesPerPage)
            {
                return points;
            }
        }

        throw new FetchException("the reply's pages did not end");
    }

    [GeneratedRegex("<text>([^<]*)</text>")]
    private static partial Regex Reason();
}
