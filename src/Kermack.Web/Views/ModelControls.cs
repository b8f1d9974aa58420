using Kermack.Models;
using Kermack.Reports;
using Kermack.Web.Server;

namespace Kermack.Web.Views;

/// <summary>Reads the chosen model, with the texts that go with it: its own, its groups and its inputs.</summary>
internal sealed class ModelControls
{
    private const string GroupsFile = "groups.csv",
        InputsFile = "inputs.csv";

    private readonly string? groupsText,
        inputsText;

    /// <param name="usual">The built-in model to take if none is chosen.</param>
    public ModelControls(Job job, string usual)
    {
        Form form = job.Form;
        string name = form.Text(FitSpecs.ModelName.Name) ?? usual;
        (groupsText, inputsText) = (form.Text("groups-text"), form.Text("inputs-text"));
        IsOwn =
            !Model.BuiltInNames.Contains(name)
            && (form.Flag("model-text") || name.EndsWith(".model", StringComparison.Ordinal));
        Model = job.Upload.Remember(ShellWords.Join(name, form.Text("model-text") ?? "", groupsText ?? ""), () =>
        {
            Groups? groups = groupsText is null
                ? null
                : job.Parse("groups-text", text => Groups.Parse(text, GroupsFile));
            return IsOwn
                ? job.Parse("model-text", text => Model.Parse(text, name, groups))
                : Model.BuiltIn(name, groups);
        });
        if (Model.HasInputs && inputsText is not null)
            Inputs = job.Parse("inputs-text", InputTable.Parse);
    }

    public Model Model { get; }

    public InputTable? Inputs { get; }

    private bool IsOwn { get; }

    /// <summary>The files that a command names, other than the data.</summary>
    public IEnumerable<Download> Files
    {
        get
        {
            if (IsOwn)
                yield return new($"Your model ({Model.Name})", Model.Name, Model.Text);
            if (Model.Groups is not null)
                yield return new($"The groups ({GroupsFile})", GroupsFile, groupsText!);
            if (Model.HasInputs && inputsText is not null)
                yield return new($"The inputs ({InputsFile})", InputsFile, inputsText);
        }
    }

    /// <summary>Adds the model's files, and the options that name its groups and its inputs.</summary>
    public GivenOptions AddFilesTo(GivenOptions given)
    {
        given = Files.Aggregate(given, (sum, file) => sum.Attach(file.Name, file.Text));
        given = Model.Groups is null ? given : given.With(ModelSpecs.GroupsFile, GroupsFile);
        return given.Attached.ContainsKey(InputsFile) ? given.With(ModelSpecs.InputsFile, InputsFile) : given;
    }

    public GivenOptions AddTo(GivenOptions given) => AddFilesTo(given.With(FitSpecs.ModelName, Model.Name));
}
