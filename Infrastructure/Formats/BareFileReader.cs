using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Epanet;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Survey;

namespace WaterOpt.Infrastructure.Formats;

/// <summary>
/// Reads the files that hold a bare network: EPANET's, and maps. What they become depends on the norms, such as the
/// joining distance and whether tanks are on, so those are applied first to a scheme that has nothing else.
/// </summary>
internal sealed class BareFileReader(SchemeCompanions companions, ReadContext context)
{
    private static readonly string[] NetworkKeys = ["nodes", "links", "otherSources", "valves"];

    /// <returns>Null for any other kind of file.</returns>
    public SchemeDraft? ReadArchive(Stream stream)
    {
        using var archive = MapArchive.Open(stream);
        return archive is null ? null : Read(settings => SurveyReaderFor(settings).ReadArchive(archive));
    }

    /// <returns>Null for any other kind of file.</returns>
    public SchemeDraft? ReadText(ArraySegment<byte> utf8)
    {
        if (FileKinds.IsEpanet(utf8))
        {
            return Read(settings => EpanetReader.Read(utf8, settings, context));
        }

        if (FileKinds.IsKml(utf8))
        {
            return Read(settings => SurveyReaderFor(settings).ReadKml(utf8));
        }

        return GeoJsonSigns.AreIn(utf8) ? Read(settings => SurveyReaderFor(settings).ReadGeoJson(utf8)) : null;
    }

    private SurveyReader SurveyReaderFor(Scheme settings) => new(settings, companions.OpenTerrain is not null, context);

    private SchemeDraft Read(Func<Scheme, SchemeDraft> read)
    {
        var settings = BareScheme.Empty;
        if (companions.Norms is { } norms)
        {
            var general = norms.Set.DeepClone().AsObject();
            Array.ForEach(NetworkKeys, key => general.Remove(key));
            var applied = (norms with { Set = general }).Apply(settings, companions.Rates, companions.NormsPath);
            if (applied.Scheme is null)
            {
                context.Add(applied.Diagnostics);
                return SchemeDraft.None;
            }

            settings = applied.Scheme;
        }

        return read(companions.Rates?.FillGaps(settings) ?? settings);
    }
}
