namespace Kermack.Models;

/// <summary>Reads a model's text into statements, one to a line, by recursive descent.</summary>
internal sealed partial class Parser
{
    private static readonly string[] Keywords =
    [
        "compartments",
        "parameter",
        "let",
        "observe",
        "constraint",
        "infected",
        "stages",
        "susceptible",
        "people",
        "input",
        "calendar",
        "measure",
    ];

    private readonly List<Token> tokens;
    private int position,
        depth;

    private Parser(SourceLine line) => tokens = Lexer.Read(line);

    private Token Next => tokens[position];

    public static ModelSyntax Parse(string text, string file)
    {
        if (text.Length > ModelLimits.Characters)
        {
            throw new InputException(
                $"{file} is too long for a model: the limit is "
                    + $"{Numbers.Show(ModelLimits.Characters)} characters. Is it a data file?"
            );
        }
        var syntax = new ModelSyntax();
        string[] lines = text.TrimStart('\uFEFF').ReplaceLineEndings("\n").Split('\n');
        for (int i = 0; i < lines.Length; i++)
            new Parser(new SourceLine(file, i + 1, lines[i])).Statement(syntax);
        return syntax;
    }

    private void Statement(ModelSyntax syntax)
    {
        if (Next.Kind == TokenKind.End)
            return;
        if (Take("compartments"))
            Names(syntax.Compartments);
        else if (Take("infected"))
            Names(syntax.Infected);
        else if (Take("parameter"))
            syntax.Parameters.Add(Parameter());
        else if (Take("let"))
            syntax.Lets.Add(Definition());
        else if (Take("observe"))
            syntax.Observations.Add(Definition());
        else if (Take("constraint"))
            syntax.Constraints.Add(Constraint());
        else if (TakeKeyword("susceptible"))
            Names(syntax.Susceptible);
        else if (TakeKeyword("people"))
            Names(syntax.People);
        else if (IsEquation)
            syntax.Equations.Add(Equation());
        else if (IsStart)
            syntax.Parameters.Add(Start());
        else if (TimeStatement(syntax))
            syntax.Notes.Add(Next.Line.Text[..Next.Column].Trim());
        else
            syntax.Transitions.Add(Transition());
        if (Next.Kind != TokenKind.End)
        {
            throw Next.Error(
                $"'{Next.Text}' is not expected here. "
                    + (Next.Is(")") ? "It has no '(' to close." : "Is an operator such as * missing before it?")
            );
        }
    }

    private void Names(List<NameTerm> names)
    {
        do
        {
            names.Add(Name());
            Take(",");
        } while (Next.Kind != TokenKind.End);
    }

    private Definition Definition()
    {
        NameTerm name = Name();
        Expect("=", "and then the value");
        return new Definition(name, Sum());
    }

    private ParameterLine Parameter()
    {
        (NameTerm name, Term value) = Definition();
        return Range(name, value);
    }

    private ParameterLine Range(NameTerm name, Term value)
    {
        if (Take("in"))
        {
            Term lower = Sum();
            Expect("..", "between the bounds, as in 0..20");
            return new ParameterLine(name, value, false, lower, Sum());
        }
        bool isFixed = Take("fixed");
        if (Next.Kind == TokenKind.Name && Spelling.Nearest(Next.Text, ["fixed", "in"]) is { } meant)
            throw Next.Error($"'{Next.Text}' is not expected here. Did you mean '{meant}'?");
        return new ParameterLine(name, value, isFixed, null, null);
    }

    private ConstraintLine Constraint()
    {
        NameTerm left = Name();
        if (Take("<="))
            return new ConstraintLine(Name(), left);
        Expect(">=", "or '<=' between two parameters");
        return new ConstraintLine(left, Name());
    }

    private TransitionLine Transition()
    {
        Token first = Next;
        if (!tokens.Exists(token => token.Is("->")))
        {
            string remedy = Spelling.Nearest(first.Text, Keywords) is { } meant
                ? $"Did you mean '{meant}'?"
                : $"A line starts with {string.Join(", ", Keywords)}, or is a flow such as 'I -> R : gamma * I' "
                    + "or an equation such as 'dR/dt = gamma * I'.";
            throw first.Error($"a line cannot start with '{first.Text}' like this. {remedy}");
        }
        (Token arrow, NameTerm? from, NameTerm? to) = Arrow();
        Expect(":", "and then the rate, in people per day");
        return new TransitionLine(arrow, from, to, Sum());
    }

    private (Token Arrow, NameTerm? From, NameTerm? To) Arrow()
    {
        NameTerm? from = Next.Kind == TokenKind.Name ? Name() : null;
        Token arrow = Next;
        Expect("->", "between the compartments");
        NameTerm? to = Next.Kind == TokenKind.Name ? Name() : null;
        return from is null && to is null
            ? throw arrow.Error("the arrow needs a compartment on at least one side.")
            : (arrow, from, to);
    }

    private Term Sum()
    {
        Term left = Product();
        while (Next.Is("+") || Next.Is("-"))
            left = new CallTerm(tokens[position++], [left, Product()]);
        return left;
    }

    private Term Product()
    {
        Term left = Signed();
        while (Next.Is("*") || Next.Is("/"))
            left = new CallTerm(tokens[position++], [left, Signed()]);
        return left;
    }

    private Term Signed()
    {
        if (++depth > ModelLimits.Nesting)
            throw Next.Error($"this is nested more than {ModelLimits.Nesting} deep. Name its parts with 'let'.");
        Term term =
            Next.Is("-") || Next.Is("+")
                ? new CallTerm(Next, [new NumberTerm(tokens[position++], 0), Signed()])
                : Power();
        depth--;
        return term;
    }

    private Term Power()
    {
        Term left = Atom();
        return Next.Is("^") || Next.Is("**") ? new CallTerm(tokens[position++], [left, Signed()]) : left;
    }

    private Term Atom()
    {
        Token first = Next;
        if (first.Kind == TokenKind.Number)
        {
            position++;
            return Numbers.TryParse(first.Text, out double value)
                ? new NumberTerm(first, value)
                : throw first.Error("this number is too large.");
        }
        if (Take("("))
            return Closed(Sum());
        if (first.Kind != TokenKind.Name)
            throw Unexpected("a number, a name or '('");
        if (!tokens[position + 1].Is("("))
            return Name();

        position += 2;
        if (first.Is("flow"))
        {
            (_, NameTerm? from, NameTerm? to) = Arrow();
            return Closed(new FlowTerm(first, from, to));
        }
        List<Term> arguments = [Sum()];
        while (Take(","))
            arguments.Add(Sum());
        return Closed(new CallTerm(first, [.. arguments]));
    }

    private Term Closed(Term inner)
    {
        Expect(")", "to close the '('");
        return inner;
    }

    private NameTerm Name()
    {
        if (Next.Kind != TokenKind.Name)
            throw Unexpected("a name");
        Token name = tokens[position++];
        return new NameTerm(
            name,
            Next.Kind == TokenKind.Subscript ? tokens[position++].Text.Split(',', StringSplitOptions.TrimEntries) : []
        );
    }

    private bool Take(string text)
    {
        bool found = Next.Is(text);
        position += found ? 1 : 0;
        return found;
    }

    // A compartment may have the same name as a statement, and then an arrow follows.
    private bool TakeKeyword(string word) => Next.Is(word) && tokens[position + 1].Kind == TokenKind.Name && Take(word);

    private void Expect(string symbol, string purpose)
    {
        if (!Take(symbol))
            throw Unexpected($"'{symbol}' {purpose}");
    }

    private InputException Unexpected(string wanted) =>
        Next.Error(
            $"expected {wanted}, but " + (Next.Kind == TokenKind.End ? "the line ends." : $"found '{Next.Text}'.")
        );
}
