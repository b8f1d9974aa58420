namespace Kermack.Models;

// These read the statements that say how things change with time.
internal sealed partial class Parser
{
    private bool IsEquation =>
        Next is { Kind: TokenKind.Name, Text: ['d', _, ..] }
        && tokens[position + 1].Kind is var second
        && tokens.Skip(second == TokenKind.Subscript ? 2 : 1).ToArray() is [{ Text: "/" }, { Text: "dt" }, ..];

    private bool IsStart => tokens is [{ Kind: TokenKind.Name }, { Text: "(" }, { Text: "0" }, { Text: ")" }, ..];

    private bool TimeStatement(ModelSyntax syntax)
    {
        if (TakeKeyword("stages"))
            syntax.Stages.Add(new StagesLine(Name(), Sum()));
        else if (TakeKeyword("input"))
            Names(syntax.Inputs);
        else if (TakeKeyword("calendar"))
            syntax.Calendars.Add(Calendar());
        else if (TakeKeyword("measure"))
            syntax.Lets.Add(Measure());
        else if (Next.Is("at") && tokens[position + 1].Kind is TokenKind.Number or TokenKind.Name && Take("at"))
            syntax.Moves.Add(Move());
        else
            return false;
        return true;
    }

    private Definition Equation()
    {
        NameTerm name = Name();
        position += 2;
        Expect("=", "and then the rate of change");
        return new Definition(
            name with
            {
                At = name.At with { Text = name.At.Text[1..], Column = name.At.Column + 1 },
            },
            Sum()
        );
    }

    // I(0) = 10 is short for parameter I_init = 10, but may also give the susceptible.
    private ParameterLine Start()
    {
        NameTerm name = Name();
        position += 3;
        Expect("=", "and then the value");
        return Range(name.WithSuffix("_init"), Sum()) with { IsStart = true };
    }

    private CalendarLine Calendar()
    {
        NameTerm name = Name();
        Expect("=", "and then its days, as in 7..100, 116..200 every 365");
        List<Term> edges = [];
        do
        {
            edges.Add(Sum());
            Expect("..", "between the start and the end, as in 7..100");
            edges.Add(Sum());
        } while (Take(","));
        Expect("every", "and then a number of days, or 'year'");
        return new CalendarLine(name, [.. edges], Sum());
    }

    private MoveLine Move()
    {
        // A date would be read as a subtraction, so the time is taken as it was typed.
        Token first = Next;
        while (Next.Kind != TokenKind.End && !Next.Is(":") && !Next.Is("every"))
            position++;
        Token when = first with { Text = first.Line.Text[first.Column..Next.Column].Trim() };
        if (!TimeText.IsDateOrDay(when.Text))
            throw when.Error(
                "this is neither a day nor a date. Write it like 'at 30: S -> V : 0.4 * S', or with 2021-03-01."
            );
        Term? every = Take("every") ? Sum() : null;
        Expect(":", "and then the move, as in S -> V : 0.4 * S");
        return new MoveLine(when, every, Transition());
    }

    private MeasureLine Measure()
    {
        NameTerm name = Name();
        Expect("when", "and then a condition such as I > 1000");
        Term left = Sum();
        bool rises = Take(">") || Take(">=");
        if (!rises && !Take("<="))
            Expect("<", "or '>' and then the level");
        Term right = Sum();
        return new MeasureLine(name, rises ? left : right, rises ? right : left, Take("for") ? Sum() : null);
    }
}
