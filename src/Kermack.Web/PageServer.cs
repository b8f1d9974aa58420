using System.Net;
using System.Net.Sockets;
using Kermack.Web.Server;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Kermack.Web;

/// <summary>Serves the page to this machine alone.</summary>
internal sealed class PageServer : IDisposable
{
    public const int UsualPort = 8427;

    private readonly WebApplication host;

    private PageServer(int port)
    {
        // An empty builder reads no settings file or variable, so nothing can move it off the loopback address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new() { ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxConcurrentConnections = Safety.MostConnections;
            });
        builder.Services.Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromSeconds(1));
        host = builder.Build();
        host.Run(new Router(host.Lifetime.ApplicationStopping).Answer);
    }

    public Uri Address => new(host.Urls.Single());

    /// <param name="port">0 is any free port. Null is the usual port, or any free one if that is taken.</param>
    public static PageServer Start(int? port)
    {
        if (port is < 0 or > IPEndPoint.MaxPort)
            throw new InputException($"There is no port {port}. Choose one from 1024 to {IPEndPoint.MaxPort}.");
        var server = new PageServer(port ?? UsualPort);
        try
        {
            server.host.Start();
            return server;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            server.Dispose();
            string cause =
                error.InnerException is AddressInUseException ? "another program is using it" : error.Message;
            return port is null
                ? Start(0)
                : throw new InputException(
                    $"Cannot listen on port {port}: {cause.TrimEnd('.')}. Choose another, or leave out {Option.Port.LeaveOut()}.",
                    error
                );
        }
    }

    /// <summary>Returns after Ctrl-C or a request to terminate.</summary>
    public void WaitUntilStopped() => host.WaitForShutdown();

    public void Dispose() => ((IDisposable)host).Dispose();
}
