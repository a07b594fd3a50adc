using System.Text;

namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>
/// Finds where a title or a note says that values are in a unit that is not ours: "lengths in feet", "Rs per foot".
/// A quantity that is only mentioned, as in "3 km from the road", says nothing of the file's values.
/// </summary>
internal static class UnitMentions
{
    private const int MaxChars = 2000;
    private const string Mark = ":";
    private const string Anything = "all unit units data values figures";
    private const string Prices = "rate rates cost costs price prices rs rupees inr";
    private const string Diameters = "dia diameter diameters size sizes";
    private const string Lengths =
        "length lengths level levels elevation elevations rl rls chainage chainages distance distances";

    private static readonly Measure Pressure = new(
        "bar|bars|psi|kpa|mpa|ksc|kg per cm2|kgf per cm2|kg per sq cm",
        $"pressure pressures head heads setting {Anything}",
        "metres of water"
    );

    private static readonly Measure[] Measures =
    [
        new(
            "cumec|cumecs|cusec|cusecs|lpm|lph|lpd|mld|kld|gpm|gpd|mgd|cmd|cmh|m3|cum|cubic metres|cubic "
                + "meters|kl|gallons|litres per day|liters per day|l per day|litres per hour|l per h|l per hr|litres "
                + "per minute|l per min",
            $"demand demands flow flows discharge {Anything}",
            "litres a second"
        )
        {
            Unless = ["person", "capita", "lpcd", "capacity", "capacities"],
        },
        new(
            "m3|cum|cubic metres|cubic meters|kl|kilolitres|gallons|ml",
            "capacity capacities tank tanks esr esrs volume",
            "litres"
        ),
        new(
            "lakh|lakhs|lac|lacs|crore|crores|thousand|thousands|hundreds|million|millions|paise|usd|dollars",
            $"{Prices} amounts population capacity capacities {Anything}",
            "single rupees, litres or people"
        ),
        new(
            "per 10 m|per 100 m|per 100 metres|per 1000 m|per 6 m|per 6 metre|per 5 m|per 3 m|per length|per kg|per "
                + "foot|per ft|per rft|per running foot|per yard|per km|per "
                + "coil",
            Prices,
            "rupees for each metre"
        ),
        new(
            "feet|foot|ft|rft|running "
                + "foot|yard|yards|mile|miles|km|kms|kilometre|kilometres|kilometer|kilometers|inch|inches|cm",
            $"{Lengths} {Diameters} {Prices} head heads height heights pressure pressures speed velocity dimensions "
                + $"measurements {Anything}",
            "metres, or millimetres for a diameter"
        )
        {
            Unless = ["headloss", "loss", "gradient"],
        },
        new("hp|bhp|horsepower", $"pump pumps power {Prices} {Anything}", "kW"),
        new("m|metre|metres|meter|meters", Diameters, "millimetres") { MustFollowSubject = true },
        new("mm|millimetres", Lengths, "metres") { MustFollowSubject = true },
        Pressure,
    ];

    private static readonly string[] Leads = ["in", "per", "are", "is", Mark];
    private static readonly string[] OfOwnFigure = ["total", "estimated", "sanctioned"];
    private static readonly string[] OfThePast =
    [
        "converted",
        "were",
        "was",
        "originally",
        "not",
        "never",
        "multiply",
        "divide",
    ];

    /// <summary>Reports a title or note that gives a foreign unit.</summary>
    /// <param name="mayStandAlone">Whether a unit with no word of what it measures counts too.</param>
    /// <param name="hasClasses">Whether pressures may be in any unit there, as a pipe's class may.</param>
    /// <returns>Whether it gives one.</returns>
    public static bool CheckUnits(
        this ReadContext context,
        Cell note,
        bool mayStandAlone = true,
        bool hasClasses = false
    )
    {
        if (note.Kind != CellKind.Text || note.Text.Length > MaxChars)
        {
            return false;
        }

        var words = WordsOf(note.Text);
        var measure = Array.Find(Measures, measure => measure.IsDeclaredBy(words, mayStandAlone));
        if (measure is null || (hasClasses && measure == Pressure) || Array.Exists(words, OfOwnFigure.Contains))
        {
            return false;
        }

        var said =
            $"{Names.Quote(note.Text)} gives a unit that is not ours. "
            + $"Values are read in {measure.Ours}, and never converted.";
        if (Array.Exists(words, OfThePast.Contains))
        {
            context.Report(InputDiagnostics.Ignored, note.FilePlace, $"{said} Check that they are so.");
        }
        else
        {
            context.Report(
                InputDiagnostics.WrongUnit,
                note.FilePlace,
                $"{said} Convert them, and correct or remove this."
            );
        }

        return true;
    }

    /// <summary>In lower case, with "per" for a slash and one mark for any bracket or punctuation.</summary>
    private static string[] WordsOf(string text)
    {
        var spaced = new StringBuilder();
        var previous = ' ';
        foreach (var letter in text.ToLowerInvariant())
        {
            if (char.IsLetter(letter) && char.IsAsciiDigit(previous))
            {
                spaced.Append(' ');
            }

            spaced.Append(
                letter switch
                {
                    '/' => " per ",
                    '₹' => " rs ",
                    '²' => "2",
                    '³' => "3",
                    '(' or '[' or ':' or '=' or ',' or '-' or '–' => $" {Mark} ",
                    _ => char.IsLetterOrDigit(letter) ? letter.ToString() : " ",
                }
            );
            previous = letter;
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <param name="units">Foreign ones, with a bar between them.</param>
    /// <param name="subjects">Words for what they measure.</param>
    private sealed class Measure(string units, string subjects, string ours)
    {
        private readonly string[][] phrases = Array.ConvertAll(units.Split('|'), unit => unit.Split(' '));
        private readonly string[] subjectWords = subjects.Split(' ');

        public string Ours => ours;

        /// <summary>Words that show the unit to be of something else.</summary>
        public string[] Unless { get; init; } = [];

        /// <summary>For a unit that is ours for other things.</summary>
        public bool MustFollowSubject { get; init; }

        public bool IsDeclaredBy(string[] words, bool mayStandAlone)
        {
            foreach (var phrase in phrases)
            {
                for (var start = 0; start + phrase.Length <= words.Length; start++)
                {
                    var isHere = words[start] == phrase[0] && words.AsSpan(start).StartsWith(phrase);
                    if (isHere && Declares(words[..start], phrase, words[(start + phrase.Length)..], mayStandAlone))
                    {
                        return !Array.Exists(words, Unless.Contains);
                    }
                }
            }

            return false;
        }

        private bool Declares(string[] before, string[] phrase, string[] after, bool mayStandAlone)
        {
            var lastWord = before.LastOrDefault(word => !Leads.Contains(word));
            var nextWord = after.FirstOrDefault(word => word != Mark);

            // "4-inch", "Rs 45 lakh" and "length in km: 6.05" each speak of their own figure, and "m/km" is ours.
            var followsFigure =
                before.LastOrDefault(word => word != Mark) is [>= '0' and <= '9', ..] && !EndsInYear(before);
            if (
                followsFigure
                || nextWord is [>= '0' and <= '9', ..]
                || (before is [.., "m", "per"] && phrase is ["km"])
            )
            {
                return false;
            }

            if (MustFollowSubject)
            {
                return subjectWords.Contains(lastWord) && before[^1] != "per";
            }

            if (lastWord is null && (nextWord is null || after[0] == "per"))
            {
                return mayStandAlone;
            }

            var isLed =
                phrase[0] == "per"
                || (before.Length > 0 && (Leads.Contains(before[^1]) || subjectWords.Contains(before[^1])));
            return isLed && (Array.Exists(before, subjectWords.Contains) || Array.Exists(after, subjectWords.Contains));
        }

        /// <summary>"Rates 2026 (lakh)" has a figure before its unit, but not one that the unit measures.</summary>
        private static bool EndsInYear(string[] before) =>
            before is [.., { Length: 2 or 4 }, Mark] && before.Length > 2;
    }
}
