namespace Kermack.Models;

/// <summary>The figures and their sources. docs/diseases.md gives the full references and the caveats.</summary>
internal static class DiseaseTable
{
    private const string ViaEpiEstim = ", as given in the EpiEstim manual";
    private const string Lessler = "Median incubation period, Lessler et al. 2009";
    private const string Vink = "Vink et al. 2014; the SD as given in the R package mitey";
    private const string Petersen = "Petersen et al. 2020";
    private const string Biggerstaff = "Biggerstaff et al. 2014";
    private const string EbolaTeam = "WHO Ebola Response Team 2014, as given in Van Kerkhove et al. 2015";

    public static IReadOnlyList<Disease> All { get; } =
    [
        new("covid-19", "covid", "covid19", "sars-cov-2")
        {
            KeepsSeason = false,
            SerialIntervalMean = 6.6,
            SerialIntervalSd = 4.8,
            SerialIntervalSource = "Cereda et al. 2021",
            LatentDays = 3.3,
            LatentSource = "Zhao et al. 2021",
            PublishedR0 =
            [
                new(1.8, 3.6, "original strain, 2020", Petersen),
                new(2.43, 3.10, "nine Italian cities, early 2020", "D'Arienzo and Coniglio 2020"),
                new(1.4, 6.49, "China, January 2020, range of 12 studies", "Liu et al. 2020"),
            ],
        },
        new("sars")
        {
            SerialIntervalMean = 8.4,
            SerialIntervalSd = 3.8,
            SerialIntervalSource = "Lipsitch et al. 2003" + ViaEpiEstim,
            LatentDays = 4.0,
            LatentSource = Lessler,
            PublishedR0 = [new(2.0, 3.0, "the 2003 epidemic", Petersen)],
        },
        new("mers")
        {
            SerialIntervalMean = 6.8,
            SerialIntervalSd = 4.1,
            SerialIntervalSource = "Cauchemez et al. 2016" + ViaEpiEstim,
            LatentDays = 5.0,
            LatentSource = "Mean incubation period in Saudi Arabia, Virlogeux et al. 2016",
            PublishedR0 =
            [
                new(0.4, 1.5, "Arabian Peninsula to 2014, range of studies", "Chowell et al. 2014"),
                new(1.92, 5.0, "hospital outbreaks in Saudi Arabia and Korea", "Ki 2016"),
            ],
        },
        new("influenza", "flu")
        {
            KeepsSeason = true,
            SerialIntervalMean = 2.6,
            SerialIntervalSd = 1.5,
            SerialIntervalSource = "Ferguson et al. 2005" + ViaEpiEstim,
            LatentDays = 1.4,
            LatentSource = Lessler,
            PublishedR0 =
            [
                new(1.19, 1.37, "seasonal epidemics, middle half of estimates", Biggerstaff),
                new(1.30, 1.70, "the 2009 pandemic, middle half of estimates", Biggerstaff),
                new(1.47, 2.27, "the 1918 pandemic, middle half of estimates", Biggerstaff),
            ],
        },
        new("ebola")
        {
            SerialIntervalMean = 15.3,
            SerialIntervalSd = 9.3,
            SerialIntervalSource = EbolaTeam,
            LatentDays = 11.4,
            LatentSource = "Mean incubation period, " + EbolaTeam,
            PublishedR0 = [new(1.44, 2.26, "Guinea, Liberia and Sierra Leone, 2014, span of 95% intervals", EbolaTeam)],
        },
        new("measles")
        {
            SerialIntervalMean = 14.9,
            SerialIntervalSd = 3.9,
            SerialIntervalSource = "Groendyke et al. 2011" + ViaEpiEstim,
            LatentDays = 12.5,
            LatentSource = Lessler,
            PublishedR0 = [new(12, 18, "the range usually cited, with nobody immune", "Guerra et al. 2017")],
        },
        new("mpox", "monkeypox")
        {
            SerialIntervalMean = 8.5,
            SerialIntervalSd = 5.0,
            SerialIntervalSource = "Madewell et al. 2023",
            LatentDays = 5.6,
            LatentSource = "Mean incubation period, Madewell et al. 2023",
            PublishedR0 =
            [
                new(1.82, 3.26, "men who have sex with men, Italy, 2022, 95% interval", "Guzzetta et al. 2022"),
            ],
        },
        new("omicron", "covid-19-omicron")
        {
            KeepsSeason = false,
            SerialIntervalMean = 3.5,
            SerialIntervalSd = 2.5,
            SerialIntervalSource = "Backer et al. 2022, as given in Park et al. 2023; the SD is scaled from covid-19",
            LatentDays = 2.65,
            LatentSource = "Jiang et al. 2023",
            PublishedR0 =
            [
                new(3.5, 18.4, "R at the start of an outbreak in Hangzhou, 95% interval", "Xin et al. 2022"),
            ],
        },
        new("rsv")
        {
            KeepsSeason = true,
            SerialIntervalMean = 7.5,
            SerialIntervalSd = 2.1,
            SerialIntervalSource = Vink,
            LatentDays = 4.4,
            LatentSource = Lessler,
            PublishedR0 = [new(2.4, 3.6, "ten US seasons, one SD either side of the mean", "Reis and Shaman 2016")],
        },
        new("pertussis", "whooping-cough")
        {
            SerialIntervalMean = 22.8,
            SerialIntervalSd = 6.5,
            SerialIntervalSource = Vink,
            LatentDays = 9.5,
            LatentSource = "Middle of the usual incubation period, World Health Organization",
            PublishedR0 = [new(9.9, 11.5, "southern Ontario, range over the seasons", "McGirr, Tuite and Fisman")],
        },
        new("cholera")
        {
            SerialIntervalMean = 5,
            SerialIntervalSd = 8,
            SerialIntervalSource = "Assumed for Yemen by Camacho et al. 2018",
            LatentDays = 1.4,
            LatentSource = "Median incubation period, Azman et al. 2013",
            PublishedR0 = [new(1.7, 2.6, "Danish cities, 1853", "Phelps et al. 2018")],
        },
        new("dengue")
        {
            SerialIntervalMean = 23,
            SerialIntervalSd = 8.5,
            SerialIntervalSource = "Siraj et al. 2017 at 27 °C, as summarised in the code of the estimateR paper",
            LatentDays = 12.4,
            LatentSource = "Mean incubation in people and then in mosquitoes at 30 °C, Chan and Johansson 2012",
            PublishedR0 =
            [
                new(1.18, 2.02, "Rio de Janeiro, 2002 and 2012, span of 95% intervals", "Villela et al. 2017"),
            ],
        },
    ];
}
