using System.IO.Compression;
using System.Text;
using OpenMcdf;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.Infrastructure.Tests.Formats.Input;

public class FileKindTests
{
    [Theory]
    [InlineData("%PDF-1.7\n", "a PDF document")]
    [InlineData("\u0089PNG\r\n", "a picture")]
    [InlineData("AC1032\0\0", "an AutoCAD drawing")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005", "a binary file")]
    [InlineData("<!DOCTYPE html>\n<html><body>Sign in</body></html>", "a web page")]
    [InlineData("<?xml version='1.0'?><gpx/>", "a GPX track")]
    [InlineData("II*\0\u0008", "a picture or a terrain")]
    [InlineData(
        "<?xml version='1.0'?><?mso-application progid='Excel.Sheet'?><Workbook/>",
        "a spreadsheet in Excel's 2003 XML format"
    )]
    [InlineData("<invoice><total>3</total></invoice>", "XML with no source")]
    [InlineData("Source Node ID,,,1\nPIPE DATA,,,\n", "a workbook's sheet saved as text")]
    [InlineData("Dear sir,", "text that starts with \"Dear sir,\"")]
    [InlineData("""{ "formatVersion": 1, "status": "optimal", "nodes": [] }""", "one of WaterOpt's results")]
    [InlineData("""{ "network": "a.xml", "sweep": {} }""", "a study")]
    [InlineData("""{ "catalogue": [] }""", "a schedule of rates")]
    public void Another_kind_of_file_is_told_what_it_is(string content, string what) =>
        Assert.StartsWith($"This is {what}", Samples.Read(Encoding.Latin1.GetBytes(content)).Refused("not-a-scheme"));

    [Theory]
    [InlineData("word/document.xml", "a Word document")]
    [InlineData("content.xml", "an OpenDocument file")]
    [InlineData("xl/workbook.bin", "a binary workbook")]
    [InlineData("valley.xml", "a zip archive")]
    public void A_zip_file_is_known_by_its_parts(string part, string what)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            zip.CreateEntry(part);
        }

        Assert.StartsWith($"This is {what}", Samples.Read(stream.ToArray()).Refused("not-a-scheme"));
    }

    [Theory]
    [InlineData("WordDocument", "not-a-scheme")]
    [InlineData("EncryptedPackage", "file-protected")]
    public void A_compound_file_is_known_by_its_streams(string name, string code)
    {
        using var stream = new MemoryStream();
        using (var root = RootStorage.Create(stream, flags: StorageModeFlags.LeaveOpen))
        {
            root.CreateStream(name).Dispose();
        }

        Samples.Read(stream.ToArray()).Refused(code);
    }

    [Theory]
    [InlineData("")]
    [InlineData("\uFEFF \r\n")]
    public void An_empty_file_is_called_empty(string content) => Samples.Read(content).Refused("file-empty");

    [Theory]
    [InlineData("thane/~$khardi.xlsx", true)]
    [InlineData("thane/.DS_Store", true)]
    [InlineData("thane\\THUMBS.DB", true)]
    [InlineData(".~lock.khardi.xls#", true)]
    [InlineData("__MACOSX/thane/khardi.xls", true)]
    [InlineData("khardi.xls.crdownload", true)]
    [InlineData("thane/khardi.xls", false)]
    [InlineData("../.work/khardi~1.xls", false)]
    [InlineData("..khardi.xml", false)]
    public void Litter_is_known_by_its_name(string path, bool isLitter) =>
        Assert.Equal(isLitter, Litter.IsLitter(path));
}
