using System.Text;
using System.Threading.Channels;
using Microsoft.AspNetCore.Http;

namespace Kermack.Web.Server;

/// <summary>The work of one request. Closing the connection cancels it.</summary>
internal sealed class Job(Upload upload, Form form, CancellationToken cancel) : IProgress<string>
{
    private readonly Channel<Reply> replies = Channel.CreateUnbounded<Reply>();

    // This names the control that is being parsed, so that a mistake can be shown beside it.
    private string? reading;

    public Upload Upload => upload;

    public Form Form => form;

    public CancellationToken Cancel => cancel;

    /// <summary>The same request with other controls, which it sent as the text of a list.</summary>
    public Job With(string controls) => new(upload, Form.Parse(Encoding.UTF8.GetBytes(controls)), cancel);

    public void Report(string value) => replies.Writer.TryWrite(new(json => json.WriteString("progress", value)));

    /// <summary>Parses a control's text; the page shows a mistake in it beside that control.</summary>
    public T Parse<T>(string control, Func<string, T> parse)
    {
        reading = control;
        T parsed = parse(form.Text(control) ?? "");
        reading = null;
        return parsed;
    }

    /// <summary>
    /// Returns only when the work has ended, even if nobody is listening, so that the cap on jobs holds.
    /// </summary>
    public async Task Run(Func<Job, Reply> view, HttpResponse response)
    {
        // The work gets a thread of its own, as the pool's few threads must stay free to notice a cancellation.
        Task work = Task.Factory.StartNew(
            () =>
            {
                replies.Writer.TryWrite(new ControlSyntax(form).Run(() => Attempt(view)));
                replies.Writer.Complete();
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            await foreach (Reply reply in replies.Reader.ReadAllAsync(CancellationToken.None))
                await reply.Send(response);
        }
        finally
        {
            await work;
        }
    }

    private Reply Attempt(Func<Job, Reply> view)
    {
        try
        {
            return view(this);
        }
        catch (InputException error)
        {
            return Reply.Failed(error.Text, reading);
        }
        catch (OperationCanceledException)
        {
            return Reply.Failed(
                $"The work was stopped. The page allows {Safety.LongestJob.TotalMinutes} minutes; "
                    + "for more, use the command line."
            );
        }
        catch (Exception error)
        {
            return Reply.Failed($"Kermack failed: {error.Message}");
        }
    }
}
