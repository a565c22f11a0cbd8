using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Curvecast.Cli.Tests.Report;

/// <summary>A report in a browser tab. Closing it asserts that the page raised no error and asked for nothing but itself.</summary>
internal sealed class OpenReport(IPage page) : IAsyncDisposable
{
    private readonly TempFolder _folder = new();
    private readonly ConcurrentQueue<string> _faults = new();

    public IPage Page => page;

    public static async Task<OpenReport> Load(IPage page, string html)
    {
        var report = new OpenReport(page);
        var address = new Uri(report._folder.Write("report.html", html)).AbsoluteUri;
        page.PageError += (_, error) => report._faults.Enqueue(error.Message);
        page.Console += (_, logged) => report._faults.Enqueue($"console: {logged.Message.Text}");
        page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal))
            {
                report._faults.Enqueue($"request: {sent.Request.Url}");
            }
        };
        await page.GoToAsync(address, timeout: 120_000);
        return report;
    }

    public Task<T> Evaluate<T>(string expression) => page.EvaluateExpressionAsync<T>(expression);

    public Task<string[]> Texts(string selector) =>
        page.EvaluateFunctionAsync<string[]>("selector => [...document.querySelectorAll(selector)].map(node => node.textContent)", selector);

    public Task<double[]> Trace(string chart, string name) =>
        Evaluate<double[]>($"byId('{chart}').data.findLast(trace => trace.name === '{name}').y");

    /// <summary>Asserts that these are the page's charts, that each shows a line or bar, and that each axis of numbers names its unit.</summary>
    public async Task AssertCharts(params string[] ids)
    {
        Assert.Equal(ids, await Evaluate<string[]>("[...document.querySelectorAll('.chart')].map(chart => chart.id)"));
        Assert.Equal(ids, await Evaluate<string[]>("""
            [...document.querySelectorAll('.chart')]
              .filter(chart => [...chart.querySelectorAll('.plot .trace path')].some(path => path.getBoundingClientRect().width > 2))
              .map(chart => chart.id)
            """));
        var titles = await Texts(".xtitle, .ytitle");
        Assert.Equal((2 * ids.Length) - ids.Count(id => id == "drivers"), titles.Length);
        Assert.All(titles, title => Assert.Matches(@"\(.+\)$|^Delivery day$", title));
        Assert.DoesNotMatch("NaN|undefined|null", await Evaluate<string>("document.body.innerText"));
    }

    public async ValueTask DisposeAsync()
    {
        await page.DisposeAsync();
        _folder.Dispose();
        Assert.True(_faults.IsEmpty, string.Join('\n', _faults));
    }
}
