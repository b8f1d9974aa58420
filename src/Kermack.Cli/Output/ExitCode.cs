namespace Kermack.Cli.Output;

/// <summary>What the process returns to the shell. Scripts rely on these numbers.</summary>
internal static class ExitCode
{
    /// <summary>A result, with or without warnings.</summary>
    public const int Success = 0;

    /// <summary>An interruption, unfinished work, or a fault in Kermack.</summary>
    public const int Failure = 1;

    /// <summary>A problem with a file, a model or an option, which the user can mend.</summary>
    public const int BadInput = 2;
}
