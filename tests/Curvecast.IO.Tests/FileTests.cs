namespace Curvecast.IO.Tests;

/// <summary>Gives each test a folder of its own.</summary>
public abstract class FileTests : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }
}
