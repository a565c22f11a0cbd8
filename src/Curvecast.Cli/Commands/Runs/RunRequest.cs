using Curvecast.Forecasting;
using Curvecast.IO;
using Curvecast.IO.Runs;

namespace Curvecast.Cli.Commands.Runs;

/// <summary>A forecast or backtest as the user asked for it.</summary>
internal sealed record RunRequest(RunKind Kind, string Folder, ForecastSettings Settings, ReadOptions Reading)
{
    public required IReadOnlyList<string> Curves { get; init; }

    public required IReadOnlyList<string> Ahead { get; init; }

    public required IReadOnlyList<string> Past { get; init; }

    /// <summary>Whether another run in the folder may be replaced.</summary>
    public required Predicate<RunManifest> MayReplace { get; init; }

    /// <summary>Null for the day after the last curve.</summary>
    public DateOnly? From { get; init; }

    /// <summary>Null for a single day.</summary>
    public DateOnly? To { get; init; }

    public Shard Shard { get; init; } = Shard.Whole;

    public bool Synthetic { get; init; }
}
