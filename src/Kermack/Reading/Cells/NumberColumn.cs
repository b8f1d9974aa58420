namespace Kermack.Data;

/// <summary>Settles the decimal mark from a whole column, since <c>1.234</c> alone can be read in two ways.</summary>
internal static class NumberColumn
{
    /// <param name="cells">The column's cells, or enough of them to show each form that it has.</param>
    /// <param name="continental">Whether the file has semicolons or dotted dates, which go with decimal commas.</param>
    public static DecimalMark Settle(IEnumerable<string> cells, string column, bool continental, ReadLog log)
    {
        string? onlyPoint = null,
            onlyComma = null,
            withPoint = null,
            withComma = null;
        bool hasSmallWhole = false;
        foreach (string cell in cells)
        {
            double point = NumberText.Parse(cell, DecimalMark.Point),
                comma = NumberText.Parse(cell, DecimalMark.Comma);
            if (point.Equals(comma))
                hasSmallWhole |= point is > 0 and < 1000;
            else if (double.IsNaN(comma))
                onlyPoint ??= cell;
            else if (double.IsNaN(point))
                onlyComma ??= cell;
            else if (cell.Contains('.'))
                withPoint ??= cell;
            else
                withComma ??= cell;
        }
        if ((onlyPoint is null) != (onlyComma is null))
            return onlyPoint is null ? DecimalMark.Comma : DecimalMark.Point;
        if ((onlyPoint ?? withPoint) is { } one && (onlyComma ?? withComma) is { } other)
        {
            // If each mark has a cell that only it can read, neither reads the whole column, so neither is a remedy.
            Mention Named(DecimalMark mark) => onlyPoint is null ? Option.Decimal.Set(mark) : Option.Decimal.With(mark);
            throw new InputException(
                $"Column '{column}' writes numbers in two ways, as {ReadLog.Quote(one)} and {ReadLog.Quote(other)}. "
                    + $"Write them alike, or give {Named(DecimalMark.Point)} or {Named(DecimalMark.Comma)}."
            );
        }
        if ((withPoint ?? withComma) is not { } doubtful)
            return DecimalMark.Point;

        // Counts are whole, so three digits after a mark are thousands, unless a program wrote three decimals.
        bool settled = hasSmallWhole || continental == (withPoint is not null);
        DecimalMark mark = withPoint is not null && settled ? DecimalMark.Comma : DecimalMark.Point;
        string reading = $"In '{column}', {doubtful} is read as {Numbers.Exact(NumberText.Parse(doubtful, mark))}";
        DecimalMark rival = mark == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point;
        Message remedy = $"If that is wrong, give {Option.Decimal.Set(rival)}.";
        if (settled)
            log.Note($"{reading}. {remedy}");
        else
            log.Warn(
                WarningCodes.AmbiguousNumbers,
                $"{reading}, but the other reading differs a thousandfold. {remedy}"
            );
        return mark;
    }
}
