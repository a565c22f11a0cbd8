namespace Curvecast.Curves;

/// <summary>How a curve runs between its points.</summary>
public enum Interpolation
{
    /// <summary>Each bid's volume comes in whole at its price, as on JEPX and OMIE.</summary>
    Step,

    /// <summary>Straight lines join the points, and a repeated price is a jump, as on EPEX and Nord Pool.</summary>
    Linear,
}
