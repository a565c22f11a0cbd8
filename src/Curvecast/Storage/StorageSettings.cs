namespace Curvecast.Storage;

/// <summary>A battery, or any other store, that trades in the day-ahead auction.</summary>
public sealed record StorageSettings
{
    private const double LeastSize = 1e-3;
    private const double MostSize = 1e9;
    private const double LeastEfficiency = 0.01;

    /// <summary>The most that it buys or sells, in MW.</summary>
    public required double Power { get; init; }

    /// <summary>What it holds, in MWh.</summary>
    public required double Energy { get; init; }

    /// <summary>Of a round trip: buying 1 MWh stores this much, and all that is stored can be sold.</summary>
    public double Efficiency { get; init; } = 0.85;

    /// <summary>The wear for each unit sold, in the price's unit.</summary>
    public double CycleCost { get; init; }

    /// <summary>The charge at the start of each day, in MWh.</summary>
    public double StartCharge { get; init; }

    /// <summary>The charge at the end of each day, in MWh. Null means <see cref="StartCharge"/>.</summary>
    public double? EndCharge { get; init; }

    /// <summary>Plan as if the store's own volume did not move the price.</summary>
    public bool PriceTaker { get; init; }

    internal double ChargeAtEnd => EndCharge ?? StartCharge;

    /// <summary>The same store at another power, with its energy and charges in proportion.</summary>
    internal StorageSettings Resized(double power)
    {
        var factor = power / Power;
        return this with
        {
            Power = power,
            Energy = Energy * factor,
            StartCharge = StartCharge * factor,
            EndCharge = EndCharge * factor,
        };
    }

    internal void Check()
    {
        var sizes = FormattableString.Invariant($"from {LeastSize} to {MostSize:N0}");
        Require(nameof(Power), Power, LeastSize, MostSize, $"{sizes} MW");
        Require(nameof(Energy), Energy, LeastSize, MostSize, $"{sizes} MWh");
        Require(nameof(Efficiency), Efficiency, LeastEfficiency, 1, "a share from 0.01 to 1, such as 0.85 for 85%");
        Require(nameof(CycleCost), CycleCost, 0, MostSize, "a price from 0 to 1,000,000,000");

        var charges = FormattableString.Invariant($"from 0 to the {Energy} MWh of StorageSettings.Energy");
        Require(nameof(StartCharge), StartCharge, 0, Energy, charges);
        Require(nameof(EndCharge), ChargeAtEnd, 0, Energy, charges);
    }

    private static void Require(string setting, double value, double least, double most, string allowed)
    {
        if (!(value >= least && value <= most))
        {
            throw new InputException(
                FormattableString.Invariant($"StorageSettings.{setting} must be {allowed}, not {value}."));
        }
    }
}
