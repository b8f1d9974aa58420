using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// Forecasts in a forecast hub's layout: the present one, or that of the COVID-19 hubs before it. They may be one file
/// or a whole folder.
/// </summary>
public sealed class HubFile
{
    private readonly TextTable? only;

    private HubFile(TextTable table, params string[] paths) => (only, Name, Paths) = (table, table.Name, paths);

    private HubFile(string folder) => (Name, Paths) = (folder, HubFolder.Forecasts(folder));

    /// <summary>What messages call the file or folder.</summary>
    public string Name { get; }

    /// <summary>The files that are read.</summary>
    internal string[] Paths { get; }

    /// <summary>Finds the forecasts. Their rows are not interpreted until they are scored.</summary>
    /// <param name="path">A file, or the folder of a hub, of its <c>model-output</c> or of one model.</param>
    public static HubFile Open(string path) => Directory.Exists(path) ? new(path) : new(TextTable.Open(path), path);

    /// <summary>Reads one file of forecasts from a stream. The name is what messages call it.</summary>
    public static HubFile FromStream(Stream stream, string name) => new(TextTable.FromStream(stream, name));

    /// <summary>Reads each file. In a folder, one that is faulty is left out with a warning.</summary>
    internal ModelOutput[] Read(string? target, DateOrder? order, List<Warning> warnings)
    {
        if (only is not null)
            return [new ModelOutput(new HubTable(only) { DateOrder = order }, "", target)];

        (ModelOutput?[] outputs, InputException?[] faults) = Attempts.Run("Files", Paths.Length, i => new ModelOutput(
            HubTable.Open(Paths[i], Name, order),
            HubFolder.ModelOf(Paths[i], Name),
            target
        ));
        Dictionary<object, int> owners = [];
        for (int i = 0; i < outputs.Length; i++)
        {
            HubForecast[] own = outputs[i]?.Forecasts ?? [];
            if (Array.Find(own, one => owners.ContainsKey(one.Identity)) is { } copy)
            {
                faults[i] = new InputException(
                    $"'{Paths[i]}' repeats a forecast of '{Paths[owners[copy.Identity]]}', for {copy}. Remove "
                        + "one of them."
                );
                outputs[i] = null;
            }
            else
                Array.ForEach(own, one => owners[one.Identity] = i);
        }
        if (Array.Find(faults, fault => fault is not null) is { } first)
        {
            string[] lost = [.. Paths.Where((_, i) => outputs[i] is null).Select(path => Path.GetFileName(path))];
            if (lost.Length == Paths.Length)
                throw new InputException($"No file in '{Name}' could be read. {first.Text}");
            warnings.Add(
                new Warning(
                    WarningCodes.UnreadableForecasts,
                    $"{lost.Length} of {Paths.Length} files are faulty, and are not scored: "
                        + $"{Spelling.List(lost, 10)}. {first.Text}"
                )
            );
        }
        return [.. outputs.OfType<ModelOutput>()];
    }
}
