using Curvecast.Evaluation;

namespace Curvecast.IO.Reconciliation;

/// <summary>The forecasts that have actual values, in the order of time.</summary>
internal sealed class MatchedRows
{
    private const int RowsNamed = 3;

    private readonly ForecastFile _forecasts;
    private readonly PastFile _actuals;
    private readonly List<(SeriesRow Forecast, SeriesRow Actual, RowKey Key)> _pairs = [];
    private readonly bool _isByDay;

    public MatchedRows(ForecastFile forecasts, PastFile actuals, List<Notice> notices)
    {
        _forecasts = forecasts;
        RequireValues(actuals);
        var (forecastKeys, actualKeys, columns) = Keys(forecasts, actuals, notices);
        var actualOf = ByKey(actuals, actualKeys, columns);
        List<SeriesRow> unscored = [];
        foreach (var (forecast, key) in forecasts.Rows.Zip(forecastKeys).OrderBy(pair => pair.Second.Rank))
        {
            if (actualOf.TryGetValue(key.Rank, out var actual) && !actual.Values.Any(double.IsNaN))
            {
                _pairs.Add((forecast, actual, key));
            }
            else
            {
                unscored.Add(forecast);
            }
        }

        if (_pairs.Count == 0)
        {
            throw new InputException(
                $"{actuals.Name}: no complete row has the {columns} of a row of {forecasts.Name}. " +
                $"It begins with {Describe(actuals.Rows[0])}, and the forecasts with {Describe(forecasts.Rows[0])}. " +
                "Give the actual values of the times that were forecast, and write them alike.");
        }

        var forecastRanks = forecastKeys.Select(key => key.Rank).ToHashSet();
        var unused = actualOf.Where(row => !forecastRanks.Contains(row.Key)).Select(row => row.Value);
        Name(notices, Gravity.Degraded, $"{forecasts.Name}: not scored, for lack of complete actual values", unscored);
        Name(notices, Gravity.Note, $"{actuals.Name}: not scored, for lack of a forecast", unused);
        var repeats = _pairs.GroupBy(pair => (pair.Forecast.Model, pair.Key.Rank), pair => pair.Forecast);
        var repeated = $"{forecasts.Name}: scored together with an earlier row of the same {columns}";
        Name(notices, Gravity.Note, repeated, repeats.SelectMany(same => same.Skip(1)));

        _actuals = actuals with { Rows = [.. _pairs.Select(pair => pair.Actual).Distinct()] };
        var days = _pairs.Select(pair => pair.Key.Day).ToHashSet();
        _isByDay = !days.Contains(null) && days.Count >= Significance.MinimumDays;
    }

    /// <summary>How many rows of actual values are scored.</summary>
    public int Count => _actuals.Rows.Count;

    public IEnumerable<string> Models => _pairs.Select(pair => pair.Forecast.Model).Distinct();

    /// <summary>The days that the tests take as their observations. Null if they take the rows.</summary>
    public DateOnly[]? DaysOf(string model) => _isByDay
        ? [.. _pairs.Where(pair => pair.Forecast.Model == model).Select(pair => pair.Key.Day!.Value).Distinct()]
        : null;

    /// <summary>
    /// One model's rows. Those of one day err together, so a day is one observation, as in a backtest.
    /// </summary>
    public List<ComparedRow> Of(string model)
    {
        Dictionary<int, int> times = [];
        List<ComparedRow> rows = [];
        foreach (var (forecast, actual, key) in _pairs.Where(pair => pair.Forecast.Model == model))
        {
            var time = _isByDay ? key.Day!.Value.DayNumber : key.Rank;
            times.TryAdd(time, times.Count);
            var levels = _actuals.Levels(actual, _forecasts.Curve);
            rows.Add(new ComparedRow(_forecasts.Place(forecast), forecast.Values, levels, times[time]));
        }

        return rows;
    }

    /// <summary>
    /// Warns if methods were fitted to the rows that score them, or to later ones, as far as the labels show.
    /// </summary>
    public void NoteOverlap(PastFile past, List<Notice> notices)
    {
        // In statsforecast's cross-validation, one time may come under several cutoffs.
        var shared = SharedLabels.ByName(past, _actuals, except: "cutoff");
        shared = shared.IsEmpty ? SharedLabels.OfOnlyColumns(past, _actuals) : shared;
        var scored = shared.Second.Select(key => key.Rank).ToHashSet();
        var hasDays = Array.TrueForAll(shared.Second, key => key.Day is not null);
        if (shared.IsEmpty || (!hasDays && scored.Count < Count))
        {
            return;
        }

        var rows = past.Rows.Zip(shared.First).ToList();
        var (first, relation) = (scored.Min(), "overlap the scored rows");
        var seen = rows.FindAll(row => scored.Contains(row.Second.Rank));
        if (seen.Count == 0 && hasDays)
        {
            seen = rows.FindAll(row => row.Second.Rank > first);
            relation = "are later than the first scored row";
        }

        var what = past.Role == FileRole.Residuals ? "residuals" : "past values";
        var fault = $"{past.Name}: these {what} {relation}, which flatters the methods that are fitted to them";
        Name(notices, Gravity.Misleading, fault, seen.Select(row => row.First));
    }

    private static void RequireValues(PastFile actuals)
    {
        if (actuals.Rows.Count == 0)
        {
            throw new InputException(
                $"{actuals.Name}: there are no actual values under the header. Give a row for each forecast.");
        }

        if (actuals.Rows.TrueForAll(row => row.Values.Any(double.IsNaN)))
        {
            var first = actuals.Rows[0];
            var series = actuals.SeriesNames[Array.FindIndex(first.Values, double.IsNaN)];
            throw new InputException(
                $"{actuals.Name}, line {first.Line}: {series} has no value, and no row is complete. Fill the gaps.");
        }
    }

    private static (RowKey[] Forecasts, RowKey[] Actuals, string Columns) Keys(
        ForecastFile forecasts, PastFile actuals, List<Notice> notices)
    {
        if (SharedLabels.ByName(actuals, forecasts) is { IsEmpty: false } shared)
        {
            return (shared.Second, shared.First, shared.Names);
        }

        var noneShared = $"{actuals.Name}: shares no column with {forecasts.Name}";
        if (SharedLabels.OfOnlyColumns(actuals, forecasts) is { IsEmpty: false } only)
        {
            var other = forecasts.LabelNames[SharedLabels.Named(forecasts)[0].Index];
            notices.Add(new Notice(Gravity.Note, $"{noneShared}, so its {only.Names} is matched with {other}."));
            return (only.Second, only.First, only.Names);
        }

        var rowsOfModel = forecasts.Rows.ToLookup(row => row.Model);
        var areBothLabelled = SharedLabels.Named(forecasts).Length > 0 && SharedLabels.Named(actuals).Length > 0;
        if (areBothLabelled || rowsOfModel.Any(rows => rows.Count() != actuals.Rows.Count))
        {
            throw new InputException(
                $"{noneShared}, so their rows cannot be matched. Give both the time in a column of one name.");
        }

        notices.Add(new Notice(Gravity.Note, $"{noneShared}, so their rows are matched by their order."));
        var places = rowsOfModel.SelectMany(rows => rows.Index()).ToDictionary(row => row.Item, row => row.Index);
        RowKey[] forecastKeys = [.. forecasts.Rows.Select(row => new RowKey(places[row], Day: null))];
        return (forecastKeys, [.. actuals.Rows.Select((_, place) => new RowKey(place, Day: null))], "place");
    }

    private static Dictionary<int, SeriesRow> ByKey(PastFile actuals, RowKey[] keys, string columns)
    {
        Dictionary<int, SeriesRow> rows = [];
        foreach (var (row, key) in actuals.Rows.Zip(keys))
        {
            if (!rows.TryAdd(key.Rank, row) && !rows[key.Rank].Values.SequenceEqual(row.Values))
            {
                throw new InputException(
                    $"{actuals.Name}, line {row.Line}: has the {columns} of line {rows[key.Rank].Line}, " +
                    "but other values. Remove one, or give the forecasts the column that tells the two apart.");
            }
        }

        return rows;
    }

    private static void Name(List<Notice> notices, Gravity gravity, string fault, IEnumerable<SeriesRow> rows)
    {
        // A long table gives each of its times once for every model.
        SeriesRow[] distinct = [.. rows.DistinctBy(row => row.Line)];
        if (distinct.Length > 0)
        {
            var some = Phrases.Some(distinct.Select(Describe), RowsNamed);
            notices.Add(new Notice(gravity, $"{fault}: {Phrases.Count(distinct.Length, "row")}, {some}."));
        }
    }

    private static string Describe(SeriesRow row) =>
        row.Labels.Length > 0 ? $"{string.Join(' ', row.Labels)} (line {row.Line})" : $"line {row.Line}";
}
