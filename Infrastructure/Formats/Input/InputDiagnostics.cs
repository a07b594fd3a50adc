using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>What can be wrong with a file of any format.</summary>
internal static class InputDiagnostics
{
    public static readonly DiagnosticKind Empty = new("file-empty", Severity.Error, "The file holds nothing.");
    public static readonly DiagnosticKind TooLarge = new(
        "file-too-large",
        Severity.Error,
        "The file is past a limit on size, unpacked size or number of items."
    );
    public static readonly DiagnosticKind TooDeep = new(
        "file-too-deep",
        Severity.Error,
        "The file is nested more deeply than any real one."
    );
    public static readonly DiagnosticKind Damaged = new(
        "file-damaged",
        Severity.Error,
        "The file is cut short, or breaks the rules of its format."
    );
    public static readonly DiagnosticKind Protected = new(
        "file-protected",
        Severity.Error,
        "The workbook needs a password to open."
    );
    public static readonly DiagnosticKind NotAScheme = new(
        "not-a-scheme",
        Severity.Error,
        "The file is of another kind, such as a results workbook or a PDF."
    );
    public static readonly DiagnosticKind NewerFormat = new(
        "newer-format",
        Severity.Error,
        "The file's formatVersion is not one that this WaterOpt reads."
    );
    public static readonly DiagnosticKind EncodingAssumed = new(
        "encoding-assumed",
        Severity.Warning,
        "The text is not Unicode and names no code page, so letters in names may be wrong."
    );
    public static readonly DiagnosticKind UnknownName = new(
        "unknown-name",
        Severity.Error,
        "A key, element, attribute, label or column is not known, and ignoring it could change the design."
    );
    public static readonly DiagnosticKind Ignored = new(
        "content-ignored",
        Severity.Warning,
        "Part of the file, such as a remark or an extra column, was not used."
    );
    public static readonly DiagnosticKind Remarks = new(
        "remarks-ignored",
        Severity.Note,
        "Notes, totals or other sheets of a workbook were passed over."
    );
    public static readonly DiagnosticKind RepeatedName = new(
        "repeated-name",
        Severity.Error,
        "A key, setting, column or table is given twice."
    );
    public static readonly DiagnosticKind Missing = new(
        "value-missing",
        Severity.Error,
        "A value, column or table that is needed is not there."
    );
    public static readonly DiagnosticKind Unreadable = new(
        "value-unreadable",
        Severity.Error,
        "A value is not of the kind needed: text or a date in place of a number, an error cell, "
            + "a formula with no result."
    );
    public static readonly DiagnosticKind AmbiguousNumber = new(
        "number-ambiguous",
        Severity.Error,
        "A number such as 1,250 has two readings, and nothing in the file settles which is meant."
    );
    public static readonly DiagnosticKind NumberStyle = new(
        "number-style-inferred",
        Severity.Warning,
        "Numbers such as 1,250 were read in the way that the file's other numbers are written."
    );
    public static readonly DiagnosticKind WrongUnit = new(
        "wrong-unit",
        Severity.Error,
        "A heading or a value names another unit than the one required."
    );
}
