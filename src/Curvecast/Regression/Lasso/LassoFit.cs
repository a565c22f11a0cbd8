namespace Curvecast.Regression;

/// <summary>The chosen model.</summary>
/// <param name="PenaltyIndex">Its place on the path, from 0.</param>
/// <param name="Forecast">Its value on the design's last row.</param>
/// <param name="Terms">Its variables.</param>
internal sealed record LassoFit(int PenaltyIndex, double Forecast, LassoTerm[] Terms);

/// <summary>A variable of a model, with its coefficient in the data's units and how far it moves the forecast from the mean.</summary>
internal readonly record struct LassoTerm(int Variable, double Coefficient, double Contribution);
