using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Kermack.Reports;

/// <summary>
/// A piece of HTML or SVG. It is made from an interpolated string whose literal parts are markup and whose holes are
/// escaped unless they are <see cref="Markup"/> themselves, so a user's text cannot become markup by an oversight.
/// </summary>
internal sealed class Markup
{
    private static readonly SearchValues<char> Special = SearchValues.Create([
        .. "&<>\"'\uFFFE\uFFFF",
        .. Enumerable.Range(0, ' ').Select(code => (char)code),
    ]);

    // Shorter markup is copied into what holds it. Longer is shared, or a figure would be copied at each level of a page.
    private const int LeastShared = 2000;

    private readonly string[] pieces;

    private Markup(params string[] pieces) => this.pieces = pieces;

    public static Markup Empty { get; } = new("");

    public static Markup Of(Builder markup) => new(markup.Pieces());

    public static Markup Join(params IEnumerable<Markup> parts) => Of($"{parts}");

    /// <summary>Takes text as markup. Only for the project's own embedded files.</summary>
    public static Markup Trusted(string markup) => new(markup);

    public override string ToString() => string.Concat(pieces);

    [InterpolatedStringHandler]
    internal struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + 16 * formattedCount);
        private List<string>? earlier;

        public readonly void AppendLiteral(string markup) => text.Append(markup);

        public void AppendFormatted(Markup? markup)
        {
            foreach (string piece in markup?.pieces ?? [])
            {
                if (piece.Length < LeastShared)
                {
                    text.Append(piece);
                    continue;
                }
                (earlier ??= []).AddRange(text.ToString(), piece);
                text.Clear();
            }
        }

        public void AppendFormatted(IEnumerable<Markup> parts)
        {
            foreach (Markup part in parts)
                AppendFormatted(part);
        }

        /// <summary>A coordinate: two decimals are finer than a pixel.</summary>
        public readonly void AppendFormatted(double number) => text.AppendRounded(number, decimals: 2);

        public readonly void AppendFormatted(string? words)
        {
            if (!words.AsSpan().ContainsAny(Special))
            {
                text.Append(words);
                return;
            }
            foreach (char letter in words!)
            {
                _ = letter switch
                {
                    '&' => text.Append("&amp;"),
                    '<' => text.Append("&lt;"),
                    '>' => text.Append("&gt;"),
                    '"' => text.Append("&quot;"),
                    '\'' => text.Append("&#39;"),
                    // XML, and so an SVG file, cannot hold these at all.
                    (< ' ' and not ('\n' or '\t')) or >= '\uFFFE' => text.Append(' '),
                    _ => text.Append(letter),
                };
            }
        }

        public readonly string[] Pieces() => earlier is null ? [text.ToString()] : [.. earlier, text.ToString()];
    }
}
