using Curvecast.Regression;

namespace Curvecast.Forecasting;

/// <summary>A preset's way from the history to curves and prices.</summary>
internal interface ICurveModel
{
    /// <summary>Its pools of lassos, for which memory must be planned.</summary>
    IReadOnlyList<PoolModel> Pools { get; }

    /// <summary>The series behind the latest forecast of the curves' levels.</summary>
    IEnumerable<Driver> Drivers();

    /// <summary>Refits and forecasts every slot of the day. A rehearsal needs the recommended forecast only.</summary>
    SlotForecast[] Forecast(DateOnly day, bool isRehearsal, MemoryPlan memory, CancellationToken cancellation);
}
