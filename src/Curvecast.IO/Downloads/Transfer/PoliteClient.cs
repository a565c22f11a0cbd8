using System.Diagnostics;
using System.Net;
using System.Text;
using Curvecast.IO.Tables;
using Polly;
using Polly.Retry;

namespace Curvecast.IO.Downloads;

/// <summary>Asks one site, one request at a time, with pauses between them and a growing wait after a failure.</summary>
internal sealed class PoliteClient : IDisposable
{
    private const int Retries = 4;
    private const int MostRedirects = 5;
    private const int LargestReply = 1 << 30;

    /// <summary>Where status 403 means "no such file", this many in a row may be a ban after all.</summary>
    private const int MostRefusals = 24;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    private readonly Site _site;
    private readonly Uri _root;
    private readonly string? _token;
    private readonly TimeSpan _pause;
    private readonly TimeSpan _timeout;
    private readonly HttpClient _http;
    private readonly ResiliencePipeline _retrying;
    private readonly CancellationToken _cancellation;
    private long _lastRequest;
    private int _refusalsInARow;
    private Uri _lastServed;

    public PoliteClient(Site site, DownloadOptions options, Action<string> announceWait, CancellationToken cancellation)
    {
        (_site, _token, _cancellation) = (site, options.Token?.Trim(), cancellation);
        _lastServed = _root = RootOf(site, options);
        _pause = PauseOf(site, options);
        _timeout = options.Timeout ?? site.Timeout;
        if (_timeout <= TimeSpan.Zero || _timeout > TimeSpan.FromDays(1))
        {
            throw new InputException("DownloadOptions.Timeout must be above 0 and at most 86400 seconds.");
        }

        // Redirects are followed by hand, so that none can lead a request and its token to another host.
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.All,
            UseProxy = !_root.IsLoopback,
        };
        _http = new HttpClient(handler) { Timeout = _timeout };
        _http.DefaultRequestHeaders.UserAgent.ParseAdd("Curvecast");
        _http.DefaultRequestHeaders.Referrer = site.Referer;
        _retrying = new ResiliencePipelineBuilder().AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<FetchException>(fault => fault.IsTransient),
            MaxRetryAttempts = Retries,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
            Delay = _pause < site.Pause ? _pause : TimeSpan.FromSeconds(1),
            DelayGenerator = attempt => ValueTask.FromResult((attempt.Outcome.Exception as FetchException)?.Wait),
            OnRetry = attempt =>
            {
                var seconds = (int)Math.Ceiling(attempt.RetryDelay.TotalSeconds);
                announceWait($"{attempt.Outcome.Exception?.Message}; trying again in {seconds} s");
                return ValueTask.CompletedTask;
            },
        }).Build();
    }

    /// <summary>Fetches an address and hands the whole reply to <paramref name="accept"/>. Null if the site lacks it.</summary>
    /// <param name="address">The path and query.</param>
    /// <param name="accept">Throws <see cref="FetchException"/> if the reply is not what was asked for, which is then asked for again.</param>
    public async Task<T?> GetAsync<T>(string address, Func<byte[], T?> accept)
        where T : class
    {
        var uri = new Uri(_root.GetLeftPart(UriPartial.Path).TrimEnd('/') + address);
        return await _retrying.ExecuteAsync(
            async _ => await ReceiveAsync(uri).ConfigureAwait(false) is { } body ? accept(body) : null,
            _cancellation).ConfigureAwait(false);
    }

    /// <summary>A site's own words, fit for a message. Some repeat the request, token and all.</summary>
    public string Quoted(string text)
    {
        if (_token is { Length: > 0 })
        {
            text = text.Replace(_token, "***", StringComparison.OrdinalIgnoreCase);
            text = text.Replace(Uri.EscapeDataString(_token), "***", StringComparison.OrdinalIgnoreCase);
        }

        return Table.Excerpt(text, most: 240).Trim().TrimEnd('.');
    }

    public void Dispose() => _http.Dispose();

    private static Uri RootOf(Site site, DownloadOptions options)
    {
        if (options.BaseUrl is not { } root)
        {
            return new Uri($"https://{site.Host}");
        }

        if (!root.IsAbsoluteUri || root.Scheme is not ("http" or "https"))
        {
            throw new InputException("DownloadOptions.BaseUrl must start with http:// or https://.");
        }

        if (root.Scheme == "http" && !root.IsLoopback && site.SendsToken)
        {
            throw new InputException("DownloadOptions.BaseUrl would send the token unencrypted to another machine. Use https://.");
        }

        return root;
    }

    private static TimeSpan PauseOf(Site site, DownloadOptions options)
    {
        var pause = options.Pause ?? site.Pause;
        var least = options.BaseUrl is null ? site.Pause : TimeSpan.Zero;
        if (pause < least || pause > TimeSpan.FromHours(1))
        {
            throw new InputException(FormattableString.Invariant(
                $"DownloadOptions.Pause must be from {least.TotalSeconds} to 3600 seconds for {site.Name}."));
        }

        return pause;
    }

    private static FetchException Ban(string answer) =>
        new($"{answer}, a refusal that may last an hour") { IsTransient = false, EndsDownload = true };

    private async Task<byte[]?> ReceiveAsync(Uri uri)
    {
        try
        {
            for (var hop = 0; hop <= MostRedirects; hop++)
            {
                await PauseAsync().ConfigureAwait(false);
                using var reply = await _http.GetAsync(uri, HttpCompletionOption.ResponseHeadersRead, _cancellation).ConfigureAwait(false);
                if ((int)reply.StatusCode is not (>= 300 and < 400) || reply.Headers.Location is not { } location)
                {
                    var body = Judged(reply, await ReadBodyAsync(reply).ConfigureAwait(false));
                    _lastServed = body is null ? _lastServed : uri;
                    await CountRefusalAsync(reply.StatusCode).ConfigureAwait(false);
                    return body;
                }

                uri = new Uri(uri, location);
                if (uri.Scheme != _root.Scheme || uri.Authority != _root.Authority)
                {
                    var reason = $"the site points to another host, {Quoted(uri.Host)}, which is not followed";
                    throw new FetchException(reason) { IsTransient = false };
                }
            }

            throw new FetchException("the site redirects in a circle") { IsTransient = false };
        }
        catch (HttpRequestException exception) when (exception.HttpRequestError
            is HttpRequestError.NameResolutionError or HttpRequestError.ConnectionError
            or HttpRequestError.SecureConnectionError or HttpRequestError.ProxyTunnelError)
        {
            var cause = Quoted(exception.GetBaseException().Message);
            throw new FetchException($"{_root.Host} cannot be reached ({cause})") { EndsDownload = true };
        }
        catch (Exception exception) when (exception is HttpRequestException or IOException or InvalidDataException)
        {
            throw FetchException.Cut();
        }
        catch (OperationCanceledException) when (!_cancellation.IsCancellationRequested)
        {
            var reason = FormattableString.Invariant(
                $"the site was silent for {_timeout.TotalSeconds} s (DownloadOptions.Timeout allows more)");
            throw new FetchException(reason) { EndsDownload = true };
        }
    }

    /// <summary>Tells many missing files from a ban, by asking for something that is known to be there.</summary>
    private async Task CountRefusalAsync(HttpStatusCode status)
    {
        _refusalsInARow = status == HttpStatusCode.Forbidden ? _refusalsInARow + 1 : 0;
        if (_refusalsInARow < MostRefusals)
        {
            return;
        }

        _refusalsInARow = 0;
        await PauseAsync().ConfigureAwait(false);
        using var reply = await _http.GetAsync(_lastServed, HttpCompletionOption.ResponseHeadersRead, _cancellation)
            .ConfigureAwait(false);
        if (reply.StatusCode == HttpStatusCode.Forbidden)
        {
            throw Ban($"{_site.Name} answers everything with status 403");
        }
    }

    private async Task PauseAsync()
    {
        var left = _lastRequest == 0 ? TimeSpan.Zero : _pause - Stopwatch.GetElapsedTime(_lastRequest);
        if (left > TimeSpan.Zero)
        {
            await Task.Delay(left, _cancellation).ConfigureAwait(false);
        }

        _lastRequest = Stopwatch.GetTimestamp();
    }

    /// <summary>A year's archive may take long, so the limit is on silence and not on the whole.</summary>
    private async Task<byte[]> ReadBodyAsync(HttpResponseMessage reply)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(_cancellation);
        using var stream = await reply.Content.ReadAsStreamAsync(_cancellation).ConfigureAwait(false);
        using var body = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (body.Length <= LargestReply)
        {
            silence.CancelAfter(_timeout);
            var count = await stream.ReadAsync(buffer, silence.Token).ConfigureAwait(false);
            if (count == 0)
            {
                return body.ToArray();
            }

            body.Write(buffer, 0, count);
        }

        throw new FetchException("the reply is larger than 1 GB") { IsTransient = false };
    }

    private byte[]? Judged(HttpResponseMessage reply, byte[] body)
    {
        var status = (int)reply.StatusCode;
        var head = Encoding.UTF8.GetString(body, 0, Math.Min(body.Length, 4096));
        if (_site.SaysAbsent(status, head))
        {
            return null;
        }

        if (status == 200)
        {
            return body;
        }

        var explanation = _site.Explanation(head);
        var answer = $"{_site.Name} answered with status {status}{(explanation is null ? "" : $" ({Quoted(explanation)})")}";
        if (_site.Rejection(status, explanation ?? head) is { } cause)
        {
            throw new InputException($"{answer}: {cause}");
        }

        var asked = reply.Headers.RetryAfter;
        var wait = asked?.Delta ?? (asked?.Date - DateTimeOffset.UtcNow) ?? _site.WaitAfter(status, explanation);
        throw status switch
        {
            401 or 403 => Ban(answer),
            _ when wait > LongestWait => new FetchException($"{answer} and asks for a long wait") { IsTransient = false, EndsDownload = true },
            429 => new FetchException($"{answer}, too many requests") { Wait = wait, EndsDownload = true },
            408 or >= 500 => new FetchException(answer) { Wait = wait },
            _ => new FetchException(answer) { IsTransient = false },
        };
    }
}
