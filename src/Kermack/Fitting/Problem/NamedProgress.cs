namespace Kermack.Fitting;

/// <summary>Says which series a line of progress is about, since many may be fitted at once.</summary>
internal sealed class NamedProgress(string name, IProgress<string> progress) : IProgress<string>
{
    public void Report(string value) => progress.Report($"{name}: {value}");
}
