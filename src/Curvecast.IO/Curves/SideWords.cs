using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Curves;

internal static class SideWords
{
    private static readonly Dictionary<string, Side>.AlternateLookup<ReadOnlySpan<char>> Words =
        "supply sell sale sales ask offer selling verkauf angebot venta vente 売".Split(' ').Select(word => KeyValuePair.Create(word, Side.Supply))
            .Concat("demand buy purchase purchases bid buying kauf nachfrage compra achat 買".Split(' ').Select(word => KeyValuePair.Create(word, Side.Demand)))
            .ToDictionary(StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();

    public static Side ReadSide(this Table table, int column) => table.Span(column) switch
    {
        "supply" or "S" or "s" => Side.Supply,
        "demand" or "D" or "d" or "B" or "b" => Side.Demand,
        var word => Words.TryGetValue(word, out var side) ? side : throw table.Error(column, "is not a side. Write supply or demand, sell or buy, ask or bid, or sale or purchase."),
    };
}
