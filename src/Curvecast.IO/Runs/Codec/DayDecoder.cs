using Curvecast.Curves;
using Curvecast.Forecasting;

namespace Curvecast.IO.Runs;

/// <summary>Reads what <see cref="DayEncoder"/> wrote. The file's checksum has already been checked.</summary>
/// <param name="reader">Stands after the format version.</param>
/// <param name="format">That version. Each later one adds fields at the end of a record.</param>
internal sealed class DayDecoder(BinaryReader reader, int format)
{
    private readonly List<double[]> _priceGrids = [];

    private bool HasVersion2Fields => format >= 2;

    public DayForecast Read() => new()
    {
        Day = DateOnly.FromDayNumber(reader.ReadInt32()),
        PeriodMinutes = reader.ReadInt32(),
        SupplyClasses = reader.ReadNumbers(),
        DemandClasses = reader.ReadNumbers(),
        Periods = List(Period),
        Drivers = List(Driver),
        Warnings = List(reader.ReadString),
    };

    private PeriodForecast Period() => new(reader.ReadInt32(), Curve(Side.Supply), Curve(Side.Demand))
    {
        Methods = new OrderedDictionary<string, Outcome>(List(() => KeyValuePair.Create(reader.ReadString(), Outcome()))),
        Actual = List(Outcome).SingleOrDefault(),
        Uncertainty = List(Uncertainty).SingleOrDefault(),
        ImpactTrials = HasVersion2Fields ? List(Trial) : [],
    };

    private BidCurve Curve(Side side)
    {
        var interpolation = (Interpolation)reader.ReadByte();
        var grid = reader.Read7BitEncodedInt();
        if (grid == _priceGrids.Count)
        {
            _priceGrids.Add(reader.ReadNumbers());
        }

        return BidCurve.Create(side, interpolation, _priceGrids[grid], reader.ReadNumbers());
    }

    private Outcome Outcome() => new()
    {
        Price = reader.ReadDouble(),
        Volume = Number(),
        Crossed = reader.ReadBoolean(),
        SupplyLevels = reader.ReadNumbers(),
        DemandLevels = reader.ReadNumbers(),
        Balance = HasVersion2Fields ? Number() : null,
    };

    private Uncertainty Uncertainty() => new()
    {
        PriceQuantiles = reader.ReadNumbers(),
        SupplyBands = List(Band),
        DemandBands = List(Band),
        Chances = List(() => new PriceChance(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble())),
        ScenarioPrices = reader.ReadNumbers(),
        DemandShifts = HasVersion2Fields ? reader.ReadNumbers() : [],
    };

    private Driver Driver() => new(reader.ReadString(), reader.ReadDouble()) { PriceEffect = HasVersion2Fields ? Number() : null };

    private ImpactTrial Trial() => new(
        Side: (Side)reader.ReadByte(),
        Megawatts: reader.ReadDouble(),
        Forecast: new PriceImpact(Median: reader.ReadDouble(), Low: reader.ReadDouble(), High: reader.ReadDouble()),
        RuleOfThumb: reader.ReadDouble(),
        Actual: Number());

    private double? Number() => reader.ReadNumbers() is [var value] ? value : null;

    private Band Band() => new(reader.ReadDouble(), reader.ReadDouble());

    private T[] List<T>(Func<T> read)
    {
        var items = new T[reader.Read7BitEncodedInt()];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = read();
        }

        return items;
    }
}
