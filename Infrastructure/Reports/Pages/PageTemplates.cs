using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>
/// Renders the Liquid templates embedded from Templates/. Every value is escaped; no template uses "raw".
/// </summary>
internal static class PageTemplates
{
    public const string ContentType = "text/html; charset=utf-8";

    private static readonly Assembly Assembly = typeof(PageTemplates).Assembly;
    private static readonly ConcurrentDictionary<string, IFluidTemplate> Pages = [];
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    private static readonly TemplateOptions Options = new TemplateOptionsBuilder()
        .WithMemberAccessStrategy(() => new StrictMembers())
        .WithStrictFilters(true)
        .WithCultureInfo(CultureInfo.InvariantCulture)
        .WithGlobalValue("version", Fluid.Values.StringValue.Create(Assembly.GetName().Version!.ToString(3)))
        .WithFileProvider(new DelegateTemplateFileProvider((name, _, _) => ValueTask.FromResult(Find(name))))
        .Build();

    public static async Task WriteAsync(string template, object page, Stream stream, CancellationToken cancellation)
    {
        var context = new TemplateContext(Options) { CancellationToken = cancellation }.SetValue("page", page);
        await using var writer = new StreamWriter(stream, bufferSize: 16 * 1024, leaveOpen: true);
        await Pages.GetOrAdd(template, Parse).RenderAsync(writer, context, Encoder);
    }

    private static Stream Open(string name) => Assembly.GetManifestResourceStream("Templates/" + name)!;

    private static TemplateSourceInfo? Find(string name) =>
        Assembly.GetManifestResourceInfo("Templates/" + name) is null
            ? null
            : new(DateTimeOffset.UnixEpoch, _ => ValueTask.FromResult(Open(name)), name);

    private static IFluidTemplate Parse(string name)
    {
        using var reader = new StreamReader(Open(name));
        return new FluidParser().Parse(reader.ReadToEnd());
    }

    /// <summary>
    /// Makes a misspelt property an exception in the tests, not a blank in a report. Fluid's own strict mode refuses
    /// null values too.
    /// </summary>
    private sealed class StrictMembers : MemberAccessStrategy
    {
        private readonly DefaultMemberAccessStrategy members = new();

        public override MemberAccessor GetAccessor(Type type, string name, StringComparer stringComparer) =>
            members.GetAccessor(type, name, stringComparer) ?? throw new MissingMemberException(type.Name, name);

        public override void Register(Type type, string name, MemberAccessor accessor) =>
            members.Register(type, name, accessor);
    }
}
