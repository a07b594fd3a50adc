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

    /// <summary>When finished orchestrations are purged. In no section, for the same reason.</summary>
    public const string PurgeSchedule = "PurgeSchedule";

    /// <summary>
    /// Outside <see cref="Pipeline"/>: during an upgrade the earlier release runs on the new settings, and a name that
    /// it does not know in that section would stop it.
    /// </summary>
    public const string HistoryRetentionDays = "HistoryRetentionDays";

    public const string ApplicationInsights = "APPLICATIONINSIGHTS_CONNECTION_STRING";

    /// <summary>The managed identity that signs telemetry.</summary>
    public const string ClientId = "AZURE_CLIENT_ID";
}
