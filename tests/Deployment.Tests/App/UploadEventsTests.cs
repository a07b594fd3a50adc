using System.Text;
using WaterOpt.Functions.Triggers;

namespace WaterOpt.Deployment.Tests.App;

public sealed class UploadEventsTests
{
    [Theory]
    [InlineData("thane/no #1?.xls")]
    [InlineData("thane/a%20b + c.xls")]
    [InlineData("ठाणे/खर्डी.xls")]
    [InlineData("containers/networks/blobs/a.xls")]
    public void The_path_is_the_rest_of_the_subject_as_it_stands_in_either_encoding(string path)
    {
        var json = $$"""
            {
              "subject": "/blobServices/default/containers/networks/blobs/{{path}}",
              "eventType": "Microsoft.Storage.BlobCreated",
              "data": { "url": "https://account.example/networks/{{path}}" }
            }
            """;

        Assert.Equal(path, UploadEvents.PathOf(json));
        Assert.Equal(path, UploadEvents.PathOf(Convert.ToBase64String(Encoding.UTF8.GetBytes(json))));
    }

    [Theory]
    [InlineData("")]
    [InlineData("text")]
    [InlineData("null")]
    [InlineData("{}")]
    [InlineData("[]")]
    [InlineData("""{ "subject": 7 }""")]
    [InlineData("""{ "subject": "/blobServices/default/containers/reports/blobs/a.xls/status.json" }""")]
    public void Any_other_message_is_refused_with_advice(string message)
    {
        var refusal = Assert.Throws<FormatException>(() => UploadEvents.PathOf(message));

        Assert.Contains("Check what sends to that queue", refusal.Message);
    }
}
