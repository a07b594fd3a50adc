using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using WaterOpt.Functions.Setup;
using WaterOpt.Pipeline;

var builder = FunctionsApplication.CreateBuilder(args);
builder.AddTelemetry();
builder.AddSchemesStorage();
builder.Services.AddSingleton(SettingsReader.Read(builder.Configuration)).AddWaterOptPipeline();
await builder.Build().RunAsync();
