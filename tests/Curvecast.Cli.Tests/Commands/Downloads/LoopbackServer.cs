using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Web;

namespace Curvecast.Cli.Tests.Commands.Downloads;

internal sealed record Request(string Target, string Headers)
{
    public string Path => Target.Split('?')[0];

    public NameValueCollection Query => HttpUtility.ParseQueryString(Target[Path.Length..]);
}

internal sealed record Reply(int Status, byte[] Body)
{
    public Reply(int status, string text)
        : this(status, Encoding.UTF8.GetBytes(text))
    {
    }

    public static Reply NotFound { get; } = new(404, "<!DOCTYPE html><html><body>Not found</body></html>");

    /// <summary>Closes the connection without a word.</summary>
    public static Reply Dropped { get; } = new(0, "");

    /// <summary>The Content-Length to state. If null, the reply ends where the connection does, so that HTTP cannot tell a cut.</summary>
    public int? Length { get; init; } = Body.Length;

    public string Header { get; init; } = "X-Test: 1";
}

/// <summary>Plain HTTP on a bare socket, because a real server will not send a broken reply.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public LoopbackServer(Func<Request, Reply> answer)
    {
        Answer = answer;
        _listener.Start();
        new Thread(Serve) { IsBackground = true }.Start();
    }

    public Func<Request, Reply> Answer { get; set; }

    public ConcurrentQueue<Request> Requests { get; } = [];

    public string Url => $"http://{_listener.LocalEndpoint}";

    public void Dispose() => _listener.Dispose();

    private void Serve()
    {
        try
        {
            while (true)
            {
                using var client = _listener.AcceptTcpClient();
                Talk(client.GetStream());
            }
        }
        catch (Exception exception) when (exception is SocketException or InvalidOperationException)
        {
            // The test has ended.
        }
    }

    private void Talk(NetworkStream stream)
    {
        try
        {
            using var reader = new StreamReader(stream);
            var lines = new List<string>();
            while (reader.ReadLine() is { Length: > 0 } line)
            {
                lines.Add(line);
            }

            if (lines.Count == 0)
            {
                return;
            }

            var request = new Request(lines[0].Split(' ')[1], string.Join('\n', lines.Skip(1)));
            Requests.Enqueue(request);
            if (Answer(request) is { Status: > 0 } reply)
            {
                var length = reply.Length is null ? "" : $"Content-Length: {reply.Length}\r\n";
                stream.Write([.. Encoding.ASCII.GetBytes($"HTTP/1.1 {reply.Status} X\r\nConnection: close\r\n{length}{reply.Header}\r\n\r\n"), .. reply.Body]);
            }
        }
        catch (IOException)
        {
            // The client was killed.
        }
    }
}
