using Curvecast.Forecasting;

namespace Curvecast.Storage;

internal static class ProfitInterval
{
    public static (double Low, double High)? Of(
        PeriodForecast[] periods, double[] volumes, bool countsImpact, Func<PriceAt, double> profit) => null;
}

internal static class NoImpacts
{
    extension(PeriodForecast period)
    {
        public bool ActualIsStandIn => false;

        public double? ExpectedPrice(double megawatts) => null;

        public double? ActualPrice(double megawatts) => null;
    }
}
