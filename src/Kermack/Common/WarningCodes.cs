namespace Kermack;

/// <summary>
/// The stable names of warnings, which docs/warnings.md explains. A code only labels a message: a fact that steers a
/// number or a sentence is a typed property of the result that it concerns.
/// </summary>
internal static class WarningCodes
{
    public const string LooksCumulative = "looks-cumulative";
    public const string NotCumulative = "not-cumulative";
    public const string KindGuessed = "kind-guessed";
    public const string ColumnGuessed = "column-guessed";
    public const string EncodingGuessed = "encoding-guessed";
    public const string ColumnsLeftOut = "columns-left-out";
    public const string OptionUnused = "option-unused";
    public const string NegativeCounts = "negative-counts";
    public const string MissingPeriod = "missing-period";
    public const string IrregularDates = "irregular-dates";
    public const string CadenceChange = "cadence-change";
    public const string NoReportDays = "no-report-days";
    public const string FalseZeros = "false-zeros";
    public const string Backlog = "backlog";
    public const string IncompletePeriod = "incomplete-period";
    public const string TotalDrops = "total-drops";
    public const string Week53 = "week-53";
    public const string AmbiguousDates = "ambiguous-dates";
    public const string StrayDate = "stray-date";
    public const string NotCounts = "not-counts";
    public const string AmbiguousNumbers = "ambiguous-numbers";
    public const string NoDates = "no-dates";
    public const string RowsLeftOut = "rows-left-out";
    public const string NoReportDate = "no-report-date";
    public const string EarlyReports = "early-reports";
    public const string ImportsIncluded = "imports-included";
    public const string SeveralSheets = "several-sheets";
    public const string TotalRow = "total-row";
    public const string PartialSum = "partial-sum";
    public const string RenamedPlace = "renamed-place";
    public const string NoPopulation = "no-population";
    public const string SmallPopulation = "small-population";

    public const string AtBound = "at-bound";
    public const string NotConverged = "not-converged";
    public const string NotIdentifiable = "not-identifiable";
    public const string ImplausibleRate = "implausible-rate";
    public const string UnstableSolver = "unstable-solver";
    public const string PoorFit = "poor-fit";
    public const string Autocorrelated = "autocorrelated";
    public const string OpeningTotal = "opening-total";
    public const string Overdispersed = "overdispersed";
    public const string PoorMixing = "poor-mixing";
    public const string ChanceMatters = "chance-matters";
    public const string FilterCollapsed = "filter-collapsed";
    public const string FastStart = "fast-start";
    public const string SlowStart = "slow-start";
    public const string NoEarlyGrowth = "no-early-growth";
    public const string R0Mismatch = "r0-mismatch";
    public const string NotReciprocal = "not-reciprocal";
    public const string SeriesLeftOut = "series-left-out";
    public const string ModelLeftOut = "model-left-out";

    public const string UncheckedGrowth = "unchecked-growth";
    public const string UnusedChange = "unused-change";
    public const string NegativeFlow = "negative-flow";
    public const string DeathsAssumed = "deaths-assumed";
    public const string NoReintroduction = "no-reintroduction";

    public const string LateReports = "late-reports";
    public const string ShortHistory = "short-history";
    public const string EarlyWindows = "early-windows";
    public const string SparseWindows = "sparse-windows";
    public const string ShortSeries = "short-series";
    public const string NoCases = "no-cases";
    public const string ReportingStopped = "reporting-stopped";
    public const string StaleSeries = "stale-series";
    public const string LongHorizon = "long-horizon";
    public const string FewOrigins = "few-origins";
    public const string OriginsFailed = "origins-failed";
    public const string Overconfident = "overconfident";
    public const string NoSkill = "no-skill";
    public const string TurnExpected = "turn-expected";
    public const string UnmatchedForecasts = "unmatched-forecasts";
    public const string CrossingQuantiles = "crossing-quantiles";
    public const string MixedLevels = "mixed-levels";
    public const string UnequalTargets = "unequal-targets";
    public const string UnscoredForecasts = "unscored-forecasts";
    public const string UnreadableForecasts = "unreadable-forecasts";
    public const string NegativeForecasts = "negative-forecasts";
    public const string OtherTarget = "other-target";
    public const string AssumedDates = "assumed-dates";
    public const string UnmatchedLocations = "unmatched-locations";
    public const string ApproximateOutput = "approximate-output";

    public const string SeriesFailed = "series-failed";
    public const string ResultsReplaced = "results-replaced";
}
