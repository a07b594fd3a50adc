using System.Collections.Concurrent;
using System.Reflection;

namespace WaterOpt.Infrastructure.Reports.Pages.Markup;

/// <summary>A whole page: one file, which needs no network and no script.</summary>
internal static class Document
{
    public const string ContentType = "text/html; charset=utf-8";

    private static readonly Assembly Assembly = typeof(Document).Assembly;
    private static readonly ConcurrentDictionary<string, Html> Styles = [];

    public static string Version { get; } = Assembly.GetName().Version!.ToString(3);

    /// <param name="kind">What follows the title in the browser's tab, such as "design report".</param>
    /// <param name="ownStyles">The name of a further style sheet under Reports, for this page alone.</param>
    public static Html Of(string title, string kind, string run, Html body, string? ownStyles = null) =>
        $$"""
            <!DOCTYPE html>
            <html lang="en-IN">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <meta name="generator" content="WaterOpt {{Version}}">
            <link rel="icon" href="data:,">
            <title>{{title}}: {{kind}}</title>
            <style>
            {{Style("page.css")}}{{Style("drawings.css")}}{{Style("print.css")}}{{Style(ownStyles)}}
            @page { @bottom-left { content: "WaterOpt run {{run}}"; font: 8pt sans-serif; color: #5a6875; } }
            </style>
            </head>
            <body>
            {{body}}
            </body>
            </html>

            """;

    /// <param name="facts">Those without a value are left out.</param>
    public static Html Header(string eyebrow, string title, params (string Label, string? Value)[] facts)
    {
        var about = Html.Each(facts, fact =>
            Html.When(fact.Value is not null, $"<div><dt>{fact.Label}</dt><dd>{fact.Value}</dd></div>")
        );
        return $"""
            <header>
            <p class="eyebrow">{eyebrow}</p>
            <h1>{title}</h1>
            <dl class="about">{about}</dl>
            </header>

            """;
    }

    private static Html? Style(string? name) => name is null ? null : Styles.GetOrAdd(name, Read);

    private static Html Read(string name)
    {
        using var reader = new StreamReader(Assembly.GetManifestResourceStream("Styles/" + name)!);
        var style = new Html(1, 0);
        style.AppendLiteral(reader.ReadToEnd());
        return style;
    }
}
