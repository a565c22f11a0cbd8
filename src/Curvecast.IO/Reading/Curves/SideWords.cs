using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Curves;

internal static class SideWords
{
    private static readonly string[] SupplyWords = "supply sell sale sales ask offer selling verkauf angebot venta vente 売".Split(' ');
    private static readonly string[] DemandWords = "demand buy purchase purchases bid buying kauf nachfrage compra achat 買".Split(' ');

    private static readonly Dictionary<string, Side>.AlternateLookup<ReadOnlySpan<char>> Sides = SupplyWords.Concat(DemandWords)
        .ToDictionary(word => word, word => SupplyWords.Contains(word) ? Side.Supply : Side.Demand, StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    public static Side ReadSide(this Table table, int column) => table.Span(column) switch
    {
        "supply" or "S" or "s" => Side.Supply,
        "demand" or "D" or "d" or "B" or "b" => Side.Demand,
        var word when Sides.TryGetValue(word, out var side) => side,
        _ => throw table.Error(column, "is not a side. Write supply or demand, sell or buy, ask or bid, or sale or purchase."),
    };
}
