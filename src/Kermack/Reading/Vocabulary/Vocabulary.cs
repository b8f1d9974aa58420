namespace Kermack.Data;

/// <summary>The words of headers in the main European languages, in lower case and without accents.</summary>
internal static partial class Vocabulary
{
    private static readonly Dictionary<string, long> Words = new(1500);

    static Vocabulary()
    {
        Add(
            Meaning.Filler,
            "of the by in for on de del della di do da dos du des la le el en der van het am im and reported report "
                + "reporting rep notified notification name nome nombre nom naam lib libelle group groupe gruppe "
                + "grupo groep band bands class classe cl denominazione melde covid lab laboratory target "
                + "territories autonoma"
        );
        Add(
            Meaning.Date,
            "date dates datum data fecha dato dt ds time timestamp datetime period periode periodo "
                + "paivamaara pvm дата ημερομηνια tarih"
        );
        Add(Meaning.Day, "day days t jour jours tag tage dia dias giorno giorni dag dzien den zi nap день");
        Add(
            Meaning.Week,
            "week weeks wk woche kw kalenderwoche semaine semana settimana sem vecka uge uke viikko "
                + "weekofyear tydzien tyden неделя"
        );
        Add(Meaning.Week | Meaning.Mmwr, "epiweek ew");
        Add(Meaning.Month, "month months monat mois mes mese maand manad miesiac месяц");
        Add(Meaning.Year, "year yr jahr annee ano anio anno jaar ar vuosi rok год season saison temporada");
        Add(Meaning.Hour, "hour hours hrs stunde stunden heure heures horas uren");
        Add(Meaning.Start, "start starting begin beginning commencing debut inicio inizio beginn ini anfang");
        Add(Meaning.Date | Meaning.Start, "sdate");
        Add(Meaning.Date | Meaning.End, "edate");
        Add(Meaning.End, "end ending ended fin fim fine ende");
        Add(Meaning.Iso, "iso");
        Add(Meaning.Mmwr, "mmwr epi epidemiologica epidemiological cdc");

        Add(
            Meaning.Cases,
            "case cases confirmed conf positive positives pos infections infected onsets notifications fall "
                + "falle faelle infektionen infizierte erkrankte bestatigte cas confirmes positifs caso casos "
                + "confirmados positivos contagios infectados casi positivi contagi contagiati confermati gevallen "
                + "besmettingen meldingen positief tilfaelde tilfeller smittede tapaukset przypadki przypadkow "
                + "zakazenia pripady pripadu nakazenych cazuri esetek случаи случаев заболевшие випадки κρουσματα "
                + "vaka detections"
        );
        Add(
            Meaning.Effort,
            "sites providers specimens samples processed labs laboratories practices plants proben standorte muestras"
        );
        Add(Meaning.Cases | Meaning.Visits, "ili");
        Add(Meaning.Visits, "visits consultations attendances konsultationen consultas atendimentos passages");
        Add(Meaning.Cases | Meaning.New | Meaning.Incidence, "incidence incident inc");
        Add(
            Meaning.Deaths,
            "death deaths dead died deceased fatalities mortality tote todesfall todesfalle "
                + "todesfaelle verstorbene deces dc morts muertes muertos fallecidos defunciones def obitos mortes "
                + "deceduti decessi morti overleden sterfgevallen doden avlidna dode zgony umrti decese смерти θανατοι"
        );
        Add(
            Meaning.OtherCount,
            "test tests tested testes testati tamponi pruebas getestet negative negatives neg recovered "
                + "recoveries recovery genesen genesene gueris recuperados guariti dimessi hospital hospitalized "
                + "hospitalised hospitalizations hospitalisations hosp admissions admission icu uci rea ricoverati "
                + "ospedalizzati hospitalizados internados vaccinations vaccinated doses susceptible removed"
        );
        Add(
            Meaning.Amount,
            "count counts value values val n no nr number num nb obs observed observation freq "
                + "frequency anzahl zahl wert valeur valor numero valore aantal antal liczba pocet количество"
        );
        Add(
            Meaning.New,
            "new daily weekly monthly increase change neu neue neuer taglich nouveaux nouveau "
                + "quotidien nuevos nuevo diarios novos novas nuovi giornalieri nieuw nieuwe nya nye nowe nowych "
                + "novych noi новые новых νεα"
        );
        Add(
            Meaning.Cumulative,
            "cumulative cumulated accumulated cum cumul cumsum running kumulativ kumuliert "
                + "kumulierte kum cumule cumules acumulado acumulados acumuladas acum cumulativo cumulativi cumulati "
                + "cumulatief kumulativni skumulowane ytd"
        );
        Add(
            Meaning.Total,
            "total totals tot totale totali totales totais totaux totaal totalt gesamt insgesamt "
                + "summe sum suma somme razem ogolem celkem yhteensa всего итого συνολο subtotal"
        );
        Add(
            Meaning.Whole,
            "all overall national nationwide statewide countrywide world worldwide global both "
                + "persons everyone alle bundesweit tous toutes ensemble todos todas ambos nacional tutti nazionale "
                + "landelijk riket grand"
        );
        Add(
            Meaning.Current,
            "active current currently prevalence infectious bed occupancy aktiv aktive actifs "
                + "activos ativos attivi attualmente prevalent infective infectives absent absentees absences occupied "
                + "inpatients"
        );
        Add(
            Meaning.Rate,
            "rate rates ratio percent percentage pct share proportion avg average mean median "
                + "smoothed rolling moving ma million millions thousand thousands capita k positivity inzidenz mittel "
                + "anteil taux tx moyenne tasa taxa incidencia media tasso incidenza gemiddelde lower upper prop "
                + "perc prozent porcentaje pourcentage percentuale quote activity intensity"
        );
        Add(
            Meaning.Population,
            "population pop popdata bevolkerung einwohner poblacion populacao popolazione "
                + "bevolking inwoners habitants habitantes abitanti inhabitants befolkning ludnosc население"
        );

        Add(Meaning.Country, "country countries nation pays pais paese stato kraj страна continent");
        Add(
            Meaning.Region,
            "region regions state states province provinces territory jurisdiction prefecture "
                + "canton kanton land bundesland reg regiao regione regio estado uf ccaa comunidad wojewodztwo lan "
                + "prname регион область"
        );
        Add(
            Meaning.Locality,
            "county district city town municipality borough parish ward chiefdom admin kreis landkreis bezirk stadt "
                + "gemeinde departement dep commune ville provincia provincie municipio distrito concelho ciudad "
                + "cidade comune comuna gemeente kommun kommune powiat okres subregion ltla utla"
        );
        Add(
            Meaning.Location,
            "location place area geo geography entity site zone fips nuts ort lieu lugar local "
                + "luogo plaats zip zipcode zcta postcode plz ags ibge insee geoid"
        );
        Add(Meaning.Age, "age ages agegroup alter alters edad idade etaria eta leeftijd leeftijds alder wiek vek");
        Add(Meaning.Stratum, "sex sexes gender geschlecht sexe sexo sesso geslacht kon plec race ethnicity stratum");
        Add(
            Meaning.Indicator,
            "indicator indicateur indicador indikator variable measure metric type typ tipo "
                + "status series statistic unit level granularite disease pathogen source scenario krankheit erreger"
        );
        Add(Meaning.Id, "id uid code codes codice codigo cod index key row unnamed objectid");
        Add(Meaning.Coordinate, "lat latitude long lon lng longitude");
        Add(Meaning.Person, "onset outcome patient symptom symptoms");
    }

    /// <summary>
    /// The meaning of a word, or of known words written as one: "Fallzahl" and "yearweek", but not "Finland".
    /// </summary>
    public static Meaning Of(string word)
    {
        if (Words.TryGetValue(word, out long meaning))
            return (Meaning)meaning;
        if (word != "" && Phrase.IsEastAsian(word[0]))
            return EastAsianWords.Of(word);
        for (int cut = 3; word.Length < 30 && cut <= word.Length - 3; cut++)
        {
            if (
                Words.TryGetValue(word[..cut], out long first)
                && word[cut..] != "land"
                && Of(word[cut..]) is var rest and not Meaning.None
            )
            {
                return (Meaning)first | rest;
            }
        }
        return Meaning.None;
    }

    private static void Add(Meaning meaning, string words)
    {
        foreach (string word in words.Split(' '))
            Words.Add(word, (long)meaning);
    }
}
