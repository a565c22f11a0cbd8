namespace Curvecast;

/// <summary>Data or settings that Curvecast cannot use. The message is for the user: it names the place, the cause and the fix.</summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the exception.</summary>
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }

    internal static void Require(bool holds, FormattableString fault)
    {
        if (!holds)
        {
            throw new InputException(FormattableString.Invariant(fault));
        }
    }
}
