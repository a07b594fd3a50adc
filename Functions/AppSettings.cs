namespace WaterOpt.Functions;

/// <summary>The names of the app's settings, which the Bicep templates repeat.</summary>
internal static class AppSettings
{
    /// <summary>
    /// The agencies' storage account: a connection string, or a section that names its address and an identity.
    /// </summary>
    public const string Schemes = "Schemes";

    /// <summary>Within <see cref="Schemes"/>.</summary>
    public const string BlobServiceUri = "blobServiceUri";

    /// <summary>The section that holds the pipeline's settings.</summary>
    public const string Pipeline = "WaterOpt";

    /// <summary>
    /// In no section, because the scale controller, which wakes a sleeping app, looks the name up literally.
    /// </summary>
    public const string PortfolioSchedule = "PortfolioSchedule";

    public const string ApplicationInsights = "APPLICATIONINSIGHTS_CONNECTION_STRING";

    /// <summary>The managed identity that signs telemetry.</summary>
    public const string ClientId = "AZURE_CLIENT_ID";
}
