using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>A preset's way from fitted lassos to curves and prices.</summary>
internal interface ICurveModel
{
    /// <summary>The lassos to refit before each day.</summary>
    IReadOnlyList<PoolModel> Pools { get; }

    /// <summary>The series behind the latest forecast of the curves' levels.</summary>
    IEnumerable<Driver> Drivers();

    /// <summary>Every slot of the day for which the pools were last fitted.</summary>
    /// <param name="day">The delivery day.</param>
    /// <param name="means">Each side's mean curve over the window.</param>
    /// <param name="isRehearsal">Whether only the recommended forecast is needed.</param>
    SlotForecast[] Forecast(DateOnly day, IReadOnlyList<MeanCurve> means, bool isRehearsal);
}
