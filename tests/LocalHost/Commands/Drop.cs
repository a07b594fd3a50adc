using System.Text.Json;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.LocalHost.Stack;
using WaterOpt.Pipeline;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Support;

namespace WaterOpt.LocalHost.Commands;

/// <summary>Uploads files, waits for their runs, and downloads the reports.</summary>
internal static class Drop
{
    public static async Task<int> RunAsync(
        IReadOnlyList<FileInfo> files,
        DirectoryInfo output,
        CancellationToken cancellation
    )
    {
        var objection = files.Select(file => Objection(file, files, output)).FirstOrDefault(found => found is not null);
        if (objection is not null)
        {
            await Console.Error.WriteLineAsync(objection);
            return ExitCodes.BadInput;
        }

        // Every file is uploaded before the first event, so a study has nothing to wait for.
        var settings = LocalStack.SettingsFromEnvironment();
        settings["WaterOpt__StudyWaitSeconds"] = "0";
        settings.Remove(InstanceOptions.Schedule);
        await using var stack = await LocalStack.StartAsync(
            AzuritePorts.Free,
            options => options with { Settings = settings },
            cancellation
        );
        List<BlobCreated> events = [];
        foreach (var file in files)
        {
            await using var content = file.OpenRead();
            events.Add(await stack.Storage.UploadAsync(file.Name, content, cancellation));
        }

        await Task.WhenAll(
            events.Select(created => EventGridStandIn.DeliverAsync(created, stack.Storage, cancellation))
        );
        List<RunState> states = [];
        foreach (var file in files)
        {
            var status = await stack.PollAsync(() => FinishedAsync(stack, file.Name, cancellation), cancellation);
            await DownloadAsync(stack.Storage, ReportLayout.FolderOf(file.Name), output, cancellation);
            Console.WriteLine(Summary(status, output));
            states.Add(status.State);
        }

        return ExitCodes.Of(states);
    }

    private static string? Objection(FileInfo file, IReadOnlyList<FileInfo> files, DirectoryInfo output)
    {
        if (!file.Exists)
        {
            return $"There is no file {file}. --drop takes files, not folders.";
        }

        if (Litter.IsLitter(file.Name))
        {
            return $"{file} is a lock or system file, which WaterOpt ignores. Drop the scheme itself.";
        }

        if (file.Name.Contains('\\', StringComparison.Ordinal))
        {
            return $"Storage would read the backslash in {file} as a folder. Rename the file.";
        }

        if (files.Count(other => other.Name == file.Name) > 1)
        {
            return $"Two of the files are named {file.Name}, and would overwrite each other. Drop them one at a time.";
        }

        if (File.Exists(output.FullName))
        {
            return $"{output} is a file. Give --out a folder.";
        }

        if (File.Exists(Path.Combine(output.FullName, file.Name)))
        {
            return $"{output} holds a file named {file.Name}, where its reports' folder would go. "
                + "Give --out another folder.";
        }

        return null;
    }

    private static async Task<SchemeStatus?> FinishedAsync(
        LocalStack stack,
        string path,
        CancellationToken cancellation
    )
    {
        if (await stack.Storage.StatusAsync(path, cancellation) is { IsFinished: true } status)
        {
            return status;
        }

        var host = await stack.Instance.StatusAsync(cancellation);
        if (host.Of(EventGridStandIn.Subscriber).Failed > 0)
        {
            throw new InvalidOperationException("The app could not start a run; its log is above.");
        }

        return null;
    }

    private static async Task DownloadAsync(
        AgencyStorage storage,
        string folder,
        DirectoryInfo output,
        CancellationToken cancellation
    )
    {
        foreach (var name in await storage.ReportsBelowAsync(folder + "/", cancellation))
        {
            var target = new FileInfo(Path.Combine(output.FullName, name));
            target.Directory!.Create();
            await storage.Reports.GetBlobClient(name).DownloadToAsync(target.FullName, cancellation);
        }
    }

    private static string Summary(SchemeStatus status, DirectoryInfo output)
    {
        var outcome = status.Cost is { } cost ? InvariantText.Of($"Rs {cost.TotalRs:F2}") : status.Reason;
        var folder = Path.Combine(output.ToString(), ReportLayout.FolderOf(status.File), status.NewestRun);
        var state = JsonSerializer.Serialize(status.State, StoredJson.Options).Trim('"');
        return $"{status.File}: {state}. {outcome}\n  Reports: {folder}";
    }
}
