using Curvecast.IO.Series;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>ENTSO-E's data as Curvecast's own download saves it: a plain table.</summary>
internal sealed class EntsoeDownload : PublisherRules
{
    private static readonly string[] LateColumns = ["wind_onshore_forecast_mw", "wind_offshore_forecast_mw", "solar_forecast_mw"];

    public static bool IsHeader(Header header) =>
        header.Names is ["time_utc", "area", _, ..] && header.Names.Skip(2).All(LateColumns.Contains);

    public override Notice? Caveat(string heading) => EntsoeSeries.DueAfterTheGate;
}
