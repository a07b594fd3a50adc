namespace WaterOpt.Infrastructure.Reports.Pages.Markup;

/// <summary>A part of a page that its table of contents links to.</summary>
/// <param name="Label">Its name in the contents.</param>
/// <param name="Body">With its heading.</param>
internal sealed record Section(string Id, string Label, Html Body)
{
    public Html Link => $"""<a href="#{Id}">{Label}</a> """;

    public Html Whole => $"<section id=\"{Id}\">\n{Body}\n</section>\n";
}
