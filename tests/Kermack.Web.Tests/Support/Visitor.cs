using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Kermack.Tests.Support;
using PuppeteerSharp;

namespace Kermack.Web.Tests.Support;

/// <summary>
/// A person at the page, who waits for each thing to be visible before using it. Leaving fails the test if a script
/// threw or anything was asked of another host.
/// </summary>
internal sealed class Visitor : IAsyncDisposable
{
    // The tests may share their cores with others, so this is generous. A passing test never waits this long.
    public const int PatienceMs = 90_000;

    // This JavaScript function lists the visible elements that match a selector.
    private const string Shown = """
        (selector => [...document.querySelectorAll(selector)].filter(element =>
          element.checkVisibility({ visibilityProperty: true }) && element.getBoundingClientRect().height > 0))
        """;

    private readonly ConcurrentQueue<string> faults = [];
    private readonly Scratch scratch = new();

    public Visitor(IPage page, Uri home)
    {
        Page = page;
        page.DefaultTimeout = page.DefaultNavigationTimeout = PatienceMs;
        page.PageError += (_, error) => faults.Enqueue(error.Message);
        page.Console += (_, logged) =>
        {
            if (logged.Message.Text.Contains("Content Security"))
                faults.Enqueue(logged.Message.Text);
        };
        page.Request += (_, sent) =>
        {
            string url = sent.Request.Url;
            if (url.StartsWith("http", StringComparison.Ordinal) && !home.IsBaseOf(new Uri(url)))
                faults.Enqueue(url);
        };
    }

    public IPage Page { get; }

    public async Task Upload(string name, string text) =>
        await Page.EvaluateFunctionAsync(
            """
            (name, text) => {
              const chosen = new DataTransfer(), input = document.getElementById("file");
              chosen.items.add(new File([text], name, { type: "text/csv" }));
              input.files = chosen.files;
              input.dispatchEvent(new Event("change", { bubbles: true }));
            }
            """,
            name,
            text
        );

    /// <summary>Replaces the text of a control, and stays in it.</summary>
    public async Task Fill(string control, string text) => await Replace(await Find(Named(control)), text);

    public async Task FillLabelled(string label, string text) =>
        await Replace(await FindByRole("textbox", label), text);

    /// <summary>Replaces the text of a control, and leaves it.</summary>
    public async Task Enter(string control, string text)
    {
        await Fill(control, text);
        await Page.Keyboard.PressAsync("Tab");
    }

    public async Task Choose(string control, string value)
    {
        IElementHandle list = await Find(Named(control), "[...element.options].some(o => o.value === text)", value);
        await list.SelectAsync(value);
    }

    public Task<string> ValueOf(string control) => Read(Named(control), "value");

    public Task SeesValue(string control, string value) => Find(Named(control), "element.value === text", value);

    public Task Press(string button) => Click(() => FindByRole("button", button));

    public Task Follow(string link) => Click(() => Find("a", "element.textContent.includes(text)", link));

    public async Task Reload()
    {
        await Page.ReloadAsync();
        await Page.WaitForSelectorAsync("body[data-ready]");
    }

    public Task GoBack() => Page.EvaluateExpressionAsync("history.back()");

    /// <summary>Whether all of the first plot is on the screen, clear of the controls.</summary>
    public Task<bool> SeesWholePlot() =>
        Page.EvaluateExpressionAsync<bool>(
            """
            (({ top, bottom }) => top >= 0 && bottom <= document.querySelector(".side").getBoundingClientRect().top)
              (document.querySelector(".plot").getBoundingClientRect())
            """
        );

    public Task OpenTab(string name) => Click(() => FindByRole("tab", name));

    /// <summary>Clicks the button, the tick or the heading of a fold whose name holds a text.</summary>
    public Task ClickOn(string text) =>
        Click(() =>
            Find("button, summary, label.tick", "(element.ariaLabel ?? element.textContent).includes(text)", text)
        );

    public async Task PressKeyOnSlider(string name, string key) =>
        await (await FindByRole("slider", name)).PressAsync(key);

    /// <summary>Waits until a visible part of the page holds a text, and returns all its text.</summary>
    public async Task<string> Sees(string text, string part = "#content")
    {
        await Until(() => TextOf(part), shown => shown?.Contains(text) == true, $"'{text}' in {part}");
        return await Read(part, "innerText");
    }

    public Task NoLongerSees(string text, string part) =>
        Until(() => TextOf(part), shown => shown?.Contains(text) == false, $"{part} without '{text}'");

    /// <summary>Waits until exactly this many visible elements match a selector.</summary>
    public Task SeesCount(int count, string selector) =>
        Until(
            () => Page.EvaluateFunctionAsync<int>($"selector => {Shown}(selector).length", selector),
            shown => shown == count,
            $"{count} of {selector}"
        );

    /// <summary>A property of the first visible element that matches a selector.</summary>
    public async Task<string> Read(string selector, string property) =>
        await (await Find(selector)).EvaluateFunctionAsync<string>("(element, name) => element[name]", property);

    public async Task<byte[]> Download(string button)
    {
        string folder = Directory.CreateDirectory(scratch.PathOf(Path.GetRandomFileName())).FullName;
        ICDPSession session = await Page.CreateCDPSessionAsync();
        await session.SendAsync(
            "Browser.setDownloadBehavior",
            new
            {
                behavior = "allowAndName",
                browserContextId = Page.BrowserContext.Id,
                downloadPath = folder,
            }
        );
        await ClickOn(button);
        // Chromium names the file by a GUID, which has an extension only until the download is complete.
        string? path = await Until(
            () => Task.FromResult(Directory.GetFiles(folder).FirstOrDefault(file => !Path.HasExtension(file))),
            file => file is not null,
            $"the download from '{button}'"
        );
        await session.DetachAsync();
        return await File.ReadAllBytesAsync(path!);
    }

    public async Task<string> DownloadText(string button) => Encoding.UTF8.GetString(await Download(button));

    /// <summary>Leaves requests for matching addresses unanswered, until the returned session is detached.</summary>
    public async Task<ICDPSession> HoldRequests(string urlPattern)
    {
        ICDPSession session = await Page.CreateCDPSessionAsync();
        await session.SendAsync("Fetch.enable", new { patterns = new[] { new { urlPattern } } });
        return session;
    }

    public Task<bool> ScrollsSideways() =>
        Page.EvaluateExpressionAsync<bool>(
            "document.documentElement.scrollWidth > document.documentElement.clientWidth"
        );

    public async ValueTask DisposeAsync()
    {
        await Page.BrowserContext.CloseAsync();
        scratch.Dispose();
        Assert.Empty(faults);
    }

    private static string Named(string control) => $"[name='{control}']";

    private static async Task<T> Until<T>(Func<Task<T>> look, Func<T, bool> isReady, string wanted)
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(25))
        {
            T seen = await look();
            if (isReady(seen))
                return seen;
            if (clock.ElapsedMilliseconds > PatienceMs)
                Assert.Fail($"Waited in vain for {wanted}. Last seen: {seen}");
        }
    }

    private Task<string?> TextOf(string part) =>
        Page.EvaluateFunctionAsync<string?>(
            $@"part => {Shown}(part)[0]?.textContent.replace(/\s+/g, ' ') ?? null",
            part
        );

    /// <param name="condition">A JavaScript expression in <c>element</c> and <c>text</c>.</param>
    private async Task<IElementHandle> Find(string selector, string condition = "true", string text = "") =>
        (IElementHandle)
            await Until(
                () =>
                    Page.EvaluateFunctionHandleAsync(
                        $"(selector, text) => {Shown}(selector).find(element => {condition})",
                        selector,
                        text
                    ),
                found => found is IElementHandle,
                $"{selector} {text}"
            );

    // The accessibility tree holds only what is shown, under the names that a screen reader would speak.
    private Task<IElementHandle> FindByRole(string role, string name) =>
        Until(
            () => Page.QuerySelectorAsync($"aria/[name=\"{name}\"][role=\"{role}\"]"),
            found => found is not null,
            $"the {role} '{name}'"
        );

    private async Task Replace(IElementHandle box, string text)
    {
        await box.EvaluateFunctionAsync("box => { box.focus(); box.select(); }");
        await Page.Keyboard.SendCharacterAsync(text);
    }

    // A reply from the server can move or replace an element under the pointer. A click that misses is therefore
    // swallowed, and made again.
    private Task<bool> Click(Func<Task<IElementHandle>> find) =>
        Until(
            async () =>
            {
                IElementHandle element = await find();
                decimal[] centre = await element.EvaluateFunctionAsync<decimal[]>(
                    """
                    element => {
                      element.scrollIntoView({ block: "center", behavior: "instant" });
                      window.aim?.abort();
                      const aim = (window.aim = new AbortController());
                      addEventListener("click", event => {
                        aim.hit = element.contains(event.target);
                        aim.abort();
                        if (aim.hit) return;
                        event.preventDefault();
                        event.stopPropagation();
                      }, { capture: true, signal: aim.signal });
                      const box = element.getBoundingClientRect();
                      return [Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2)];
                    }
                    """
                );
                await Page.Mouse.ClickAsync(centre[0], centre[1]);
                return await Page.EvaluateExpressionAsync<bool>("aim.hit === true");
            },
            hit => hit,
            "a click to reach its element"
        );
}
