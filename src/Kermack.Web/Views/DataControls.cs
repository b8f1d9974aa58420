using Kermack.Data;
using Kermack.Reports;
using Kermack.Web.Server;

namespace Kermack.Web.Views;

/// <summary>Reads the uploaded file as the controls say.</summary>
internal static class DataControls
{
    /// <summary>The series for a view that has a model, whose observation may choose the column.</summary>
    public static CaseSeries Series(this Job job) => job.Series(job.Given(FitSpecs.Observe));

    /// <summary>The series for a view whose command is not told what a model observes.</summary>
    public static CaseSeries PlainSeries(this Job job) => job.Series(job.Given());

    private static CaseSeries Series(this Job job, GivenOptions given) =>
        job.Upload.Remember(ShellWords.Join(given.Words()), () => given.Data.Read(ReadingSpecs.Read(given)));

    /// <summary>Gathers the file's name, the controls that say how to read it, and these other options.</summary>
    public static GivenOptions Given(this Job job, params OptionSpec[] options)
    {
        // In a quoted command, a name that starts with a dash would be taken for an option.
        string name = job.Upload.Name.StartsWith('-') ? "./" + job.Upload.Name : job.Upload.Name;
        GivenOptions file = new GivenOptions(() => job.Upload.File) { Progress = job }.With(
            ReadingSpecs.DataFile,
            name
        );
        return job.Form.AddTo(file, [.. ReadingSpecs.OfOneSeries, .. options]);
    }
}
