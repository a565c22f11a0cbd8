using Curvecast.Forecasting;

namespace Curvecast.Storage;

/// <summary>When a store buys and sells on one day, and what that earns. Profits are net of the cycle cost.</summary>
public sealed record StorageSchedule
{
    /// <summary>The delivery day.</summary>
    public DateOnly Day { get; init; }

    /// <summary>The length of the day's periods.</summary>
    public int PeriodMinutes { get; init; }

    /// <summary>One entry for each real period of the day.</summary>
    public IReadOnlyList<StoragePeriod> Periods { get; init; } = [];

    /// <summary>Whether the plan allows for the store's own impact on the price.</summary>
    public bool CountsImpact { get; init; }

    /// <summary>The currency of the profits, if the price's unit names one.</summary>
    public string? Currency { get; init; }

    /// <summary>What this schedule comes to at its own prices, and what it earned.</summary>
    public StorageProfit Profit { get; init; }

    /// <summary>Its profit over the forecast's whole-day outcomes; null if the forecast has none.</summary>
    public ExpectedProfit? Expected { get; init; }

    /// <summary>By method, the profit of a price taker who believed that method's prices.</summary>
    public IReadOnlyDictionary<string, StorageProfit> PriceTakers { get; init; } =
        new Dictionary<string, StorageProfit>();

    /// <summary>The profit of a plan that knew the real curves; null until the day's auctions are all in.</summary>
    public double? PerfectForesight { get; init; }

    /// <summary>
    /// How many of its trades were settled on the whole market's curves, for want of the area's own.
    /// Null unless the day was settled on curves.
    /// </summary>
    public int? StandInAuctions { get; init; }

    /// <summary>What the schedule comes to with its impact, even if it was planned without.</summary>
    internal double PlannedWithImpact { get; init; }

    internal double BoughtEnergy => Periods.Sum(period => Math.Max(0, -period.Megawatts)) * PeriodMinutes / 60;

    internal double SoldEnergy => Periods.Sum(period => Math.Max(0, period.Megawatts)) * PeriodMinutes / 60;

    /// <summary>Plans a day from its forecast alone, and settles the plan if the day's auctions are all in.</summary>
    /// <param name="forecast">The day. Without impacts, it is planned as a price taker.</param>
    /// <param name="settings">The store.</param>
    /// <param name="priceUnit">The market's, such as <c>JPY/kWh</c>. Null means that prices are per MWh.</param>
    /// <exception cref="InputException">The settings are impossible.</exception>
    public static StorageSchedule Plan(DayForecast forecast, StorageSettings settings, string? priceUnit)
    {
        ArgumentNullException.ThrowIfNull(forecast);
        ArgumentNullException.ThrowIfNull(settings);
        settings.Check();
        return new StorageDay(forecast, settings, Money.Of(priceUnit)).Schedule();
    }
}

/// <summary>What a store does in one auction.</summary>
/// <param name="Period">Counts from 1 in elapsed time.</param>
/// <param name="Megawatts">Positive to sell and negative to buy, at any price.</param>
/// <param name="Charge">In MWh, at the period's end.</param>
/// <param name="Price">The forecast price, plus this volume's mean impact unless prices are taken as given.</param>
/// <param name="ActualPrice">The price on the real curves with this volume in them; null before the auction.</param>
public readonly record struct StoragePeriod(
    int Period, double Megawatts, double Charge, double Price, double? ActualPrice);

/// <summary>A plan's profit for a day.</summary>
/// <param name="Planned">If every price turns out as forecast.</param>
/// <param name="Earned">On the real curves; null until the day's auctions are all in.</param>
public readonly record struct StorageProfit(double Planned, double? Earned);

/// <summary>A day's profit over the ways that its auctions may turn out.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="Low">The 5% quantile.</param>
/// <param name="High">The 95% quantile.</param>
public readonly record struct ExpectedProfit(double Mean, double Low, double High);
