using Curvecast.Curves;

namespace Curvecast.Simulation;

/// <summary>The size and form of a <see cref="SyntheticMarket"/>.</summary>
public sealed record SyntheticMarketOptions
{
    /// <summary>Picks the weather, fuel prices and outages.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The first delivery day.</summary>
    public DateOnly FirstDay { get; init; } = new(2023, 1, 2);

    /// <summary>How many days have auctions. More days leave the earlier ones unchanged.</summary>
    public int Days { get; init; } = 500;

    /// <summary>The length of a period, which must divide 12 hours.</summary>
    public int PeriodMinutes { get; init; } = 60;

    /// <summary>The day from which periods last 15 minutes, if any.</summary>
    public DateOnly? QuarterHoursFrom { get; init; }

    /// <summary>Whether the curves are steps or straight lines.</summary>
    public Interpolation Interpolation { get; init; }

    /// <summary>How many regressors to make: load, wind and solar forecasts, gas, carbon and coal prices, then rival forecasts of the first three.</summary>
    public int RegressorCount { get; init; } = 5;

    /// <summary>How many prices each side may bid at, from 10 to 10,000.</summary>
    public int PricePoints { get; init; } = 120;

    /// <summary>Whether flows and blocks move the price away from the curves' crossing. The market then has published prices, and the same curves.</summary>
    public bool HasFlowsAndBlocks { get; init; }

    /// <summary>
    /// Whether the market splits into the areas North, Centre and South when its lines are full. It then has the
    /// South's
    /// published price, the curves of the groups of areas, and the same whole curves.
    /// </summary>
    public bool Splits { get; init; }

    internal int PeriodMinutesOn(DateOnly day) => day >= QuarterHoursFrom ? 15 : PeriodMinutes;

    internal void Check()
    {
        Require(Days >= 1, $"at least 1 day, not {Days}");
        Require(PeriodMinutes >= 1 && 720 % PeriodMinutes == 0, $"periods that divide 12 hours, not {PeriodMinutes} minutes");
        Require(!(Splits && HasFlowsAndBlocks), $"either splits or flows and blocks, not both");
        Require(RegressorCount >= 0, $"0 or more regressors, not {RegressorCount}");
        Require(PricePoints is >= 10 and <= 10_000, $"10 to 10000 price points, not {PricePoints}");
    }

    private static void Require(bool holds, FormattableString need) =>
        InputException.Require(holds, $"a synthetic market needs {need}");
}
