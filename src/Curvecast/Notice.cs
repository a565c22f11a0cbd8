namespace Curvecast;

/// <summary>How much a warning matters. The gravest comes first.</summary>
public enum Gravity
{
    /// <summary>The results may be wrong, or look better than they are.</summary>
    Misleading,

    /// <summary>The results rest on less or worse data than was asked for.</summary>
    Degraded,

    /// <summary>Something was skipped or assumed, most likely rightly.</summary>
    Note,
}

/// <summary>A warning and its gravity.</summary>
/// <param name="Gravity">How much it matters.</param>
/// <param name="Text">What the user should know.</param>
public sealed record Notice(Gravity Gravity, string Text)
{
    internal Notice(Gravity gravity, string kind, string text)
        : this(gravity, text) => Kind = kind;

    /// <summary>Names what is amiss, whatever the day and the figures, so that a backtest says it once.</summary>
    internal string? Kind { get; }

    /// <summary>Notices are equal if they say the same with the same gravity.</summary>
    public bool Equals(Notice? other) => other is not null && Gravity == other.Gravity && Text == other.Text;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Gravity, Text);
}
