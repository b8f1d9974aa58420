namespace Kermack.Reports;

/// <summary>
/// The one description of an option. The command line, the page's controls and the commands that results quote are all
/// derived from it.
/// </summary>
/// <param name="Name">The name with its dashes. One without dashes, such as FILE, is a positional argument.</param>
/// <param name="ValueName">What the help calls the value.</param>
internal record OptionSpec(string Name, ValueKind Kind, string ValueName, string Help)
{
    /// <summary>The enum whose members are the values of a <see cref="ValueKind.Choice"/>.</summary>
    public Type? Choices { get; init; }

    public bool IsRepeatable { get; init; }

    /// <summary>Whether the help leaves it out.</summary>
    public bool IsHidden { get; init; }

    /// <summary>Whether a positional argument may be left out. Any other option always may.</summary>
    public bool IsOptional { get; init; }

    /// <summary>
    /// Whether a forecast can take this fitting option and still use the ensemble. Any other asks for a single model.
    /// </summary>
    public bool AllowsEnsemble { get; init; }

    public bool IsPositional => Name[0] != '-';

    /// <summary>The option as messages know it. A positional argument is none.</summary>
    public Option Option => Kermack.Choices.Parse<Option>(Name.TrimStart('-'), Name);

    /// <summary>What a message calls it.</summary>
    public Message Mentioned => IsPositional ? Message.Of(Name) : Option;

    public bool IsPath =>
        Kind is ValueKind.InputPath or ValueKind.OutputPath or ValueKind.OutputFolder or ValueKind.FigurePath;

    public static OptionSpec Flag(string name, string help) => new(name, ValueKind.Flag, "", help);
}

/// <summary>An option that sets part of <typeparamref name="T"/>, one of the library's records of options.</summary>
/// <param name="Apply">Returns the record with the value set. It is called only if the option was given.</param>
internal sealed record OptionSpec<T>(
    string Name,
    ValueKind Kind,
    string ValueName,
    string Help,
    Func<T, GivenValue, T> Apply
) : OptionSpec(Name, Kind, ValueName, Help)
    where T : class
{
    /// <summary>Describes a choice among the members of an enum.</summary>
    /// <remarks>The enum is not a type argument, because generic code over value types slows start-up.</remarks>
    public OptionSpec(string name, Type choices, string valueName, string help, Func<T, GivenValue, T> apply)
        : this(name, ValueKind.Choice, valueName, help, apply) => Choices = choices;
}
