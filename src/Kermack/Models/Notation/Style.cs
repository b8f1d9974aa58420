namespace Kermack.Models;

internal enum Style
{
    /// <summary>As in a model file.</summary>
    Plain,

    /// <summary>With Greek letters, and spaces for products.</summary>
    Textbook,
    Latex,
}
