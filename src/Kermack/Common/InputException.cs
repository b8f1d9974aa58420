namespace Kermack;

/// <summary>
/// A problem with what the user gave: a file, a model or an option. The message gives the cause, the place and the
/// remedy, and is fit to show as it is. Any other exception is a fault in the program.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>Reports a problem in the given words.</summary>
    public InputException(string message)
        : base(message) => Text = message;

    /// <summary>Reports a problem in the given words, with the exception that showed it.</summary>
    public InputException(string message, Exception innerException)
        : base(message, innerException) => Text = message;

    internal InputException(Message text)
        : base(null) => Text = text;

    internal InputException(Message text, Exception innerException)
        : base(null, innerException) => Text = text;

    /// <summary>The cause, the place and the remedy. Options are spelled as on the command line.</summary>
    public override string Message => Text.ToString();

    /// <summary>The changes of options that the message advises, for a program to offer or carry out.</summary>
    public IReadOnlyList<Remedy> Remedies => Text.Remedies;

    internal Message Text { get; }

    /// <summary>
    /// Whether the options are sound but the data cannot support this part, so that a larger job can go on without it.
    /// </summary>
    internal bool IsLackOfData { get; private init; }

    /// <inheritdoc cref="IsLackOfData"/>
    internal static InputException LackOfData(Message text) => new(text) { IsLackOfData = true };
}
