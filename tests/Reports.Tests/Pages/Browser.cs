using Microsoft.Playwright;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Support;

namespace WaterOpt.Reports.Tests.Pages;

[CollectionDefinition(nameof(Browser))]
public sealed class SharedBrowser : ICollectionFixture<Browser>;

/// <summary>
/// The Chromium on the PATH. It opens pages from disk with scripts allowed, so that one which got in would run and be
/// seen.
/// </summary>
public sealed class Browser : IAsyncLifetime
{
    public const int Desktop = 1100;
    public const int Phone = 360;

    private const float PatienceMs = 180_000;

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private IPlaywright playwright;
    private IBrowser chromium;

    public async ValueTask InitializeAsync()
    {
        var path = Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException(
                "These tests need Chromium on the PATH. Install it, or run scripts/test.sh, which does."
            );
        playwright = await Playwright.CreateAsync();
        chromium = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = path,
                Args = ["--disable-gpu", "--disable-quic"],
                Timeout = PatienceMs,
            }
        );
    }

    public async ValueTask DisposeAsync()
    {
        await (chromium?.DisposeAsync() ?? default);
        playwright?.Dispose();
    }

    public Task ViewAsync(RunReport report, Func<IPage, Task> look) => ViewAsync(ReportFiles.For(report)[0], look);

    /// <summary>Shows the page to the test at desktop width, and then holds it to what every page must do.</summary>
    public async Task ViewAsync(ReportFile file, Func<IPage, Task> look)
    {
        using var folder = new TemporaryFolder();
        await File.WriteAllBytesAsync(folder.PathOf(file.Name), await file.BytesAsync());
        await using var context = await chromium.NewContextAsync(
            new()
            {
                Offline = true,
                ViewportSize = new() { Width = Desktop, Height = 900 },
            }
        );
        context.SetDefaultTimeout(PatienceMs);
        var page = await context.NewPageAsync();
        var address = new Uri(folder.PathOf(file.Name)).AbsoluteUri;
        List<string> complaints = [],
            requests = [];
        page.Console += (_, message) => complaints.Add(message.Text);
        page.PageError += (_, error) => complaints.Add(error);
        page.Request += (_, request) => requests.Add(request.Url);

        await page.GotoAsync(address);
        await look(page);

        Assert.Equal(0, await page.Locator("script, img, iframe, [onerror]").CountAsync());
        Assert.Empty(
            await page.EvaluateAsync<string[]>(
                "[...document.querySelectorAll('[href^=\"#\"]')]"
                    + ".map(a => a.getAttribute('href')).filter(id => !document.querySelector(id))"
            )
        );
        await AssertFitsAsync(page, Desktop, Media.Screen);
        await AssertFitsAsync(page, Phone, Media.Screen);
        await AssertFitsAsync(page, width: 695, Media.Print); // A4, less its margins.
        Assert.Empty(complaints);
        Assert.Equal([address], requests);
    }

    /// <summary>The page does not scroll sideways, and no label of a drawing is cut off or overlaps another.</summary>
    private static async Task AssertFitsAsync(IPage page, int width, Media media)
    {
        await page.SetViewportSizeAsync(width, 900);
        await page.EmulateMediaAsync(new() { Media = media });
        Assert.Equal(width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(
            await page.EvaluateAsync<string[]>(
                """
                [...document.querySelectorAll('svg.drawing')].filter(svg => svg.checkVisibility()).flatMap(svg => {
                  const boxes = [...svg.querySelectorAll('text')].map(text => {
                    const box = text.getBBox(), line = text.y.baseVal[0].value;
                    const left = box.x, right = box.x + box.width;
                    return { text: text.textContent, left, right, top: line - 9, bottom: line + 3 };
                  });
                  const view = svg.viewBox.baseVal;
                  const isCut = a =>
                    a.left < -2 || a.right > view.width + 2 || a.top < view.y || a.bottom > view.y + view.height;
                  const overlap = (a, b) =>
                    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
                  return boxes.flatMap((a, index) => [
                    ...(isCut(a) ? [`${a.text} is cut off`] : []),
                    ...boxes.slice(0, index).filter(b => overlap(a, b)).map(b => `${a.text} overlaps ${b.text}`)]);
                })
                """
            )
        );
    }
}
