using Kermack.Fitting;
using Kermack.Models;
using Kermack.Reports;
using Kermack.Solvers;
using Kermack.Web.Server;

namespace Kermack.Web.Views;

/// <summary>Reads the model, the sliders and the other controls of the Fit tab.</summary>
internal sealed class FitControls
{
    // A first guess that peaks at more than this many times the data is brought down to them.
    private const double FarOff = 3;

    // With constant rates, only a small reported share lets a small wave in a large population turn.
    private static readonly Parameter ReportedShare = new("reporting", ParameterRole.Reporting, 1)
    {
        Lower = 1e-5,
        Upper = 1,
        Fixed = true,
    };

    private readonly Job job;
    private readonly GivenOptions controls;

    public FitControls(Job job)
    {
        (this.job, Chosen) = (job, new ModelControls(job, "sir"));
        controls = job.Form.AddTo(Chosen.AddTo(job.Given()), Specs);
    }

    public ModelControls Chosen { get; }

    public bool HasAllSliders => Sliders().Length > 0 && !job.Form.Flag("some-sliders");

    private Model Model => Chosen.Model;

    /// <summary>The fitting options that can have a control of their own. The sliders give the rest.</summary>
    public static OptionSpec[] Specs =>
        Array.FindAll(FitSpecs.All, option => option != ModelSpecs.Set && option != FitSpecs.FreeWithin);

    /// <summary>Every slider's value is fixed, so that nothing is left to fit.</summary>
    public FitOptions Guess(IEnumerable<Slider> sliders) =>
        Constant() with
        {
            Set = sliders
                .Where(slider => !slider.IsAsGiven)
                .ToDictionary(slider => slider.Name, slider => slider.Value),
            Intervals = IntervalMethod.None,
        };

    /// <summary>
    /// Only what is held is fixed. What the model or the disease would fix, but is not held, is freed.
    /// </summary>
    public FitOptions Fit(IReadOnlyList<Slider> sliders) =>
        FitSpecs.Apply(controls, new() { Model = Model }) with
        {
            Set = Guess(sliders.Where(slider => slider.IsHeld)).Set,
            Bounds = sliders
                .Where(slider => slider is { IsHeld: false, Given.Fixed: true })
                .ToDictionary(slider => slider.Name, slider => new Bounds(slider.Given.Lower, slider.Highest)),
        };

    /// <summary>The options with which the tool makes this fit.</summary>
    public GivenOptions Quoted(FitOptions options) =>
        (options.Vary.Count > 0 ? controls : controls.Without(FitSpecs.Vary))
            .Without(options.Stochastic ? [] : [FitSpecs.Stochastic])
            .With(ModelSpecs.Set, [.. options.Set.Select(set => $"{set.Key}={Numbers.Exact(set.Value)}")])
            .With(
                FitSpecs.FreeWithin,
                [
                    .. options.Bounds.Select(free =>
                        $"{free.Key}={Numbers.Exact(free.Value.Lower)}:{Numbers.Exact(free.Value.Upper)}"
                    ),
                ]
            );

    /// <summary>The sliders that the page sent. There are none until it has been given those of this model.</summary>
    public Slider[] Sliders() =>
        !job.Form.Names.Any(name => name.StartsWith("value:", StringComparison.Ordinal))
            ? []
            :
            [
                .. from given in Given()
                let value = job.Form.Text($"value:{given.Name}")
                where value is not null
                select new Slider(given, Numbers.Parse(value, given.Name), job.Form.Texts("hold").Contains(given.Name)),
            ];

    /// <summary>The sliders that the page sent, and the others if a set-up file gave it only some.</summary>
    public Slider[] AllSliders()
    {
        Slider[] sent = Sliders();
        return HasAllSliders
            ? sent
            : [.. FirstSliders().Select(first => Array.Find(sent, own => own.Name == first.Name) ?? first).Union(sent)];
    }

    /// <summary>
    /// Makes a slider for each rate, at the model's or the disease's value, and for each fitted initial value.
    /// </summary>
    private Slider[] FirstSliders()
    {
        Slider[] all = [.. Given().Select(given => Slider.First(given, job.Series()))];
        Slider[] rates = Array.FindAll(all, slider =>
            slider.Given.Role is ParameterRole.Rate or ParameterRole.Reporting
        );
        FitResult rest = Fitter.Fit(job.Series(), Guess(rates), job.Cancel);
        var sought = rest.Parameters.Where(own => own.Source == ParameterSource.Fitted).Select(own => own.Name);
        return NearData([.. rates, .. all.Where(slider => sought.Contains(slider.Name))]);
    }

    // A model's own transmission rate can infect a whole country within weeks, which leaves nothing to see on the plot.
    private Slider[] NearData(Slider[] sliders)
    {
        IReadOnlyList<FittedPoint> points = Fitter.Fit(job.Series(), Guess(sliders), job.Cancel).Observations[0].Points;
        string[] transmission = [.. Model.Infection.Transmission.Select(i => Model.AllParameters[i].Name)];
        bool IsFree(Slider slider) => !slider.IsHeld && transmission.Contains(slider.Name);
        if (
            points.Max(point => point.Expected.Value) <= FarOff * points.Max(point => point.Observed)
            || !sliders.Any(IsFree)
        )
            return sliders;
        FitOptions open = Guess(sliders.Where(slider => !IsFree(slider))) with { Loss = Loss.Sse };
        FitResult near = Fitter.Fit(job.Series(), open, job.Cancel);
        return Array.ConvertAll(sliders, slider =>
            IsFree(slider) ? slider with { Value = near[slider.Name].Estimate.Value } : slider
        );
    }

    // What varies is left out until it is needed, because a covariate would be read again at every move of a slider.
    // Chance is left out too, since a guess is one curve.
    private FitOptions Constant() =>
        FitSpecs.Apply(controls.Without(FitSpecs.Vary, FitSpecs.Stochastic), new() { Model = Model });

    private Parameter[] Given()
    {
        var setup = new ModelSetup(Constant(), job.Series().Population);
        IEnumerable<Parameter> all = setup.Population is null ? setup.Parameters : [.. setup.Parameters, ReportedShare];
        return [.. all.DistinctBy(given => given.Name).OrderBy(given => given.Role == ParameterRole.Initial)];
    }
}
