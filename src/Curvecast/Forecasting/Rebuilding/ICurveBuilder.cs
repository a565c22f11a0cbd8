using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>Reconciles a day's base forecasts, rebuilds the curves and clears them.</summary>
internal interface ICurveBuilder
{
    DayCurves Build(BaseForecast bases, CancellationToken cancellation);
}

/// <summary>Says how each class's volume spreads over its prices.</summary>
internal interface IShapes
{
    /// <summary>Gives each slot's shapes by side, from the days before this one. The function is safe on several threads.</summary>
    Func<int, CurveShape[]> Before(DateOnly day);

    /// <summary>A warning if the shapes no longer fit the bids.</summary>
    string? Warning(DateOnly day) => null;
}

/// <summary>A day's forecast curves by slot, with the series that drove them and the reconcilers' first warning.</summary>
internal sealed record DayCurves(SlotForecast[] Slots, IReadOnlyList<Driver> Drivers, string? Warning = null);

/// <summary>A way from the history to curves and prices.</summary>
internal sealed record Pipeline(IBaseModel Model, ICurveBuilder Builder);
