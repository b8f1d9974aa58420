using Microsoft.AspNetCore.Http;

namespace Kermack.Web.Server;

/// <summary>Keeps other sites away from the page, and sets the limits on what one request may cost.</summary>
internal static class Safety
{
    public const int MostUploadBytes = 32 << 20,
        MostUnpackedBytes = 256 << 20,
        MostFormBytes = 1 << 20;

    /// <summary>Requests that may be at work at once. More are refused, so that a queue cannot grow.</summary>
    public const int MostJobs = 6;

    public const int MostConnections = 100;

    public static TimeSpan LongestJob { get; } = TimeSpan.FromMinutes(10);

    /// <summary>
    /// Any site that the user visits can send requests to this machine. A foreign Host is a site whose name was
    /// pointed at the loopback address; a foreign Origin is a site posting here. The port in Host is free, as a
    /// tunnel from another port is the user's own doing.
    /// </summary>
    public static bool IsOwn(HttpRequest request) =>
        request.Host.Host.ToLowerInvariant() is "127.0.0.1" or "localhost" or "[::1]"
        && request.Headers.Origin.All(origin =>
            string.Equals(origin, $"http://{request.Host.Value}", StringComparison.OrdinalIgnoreCase)
        );

    public static void AddHeaders(HttpResponse response)
    {
        // Figures size themselves with style attributes, and export PNG through a data: image.
        response.Headers.ContentSecurityPolicy =
            "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; "
            + "img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
    }
}
