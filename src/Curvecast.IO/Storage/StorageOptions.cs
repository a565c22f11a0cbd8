namespace Curvecast.IO.Storage;

/// <summary>Which days of a run to plan, and where the results go.</summary>
public sealed record StorageOptions
{
    /// <summary>Only this day. Null means all that the run holds.</summary>
    public DateOnly? Day { get; init; }

    /// <summary>Gets <c>schedule.csv</c>, <c>profits.csv</c> and <c>report.html</c>. Null writes nothing.</summary>
    public string? Folder { get; init; }

    /// <summary>Rewords the report's warnings, which name C# settings.</summary>
    public Func<string, string> Wording { get; init; } = message => message;
}
