using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>What stays fixed from the first forecast day on.</summary>
internal sealed class ForecastScope
{
    /// <summary>Checks the inputs, and draws the price classes unless a saved state has them.</summary>
    public ForecastScope(Market market, DateOnly firstDay, ForecastSettings settings, IEnumerable<Regressor> regressors, BinaryReader? state = null)
    {
        settings = settings.Checked();
        Preset = PresetDefinition.Of(settings.Preset);
        FirstDay = firstDay;
        (Market, MarketNotices) = UsableAuctions.Of(market, firstDay);
        Coverage.RequireHistory(Market, firstDay);
        Coverage.RequireRecent(Market, firstDay);
        Regressors = [.. regressors.Select(Checked)];
        Bids = new RollingBids(Market, settings.Window, settings.Threads);
        Limits = new LimitHistory(Market, firstDay, settings.Window);

        double volumeStep;
        if (state is null)
        {
            var means = Bids.Before(firstDay);
            volumeStep = settings.VolumeStep ?? Preset.VolumeStep(means);
            Classes = ClassPair.Of(means, volumeStep);
        }
        else
        {
            volumeStep = state.ReadDouble();
            var supply = new PriceClasses(Side.Supply, state.ReadDoubles());
            Classes = new ClassPair(supply, new PriceClasses(Side.Demand, state.ReadDoubles()));
        }

        Settings = settings.Resolved(Market, Preset, volumeStep);
        Settings.RequireFit(Classes);
        Gate = new Gate(Settings.GateClosure ?? Market.GateClosure);
    }

    /// <summary>The auctions that can be learned from and scored.</summary>
    public Market Market { get; }

    /// <summary>What was left out of <see cref="Market"/>.</summary>
    public IReadOnlyList<Notice> MarketNotices { get; }

    public DateOnly FirstDay { get; }

    /// <summary>The settings, with the preset's choices filled in.</summary>
    public ForecastSettings Settings { get; }

    public PresetDefinition Preset { get; }

    public IReadOnlyList<Regressor> Regressors { get; }

    public Gate Gate { get; }

    public ClassPair Classes { get; }

    public RollingBids Bids { get; }

    public LimitHistory Limits { get; }

    public void Save(BinaryWriter state)
    {
        state.Write(Settings.VolumeStep!.Value);
        state.WriteDoubles(Classes.Supply.Bounds);
        state.WriteDoubles(Classes.Demand.Bounds);
    }

    /// <summary>An auction as it turned out, at its published price if that is forecast and known.</summary>
    public Outcome Observe(Auction auction)
    {
        var (point, balance) = Market.Settle(auction);
        return Outcome.Of(point, Classes.Supply.Levels(auction.Supply), Classes.Demand.Levels(auction.Demand)) with { Balance = balance };
    }

    /// <summary>The length of a day's periods is announced long before its auction, so reading it off the day is no leak.</summary>
    public int PeriodMinutes(DateOnly day)
    {
        if (Market.On(day) is [var first, ..])
        {
            return first.PeriodMinutes;
        }

        return Settings.PeriodMinutes ?? Market.On(Market.DaysBefore(day).First())[0].PeriodMinutes;
    }

    private static Regressor Checked(Regressor regressor)
    {
        var observations = regressor.Observations;
        if (observations.Count == 0 || observations.Any(observation => !double.IsFinite(observation.Value) || observation.Minutes <= 0))
        {
            throw new InputException(
                $"regressor '{regressor.Name}' needs at least one value, each finite and with a length of a minute or more. Leave missing values out.");
        }

        return regressor;
    }
}
