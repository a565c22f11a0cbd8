using PuppeteerSharp;

namespace Curvecast.Cli.Tests.Report;

/// <summary>One headless browser for a test class, started when first needed.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private IBrowser _browser;

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null)
        {
            await _browser.DisposeAsync();
        }
    }

    /// <summary>Opens a page from a file. Skips the test where there is no browser.</summary>
    internal async Task<OpenReport> Open(string html)
    {
        _browser ??= await Launch();
        return await OpenReport.Load(await _browser.NewPageAsync(), html);
    }

    private static Task<IBrowser> Launch()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var program = Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        Assert.SkipWhen(program is null, "Needs chromium on PATH.");
        string[] offline = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
        return Puppeteer.LaunchAsync(new()
        {
            ExecutablePath = program,
            Headless = true,
            DefaultViewport = new() { Width = 1280, Height = 900 },

            // Chromium refuses to start its sandbox as root.
            Args = Environment.IsPrivilegedProcess ? [.. offline, "--no-sandbox"] : offline,
        });
    }
}
