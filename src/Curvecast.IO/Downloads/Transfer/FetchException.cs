namespace Curvecast.IO.Downloads;

/// <summary>A request that brought no data. The message is a clause, and never holds the address, as that may hold a token.</summary>
internal sealed class FetchException(string reason) : Exception(reason)
{
    /// <summary>Whether asking again may help.</summary>
    public bool IsTransient { get; init; } = true;

    /// <summary>Whether no further request should be sent, if this one fails for good.</summary>
    public bool EndsDownload { get; init; }

    /// <summary>Whether the site works, and sent a file that our reader refuses.</summary>
    public bool IsBadFile { get; init; }

    /// <summary>How long the site asks us to wait.</summary>
    public TimeSpan? Wait { get; init; }

    public static FetchException BadFile(string reason) => new(reason) { IsBadFile = true };

    public static FetchException Cut() => new("the reply was cut short");
}
