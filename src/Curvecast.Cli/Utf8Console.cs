using System.Text;

namespace Curvecast.Cli;

/// <summary>
/// Makes the console take UTF-8 while the tool runs. Windows would show our output in its own code page, and keeps
/// the setting for later programs, so it is put back.
/// </summary>
internal sealed class Utf8Console : IDisposable
{
    private readonly Encoding? _earlier;

    public Utf8Console()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        try
        {
            var earlier = Console.OutputEncoding;
            Console.OutputEncoding = utf8;
            _earlier = earlier;
        }
        catch (IOException)
        {
            // A scheduled task has no console, only a log.
            Console.SetError(new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true });
        }
    }

    public void Dispose()
    {
        if (_earlier is not null)
        {
            Console.OutputEncoding = _earlier;
        }
    }
}
