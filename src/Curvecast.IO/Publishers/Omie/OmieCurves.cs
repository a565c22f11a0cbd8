using Curvecast.Curves;
using Curvecast.IO.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>OMIE's <c>curva_pbc*</c>: one step a row, each auction listed both as offered and as matched.</summary>
internal static class OmieCurves
{
    private const double CapInCents = 18.03;

    public static CurveFormat Format { get; } = new("OMIE curves", (_, header) => header.Has("tipooferta") && header.FindStart("ofertada") >= 0, Read, "curva_pbc");

    private static CurveTable Read(Table table, ReadOptions options)
    {
        var header = table.Header;
        var (periodColumn, date, country) = (table.Column("periodo", "hora"), table.Column("fecha"), header.Find("pais", "país"));
        var (side, price, state) = (table.Column("tipooferta"), table.Column("preciocompraventa"), header.FindStart("ofertada"));
        var volume = table.Column("potenciacompraventa", "energíacompraventa", "energiacompraventa");
        var offerType = header.FindStart("tipolog");
        if (options.OmieView == OmieView.Combined && offerType < 0)
        {
            throw table.Error("--omie-view combined needs the column 'Tipología de Oferta', which this file lacks. Choose offered or matched.");
        }

        table.UsualMark = DecimalMark.Comma;
        table.UseDateOrder(DateOrder.DayFirst);
        var (joint, split) = (NewCollector(table), NewCollector(table));
        var (highest, hasThirdDecimal, lastYear) = (0.0, false, 0);
        while (table.Read())
        {
            var (period, minutes) = OmieLayout.Period(table, periodColumn);
            var (day, bidPrice) = (table.Day(date), table.Number(price));
            (highest, lastYear) = (Math.Max(highest, bidPrice), Math.Max(lastYear, day.Year));
            hasThirdDecimal |= Math.Abs(bidPrice - Math.Round(bidPrice, 2)) > 1e-4;
            var wantsMatched = options.OmieView == OmieView.Matched || (options.OmieView == OmieView.Combined && table.Span(offerType) is not ("S" or "s"));
            if (IsC(table, state, 'O') == wantsMatched)
            {
                var curves = country < 0 || IsJoint(table, country) ? joint : split;
                curves.MoveTo(day, period, minutes);
                curves.Add(IsC(table, side, 'V') ? Side.Demand : Side.Supply, bidPrice, table.Number(volume));
            }
        }

        OmieLayout.CheckClosingRow(table);

        // The files never name the unit, which changed in 2010.
        var isInCents = hasThirdDecimal || (lastYear <= 2010 && highest <= CapInCents);
        Func<double, double>? toPrice = isInCents ? OmieLayout.FromCentsPerKilowattHour : null;
        var all = joint.Finish(toPrice);
        var jointPeriods = all.Select(curve => (curve.Day, curve.Period)).ToHashSet();
        var summed = split.Finish(toPrice).FindAll(curve => !jointPeriods.Contains((curve.Day, curve.Period)));
        var periods = WithMinutes([.. all, .. summed]).GroupBy(curve => (curve.Day, curve.Period, curve.Minutes)).ToLookup(sides => sides.Count() == 2);

        var result = new CurveTable(table, Format, [.. periods[true].SelectMany(sides => sides)]) { Calendar = Zones.Spain, PriceUnit = "EUR/MWh", Origin = Origin(options.OmieView) };
        result.Notes.Add(options.OmieView switch
        {
            OmieView.Offered => "uses the bids as offered, which miss the published price where complex offers were rejected. See --omie-view.",
            OmieView.Matched => "uses the matched bids, which end at the published price.",
            _ => "uses simple bids as offered and all others as matched.",
        });
        result.Notes.AddRange(isInCents ? ["prices are in cent/kWh and were converted to EUR/MWh."] : []);
        result.Notes.AddRange(summed.Count > 0 ? ["where the market split, Spain's and Portugal's bids are added up, so they clear at neither country's price."] : []);
        if (periods[false].Any())
        {
            var names = periods[false].Select(sides => $"{sides.Key.Day:O} period {sides.Key.Period} of {sides.Key.Minutes} minutes");
            result.Notes.Add($"auctions with bids on one side only are left out: {Phrases.Some(names)}.");
        }

        return result;
    }

    private static MarketOrigin Origin(OmieView view) => new()
    {
        Auction = $"OMIE {view.ToString().ToLowerInvariant()}",
        Country = "ES",
        GateClosure = MarketOrigin.CoupledGateClosure,
        CrossingCaveat = view == OmieView.Offered ? "OMIE's offered curves hold complex offers that were rejected, and no flows" : null,
    };

    private static CurveCollector NewCollector(Table table) => new(table, Interpolation.Step, isCumulative: false);

    private static bool IsJoint(Table table, int country) => table.Span(country) switch
    {
        "MI" or "Mi" or "mi" => true,
        "ES" or "Es" or "es" or "PT" or "Pt" or "pt" => false,
        _ => throw table.Error(country, "must be MI, ES or PT."),
    };

    /// <summary>C stands for compra (buy) against V, and for casada (matched) against O.</summary>
    private static bool IsC(Table table, int column, char other) =>
        table.Span(column) is [var letter] && char.ToUpperInvariant(letter) is var upper && (upper == 'C' || upper == other)
            ? upper == 'C'
            : throw table.Error(column, $"must be C or {other}.");

    private static List<PeriodCurve> WithMinutes(List<PeriodCurve> curves) =>
    [
        .. curves.GroupBy(curve => curve.Day).SelectMany(day =>
        {
            var minutes = OmieLayout.Minutes(day.Max(curve => curve.Period));
            return day.Select(curve => curve.Minutes > 0 ? curve : curve with { Minutes = minutes });
        }),
    ];
}
