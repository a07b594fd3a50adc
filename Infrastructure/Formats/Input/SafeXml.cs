using System.Xml;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>Reads an XML file without following anything that it refers to, and refuses one that is broken.</summary>
internal static class SafeXml
{
    private const int MaxReasonChars = 200;

    private static readonly DiagnosticKind DocumentType = new(
        "xml-doctype",
        Severity.Error,
        "The XML has a DOCTYPE. DTDs and entities are never read."
    );

    public static T Read<T>(ArraySegment<byte> utf8, Func<XmlReader, T> read)
    {
        // XML allows nothing before its declaration, but editors put blank lines there. They still count as lines.
        var margin = utf8.Count - utf8.AsSpan().TrimStart(" \t\r\n"u8).Length;
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreProcessingInstructions = true,
            LineNumberOffset = utf8.AsSpan(0, margin).Count((byte)'\n'),
        };

        // Map programs use these prefixes and forget to declare them.
        var prefixes = new XmlNamespaceManager(new NameTable());
        foreach (var prefix in (string[])["gx", "kml", "atom", "xsi"])
        {
            prefixes.AddNamespace(prefix, prefix);
        }

        using var text = TextDecoding.Open(utf8[margin..]);
        using var xml = XmlReader.Create(text, settings, new XmlParserContext(null, prefixes, null, XmlSpace.None));
        try
        {
            return read(xml);
        }
        catch (XmlException exception)
        {
            throw new RefusalException(Diagnose(exception, utf8));
        }
    }

    private static Diagnostic Diagnose(XmlException exception, ReadOnlySpan<byte> utf8)
    {
        var documentType = utf8.IndexOf("<!DOCTYPE"u8);
        if (exception.LineNumber == 0 && documentType >= 0)
        {
            return DocumentType.At(
                new FilePlace(1 + utf8[..documentType].Count((byte)'\n')).ToString(),
                "The file has a DOCTYPE, which is never read. Remove it, and write out any entities that it defines."
            );
        }

        var reason = exception.Message[..Math.Min(exception.Message.Length, MaxReasonChars)];
        return InputDiagnostics.Damaged.At(
            new FilePlace(exception.LineNumber).ToString(),
            $"The XML is broken: {reason} Correct it, or save the file again. In a name, write & as &amp; "
                + $"and < as &lt;."
        );
    }
}
