namespace Curvecast.Reconciliation.Rules;

/// <summary><c>adfo</c>: keeps the levels. The paper's ratio cancels, so nothing is divided.</summary>
internal sealed class LevelDifferences : Rule
{
    public override string? Apply(double[] forecast, double[] targets, double[] increments)
    {
        for (var point = 0; point < increments.Length; point++)
        {
            increments[point] = Level(forecast, point) - (point == 0 ? 0 : Level(forecast, point - 1));
        }

        return null;
    }
}
