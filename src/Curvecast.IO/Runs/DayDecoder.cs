using Curvecast.Curves;
using Curvecast.Forecasting;

namespace Curvecast.IO.Runs;

/// <summary>Reads what <see cref="DayEncoder"/> wrote. The file's checksum has already been checked.</summary>
internal sealed class DayDecoder(BinaryReader reader)
{
    private readonly List<double[]> _priceGrids = [];

    public DayForecast Read() => new()
    {
        Day = DateOnly.FromDayNumber(reader.ReadInt32()),
        PeriodMinutes = reader.ReadInt32(),
        SupplyClasses = reader.ReadNumbers(),
        DemandClasses = reader.ReadNumbers(),
        Periods = List(Period),
        Drivers = List(() => new Driver(reader.ReadString(), reader.ReadDouble())),
        Warnings = List(reader.ReadString),
    };

    private PeriodForecast Period() => new(reader.ReadInt32(), Curve(Side.Supply), Curve(Side.Demand))
    {
        Methods = new OrderedDictionary<string, Outcome>(List(() => KeyValuePair.Create(reader.ReadString(), Outcome()))),
        Actual = List(Outcome).SingleOrDefault(),
        Uncertainty = List(Uncertainty).SingleOrDefault(),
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
        Volume = reader.ReadNumbers() is [var volume] ? volume : null,
        Crossed = reader.ReadBoolean(),
        SupplyLevels = reader.ReadNumbers(),
        DemandLevels = reader.ReadNumbers(),
    };

    private Uncertainty Uncertainty() => new()
    {
        PriceQuantiles = reader.ReadNumbers(),
        SupplyBands = List(Band),
        DemandBands = List(Band),
        Chances = List(() => new PriceChance(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble())),
        ScenarioPrices = reader.ReadNumbers(),
    };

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
