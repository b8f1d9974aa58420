namespace Kermack.Data;

/// <summary>
/// Joins the running totals of a place whose name changes. In a sum, the old name would hold its last value while the
/// new one brought the same cases again.
/// </summary>
internal static class RenamedPlaces
{
    // The first total under a new name is near the last under the old.
    private const double LeastRatio = 0.9,
        MostRatio = 2,
        LeastTotal = 10;

    public static List<RawSeries> Join(List<RawSeries> series, int label, ReadLog log)
    {
        List<Place> places = series.ConvertAll(raw => new Place(raw, raw.Labels[label]));
        var byKey = new Dictionary<string, Place>();
        foreach (Place place in places.FindAll(place => place.Key != "" && place.Readings.Length > 0))
        {
            if (!byKey.TryAdd(place.Key, place) && RawSeries.Clashes([byKey[place.Key].Raw, place.Raw], []) == 0)
                byKey[place.Key].Absorb(place, log);
        }
        List<Place> named = places.FindAll(place => place.Readings.Length > 0);
        double end = named.Aggregate(double.MinValue, (last, place) => Math.Max(last, place.Readings[^1].Day));
        foreach (Place old in named)
        {
            while (
                old.Readings is [.., var last] && last.Day < end && Successor(old, last, named, log) is { } successor
            )
                old.Absorb(successor, log);
        }
        return places.FindAll(place => !place.IsAbsorbed).ConvertAll(place => place.Raw);
    }

    // Numbers alone could be chance, so without a like name they only earn a warning.
    private static Place? Successor(Place old, Reading last, List<Place> places, ReadLog log)
    {
        List<Place> later = places.FindAll(place =>
            place.Readings is [var first, ..] && first.Day > last.Day && first.Value >= LeastRatio * last.Value
        );
        if (later.Find(place => OtherSpellings.AreNear(old.Key, place.Key)) is { } alike)
            return alike;
        if (
            last.Value >= LeastTotal
            && later.Find(place => place.Readings[0].Value <= MostRatio * last.Value) is { } next
        )
        {
            log.Warn(
                WarningCodes.RenamedPlace,
                $"The total of {ReadLog.Quote(old.Name)} stops at {Numbers.Show(last.Value)}, and that of "
                    + $"{ReadLog.Quote(next.Name)} later starts at {Numbers.Show(next.Readings[0].Value)}. If they are "
                    + $"one place, the sum counts its cases twice; give them one name."
            );
        }
        return null;
    }

    private sealed class Place(RawSeries raw, string name)
    {
        public RawSeries Raw { get; private set; } = raw;

        public string Name => name;

        // Signs are kept in a name with digits, since they tell the ages "<5" from "5+".
        public string Key { get; } = name.Any(char.IsDigit) ? name.Replace(" ", "") : Phrase.Key(name);

        public Reading[] Readings { get; private set; } = raw.Readings();

        public bool IsAbsorbed { get; private set; }

        public void Absorb(Place other, ReadLog log)
        {
            // Either name may have blank rows on the other's dates.
            Raw = RawSeries.Joined([other.Raw, Raw]);
            Raw = Raw with { Points = Array.FindAll(Raw.Points, point => !double.IsNaN(point.Value)) };
            (Readings, other.Readings, other.IsAbsorbed) = (Raw.Readings(), [], true);
            log.Note($"{ReadLog.Quote(other.Name)} is taken for another spelling of {ReadLog.Quote(Name)}.");
        }
    }
}
