namespace Curvecast;

/// <summary>
/// Remembers what was derived, from one run to the next. A result comes back only under the digest of all that it was
/// derived from, so a memo saves time and changes nothing else. This one remembers nothing.
/// </summary>
internal class Memo
{
    public static Memo None { get; } = new();

    /// <summary>The remembered result, or else a new one. Safe on several threads.</summary>
    /// <param name="name">Says what is derived, in characters fit for a file's name.</param>
    /// <param name="inputs">Gives the digest of its inputs.</param>
    /// <param name="derive">Derives it.</param>
    /// <param name="lastUse">The last forecast day that is likely to need it, if there is one.</param>
    public virtual double[][] Get(string name, Func<ulong> inputs, Func<double[][]> derive, DateOnly? lastUse = null) => derive();
}
