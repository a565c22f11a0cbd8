using System.Text.Json.Nodes;
using Curvecast.IO.State;

namespace Curvecast.IO.Runs.Report;

/// <summary>The data of the report's track record.</summary>
internal static class TrackChart
{
    private const int DaysByPeriod = 14;

    private static readonly int[] Spans = [1, 7, 28, Drift.RecentDays];

    public static JsonObject Of(TrackRecord record)
    {
        var days = record.ScoredDays().TakeLast(Drift.RecentDays).ToList();
        var periods = days.TakeLast(DaysByPeriod).SelectMany(day => day).ToList();
        var spans = Spans.Select(record.Latest).OfType<TrackScore>().DistinctBy(score => score.Days);
        return new JsonObject
        {
            ["spans"] = Json.Array(spans, Score),
            ["dates"] = Json.Array(days, day => $"{day.Key:O}"),
            ["days"] = Json.Array(days, day => Score(TrackScore.Of(day)!)),
            ["lateDays"] = days.Count(day => day.First().Issued >= day.First().Start),
            ["starts"] = Json.Array(periods, period => FormattableString.Invariant($"{period.Start:yyyy-MM-dd HH:mm}")),
            ["prices"] = Json.Array(periods, period => Json.Number(period.Price)),
            ["lows"] = Json.Array(periods, period => Json.Number(period.Low)),
            ["highs"] = Json.Array(periods, period => Json.Number(period.High)),
            ["actuals"] = Json.Array(periods, period => Json.Number(period.Actual)),
        };
    }

    private static JsonObject Score(TrackScore score) => new()
    {
        ["days"] = score.Days,
        ["error"] = Json.Number(score.Error),
        ["naiveError"] = Json.Number(score.NaiveError),
        ["bias"] = Json.Number(score.Bias),
        ["coverage"] = Json.Number(score.Coverage),
    };
}
