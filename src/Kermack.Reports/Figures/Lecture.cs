using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>A simulation as the simulator shows it, with the runs that were kept to compare it with.</summary>
/// <param name="Story">Its main settings in a few words.</param>
internal sealed record Lecture(string Story, SimulationResult Run, IReadOnlyList<KeptRun> Kept)
{
    /// <summary>The same outbreak run many times by chance, if that was asked for.</summary>
    public SimulationResult? Chance { get; init; }

    /// <summary>In days since the start.</summary>
    public ShadedDays? Lockdown { get; init; }

    public LectureCurves Shown { get; init; }

    /// <summary>The letter of a kept run.</summary>
    public static string Letter(int place) => $"{(char)('A' + place)}";
}

internal sealed record KeptRun(string Story, SimulationResult Run);

internal enum LectureCurves
{
    Everyone,
    Ill,
    NewCases,
}
