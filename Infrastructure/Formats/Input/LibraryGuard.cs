namespace WaterOpt.Infrastructure.Formats.Input;

internal static class LibraryGuard
{
    /// <summary>
    /// On a damaged file the libraries throw almost anything. A fault of the disk or the network is not the file's,
    /// and goes through.
    /// </summary>
    public static T Run<T>(Func<T> read, string location, string damagedMessage)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (IsTheFilesFault(exception))
        {
            throw new RefusalException(InputDiagnostics.Damaged.At(location, damagedMessage));
        }
    }

    private static bool IsTheFilesFault(Exception exception) =>
        exception is not (RefusalException or OperationCanceledException or Azure.RequestFailedException)
        && exception.GetType() != typeof(IOException);
}
