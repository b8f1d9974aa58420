namespace Kermack.Data;

internal static partial class Vocabulary
{
    private static readonly Dictionary<string, int> Topics = TopicWords();

    /// <summary>Whether a time column's header dates cases by an event that comes days before their report.</summary>
    public static bool IsEventDate(Phrase header) => (header.Topics & Topic.EarlyEvent) != 0;

    /// <summary>
    /// The topic of a whole word, or of known words written as one, such as "Erkrankungsdatum". A word that only starts
    /// like a known one has none, so Morton and Deadwood say nothing of deaths.
    /// </summary>
    public static Topic TopicOf(string word) => Known(word) ?? Topic.None;

    private static Topic? Known(string word)
    {
        if (Single(word) is { } topic)
            return topic;
        for (int cut = 3; word.Length < 30 && cut <= word.Length - 3; cut++)
        {
            if (Single(word[..cut]) is { } first && word[cut..] != "land" && Known(word[cut..]) is { } rest)
                return first == Topic.Negation ? Topic.None : first | rest;
        }
        return null;
    }

    private static Topic? Single(string word)
    {
        var meaning = Phrase.IsEastAsian(word[0]) ? EastAsianWords.Of(word) : (Meaning)Words.GetValueOrDefault(word);
        var topic = (Topic)Topics.GetValueOrDefault(word);
        if (meaning == Meaning.None && topic == Topic.None)
            return null;
        return topic
            | (meaning.HasFlag(Meaning.Deaths) ? Topic.Deaths : Topic.None)
            | (meaning.HasFlag(Meaning.Cases) ? Topic.Cases : Topic.None)
            | (meaning == Meaning.Visits ? Topic.Visits : Topic.None);
    }

    // Words for cases, deaths and visits are listed here only if they play no part in choosing a column.
    private static Dictionary<string, int> TopicWords()
    {
        var topics = new Dictionary<string, int>(400);
        Add(
            Topic.Deaths,
            "fatal fatality mort mortalite mortalidad mortalidade mortalita muerte muerto muertas fallecido fallecidas "
                + "fallecimientos obito deceduto decedes todes todesfallen sterbefalle sterbefaelle"
        );
        Add(
            Topic.IntensiveCare,
            "icu uci uti rea intensive intensiv intensiva intensivos intensivstation reanimation 重症"
        );
        Add(
            Topic.Admissions,
            "admission admissions admit admits admitted admis adm hosp hosps hospital hospitals hospitalized "
                + "hospitalised hospitalization hospitalisation hospitalizations hospitalisations hospitalises "
                + "hospitalisierung hospitalisierungen hospitalisierte hospitalizados hospitalizaciones "
                + "hospitalizacoes ricoveri ricoverati ospedale ospedalizzati internados internacoes ingresos "
                + "ingresados ingressi inpatient inpatients ziekenhuisopnames opnames 入院 住院 입원"
        );
        Add(Topic.Visits, "visit visites consultation consults consultes attendance");
        Add(Topic.Calls, "calls");
        Add(Topic.Cases, "confirm infection infectious infective infectives positivity positivo onset fallen");
        Add(Topic.Beds, "beds occupancy occupied betten belegung belegt lits camas leitos letti");
        Add(Topic.Rate, "rate rates ratio inzidenz taux tx tasa taxa tasso incidencia incidenza 率 발병률 발생률");
        Add(Topic.Share, "share proportion prop fraction positivity anteil quote 割合 比例 비율 분율");
        Add(Topic.Percent, "percent percentage pct perc prozent porcentaje porcentagem pourcentage percentuale 百分比");
        Add(
            Topic.Average,
            "avg average averaged mean median smoothed rolling moving ma mittel mittelwert moyenne media promedio "
                + "gemiddelde imputed estimated estimate expected adjusted interpolated nowcast 平均 평균"
        );
        Add(
            Topic.EarlyEvent,
            "onset onsets symptom symptoms symptomes sintoma sintomas sintomi specimen specimens sample samples "
                + "sampled sampling collect collected collection swab swabbed episode erkrankung erkrankungs refdatum "
                + "prelevement muestra muestras coleta prelievo 発症 發病 发病 발병"
        );
        Add(
            Topic.AlsoName,
            "dead death mort morts mortes morti muerte muerto muertos muertas dode doden tote dc def icu uci uti rea "
                + "adm admit hospital ospedale fall falle fallen cas case casi caso pos inc ili vaka visit passages "
                + "beds camas tx ma media taxa tasso quote share"
        );
        Add(Topic.Negation, "non not nicht without excluding excl ohne sans hors");
        return topics;

        void Add(Topic topic, string words)
        {
            foreach (string word in words.Split(' '))
                topics[word] = topics.GetValueOrDefault(word) | (int)topic;
        }
    }
}
