using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>One place of a panel, with the series that it was summed from.</summary>
internal sealed record PeriodSeries(CaseSeries Source, CaseSeries? Lead, LogSeries Totals, bool IsCounted);
