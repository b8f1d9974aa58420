using Kermack.Reports;
using Kermack.Studies;

namespace Kermack.Cli.Output;

/// <summary>Writes a comparison to a terminal, with a column for each fit.</summary>
internal static class ComparisonText
{
    private const int FitsAcross = 6;

    public static void Write(Terminal terminal, ComparisonResult result)
    {
        terminal.Say($"{ComparisonTables.Method(result)}\n");
        foreach (ComparedFit[] fits in result.Fits.Chunk(FitsAcross))
            terminal.Table(ComparisonTables.Of(fits).Transposed());
        terminal.Say($"{ComparisonTables.Key}\n");
        terminal.Say(result.Findings);
    }
}
