namespace Kermack.Models;

/// <summary>A rate or share as its model declares it.</summary>
public sealed class ModelParameter
{
    private readonly Parameter declared;

    internal ModelParameter(Parameter declared) => this.declared = declared;

    public string Name => declared.Name;

    /// <summary>The value that a simulation uses unless told otherwise.</summary>
    public double Value => declared.Value;

    public double Lower => declared.Lower;

    public double Upper => declared.Upper;

    /// <summary>Whether a fit leaves it alone unless it is given bounds.</summary>
    public bool Fixed => declared.Fixed;
}
