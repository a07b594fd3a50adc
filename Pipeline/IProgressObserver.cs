namespace WaterOpt.Pipeline;

/// <summary>Lets a host show what long work is doing. It is called from many threads.</summary>
public interface IProgressObserver
{
    /// <param name="file">The upload's path, or a portfolio's prefix.</param>
    /// <param name="doing">In an engineer's words, such as "designing 2 of 4".</param>
    /// <returns>What is disposed of when that work ends.</returns>
    IDisposable Begin(string file, string doing);

    void NoteRunEnded();
}
