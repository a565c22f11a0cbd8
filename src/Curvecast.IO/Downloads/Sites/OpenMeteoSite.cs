using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Curvecast.Curves;

namespace Curvecast.IO.Downloads;

/// <summary>
/// Open-Meteo's archive of earlier forecasts, kept as a file for each place and month.
/// A value with a lead of two days comes from a run that started 48 hours or more before its hour. For a delivery day's last hour that is
/// the midnight before the auction, and runs appear within six hours. With a lead of one day, most hours would come from runs after the gate.
/// </summary>
internal sealed partial class OpenMeteoSite : Site
{
    private const string Weather = "weather";
    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm";
    private const string PlaceHeader = "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation";
    private const string Lead = "_previous_day";
    private const int HoursToPublish = 6;

    private readonly Place[] _places;
    private readonly string[] _variables;

    /// <summary>The last hour whose value is final. Later ones are filled from newer runs for now, and would change.</summary>
    private readonly DateTime _horizon;

    public OpenMeteoSite(DownloadOptions options)
        : base(options)
    {
        Check(options);
        _places = [.. WeatherRegions.Places(options.Region), .. options.Places];
        var variables = options.Variables.Count > 0 ? options.Variables : WeatherRegions.Variables(options);
        _variables = [.. variables.Distinct().Select(variable => $"{variable}{Lead}{options.LeadDays}")];
        var now = options.Clock.GetUtcNow().UtcDateTime;
        _horizon = now.Date.AddHours(now.Hour + (24 * options.LeadDays) - HoursToPublish);
    }

    public override string Name => "Open-Meteo";

    public override string Host => $"{(SendsToken ? "customer-" : "")}previous-runs-api.open-meteo.com";

    /// <summary>A month of more than four variables counts as several calls, of which 600 a minute are free.</summary>
    public override TimeSpan Pause => TimeSpan.FromSeconds(Math.Max(0.25, 0.05 * _variables.Length));

    public override IEnumerable<string> Subfolders => [Weather];

    public override bool SendsToken => !string.IsNullOrWhiteSpace(Options.Token);

    protected override string AbsenceReason =>
        "Open-Meteo's archive has hours without values; for most models it starts in January 2024";

    protected override MarketCalendar Calendar => MarketCalendar.Utc;

    protected override DateOnly[] Days => Between(Options.From, Earlier(Options.To ?? DateOnly.MaxValue, DateOnly.FromDateTime(_horizon)));

    public override bool SaysAbsent(int status, string head) => false;

    /// <summary>Only hours that are final are asked for, so tomorrow's are due too.</summary>
    public override bool IsDue(DateOnly day) => true;

    public override string? Rejection(int status, string explanation) => status switch
    {
        400 when SendsToken && explanation.Contains("key", StringComparison.OrdinalIgnoreCase) =>
            "it does not accept the key. Check it, or give none for non-commercial use.",
        403 when SendsToken =>
            "the key's plan does not include earlier forecasts. They need the Professional plan or a higher one.",
        400 when explanation.Contains("invalid String value", StringComparison.OrdinalIgnoreCase) =>
            "it does not know a name in DownloadOptions.Variables or DownloadOptions.Model.",
        _ => base.Rejection(status, explanation),
    };

    public override string? Explanation(string head) => Reason().Match(head) is { Success: true } reason ? reason.Groups[1].Value : null;

    public override TimeSpan? WaitAfter(int status, string? explanation) => (status, explanation?.Split(' ')[0]) switch
    {
        (429, "Minutely") => TimeSpan.FromMinutes(1),
        (429, "Hourly" or "Daily" or "Monthly") => TimeSpan.FromHours(1),
        _ => null,
    };

    public override Task<List<Piece>> PlanAsync(PoliteClient client, DownloadFolder folder)
    {
        // A delivery day reaches into the UTC day before or after it.
        var months = Between(Days[0].AddDays(-1), Days[^1].AddDays(1)).Where(day => Hours(day).Any()).GroupBy(MonthOf).ToList();
        var held = folder.Files(Weather);
        var pieces = new List<Piece>();
        foreach (var place in _places.Select(Coordinates).Distinct())
        {
            var stem = $"open-meteo_{place.Replace(',', '_')}_";
            var nameStart = $"{stem}{Options.Model ?? "best_match"}_";
            var tables = held
                .Where(file => file.Name.StartsWith(stem, StringComparison.Ordinal))
                .ToDictionary(file => file.Name, file => ReadHeld(file, nameStart));
            foreach (var month in months)
            {
                var name = $"{nameStart}{month.Key}.csv";
                var table = tables.GetValueOrDefault(name) ?? new MonthTable();
                DateOnly[] wanted = Options.Refresh ? [.. month] : [.. Absences(table, month).Select(gap => gap.Day)];
                async Task<IEnumerable<Absence>> Fetch()
                {
                    await FetchAsync(client, folder, place, [.. month], table, name).ConfigureAwait(false);
                    return Absences(table, month.Intersect(Days));
                }

                if (wanted.Length > 0)
                {
                    DateOnly[] lacking = [.. wanted.Intersect(Days)];
                    pieces.Add(new Piece($"weather at {place}", $"{place} in {month.Key}", lacking, Fetch));
                }
            }
        }

        if (Hours(Days[^1]).Count() < 24)
        {
            Notes.Add(FormattableString.Invariant($"the weather runs to {_horizon:yyyy-MM-dd HH:mm} UTC. Later hours are not final yet."));
        }

        return Task.FromResult(pieces);
    }

    private static void Check(DownloadOptions options)
    {
        if (options.Places.Count == 0 && options.Region is null)
        {
            throw new InputException(
                "Open-Meteo needs DownloadOptions.Region, or DownloadOptions.Places: "
                + "a latitude and a longitude, such as 35.69,139.69 for Tokyo.");
        }

        static bool IsOnEarth(Place place) => Math.Abs(place.Latitude) <= 90 && Math.Abs(place.Longitude) <= 180;
        if (options.Places.Where(place => !IsOnEarth(place)).ToList() is [var nowhere, ..])
        {
            throw new InputException(
                $"{Coordinates(nowhere)} is no place on earth. Give DownloadOptions.Places the latitude first, then the longitude.");
        }

        if (options.LeadDays is < 2 or > 7)
        {
            throw new InputException(
                "DownloadOptions.LeadDays must be from 2 to 7. With a shorter lead, most hours were forecast after the gate.");
        }

        var names = options.Variables.Append(options.Model).OfType<string>();
        if (names.FirstOrDefault(given => !PlainName().IsMatch(given)) is { } name)
        {
            throw new InputException(
                $"'{name}' is not one variable or model of Open-Meteo. Give a name such as temperature_2m, without a lead time.");
        }
    }

    /// <summary>A heading is the variable and its unit.</summary>
    private static string VariableOf(string heading) => heading.Split(' ')[0];

    private static string Coordinates(Place place) => FormattableString.Invariant($"{place.Latitude:0.####},{place.Longitude:0.####}");

    /// <summary>Null unless the text is Open-Meteo's CSV of one place in UTC.</summary>
    private static (string Elevation, int Rows, MonthTable Table)? Parse(string text)
    {
        var lines = text.TrimStart('\uFEFF').Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (lines is not [PlaceHeader, var place, _, ..] || place.Split(',') is not [_, _, var elevation, "0", _, _] || !text.EndsWith('\n'))
        {
            return null;
        }

        return MonthTable.Parse(lines.AsSpan(2), TimeFormat) is { } table ? (elevation, lines.Length - 3, table) : null;
    }

    private IEnumerable<DateTime> Hours(DateOnly day) =>
        Enumerable.Range(0, 24).Select(hour => day.ToDateTime(new TimeOnly(hour, 0))).Where(time => time <= _horizon);

    /// <summary>The days that lack any hour of any variable.</summary>
    private IEnumerable<Absence> Absences(MonthTable table, IEnumerable<DateOnly> days)
    {
        var columns = table.Columns.ToLookup(VariableOf);
        foreach (var day in days)
        {
            bool IsWhole(string variable) => columns[variable].Any(column => table.Covers(Hours(day), column));
            var lacking = Array.FindAll(_variables, variable => !IsWhole(variable));
            if (lacking.Length == _variables.Length)
            {
                yield return new Absence(day, AbsenceReason);
            }
            else if (lacking.Length > 0)
            {
                var names = string.Join(" and ", lacking.Select(variable => variable.Split(Lead)[0]));
                var doubt = lacking.All(columns.Contains)
                    ? ""
                    : ". If the model has none, choose other DownloadOptions.Variables";
                yield return new Absence(day, $"Open-Meteo has hours without {names}{doubt}");
            }
        }
    }

    /// <summary>A series that changed its model or lead, or that ended, would mislead the regressions.</summary>
    private MonthTable? ReadHeld(FileInfo file, string nameStart)
    {
        var table = Parse(DownloadFolder.ReadText(file.FullName))?.Table;
        var hasOthers = table?.Columns.Select(VariableOf).Except(_variables).Any() == true;
        if (hasOthers || !file.Name.StartsWith(nameStart, StringComparison.Ordinal))
        {
            throw new InputException(
                $"{file.Name} was fetched with another model, lead time or variables. Give the same again, or use another folder.");
        }

        return table;
    }

    private async Task FetchAsync(
        PoliteClient client, DownloadFolder folder, string place, DateOnly[] days, MonthTable table, string name)
    {
        var address = $"/v1/forecast?latitude={place.Replace(",", "&longitude=", StringComparison.Ordinal)}"
            + $"&hourly={string.Join(',', _variables)}&start_date={days[0]:O}&end_date={days[^1]:O}&format=csv"
            + (Options.Model is null ? "" : $"&models={Options.Model}")
            + (SendsToken ? $"&apikey={Uri.EscapeDataString(Options.Token!.Trim())}" : "");
        var elevation = "";
        var news = await client.GetAsync(address, body =>
        {
            ReplyCheck.RejectWebPage(body);

            // A failure in mid-reply keeps status 200, and adds a line of text.
            var reply = Parse(Encoding.UTF8.GetString(body));
            var variables = reply?.Table.Headings.Select(VariableOf).ToHashSet();
            if (reply is null || reply.Value.Rows != 24 * days.Length || !variables!.SetEquals(_variables))
            {
                throw new FetchException("the reply was cut short, or was not the table asked for");
            }

            elevation = reply.Value.Elevation;
            return reply.Value.Table;
        }).ConfigureAwait(false);

        table.Fill(news!, days.SelectMany(Hours), Options.Refresh);
        if (!table.IsEmpty)
        {
            // The reply names the model's grid point, which may move. The place asked for keeps the series' names the same.
            var heading = $"{PlaceHeader}\n{place},{elevation},0,GMT,GMT\n\ntime";
            var csv = table.ToCsv(heading, time => time.ToString(TimeFormat, CultureInfo.InvariantCulture), "NaN");
            folder.Keep(folder.Stage(name, csv), Weather);
        }
    }

    [GeneratedRegex("""
        "reason"\s*:\s*"((?:[^"\\]|\\.)*)"
        """)]
    private static partial Regex Reason();

    [GeneratedRegex(@"^(?!.*previous_day)\w+\z", RegexOptions.ECMAScript)]
    private static partial Regex PlainName();
}
