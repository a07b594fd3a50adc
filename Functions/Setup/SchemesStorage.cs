using Azure.Storage.Blobs;
using Microsoft.Extensions.Azure;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace WaterOpt.Functions.Setup;

internal static class SchemesStorage
{
    /// <summary>
    /// Reads the same settings as the queue trigger. AddBlobServiceClient would want the address under another name.
    /// </summary>
    public static void AddSchemesStorage(this IHostApplicationBuilder builder)
    {
        var account = builder.Configuration.GetSection(AppSettings.Schemes);
        var address = account[AppSettings.BlobServiceUri];
        if (string.IsNullOrEmpty(account.Value) && string.IsNullOrEmpty(address))
        {
            throw new InvalidOperationException(
                $"Name the agencies' storage account: set {AppSettings.Schemes}__{AppSettings.BlobServiceUri}, "
                    + $"or {AppSettings.Schemes} to a connection string."
            );
        }

        builder.Services.AddAzureClients(clients =>
            clients
                .AddClient<BlobServiceClient, BlobClientOptions>(
                    (options, services) =>
                        string.IsNullOrEmpty(account.Value)
                            ? new BlobServiceClient(
                                new Uri(address!),
                                services.GetRequiredService<AzureComponentFactory>().CreateTokenCredential(account),
                                options
                            )
                            : new BlobServiceClient(account.Value, options)
                )
                // Otherwise each request's headers are made into text, which the log's filter then throws away.
                .ConfigureOptions(options => options.Diagnostics.IsLoggingEnabled = false)
                .ConfigureOptions(account)
        );
    }
}
