using System.Globalization;
using System.Text;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Geodesy;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>
/// One shapefile of an archive: its shapes (.shp), attributes (.dbf), system (.prj) and code page (.cpg).
/// </summary>
internal sealed class ShapefileLayer(string name, MapArchive archive, ReadContext context)
{
    private const string Damaged = "The shapefile is damaged or cut short. Export it again, and pack all its files.";
    private const int MaxSidecarChars = 10_000;

    private FilePlace Whole => new(0, Path: name);

    public void ReadInto(SurveyMap map)
    {
        using var shapes = archive.Unpack(name)!;
        using var table = archive.Unpack(Path.ChangeExtension(name, ".dbf"));
        if (table is null)
        {
            var message = "The shapefile's .dbf, which holds its names and numbers, is not in the zip. Pack it too.";
            context.Report(InputDiagnostics.Missing, Whole, message);
            return;
        }

        if (!ShapeRecords.AreSound(shapes.GetBuffer()))
        {
            throw new RefusalException(InputDiagnostics.Damaged.At(name, Damaged));
        }

        var system = SystemOfLayer();
        var encoding = StatedEncoding();

        // Latin-1 keeps each byte as a letter, so that text can be decoded once its bytes are seen.
        var options = new ShapefileReaderOptions
        {
            Encoding = Encoding.Latin1,
            GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes,
        };
        using var reader = Guarded(() => Shapefile.OpenRead(shapes, table, options));
        var isDeleted = false;
        for (var record = 1; Guarded(() => reader.Read(out isDeleted)); record++)
        {
            if (isDeleted)
            {
                continue;
            }

            var feature = new Feature(new(0, Path: InvariantText.Of($"{name}, record {record}")));
            foreach (var field in reader.Fields)
            {
                var cell = CellOf(field.Value, encoding, feature.FilePlace);
                feature.Attributes.Add((Decoded(field.Name, encoding), cell));
            }

            Geometries.AddTo(feature, reader.Geometry, system, map);
            map.Add(feature);
        }
    }

    private T Guarded<T>(Func<T> read) => LibraryGuard.Run(read, name, Damaged);

    private Cell CellOf(object? value, Encoding? encoding, FilePlace filePlace) =>
        value switch
        {
            string text => Cell.Of(Decoded(text, encoding), filePlace),
            bool isTrue => new(CellKind.Boolean, filePlace, isTrue ? 1 : 0),
            int or long or double or decimal => new(
                CellKind.Number,
                filePlace,
                Convert.ToDouble(value, CultureInfo.InvariantCulture)
            ),
            _ => Cell.Of(Convert.ToString(value, CultureInfo.InvariantCulture), filePlace),
        };

    private string Decoded(string latin1, Encoding? encoding)
    {
        var bytes = Encoding.Latin1.GetBytes(latin1);
        if (encoding is not null || System.Text.Unicode.Utf8.IsValid(bytes))
        {
            return (encoding ?? Encoding.UTF8).GetString(bytes);
        }

        if (!context.Has(InputDiagnostics.EncodingAssumed))
        {
            context.Report(
                InputDiagnostics.EncodingAssumed,
                Whole,
                "No .cpg file says how letters are stored, so they were read as Western ones. Numbers are not "
                    + "affected. If names look wrong, export the layer in UTF-8."
            );
        }

        return latin1;
    }

    private Encoding? StatedEncoding()
    {
        var stated = (Sidecar(".cpg") ?? "").Trim().Replace("ANSI ", "", StringComparison.OrdinalIgnoreCase);
        if (Names.Key(stated) is "utf8" or "65001")
        {
            return Encoding.UTF8;
        }

        return int.TryParse(stated, CultureInfo.InvariantCulture, out var codePage)
            ? CodePagesEncodingProvider.Instance.GetEncoding(codePage)
            : CodePagesEncodingProvider.Instance.GetEncoding(stated);
    }

    private CoordinateSystem SystemOfLayer()
    {
        if (Sidecar(".prj") is { Length: > 0 } text)
        {
            return KnownSystems.OfWellKnownText(text)
                ?? throw KnownSystems.Refusal(name, "The shapefile", KnownSystems.NameIn(text));
        }

        context.Report(
            SurveyDiagnostics.Doubtful,
            Whole,
            "The shapefile has no .prj, so it was taken to be in degrees on WGS 84. Pack its .prj too."
        );
        return CoordinateSystem.Degrees;
    }

    private string? Sidecar(string extension)
    {
        if (archive.Unpack(Path.ChangeExtension(name, extension)) is not { } stream)
        {
            return null;
        }

        using var reader = new StreamReader(stream);
        var text = new char[MaxSidecarChars];
        return new(text, 0, reader.ReadBlock(text));
    }
}
