using Curvecast.Curves;

namespace Curvecast.IO.Curves;

internal sealed record BuiltMarket(Market Market, List<string> Notes, List<string> Gaps, List<string> Duplicates)
{
    public MarketOrigin Origin { get; init; } = MarketOrigin.Unknown;

    public List<Notice> NoticesWith(IEnumerable<string> fileNotes)
    {
        var notices = new NoticeList();
        notices.AddRange(Gravity.Degraded, Gaps);
        notices.AddRange(Gravity.Note, [.. fileNotes, .. Notes, .. Duplicates]);
        return notices.GravestFirst();
    }

    /// <summary>The same market with other auctions.</summary>
    public Market With(IEnumerable<Auction> auctions) => Origin.MarketOf(auctions, Market.Calendar, Market.PriceUnit);
}

/// <summary>Joins the curves of many tables into one market, and checks that they fit together.</summary>
internal static class MarketBuilder
{
    public static BuiltMarket Build(List<CurveTable> tables, ReadOptions options)
    {
        var warnings = new List<string>();
        var curves = tables.SelectMany(table => table.Curves.Select(curve => new Placed(curve, table))).ToList();
        if (curves.Count == 0)
        {
            throw new InputException($"{Phrases.Some(tables.Select(table => table.Name), 3)}: no auction with bids on both sides. Check that the download is whole.");
        }

        warnings.AddRange(Phrases.ByNote(tables.Where(table => table.Curves.Count == 0).Select(table => (table.Name, "has no auction with bids on both sides."))));
        CheckAlike(tables, table => table.Curves.Count == 0 ? null : table.Curves[0].Curve.Interpolation.Name(), "curves", "Keep markets apart, or give --interpolation for the tidy files.");
        var unit = CheckAlike(tables, table => table.PriceUnit?.Replace("€", "EUR", StringComparison.Ordinal), "prices", "Keep markets apart.");
        if (options.Interpolation is { } asked && asked != curves[0].Bids.Interpolation)
        {
            warnings.Add($"--interpolation is ignored: {curves[0].Table.File.Format} say that they are {curves[0].Bids.Interpolation.Name()}.");
        }

        if (tables.Select(table => table.Area).OfType<string>().Distinct().ToList() is { Count: > 1 } areas)
        {
            warnings.Add($"the files are of different areas ({Phrases.Some(areas)}), and are read as one market.");
        }

        var days = curves.GroupBy(curve => curve.Day).OrderBy(day => day.Key).Select(day => day.ToList()).ToList();
        SetMinutes(days, options, warnings);
        var calendar = ChooseCalendar(tables, days, options, warnings);
        var repeats = new List<(DateOnly Day, string File)>();
        var auctions = days.SelectMany(day => Auctions(day, calendar, repeats)).ToList();
        var duplicates = new List<string>();
        if (repeats.Count > 0)
        {
            duplicates.Add($"{Phrases.Count(repeats.Count, "auction")} of {Phrases.Days(repeats.Select(repeat => repeat.Day).Distinct())} came a second time with equal curves, " +
                $"in {Phrases.Some(repeats.Select(repeat => repeat.File).Distinct(), 3)}. Each is used once.");
        }

        var newestFirst = tables.Where(table => table.Curves.Count > 0).OrderByDescending(table => table.Curves.Max(curve => curve.Day));
        var origin = newestFirst.Select(table => table.Origin).Aggregate((newer, older) => newer.Or(older));
        var market = origin.MarketOf(auctions, calendar, unit ?? options.PriceUnit);
        return new BuiltMarket(market, warnings, [.. Gaps.Of(market)], duplicates) { Origin = origin };
    }

    private static string? CheckAlike(List<CurveTable> tables, Func<CurveTable, string?> trait, string noun, string fix) =>
        tables.Where(table => trait(table) is not null).DistinctBy(trait, StringComparer.OrdinalIgnoreCase).ToList() switch
        {
            [var one, var other, ..] => throw new InputException($"{one.Name} has {trait(one)} {noun}, but {other.Name} has {trait(other)} {noun}. {fix}"),
            var kinds => kinds.Select(trait).FirstOrDefault(),
        };

    private static void SetMinutes(List<List<Placed>> days, ReadOptions options, List<string> warnings)
    {
        if (options.PeriodMinutes is { } asked && (asked <= 0 || MarketCalendar.MinutesPerDay % asked != 0))
        {
            throw new InputException(FormattableString.Invariant($"--period-minutes must divide a day, as 15, 30 and 60 do; {asked} does not."));
        }

        var open = days.FindAll(day => day.Exists(curve => curve.Minutes == 0));
        if (open.Count == 0)
        {
            return;
        }

        var judged = PeriodGrid.Minutes(days.ToDictionary(day => day[0].Day, day => day.Max(curve => curve.Period)));
        foreach (var day in open)
        {
            var minutes = options.PeriodMinutes ?? day.Find(curve => curve.Minutes > 0)?.Minutes ?? judged[day[0].Day];
            day.ForEach(curve => curve.Minutes = curve.Minutes > 0 ? curve.Minutes : minutes);
        }

        if (options.PeriodMinutes is null && open[^1][0].Minutes is not (5 or 15 or 30 or 60) and var unusual)
        {
            warnings.Add($"the days have {Phrases.Count(MarketCalendar.MinutesPerDay / unusual, "period")}, taken to last {unusual} minutes. If periods are missing instead, give --period-minutes.");
        }
    }

    private static MarketCalendar ChooseCalendar(List<CurveTable> tables, List<List<Placed>> days, ReadOptions options, List<string> warnings)
    {
        var dates = days.ConvertAll(day => day[0].Day);
        var asked = Zones.Named(options.TimeZone);
        var zoned = tables.Where(table => table.Calendar is not null).DistinctBy(table => table.Calendar!.TimeZoneId).ToList();
        if (zoned is [{ Calendar: { } own } first, ..])
        {
            if (zoned.Find(table => !table.Calendar!.AgreesWith(own, dates)) is { } other)
            {
                throw new InputException($"{first.Name} is in time zone {own.TimeZoneId}, but {other.Name} is in {other.Calendar!.TimeZoneId}. Keep markets apart.");
            }

            if (asked is not null && !asked.AgreesWith(own, dates))
            {
                warnings.Add($"--time-zone {asked.TimeZoneId} is ignored: the days of {first.Name} are in {own.TimeZoneId}.");
                return own;
            }

            return asked ?? own;
        }

        var calendar = asked ?? PeriodGrid.Calendar(days.Select(day => (day[0].Day, day.Max(curve => curve.Period * curve.Minutes), day[0].Table.Name)));
        if (asked is null && calendar != MarketCalendar.Utc)
        {
            warnings.Add($"short or long days fall on Europe's clock changes, so the curves are taken to be in Central European time ({calendar.TimeZoneId}). Give --time-zone to say otherwise.");
        }

        return calendar;
    }

    private static IEnumerable<Auction> Auctions(List<Placed> day, MarketCalendar calendar, List<(DateOnly, string)> repeats)
    {
        var (date, minutes) = (day[0].Day, day[0].Minutes);
        if (day.Find(curve => curve.Minutes != minutes) is { } other)
        {
            throw new InputException($"{date:O} has periods of {minutes} minutes in {day[0].Place} but of {other.Minutes} in {other.Place}. Remove one of the two.");
        }

        if (MarketCalendar.MinutesPerDay % minutes != 0)
        {
            throw new InputException($"{day[0].Place}: periods of {minutes} minutes do not divide a day. Correct period_minutes.");
        }

        var count = calendar.PeriodCount(date, minutes);
        if (day.Find(curve => curve.Period > count) is { } late)
        {
            throw new InputException(
                $"{late.Place}: {date:O} has no period {late.Period}: in time zone {calendar.TimeZoneId} it has {count} periods of {minutes} minutes. " +
                "Periods count from 1 in elapsed time. Check them, --time-zone and --period-minutes.");
        }

        return day.GroupBy(curve => curve.Period).Select(period => new Auction(date, period.Key, minutes, Only(period, Side.Supply, repeats), Only(period, Side.Demand, null)));
    }

    private static BidCurve Only(IEnumerable<Placed> period, Side side, List<(DateOnly, string)>? repeats)
    {
        var any = period.First();
        var first = period.FirstOrDefault(curve => curve.Bids.Side == side)
            ?? throw new InputException(
                $"{any.Place}: {any.Day:O} period {any.Period} has no {side.Name()} curve. If the file is cut short, download it again; for a side without bids, add a row of volume 0.");
        var bids = first.InMegawatts();
        foreach (var again in period.Where(curve => curve.Bids.Side == side && curve != first))
        {
            if (!again.InMegawatts().HasSamePoints(bids))
            {
                throw new InputException($"{any.Day:O} period {any.Period} has different {side.Name()} curves in {first.Place} and {again.Place}. Remove the file that is wrong.");
            }

            repeats?.Add((any.Day, again.Table.Name));
        }

        return bids;
    }

    private sealed class Placed(PeriodCurve curve, CurveTable table)
    {
        public DateOnly Day => curve.Day;

        public int Period => curve.Period;

        public int Minutes { get; set; } = curve.Minutes;

        public BidCurve Bids => curve.Curve;

        public CurveTable Table => table;

        public string Place => $"{table.Name}, line {curve.Line}";

        public BidCurve InMegawatts() => table.HoldsEnergy && Minutes != 60
            ? BidCurve.Create(Bids.Side, Bids.Interpolation, [.. Bids.Prices], Array.ConvertAll([.. Bids.Volumes], energy => Megawatts.Round(energy * 60 / Minutes)))
            : Bids;
    }
}
