using System.Globalization;
using Curvecast.Curves;
using Curvecast.Evaluation;
using Curvecast.Forecasting;
using MathNet.Numerics.Statistics;

namespace Curvecast.Tests.Evaluation;

public class ScorerTests
{
    private static readonly DateOnly Monday = new(2024, 7, 1);
    private static readonly BidCurve Unused = BidCurve.FromBids(Side.Supply, [], []);

    [Fact]
    public void Mae_pools_auctions_while_rmse_averages_days_and_unknown_auctions_are_left_out()
    {
        var scores = Score(
            Day(Monday, 60, Period(10, ("final", 11), ("naive", 12)), Period(10, ("final", 3), ("naive", 12))),
            Day(Monday.AddDays(1), 60, Period(null, ("final", 99), ("naive", 99))),
            Day(Monday.AddDays(2), 60, Period(null, ("final", 99), ("naive", 99)), Period(10, ("final", 11), ("naive", 8))));

        Assert.Equal([Monday, Monday.AddDays(2)], scores.Days);
        Assert.Equal(3, scores.Auctions);
        Assert.Equal([(10, 7), (10, 11)], scores.MeanPrices);
        Assert.Equal(["naive", "final"], scores.Methods.Select(method => method.Name));
        var final = scores.Find("final");
        Assert.Equal(new ErrorScore(Mae: (1 + 7 + 1) / 3.0, Rmse: (5 + 1) / 2.0), final.Price);
        Assert.Equal([4, 1], final.DailyPriceMae.Select(day => day.Mae));
        Assert.Equal(1.5, scores.RelativeMae(final));
        Assert.Null(scores.Quantiles);
    }

    [Fact]
    public void Curves_are_scored_by_class_and_a_price_model_has_none()
    {
        static PeriodForecast Levels(double[] supply, double demand) => new(1, Unused, Unused)
        {
            Actual = new() { SupplyLevels = [100, 200], DemandLevels = [50] },
            Methods = new Dictionary<string, Outcome> { ["final"] = new() { SupplyLevels = supply, DemandLevels = [demand] }, ["lear"] = new() },
        };

        var scores = Score(Day(Monday, 60, Levels([101, 190], 53), Levels([93, 210], 47)) with { SupplyClasses = [0, 9], DemandClasses = [30] });

        Assert.Equal([(0, new ErrorScore(4, 5)), (9, new ErrorScore(10, 10))], scores.Find("final").Supply.Classes);
        Assert.Equal(new ErrorScore(7, 7.5), scores.Find("final").Supply.Mean);
        Assert.Equal(new ErrorScore(3, 3), scores.Find("final").Demand.Mean);
        Assert.Null(scores.Find("lear").Supply);
    }

    [Fact]
    public void Errors_by_time_follow_the_clock_across_a_clock_change_and_a_shorter_period()
    {
        var scorer = new Scorer(new MarketCalendar("Europe/Berlin"));

        // Each error is the hour on the clock: the spring day has no 02:00.
        scorer.Add(Day(new(2025, 3, 30), 60, [.. Enumerable.Range(0, 24).Where(hour => hour != 2).Select(hour => Period(0, ("final", hour)))]));
        scorer.Add(Day(new(2025, 10, 1), 15, [.. Enumerable.Range(0, 96).Select(quarter => Period(0, ("final", quarter / 4)))]));

        var byTime = scorer.Result().Find("final").PriceMaeByTime;
        Assert.Equal(96, byTime.Count);
        Assert.All(byTime, entry => Assert.Equal(entry.Time.Hour, entry.Mae));
    }

    [Fact]
    public void Quantiles_of_the_true_distribution_are_calibrated()
    {
        var uniform = new Uncertainty { PriceQuantiles = Uncertainty.Probabilities };
        var periods = Enumerable.Range(0, 720).Select(step => Period((step + 0.5) / 720, ("final", 0.5)) with { Uncertainty = uniform });

        var quantiles = Score(Day(Monday, 2, [.. periods])).Quantiles;

        Assert.Equal(Uncertainty.Probabilities, quantiles.Calibration);
        Assert.Equal(0, quantiles.Ties.Sum());
        Assert.Equal(0.9, quantiles.Coverage);
        Assert.Equal(0.9, quantiles.IntervalWidth, 1e-12);
        Assert.Equal(Uncertainty.Probabilities.Average(p => p * (1 - p) / 2), quantiles.PinballLoss, 1e-12);
    }

    [Fact]
    public void A_price_equal_to_its_quantiles_is_covered_and_counted_as_a_tie()
    {
        var certain = new Uncertainty { PriceQuantiles = [.. Uncertainty.Probabilities.Select(_ => 7.0)] };

        var quantiles = Score(Day(Monday, 60, Period(7, ("final", 7)) with { Uncertainty = certain })).Quantiles;

        Assert.Equal((0, 1), (quantiles.PinballLoss, quantiles.Coverage));
        Assert.All(quantiles.Calibration.Concat(quantiles.Ties), share => Assert.Equal(1, share));
    }

    [Fact]
    public void Impacts_are_scored_by_side_against_the_rule_of_thumb()
    {
        ImpactTrial[] trials =
        [
            new(Side.Supply, 1000, new(-2, -4, -1), RuleOfThumb: -7, Actual: -3),
            new(Side.Demand, 1000, new(2, 1, 4), RuleOfThumb: 3, Actual: 5),
            new(Side.Demand, 1000, new(99, 99, 99), RuleOfThumb: 99, Actual: null),
        ];
        var day = Day(Monday, 60, Period(10, ("final", 11)));

        var impacts = Score(day with { Periods = [day.Periods[0] with { ImpactTrials = trials }] }).Impacts;

        Assert.Equal([new(Side.Supply, 1000, 1, 1, 4, 1, null), new(Side.Demand, 1000, 1, 3, 2, 0, null), new(null, 1000, 2, 2, 3, 0.5, null)], impacts);
        Assert.Empty(Score(day).Impacts);
    }

    [Fact]
    public void Days_out_of_order_or_with_other_classes_are_refused()
    {
        var day = Day(Monday, 60, Period(1, ("final", 2)));

        Assert.Throws<ArgumentException>(() => Score(day, day));
        Assert.Throws<ArgumentException>(() => Score(day, day with { Day = Monday.AddDays(1), SupplyClasses = [5] }));
    }

    [Fact]
    public void Jepx_price_scores_match_epftoolbox()
    {
        var scores = Score([.. LearDays()]);

        Assert.Equal(["final", "lear_728", "lear_364", "naive"], scores.Methods.Select(method => method.Name));
        Assert.Equal([1.356, 1.361, 1.397, 1.675], scores.Methods.Select(method => Math.Round(method.Price.Mae, 3)));
        Assert.Equal(0.04418, scores.Find("lear_728").Against(scores.Find("lear_364")).Value.PlainDieboldMariano, 5);
    }

    [Fact]
    public void Jepx_quantile_scores_match_the_reference()
    {
        var days = LearDays();
        DayForecast WithErrorQuantiles(int index) => days[index] with
        {
            Periods = [.. days[index].Periods.Select((period, slot) =>
            {
                var errors = days[(index - 91)..index].Select(day => day.Periods[slot].Actual.Price - day.Periods[slot].Final.Price).ToArray();
                var quantiles = Uncertainty.Probabilities.Select(p => period.Final.Price + errors.QuantileCustom(p, QuantileDefinition.R7));
                return period with { Uncertainty = new() { PriceQuantiles = [.. quantiles] } };
            })],
        };

        var october = days.FindIndex(day => day.Day.Month == 10);
        var scores = Score([.. Enumerable.Range(october, days.Count - october).Select(WithErrorQuantiles)]).Quantiles;

        Assert.Equal(0.492, scores.PinballLoss, 3);
        Assert.Equal(0.882, scores.Coverage, 3);
    }

    private static List<DayForecast> LearDays()
    {
        static IEnumerable<string[]> Rows(string path) => File.ReadLines(path).Skip(1).Select(line => line.Split(','));
        static DateOnly Date(string[] row) => DateOnly.Parse(row[0], CultureInfo.InvariantCulture);
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

        var published = Rows(Path.Combine(SharedData.Jepx, "prices", "spot_summary_2024.csv")).ToDictionary(row => (Date(row), row[1]), row => Number(row[5]));
        PeriodForecast Read(string[] row)
        {
            var (day, brief, full) = (Date(row), Number(row[2]), Number(row[3]));
            var naive = published[(day.AddDays(day.DayOfWeek is DayOfWeek.Monday or DayOfWeek.Saturday or DayOfWeek.Sunday ? -7 : -1), row[1])];
            return Period(published[(day, row[1])], ("lear_364", brief), ("lear_728", full), ("final", (brief + full) / 2), ("naive", naive));
        }

        return [.. Rows(SharedData.Locate("reference/lear-jepx-2024h2.csv")).GroupBy(Date, Read).Select(day => Day(day.Key, 30, [.. day]))];
    }

    private static Scores Score(params DayForecast[] days) => Scores.Of(days, MarketCalendar.Utc);

    private static DayForecast Day(DateOnly day, int minutes, params PeriodForecast[] periods) => new()
    {
        Day = day,
        PeriodMinutes = minutes,
        Periods = [.. periods.Select((period, index) =>
            new PeriodForecast(index + 1, Unused, Unused) { Methods = period.Methods, Actual = period.Actual, Uncertainty = period.Uncertainty })],
    };

    private static PeriodForecast Period(double? actual, params (string Name, double Price)[] methods) => new(1, Unused, Unused)
    {
        Actual = actual is { } price ? new() { Price = price } : null,
        Methods = methods.ToDictionary(method => method.Name, method => new Outcome { Price = method.Price }),
    };
}
