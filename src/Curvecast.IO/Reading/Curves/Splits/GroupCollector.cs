using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Curves;

/// <summary>Sorts a table's rows into the step curves of groups of areas.</summary>
internal sealed class GroupCollector(Table table)
{
    private readonly Dictionary<int, CurveCollector> _byNumber = [];

    /// <summary>The collector that takes a group's next points.</summary>
    public CurveCollector For(GroupKey key)
    {
        if (!_byNumber.TryGetValue(key.Number, out var curves))
        {
            curves = new CurveCollector(table, Interpolation.Step, isCumulative: true);
            _byNumber[key.Number] = curves;
        }

        curves.MoveTo(key.Day, key.Period, minutes: 0);
        return curves;
    }

    public List<GroupCurves> Finish()
    {
        List<GroupCurves> groups = [];
        foreach (var (number, curves) in _byNumber)
        {
            foreach (var sides in curves.Finish().GroupBy(curve => new GroupKey(curve.Day, curve.Period, number)))
            {
                groups.Add(sides.ToList() is [var supply, var demand]
                    ? new GroupCurves(sides.Key, supply.Curve, demand.Curve)
                    : throw table.ErrorAt(sides.First().Line, $"{sides.Key} lacks a side. Import its day again."));
            }
        }

        return groups;
    }
}
