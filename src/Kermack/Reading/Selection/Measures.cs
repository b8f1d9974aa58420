namespace Kermack.Data;

/// <summary>
/// Says what the selected values count, and in which unit. It listens to the header, then to labels that name a
/// measure, then to the file's name, and never to the name of a place in any of them.
/// </summary>
internal sealed class Measures(Query query, Scan scan, CellReader cells)
{
    private readonly Dictionary<string, SeriesUnit> units = new(StringComparer.OrdinalIgnoreCase);

    // The positions of the labels that say what a row measures.
    private List<int> Naming =>
        field ??= [.. Enumerable.Range(0, query.Labels.Length).Where(label => NamesMeasures(query.Labels[label]))];

    private ILookup<string, Part> PartsByMeasure =>
        field ??= scan.Parts.ToLookup(part => KeyOf(part.Count, part.Labels), StringComparer.OrdinalIgnoreCase);

    /// <summary>The unit of the first selected rows, for what must be judged before a measure is chosen.</summary>
    public SeriesUnit FirstUnit => UnitOf(scan.Parts[0].Count, scan.Parts[0].Labels);

    /// <summary>
    /// The unit. All places share it, since one of them may have only zeros or whole rates by chance.
    /// </summary>
    public SeriesUnit UnitOf(Column? count, string[] labels)
    {
        if (query.IsLineList)
            return SeriesUnit.People;
        string key = KeyOf(count, labels);
        if (units.TryGetValue(key, out SeriesUnit? known))
            return known;
        Phrase[] said = [.. Naming.Select(label => new Phrase(labels[label]))];
        IEnumerable<double> values = PartsByMeasure[key]
            .SelectMany(part => cells.Read(part, isStrict: false).Points.Select(point => point.Value));
        Topic topics = said.Aggregate(OfHeader(count), (all, label) => all | label.Topics);
        return units[key] = SeriesUnit.Of(count is null ? said : [count.Header, .. said], topics, values);
    }

    /// <summary>The topics of the surest text that names an event; failing that, cases for a line list.</summary>
    /// <param name="name">The name of the series, which a file may be named after.</param>
    public Topic EventOf(Column? count, string[] labels, string name)
    {
        IEnumerable<Topic> clues = [OfHeader(count), .. Naming.Select(label => new Phrase(labels[label]).Topics)];
        if (clues.FirstOrDefault(topics => (topics & Topic.Events) != 0) is not Topic.None and var said)
            return said;
        IEnumerable<string> places = labels.Append(name).SelectMany(Phrase.Split);
        string[] words = Phrase.Split(Path.GetFileNameWithoutExtension(query.Layout.File));
        return new Phrase(string.Join(' ', words.Except(places))).SureTopics
            | (query.IsLineList ? Topic.Cases : Topic.None);
    }

    private string KeyOf(Column? count, string[] labels) => $"{count?.Index} {CellKey.Of(labels, Naming)}";

    // A header may be a place if each column is a series, or if the counts beside it have names but no measures.
    private Topic OfHeader(Column? count)
    {
        if (count is null)
            return Topic.None;
        List<Column> others = query.EachColumn ? [] : query.Layout.All(ColumnUse.Count).FindAll(one => one != count);
        bool besideNames = others.Exists(other => other.Header is { Meaning: Meaning.None, Topics: Topic.None }),
            besideMeasures = others.Exists(other => (other.Header.SureTopics & Topic.Events) != 0),
            mayBePlace = query.EachColumn || (besideNames && !besideMeasures);
        return !mayBePlace ? count.Header.LikelyTopics
            : NamesBeds(count.Header) ? count.Header.SureTopics | Topic.Beds
            : count.Header.SureTopics;
    }

    // Beds is also a county, but not beside a word for a hospital, nor if most of the columns have the word.
    private bool NamesBeds(Phrase header)
    {
        if (!header.Topics.HasFlag(Topic.Beds))
            return false;
        List<Column> counts = query.Layout.All(ColumnUse.Count);
        return (header.Topics & (Topic.Admissions | Topic.IntensiveCare)) != 0
            || 2 * counts.Count(column => column.Header.Topics.HasFlag(Topic.Beds)) > counts.Count;
    }

    // Under an unknown header, labels name measures if most of them do so in words that no place has.
    private bool NamesMeasures(Column column)
    {
        if (column.Use != ColumnUse.Text)
            return column.Use == ColumnUse.Indicator;
        string[] values = [.. query.Layout.Sample.Select(row => row[column.Index]).Distinct()];
        int measures = values.Count(value =>
            new Phrase(value) is { Words: <= 8 } label && (label.SureTopics & (Topic.Events | Topic.Units)) != 0
        );
        return 2 * measures >= values.Length && measures > 0;
    }
}
