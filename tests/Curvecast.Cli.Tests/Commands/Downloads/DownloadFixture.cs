using System.Security.Cryptography;
using Curvecast.IO.Downloads;

namespace Curvecast.Cli.Tests.Commands.Downloads;

/// <summary>A folder, a server with data from 2024-02-25 to 2024-04-05, and downloads that can reach nothing else.</summary>
public abstract class DownloadFixture : IDisposable
{
    private protected DownloadFixture()
    {
        Sites = new MockSites(new(2024, 2, 25), new(2024, 4, 5));
        Server = new LoopbackServer(Sites.Answer);
    }

    private protected TempFolder Folder { get; } = new();

    private protected MockSites Sites { get; }

    private protected LoopbackServer Server { get; }

    private protected FixedClock Clock { get; } = new() { Now = new(2024, 6, 1, 0, 0, 0, TimeSpan.Zero) };

    /// <summary>Open-Meteo's paid key.</summary>
    private protected string Key { get; set; }

    private protected string Data => Folder.Combine("data");

    public void Dispose()
    {
        Server.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Every file's name and hash, hidden ones included.</summary>
    private protected static string[] Contents(string folder) =>
    [
        .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(path => $"{Path.GetRelativePath(folder, path)} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}"),
    ];

    private protected string[] Names(string subfolder) => [.. Directory.GetFiles(Path.Combine(Data, subfolder)).Select(Path.GetFileName).Order()];

    private protected ToolResult Command(string arguments) => Tool.Run(["download", .. arguments.Split(' '), "--out", Data, "--base-url", Server.Url]);

    private protected Task<DownloadResult> Download(DownloadSource source, DateOnly from, DateOnly? to, string folder = null, string token = MockSites.Token)
    {
        var isEntsoe = source == DownloadSource.Entsoe;
        var options = new DownloadOptions
        {
            From = from,
            To = to,
            BaseUrl = new Uri(Server.Url),
            Pause = TimeSpan.Zero,
            Clock = Clock,
            Token = isEntsoe ? token : Key,
            Places = source == DownloadSource.OpenMeteo ? [new(35.69, 139.69)] : [],
            Zone = isEntsoe ? "GR" : null,
            Data = isEntsoe ? Enum.GetValues<EntsoeData>() : [],
        };
        return Downloader.RunAsync(source, folder ?? Data, options, cancellation: TestContext.Current.CancellationToken);
    }

    private protected sealed class FixedClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; }

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
