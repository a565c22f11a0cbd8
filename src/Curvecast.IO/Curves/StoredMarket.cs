using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Curves;

/// <summary>What an imported Parquet file says of its market, in its key-value metadata.</summary>
internal sealed record StoredMarket(MarketCalendar? Calendar, Interpolation Interpolation, string? PriceUnit, string? Area)
{
    private const string Version = "1";
    private const string VersionKey = "curvecast.curves.version";
    private const string ZoneKey = "curvecast.time_zone";
    private const string InterpolationKey = "curvecast.interpolation";
    private const string UnitKey = "curvecast.price_unit";
    private const string AreaKey = "curvecast.area";

    /// <summary>Null for a table that was not imported.</summary>
    public static StoredMarket? From(Table table)
    {
        var values = table.Metadata;
        if (!values.TryGetValue(VersionKey, out var version))
        {
            return null;
        }

        if (version != Version)
        {
            throw new InputException($"{table.Name}: has format version {Table.Excerpt(version)}, and this Curvecast reads version {Version}. Update Curvecast, or import the source files again.");
        }

        var interpolation = values.GetValueOrDefault(InterpolationKey) switch
        {
            "step" => Interpolation.Step,
            "linear" => Interpolation.Linear,
            _ => throw table.File.Damaged("Parquet file"),
        };
        return new StoredMarket(Zones.Named(values.GetValueOrDefault(ZoneKey)), interpolation, values.GetValueOrDefault(UnitKey), values.GetValueOrDefault(AreaKey));
    }

    public Dictionary<string, string> ToMetadata() =>
        new (string Key, string? Value)[]
        {
            (VersionKey, Version),
            (ZoneKey, Calendar?.TimeZoneId),
            (InterpolationKey, Interpolation.Name()),
            (UnitKey, PriceUnit),
            (AreaKey, Area),
        }.Where(pair => pair.Value is not null).ToDictionary(pair => pair.Key, pair => pair.Value!);
}
