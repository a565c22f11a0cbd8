namespace Curvecast.Curves;

internal static class Megawatts
{
    /// <summary>
    /// Rounds to the watt. Sums and differences of decimal volumes carry binary noise, which would make equal curves
    /// differ and, once standardised, turn a constant class into a regressor.
    /// </summary>
    public static double Round(double volume) => Math.Round(volume * 1e6) / 1e6;
}
