using Kermack.Fitting;

namespace Kermack.Reports;

public static partial class ResultCsv
{
    /// <summary>
    /// A row for R0 and for each parameter of a fit, with its interval and where its value came from.
    /// </summary>
    public static void WriteParameters(TextWriter writer, FitResult fit)
    {
        void Row(string name, Estimate? estimate, ParameterSource source) =>
            writer.Row(fit.Series.Name, name, estimate?.Value, estimate?.Lower, estimate?.Upper, Choices.Name(source));

        writer.Row("location", "parameter", "value", "lower", "upper", "source");
        Row("R0", fit.R0, ParameterSource.Derived);
        foreach (ParameterEstimate parameter in fit.Parameters)
            Row(parameter.Name, parameter.Estimate, parameter.Source);
    }
}
