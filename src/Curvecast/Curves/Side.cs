namespace Curvecast.Curves;

/// <summary>A side of the auction.</summary>
public enum Side
{
    /// <summary>Offers to sell. The merit order runs from the lowest price up.</summary>
    Supply,

    /// <summary>Bids to buy. The merit order runs from the highest price down.</summary>
    Demand,
}

internal static class SideExtensions
{
    /// <summary>+1 where the merit order rises in price, -1 where it falls.</summary>
    public static int Direction(this Side side) => side == Side.Supply ? 1 : -1;

    public static string Name(this Side side) => side == Side.Supply ? "supply" : "demand";
}
