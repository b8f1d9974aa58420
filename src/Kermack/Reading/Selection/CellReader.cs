namespace Kermack.Data;

/// <summary>Reads the dates and numbers of a scan, once their columns have settled how they are written.</summary>
internal sealed class CellReader
{
    private readonly Query query;
    private readonly Scan scan;
    private readonly DecimalMark mark;
    private readonly double? missingCode;

    public CellReader(Query query, Scan scan, ReadLog log)
    {
        (this.query, this.scan) = (query, scan);
        ReadOptions options = query.Options;
        Layout layout = query.Layout;
        Phrase header = layout.IsWide ? new Phrase(layout.Header[0]) : query.Time.Header;
        Dates = new DateColumn(scan.DateTexts, header, options, layout.TitleYear, log);
        From = options.From is null ? null : Dates.Axis.Parse(options.From, Option.From);
        To = options.To is null ? null : Dates.Axis.Parse(options.To, Option.To);
        if (From > To)
            throw new InputException(
                $"{Option.From.With(options.From!)} is after {Option.To.With(options.To!)}. Swap them."
            );
        if (scan.OtherValues.Count == 0)
            return;

        bool continental = layout.Source.Separator == ';' || scan.DateTexts[0].AsSpan().Count('.') == 2;
        mark = options.DecimalMark
            ?? NumberColumn.Settle(Evidence(), query.Counts.FirstOrDefault()?.Name ?? layout.File, continental, log);
        if (scan.OtherValues.FindAll(text => NumberText.Parse(text, mark) < 0) is [("-999" or "-9999") and var code])
        {
            missingCode = NumberText.Parse(code, mark);
            log.Note($"{code} is taken to mean missing.");
        }
    }

    public DateColumn Dates { get; }

    public double? From { get; }

    public double? To { get; }

    /// <summary>The stray rows of the table, which are read as if they were not there.</summary>
    public StrayEnd End { get; set; } = StrayEnd.None;

    /// <summary>Whether --from and --to keep a day. A fault on any other day is no reason to refuse the file.</summary>
    public bool Keeps(double day) => !(double.IsNaN(day) || day < From || day > To);

    /// <param name="isStrict">
    /// Whether a faulty cell is refused. Otherwise it is skipped, which serves to judge a column before it is read.
    /// </param>
    public RawSeries Read(Part part, bool isStrict)
    {
        var points = new Point[part.Cells.Count];
        int count = 0;
        for (int i = 0; i < points.Length; i++)
        {
            SelectedCell cell = part.Cells[i];
            double day = Dates.Days[cell.Date];
            if (double.IsNaN(day) && isStrict)
                throw UndatedRows.NotADate(query.Layout.File, cell.Line, scan.DateTexts[cell.Date]);
            double value = cell.Value >= 0 ? cell.Value : Value(cell, isStrict && Keeps(day));
            double reported = part.Reported.Count > 0 ? part.Reported[i] : 0;
            var point = new Point(day, value, cell.Line, Dates.JoinsNext[cell.Date], reported);
            if (!double.IsNaN(day) && End.Keeps(point))
                points[count++] = point;
        }
        Array.Resize(ref points, count);
        double? population = isStrict ? Populations.FromCell(part.Population, query) : null;
        return new RawSeries(part.Labels, RawSeries.InOrder(points), population);
    }

    /// <summary>Every day that the table names, selected or not, in order.</summary>
    public double[] DistinctDays() => [.. new SortedSet<double>(Array.FindAll(Dates.Days, day => day <= End.LastDay))];

    private double Value(SelectedCell cell, bool strict)
    {
        string text = scan.OtherValues[~cell.Value];
        double value = NumberText.Parse(text, mark);
        if (Math.Abs(value) <= Limits.Value && value != missingCode)
            return value;
        if (!strict || value == missingCode || NumberText.IsMissing(text))
            return double.NaN;
        string fault =
            !double.IsNaN(value) ? "is too large for a count"
            : NumberText.IsNumber(text) ? $"is not a number with a decimal {Choices.Name(mark)}, as the others are"
            : "is not a number";
        throw new InputException(
            $"'{query.Layout.File}', line {cell.Line}: {ReadLog.Quote(text)} {fault}. "
                + "Correct it, or leave the cell blank if the value is missing."
        );
    }

    // The decimal mark is judged from the selected cells that are not plain whole numbers, and the first cells of the
    // column. A "1" stands for any plain number below 1,000.
    private IEnumerable<string> Evidence()
    {
        bool hasSmall = scan.Parts.Exists(part => part.Cells.Exists(cell => cell.Value is > 0 and < 1000));
        IEnumerable<string> first = query.Counts.SelectMany(column =>
            query.Layout.Sample.Select(row => row[column.Index])
        );
        return scan.OtherValues.Concat(first).Append(hasSmall ? "1" : "");
    }
}
