using Curvecast.Forecasting;

namespace Curvecast.Storage;

internal static class ProfitInterval
{
    public static (double Low, double High)? Of(
        PeriodForecast[] periods, double[] volumes, bool countsImpact, Func<PriceAt, double> profit) => null;
}
