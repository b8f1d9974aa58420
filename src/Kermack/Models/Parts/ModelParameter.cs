namespace Kermack.Models;

/// <summary>A rate or share as its model declares it.</summary>
public sealed class ModelParameter
{
    private readonly Parameter declared;

    internal ModelParameter(Parameter declared) => this.declared = declared;

    /// <summary>The name with its group, if it has one: <c>gamma[old]</c>.</summary>
    public string Name => declared.Name;

    /// <summary>The value that a simulation uses unless told otherwise.</summary>
    public double Value => declared.Value;

    /// <summary>The least value that a fit may try, unless it is given other bounds.</summary>
    public double Lower => declared.Lower;

    /// <summary>The greatest value that a fit may try, unless it is given other bounds.</summary>
    public double Upper => declared.Upper;

    /// <summary>Whether a fit leaves it alone unless it is given bounds.</summary>
    public bool Fixed => declared.Fixed;
}
