using System.Text.Json.Nodes;
using Curvecast.Curves;
using Curvecast.Forecasting;

namespace Curvecast.IO.Runs.Report;

/// <summary>The <c>report.html</c> of one day's forecast.</summary>
internal static class ForecastReport
{
    public static void Write(TextWriter writer, ReportContext context, DayForecast forecast, Market? market)
    {
        var volumes = ImpactChart.Volumes(forecast);
        Page.Write(writer, "forecast", context, new JsonObject
        {
            ["day"] = DayData.Of(forecast, context, market),
            ["impact"] = new JsonObject
            {
                ["volumes"] = Json.Numbers(volumes),
                ["prices"] = Json.Array(forecast.Periods, period => Json.Numbers(ImpactChart.Prices(period, volumes))),
            },
            ["drivers"] = Json.Array(forecast.Drivers, driver => new JsonObject { ["name"] = driver.Name, ["megawatts"] = Json.Number(driver.Megawatts) }),
        });
    }
}
