namespace Kermack.Reports;

/// <summary>What the value of an option is.</summary>
internal enum ValueKind
{
    /// <summary>The option takes no value.</summary>
    Flag,

    Text,

    /// <summary>A number such as 0.25, 1/120 or 6.7M.</summary>
    Number,

    /// <summary>A whole number that is not negative.</summary>
    Whole,

    /// <summary>A length of time such as 10d or 4w, or a number of the data's steps.</summary>
    Duration,

    /// <summary>A member of the enum that <see cref="OptionSpec.Choices"/> names.</summary>
    Choice,

    /// <summary>A path that may be opened. The page never takes one from a request.</summary>
    InputPath,

    /// <summary>A path that is written to.</summary>
    OutputPath,

    /// <summary>A folder that results are written into.</summary>
    OutputFolder,

    /// <summary>A path that a figure is written to, whose ending gives the format.</summary>
    FigurePath,
}
