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
public sealed record Notice(Gravity Gravity, string Text);
