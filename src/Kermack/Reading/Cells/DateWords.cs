namespace Kermack.Data;

/// <summary>The words that stand in dates, in the main European languages, in lower case and without accents.</summary>
internal static class DateWords
{
    private static readonly string[] Months =
    [
        " january januar janner janvier enero janeiro gennaio januari stycznia styczen января январь",
        " february februar fevrier febrero fevereiro febbraio februari lutego luty февраля февраль",
        " march marz maerz mrz mars marzo marco maart mrt marts marca marzec марта",
        " april avril abril aprile kwietnia kwiecien апреля апрель",
        " may mai mayo maio maggio mei maja мая май",
        " june juni juin junio junho giugno czerwca czerwiec июня июнь",
        " july juli juillet julio julho luglio lipca lipiec июля июль",
        " august aout agosto augustus augusti sierpnia sierpien августа",
        " september septembre septiembre setembro settembre wrzesnia wrzesien сентября сентябрь",
        " october oktober octobre octubre outubro ottobre pazdziernika октября октябрь",
        " november novembre noviembre novembro listopada ноября ноябрь",
        " december dezember decembre diciembre dezembro dicembre desember grudnia grudzien декабря декабрь",
    ];

    // Weekdays, ordinal endings and joining words are ignored in a date. So are their abbreviations of two or more
    // letters.
    private const string Ignored =
        " monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag "
        + "samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miercoles jueves viernes "
        + "sabado domingo lunedi martedi mercoledi giovedi venerdi sabato domenica segunda terca quarta quinta sexta "
        + "feira maandag dinsdag woensdag donderdag vrijdag zaterdag zondag st nd rd th er del of the at to bis "
        + "ending года 年第 第 年 月 日 년 월 일 º t";

    /// <summary>The month, from 1, whose name is or begins with a word of three letters or more; otherwise 0.</summary>
    public static int Month(string word)
    {
        string start = " " + word;
        return word.Length < 3
            ? 0
            : 1 + Array.FindIndex(Months, names => names.Contains(start, StringComparison.Ordinal));
    }

    /// <summary>The month that a cell names with nothing else, as "Mar." and "3月" do; otherwise 0.</summary>
    public static int MonthAlone(string cell) =>
        FullWidth.Narrow(cell) is [.. var digits, '月' or '월']
            ? NumberText.IsWhole(digits, out int month) && month <= 12
                ? month
                : 0
            : Month(Phrase.Key(cell));

    public static bool IsWeek(string word) =>
        word is "w" or "s" or "se" or "cw" or "v" || (Vocabulary.Of(word) & Meaning.Week) != 0;

    public static bool IsDay(string word) => word is "d" or "j" || (word != "t" && Vocabulary.Of(word) == Meaning.Day);

    public static bool IsIgnored(string word) =>
        (word.Length > 1 || word[0] is 't' or > 'z') && Ignored.Contains(" " + word, StringComparison.Ordinal);
}
