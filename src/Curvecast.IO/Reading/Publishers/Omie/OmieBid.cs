using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>Where a row of OMIE's curves applies: the whole peninsula, or one country when the market splits.</summary>
internal enum OmieZone
{
    Iberia,
    Spain,
    Portugal,
}

/// <summary>One row of OMIE's curves.</summary>
internal readonly record struct OmieBid(DateOnly Day, int Period, int Minutes, OmieZone Zone, Side Side, double Price, double Volume, long Line)
{
    /// <summary>Whether the row is from the list of accepted bids, and not from that of all bids as offered.</summary>
    public bool IsMatched { get; init; }

    public bool IsSimple { get; init; }

    /// <summary>The flow between Spain and Portugal, which is listed as a purchase in one and a sale in the other.</summary>
    public bool IsInternalFlow { get; init; }

    public bool IsIn(OmieView view) => view switch
    {
        OmieView.Offered => !IsMatched,
        OmieView.Matched => IsMatched,
        _ => IsSimple != IsMatched,
    };
}

/// <summary>Finds the columns of OMIE's curves, and reads their rows.</summary>
internal sealed class OmieBidColumns(Table table)
{
    private readonly int _period = table.Column("periodo", "hora");
    private readonly int _day = table.Column("fecha");
    private readonly int _zone = table.Header.Find("pais", "país");
    private readonly int _side = table.Column("tipooferta");
    private readonly int _price = table.Column("preciocompraventa");
    private readonly int _volume = table.Column("potenciacompraventa", "energíacompraventa", "energiacompraventa");
    private readonly int _state = table.Header.FindStart("ofertada");
    private readonly int _offerType = table.Header.FindStart("tipolog");

    public bool HasOfferTypes => _offerType >= 0;

    public OmieBid ReadRow()
    {
        var (period, minutes) = OmieLayout.Period(table, _period);
        var offerType = table.Span(_offerType);
        return new OmieBid(table.Day(_day), period, minutes, ReadZone(), ReadSide(), table.Number(_price), table.Number(_volume), table.Line)
        {
            IsMatched = ReadIsMatched(),
            IsSimple = offerType is "S" or "s",
            IsInternalFlow = offerType.Length > 4 && Header.Key(offerType) is "expes" or "exppt" or "impes" or "imppt",
        };
    }

    private OmieZone ReadZone() => _zone < 0 ? OmieZone.Iberia : table.Span(_zone) switch
    {
        "MI" or "Mi" or "mi" => OmieZone.Iberia,
        "ES" or "Es" or "es" => OmieZone.Spain,
        "PT" or "Pt" or "pt" => OmieZone.Portugal,
        _ => throw table.Error(_zone, "must be MI, ES or PT."),
    };

    private Side ReadSide() => table.Span(_side) switch
    {
        "C" or "c" => Side.Demand,
        "V" or "v" => Side.Supply,
        _ => throw table.Error(_side, "must be C or V."),
    };

    /// <summary>Early files mark the accepted part of the marginal bid P, for partly matched.</summary>
    private bool ReadIsMatched() => table.Span(_state) switch
    {
        "C" or "c" or "P" or "p" => true,
        "O" or "o" => false,
        _ => throw table.Error(_state, "must be O, C or P."),
    };
}
