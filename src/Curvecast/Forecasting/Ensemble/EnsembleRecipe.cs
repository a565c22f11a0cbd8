namespace Curvecast.Forecasting;

/// <summary>The parts of the default preset. docs/accuracy.md says what each contributes.</summary>
internal sealed record EnsembleRecipe
{
    /// <summary>At how many quantiles of the clearing price excess supply is forecast.</summary>
    public int ExcessPrices { get; init; } = 12;

    /// <summary>The lasso's share in the forecast of excess supply; the compact regression has the rest.</summary>
    public double LassoShare { get; init; } = 1.0 / 3;

    /// <summary>How many past auctions of the same slot spread a class's volume over its prices.</summary>
    public int ShapeAuctions { get; init; } = 7;

    /// <summary>How often the compact regressions weigh outliers down and refit.</summary>
    public int Reweightings { get; init; } = 2;
}
