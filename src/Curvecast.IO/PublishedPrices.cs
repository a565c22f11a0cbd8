using Curvecast.Curves;
using Curvecast.IO.Series;
using Curvecast.IO.Tables;

namespace Curvecast.IO;

/// <summary>The prices that an exchange published, by auction.</summary>
internal sealed class PublishedPrices
{
    /// <summary>SMARD's German and English columns for the zones in EPEX's file names.</summary>
    private static readonly string[][] AreaNames =
    [
        ["dk1", "dänemark1", "denmark1"], ["dk2", "dänemark2", "denmark2"], ["no2", "norwegen2", "norway2"], ["se4", "schweden4", "sweden4"],
        ["germanyluxembourg", "deutschlandluxemburg", "delu"], ["germanyaustria", "deatlu"], ["austria", "österreich"], ["belgium", "belgien"],
        ["france", "frankreich"], ["netherlands", "niederlande"], ["poland", "polen"], ["switzerland", "schweiz"],
    ];

    private static readonly int[] IntervalMinutes = [1, 15, 30, 60];

    private readonly Dictionary<long, Reading> _readings;
    private readonly MarketCalendar _calendar;

    private PublishedPrices(TimeSeries series, MarketCalendar calendar, List<string> warnings)
    {
        _readings = series.Readings.ToDictionary(reading => reading.Key);
        (_calendar, Name, Warnings) = (calendar, series.Label.Name, warnings);
    }

    public string Name { get; }

    public IReadOnlyList<string> Warnings { get; }

    public static PublishedPrices Read(IEnumerable<string> paths, CurveData curves, string? column, ReadOptions options)
    {
        var harvest = SeriesFiles.Gather(paths, curves.Market.Calendar, options);
        var all = harvest.Tables.SelectMany(table => table.Series).ToList();
        var joined = SeriesMerger.Join(column is null ? Likeliest(all, curves.Area) : SeriesFiles.Named(all, column, "--price-column"), harvest.Warnings);
        if (joined is not [var series])
        {
            throw new InputException(all.Count == 0
                ? $"{harvest.Tables[0].Name}: holds no prices. Check that the download is whole."
                : $"{harvest.Tables[0].Name}: cannot tell which column is the curves' price. Give --price-column one of {SeriesFiles.List(joined.Count > 0 ? joined : all)}.");
        }

        if (series.Label.Unit is { } unit && curves.Market.PriceUnit is { } own && !unit.Replace("€", "EUR", StringComparison.Ordinal).Equals(own, StringComparison.OrdinalIgnoreCase))
        {
            harvest.Warnings.Add($"the published prices are in {unit}, but the curves' are in {own}.");
        }

        return new PublishedPrices(series, curves.Market.Calendar, harvest.Warnings);
    }

    /// <summary>The price for the auction's period: the mean where the file is finer, and null where it has none.</summary>
    public double? Of(Auction auction)
    {
        var start = _calendar.PeriodStart(auction.Day, auction.Period, auction.PeriodMinutes);
        var prices = new List<double>();
        for (var minute = 0; minute < auction.PeriodMinutes;)
        {
            if (At(start.AddMinutes(minute)) is not { } reading)
            {
                return null;
            }

            prices.Add(reading.Value);
            minute += reading.Minutes;
        }

        return prices.TrueForAll(price => price == prices[0]) ? prices[0] : prices.Average();
    }

    private static List<TimeSeries> Likeliest(List<TimeSeries> all, string? area)
    {
        var key = Header.Key(area);
        var names = Array.Find(AreaNames, known => known[0] == key) ?? [key];
        var prices = all.FindAll(series => series.Label.Kind is SeriesKind.MainPrice or SeriesKind.AreaPrice);
        List<TimeSeries>[] choices =
        [
            prices.FindAll(series => names.Contains(Header.Key(series.Label.Name)) || names.Contains(Header.Key(series.Label.Name.Split(' ')[^1]))),
            all.FindAll(series => Header.Key(series.Label.Name) == "publishedprice"),
            prices.FindAll(series => series.Label.Kind == SeriesKind.MainPrice),
            prices,
            all,
        ];
        return choices.Skip(key.Length == 0 ? 1 : 0).FirstOrDefault(choice => choice.Count > 0) ?? [];
    }

    private Reading? At(DateTimeOffset instant)
    {
        var (clock, isRepeat) = _calendar.ClockAt(instant);
        foreach (var minutes in IntervalMinutes.Append(MarketCalendar.MinutesPerDay))
        {
            var start = clock.AddMinutes(-clock.TimeOfDay.TotalMinutes % minutes);
            if (_readings.TryGetValue(new Reading(start, isRepeat && minutes <= 60, 0, 0, 0).Key, out var reading) && start.AddMinutes(reading.Minutes) > clock)
            {
                return reading;
            }
        }

        return null;
    }
}
