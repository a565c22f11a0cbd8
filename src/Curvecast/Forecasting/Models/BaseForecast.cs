using Curvecast.Curves;
using static System.FormattableString;

namespace Curvecast.Forecasting;

/// <summary>A model's forecasts for one day, which need not agree with each other. Set every level, every increment or both; or else the prices alone.</summary>
/// <remarks>
/// Residuals are actual less forecast values, one for each of the last so many days before the forecast day, with NaN where there is none.
/// Within a side and slot they must be equally many. Without them all series get the same weight. Different entries may be set from different threads.
/// </remarks>
public sealed class BaseForecast
{
    private readonly SeriesForecast?[,] _levels;
    private readonly SeriesForecast?[,] _increments;
    private readonly SeriesForecast?[] _balances;
    private readonly double?[] _prices;
    private readonly SideForecast?[,] _sides;

    /// <summary>Starts with nothing set.</summary>
    public BaseForecast(History history)
    {
        ArgumentNullException.ThrowIfNull(history);
        History = history;
        _levels = new SeriesForecast?[history.SlotCount, Classes.Count];
        _increments = new SeriesForecast?[history.SlotCount, Classes.Count];
        _balances = new SeriesForecast?[history.SlotCount];
        _prices = new double?[history.SlotCount];
        _sides = new SideForecast?[history.SlotCount, ClassPair.Sides.Length];
    }

    /// <summary>The series that moved the forecasts, for the report.</summary>
    public IReadOnlyList<Driver> Drivers { get; set; } = [];

    internal History History { get; }

    /// <summary>The default preset's forecasts, which go beyond the classes.</summary>
    internal EnsembleForecast? Ensemble { get; set; }

    internal bool HasPricesOnly => _prices.Any(price => price is not null) && _levels[0, 0] is null && _increments[0, 0] is null;

    private ClassPair Classes => History.Whole.Classes;

    /// <summary>Sets the cumulative volume in MW at a class. For a side's first class the increment counts, if both are set.</summary>
    public void SetLevel(Side side, int index, int slot, double forecast, ReadOnlyMemory<double> residuals = default) =>
        _levels[History.Checked(slot), Classes.IndexOf(side, index)] = Checked(forecast, residuals, slot);

    /// <summary>Sets the volume in MW within a class.</summary>
    public void SetIncrement(Side side, int index, int slot, double forecast, ReadOnlyMemory<double> residuals = default) =>
        _increments[History.Checked(slot), Classes.IndexOf(side, index)] = Checked(forecast, residuals, slot);

    /// <summary>Sets the balance in MW. Where it is needed and not set, Curvecast forecasts it.</summary>
    public void SetBalance(int slot, double forecast, ReadOnlyMemory<double> residuals = default) =>
        _balances[History.Checked(slot)] = Checked(forecast, residuals, slot);

    /// <summary>Sets the price, for a model that forecasts no curves.</summary>
    public void SetPrice(int slot, double price) => _prices[History.Checked(slot)] = Checked(price, default, slot).Value;

    /// <summary>The level of a class, counted over both sides as in <see cref="ClassPair"/>.</summary>
    internal SeriesForecast? Level(int index, int slot) => _levels[slot, index];

    internal SeriesForecast? Increment(int index, int slot) => _increments[slot, index];

    internal SeriesForecast? Balance(int slot) => _balances[slot];

    internal double Price(int slot) => _prices[slot] ?? throw new InputException(Invariant($"the model gave no price for slot {slot} of {History.Day:O}."));

    /// <summary>One side in one slot, ready to reconcile. It is kept, so that all methods share its moments.</summary>
    internal SideForecast Side(Side side, int slot) => _sides[slot, (int)side] ??= SideForecast.Of(this, side, slot);

    private SeriesForecast Checked(double forecast, ReadOnlyMemory<double> residuals, int slot)
    {
        if (!double.IsFinite(forecast))
        {
            throw new InputException(Invariant($"the model forecast {forecast} in slot {slot} of {History.Day:O}. A forecast must be a finite number."));
        }

        if (residuals.Length > History.DayCount)
        {
            throw new InputException(Invariant($"the model gave {residuals.Length} residuals in slot {slot}, but only {History.DayCount} days lie before {History.Day:O}."));
        }

        return new SeriesForecast(forecast, residuals);
    }
}

/// <summary>A series' forecast, and its residuals on the last days before the forecast day.</summary>
internal sealed record SeriesForecast(double Value, ReadOnlyMemory<double> Residuals);
