using System.Globalization;
using System.Text.RegularExpressions;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Geodesy;

/// <summary>
/// Degrees and UTM, on WGS 84 or a datum within two metres of it. Older datums lie hundreds of metres away, so a map
/// on one would be given the levels of other ground.
/// </summary>
internal static partial class KnownSystems
{
    public static readonly DiagnosticKind Unknown = new(
        "coordinates-unknown",
        Severity.Error,
        "A map or terrain is not in degrees or UTM on WGS 84."
    );

    /// <param name="what">"The terrain".</param>
    /// <param name="system">As the file names it.</param>
    public static RefusalException Refusal(string location, string what, string system) =>
        new(
            Unknown.At(
                location,
                $"{what} is in {system}, and only degrees and UTM on WGS 84 are read. "
                    + "In QGIS, export it with the CRS EPSG:4326."
            )
        );

    /// <returns>Null for any other system.</returns>
    public static CoordinateSystem? OfEpsg(int code) =>
        code switch
        {
            // WGS 84 in two and three dimensions, ETRS89, NAD83, GDA94, SIRGAS 2000 and GDA2020.
            4326 or 4979 or 4258 or 4269 or 4283 or 4674 or 7844 => CoordinateSystem.Degrees,
            (>= 32601 and <= 32660) or (>= 25828 and <= 25838) or (>= 26901 and <= 26923) => Utm(code, isSouth: false),
            (>= 32701 and <= 32760) or (>= 28348 and <= 28358) => Utm(code, isSouth: true),
            _ => null,
        };

    /// <param name="text">A .prj file's well-known text.</param>
    /// <returns>Null for any other system.</returns>
    public static CoordinateSystem? OfWellKnownText(string text)
    {
        // The vertical system comes last, and has a unit of its own.
        var horizontal = text.Split(["VERTCS", "VERT_CS"], StringSplitOptions.None)[0];
        var items = Item().Matches(horizontal).ToLookup(item => item.Groups["kind"].Value.ToUpperInvariant());
        var unit = NumberOf(items["UNIT"].LastOrDefault());
        var isModern = NumberOf(items["SPHEROID"].FirstOrDefault()) == Ellipsoid.EquatorRadiusM;
        if (!isModern || NumberOf(items["PRIMEM"].FirstOrDefault()) != 0)
        {
            return null;
        }

        if (!items.Contains("PROJCS"))
        {
            return Math.Abs(unit - double.DegreesToRadians(1)) < 1e-9 ? CoordinateSystem.Degrees : null;
        }

        if (!items["PROJECTION"].Any(item => KeyOf(item) is "transversemercator" or "gausskruger") || unit != 1)
        {
            return null;
        }

        var system = new TransverseMercator(
            Parameter("centralmeridian"),
            Parameter("scalefactor"),
            Parameter("falseeasting"),
            Parameter("falsenorthing")
        );
        var (_, originM) = (system with { FalseNorthM = 0 }).FromDegrees(
            new() { Latitude = Parameter("latitudeoforigin"), Longitude = system.CentralMeridian }
        );
        return system with { FalseNorthM = system.FalseNorthM - originM };

        double Parameter(string key) => NumberOf(items["PARAMETER"].FirstOrDefault(item => KeyOf(item) == key));
    }

    /// <summary>What a .prj file calls its system.</summary>
    public static string NameIn(string text) => Names.Quote(Item().Match(text).Groups["name"].Value);

    private static TransverseMercator Utm(int code, bool isSouth) => TransverseMercator.Utm(code % 100, isSouth);

    private static string KeyOf(Match item) => Names.Key(item.Groups["name"].Value);

    private static double NumberOf(Match? item) =>
        double.TryParse(item?.Groups["number"].Value, CultureInfo.InvariantCulture, out var number) ? number : 0;

    [GeneratedRegex("""\b(?<kind>\w{1,20})\s*\[\s*"(?<name>[^"]{0,200})"(?:\s*,\s*(?<number>[-+.0-9eE]+))?""")]
    private static partial Regex Item();
}
