using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using WaterOpt.Functions.Setup;
using WaterOpt.Pipeline;

var builder = FunctionsApplication.CreateBuilder(args);
builder.AddTelemetry();
builder.AddSchemesStorage();
builder.Services.AddSingleton(SettingsReader.Read(builder.Configuration)).AddWaterOptPipeline();
builder.Services.AddSingleton(HistoryRetention.Read(builder.Configuration));
var app = builder.Build();

// Made now, so that a setting that cannot work stops the app as it starts, and not each upload later.
app.Services.GetRequiredService<Operations>();
await app.RunAsync();
