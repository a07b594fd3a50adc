using System.Globalization;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports.Pages.Markup;
using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>portfolio.html.</summary>
internal sealed class PortfolioPage(Portfolio portfolio)
{
    private readonly IReadOnlyList<FolderTotal> folders = FolderTotal.Of(portfolio);

    private FolderTotal All => folders[0];

    public static Html Of(Portfolio portfolio) => new PortfolioPage(portfolio).Whole();

    private static string Change(double beforeRs, double afterRs, string rise, string fall, string neither)
    {
        var changeRs = Math.Abs(afterRs - beforeRs);
        if (changeRs < 1)
        {
            return neither;
        }

        var share = beforeRs > 0 ? $" ({Figures.Percent(changeRs / beforeRs)})" : "";
        return $"{(afterRs > beforeRs ? rise : fall)} {Figures.Headline(changeRs)}{share}";
    }

    private static string Money(double? rupees) => rupees is { } amount ? Figures.Fixed(amount) : "–";

    private static string Line(string text) => UserText.Line(text, HtmlTable.MostLetters);

    private static Html? Shortened(int count)
    {
        var shown = $"The first {Figures.Fixed(HtmlTable.MostRows)} of {Figures.Fixed(count)}";
        return Html.When(
            count > HtmlTable.MostRows,
            $"""<p class="shortened">{shown}. Every one is in portfolio.xlsx.</p>"""
        );
    }

    private Html Whole()
    {
        var title = portfolio.Prefix.Length == 0 ? "All schemes" : "Schemes under " + portfolio.Prefix;
        var started = portfolio.Started.UtcDateTime.ToString("d MMMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture);
        Html empty = $"""
            <section id="answer"><h2>No schemes were found</h2>
            <p>Check the folder's name, or add a scheme to it.</p></section>
            """;
        Html body = $"""
            {Document.Header("Portfolio at today's rates", title, ("Started", started), ("Run", portfolio.Run))}
            <main>{(All.Schemes == 0 ? empty : Html.Of($"{Answer()}{Attention()}{Folders()}{Schemes()}"))}</main>
            <footer><p>Written by WaterOpt {Document.Version}. Beside this page:
            <a href="portfolio.xlsx">portfolio.xlsx</a> and <a href="portfolio.json">portfolio.json</a>.</p></footer>
            """;
        return Document.Of(title, "portfolio", portfolio.Run, body);
    }

    private Html Answer()
    {
        Tile[] counts =
        [
            new("Schemes", Figures.Fixed(All.Schemes), $"{Figures.Fixed(All.Designed)} with a design"),
            new(
                "Need attention",
                Figures.Fixed(All.NeedAttention),
                $"{Figures.Fixed(All.Schemes - All.Designed)} without a design",
                All.NeedAttention > 0 ? "bad" : "good"
            ),
            new(
                "Unchanged",
                Figures.Fixed(portfolio.Rows.Count(row => row.Skipped)),
                "Same file, norms and rates, so their last run stands"
            ),
        ];
        return $"""
            <section id="answer">
            <h2 class="label">Total cost today</h2>
            <p class="headline">{Figures.Headline(All.CostRs)}</p>
            <p class="exact"><b id="total">{Figures.Rupees(All.CostRs)}</b>
            for the {Figures.Count(All.Designed, "scheme")} with a design</p>
            {Tile.List(counts)}{LikeWithLike()}
            </section>
            """;
    }

    /// <summary>From the previous cost to the new optimum; null if no scheme can be compared.</summary>
    private Html? LikeWithLike()
    {
        if (All is not { PreviousRs: { } previousRs, RepricedRs: { } repricedRs, OptimumRs: { } optimumRs })
        {
            return null;
        }

        var repricing = Change(previousRs, repricedRs, "Up by", "Down by", "No change");
        var redesign = Change(repricedRs, optimumRs, "Redesign adds", "Redesign saves", "Redesign saves nothing");
        Tile[] steps =
        [
            new("Previous cost", Figures.Headline(previousRs), "As last designed and priced"),
            new("Same designs at today's rates", Figures.Headline(repricedRs), repricing),
            new("New optimum", Figures.Headline(optimumRs), redesign, repricedRs - optimumRs >= 1 ? "good" : ""),
        ];
        return $"""
            <h3>Like with like</h3>
            <p class="lead">For the {Figures.Count(All.Compared, "scheme")} whose previous design can be priced at
            today's rates.</p>
            <div id="like-with-like">{Tile.List(steps)}</div>
            """;
    }

    private Html? Attention()
    {
        var rows = portfolio.Rows.Where(FolderTotal.NeedsAttention).Take(HtmlTable.MostRows);
        Html section = $"""
            <section id="attention">
            <h2>What needs attention</h2>
            <ul class="findings attention">{Html.Each(rows, Reasons)}</ul>
            {Shortened(All.NeedAttention)}
            </section>
            """;
        return Html.When(All.NeedAttention > 0, section);
    }

    private Html Reasons(PortfolioRow row) =>
        $"<li><div>{Name(row)}\n{Html.Each(row.Attention, line => $"<p>{Line(line)}</p>")}</div></li>";

    private Html? Folders()
    {
        Html compared = $"""
            The costs to the right of “Schemes compared” cover those schemes alone, so that a new or refused scheme
            never passes for a rise or a saving.
            """;
        Html section = $"""
            <section id="folders">
            <h2>Folders</h2>
            <p class="lead">Each includes the folders inside it. {Html.When(All.Compared > 0, compared)}</p>
            {HtmlTable.Of(PortfolioTables.Folders(folders), "portfolio.xlsx")}
            </section>
            """;
        return Html.When(folders.Count > 1, section);
    }

    private Html Schemes() =>
        $"""
            <section id="schemes">
            <h2>Schemes</h2>
            <table class="data stacked schemes">
            <thead><tr><th scope="col" class="p">Scheme, and what changed</th>
            <th scope="col" class="n">Previous cost <span>₹</span></th>
            <th scope="col" class="n">Same design at today's rates <span>₹</span></th>
            <th scope="col" class="n">New optimum <span>₹</span></th></tr></thead>
            <tbody>{Html.Each(portfolio.Rows.Take(HtmlTable.MostRows), Scheme)}</tbody>
            </table>
            {Shortened(All.Schemes)}
            </section>
            """;

    private Html Scheme(PortfolioRow row)
    {
        var changes = row is { Skipped: true, Changes: [] } ? ["Unchanged"] : row.Changes;
        return $"""
            <tr><td class="p first">{Name(row)}
            {Html.When(row.Rates is not null, $"<small>Priced by {row.Rates}</small>")}
            {Html.Each(changes, change => $"<small>{Line(change)}</small>")}</td>
            <td class="n" data-label="Previous, ₹">{Money(row.PreviousCostRs)}</td>
            <td class="n" data-label="Repriced, ₹">{Money(row.PreviousDesignAtTodaysRatesRs)}</td>
            <td class="n" data-label="New optimum, ₹"><b>{Money(row.CostRs)}</b></td></tr>
            """;
    }

    /// <summary>With a link to its report, and how it ended unless with a proven optimum.</summary>
    private Html Name(PortfolioRow row)
    {
        Html name = $"{row.File}";
        if (row.Run is not null)
        {
            var address = Links.Relative(portfolio.Folder, $"{row.Folder}/{row.Run}/report.html");
            name = $"""<a href="{address}">{name}</a>""";
        }

        Html caution = $""" <span class="bad">{ReportTerms.Of(row.Status)}</span>""";
        return $"<b>{name}</b>{Html.When(row.Status != ResultStatus.Optimal, caution)}";
    }
}
