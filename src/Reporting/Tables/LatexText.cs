using System.Text;
using Sojourn.Formats;

namespace Sojourn.Reporting;

/// <summary>Any text in a form that pdfLaTeX compiles with no package.</summary>
internal static class LatexText
{
    public const string LetterCommand = @"\SojournLetter";

    /// <summary>
    /// Sets a letter if the document can: a Unicode engine by its font, and pdfLaTeX by the encodings that are loaded.
    /// If not, it prints the letter's code. The arguments are a font encoding, the code and the letter.
    /// </summary>
    public const string LetterDefinition = """
          % A letter that the document's fonts lack is printed as its code. Cyrillic needs \usepackage[T2A,T1]{fontenc}.
          \protected\def\SojournLetter#1#2#3{{\def\TextSymbolUnavailable##1{[U+#2]}%
            \ifdefined\Umathchar \iffontchar\font"#2 #3\else[U+#2]\fi
            \else\ifcsname u8:\detokenize{#3}\endcsname
              \ifcsname T@#1\endcsname\fontencoding{#1}\selectfont\fi#3\else[U+#2]\fi\fi}}

        """;

    /// <summary>The accented letters of Western languages, less those that LaTeX's default fonts lack.</summary>
    private const string PlainLetters = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿŒœŠšŽžČčŁł–—‘’“”…";

    private static readonly Dictionary<char, string> Mathematics = new([
        .. Pairs("αβγδεζηθικλ", @"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda"),
        .. Pairs("μνξοπρςστυφχ", @"\mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi"),
        .. Pairs("ψω", @"\psi \omega"),
        .. Pairs("ΓΔΘΛΞΠΣΥΦΨΩ", @"\Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Upsilon \Phi \Psi \Omega"),
        .. Pairs("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "A B E Z H I K M N O P T X", @"\mathrm{", "}"),
        .. Pairs("άέήίόύώ", @"\alpha \varepsilon \eta \iota o \upsilon \omega", @"\acute{", "}"),
        .. Pairs("ΆΈΉΊΌΎΏ", @"A E H I O \Upsilon \Omega", @"{}'\mathrm{", "}"),
        .. Pairs("ϊϋ", @"\iota \upsilon", @"\ddot{", "}"),
        .. Pairs("ϵϑϕϖϱ\u00b5\u2126∆ℓ", @"\epsilon \vartheta \phi \varpi \varrho \mu \Omega \Delta \ell"),
        .. Pairs("≤≥≠≈≡∼≪≫∝∈∞", @"\leq \geq \neq \approx \equiv \sim \ll \gg \propto \in \infty"),
        .. Pairs("−±∓×÷·⋅√∑∏∂′°", @"- \pm \mp \times \div \cdot \cdot \surd \sum \prod \partial {}' {}^\circ"),
        .. Pairs("→←↔⇒↑↓", @"\rightarrow \leftarrow \leftrightarrow \Rightarrow \uparrow \downarrow"),
        .. Pairs("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", "0 1 2 3 4 5 6 7 8 9 + - n", "{}^{", "}"),
        .. Pairs("₀₁₂₃₄₅₆₇₈₉ₐₑₛₙₖᵢ", "0 1 2 3 4 5 6 7 8 9 a e s n k i", "{}_{", "}"),
    ]);

    public static string Escape(string text) =>
        string.Concat(LettersOf(text).Select(letter => Known(letter) ?? LeftToDocument(letter)));

    /// <summary>The same for the list of tables, where <see cref="LetterCommand"/> is not defined.</summary>
    public static string EscapeWithCodes(string text) =>
        string.Concat(LettersOf(text).Select(letter => Known(letter) ?? $"{{[U+{letter.Value:X4}]}}"));

    private static IEnumerable<KeyValuePair<char, string>> Pairs(
        string letters,
        string commands,
        string before = "",
        string after = ""
    ) => letters.Zip(commands.Split(' '), (letter, command) => KeyValuePair.Create(letter, before + command + after));

    private static StringRuneEnumerator LettersOf(string text) => Accents.Compose(text).EnumerateRunes();

    private static string LeftToDocument(Rune letter)
    {
        bool isCyrillic = letter.Value is >= 0x400 and < 0x500;
        return $"{LetterCommand}{{{(isCyrillic ? "T2A" : "T1")}}}{{{letter.Value:X4}}}{{{letter}}}";
    }

    private static string? Known(Rune letter) => letter.IsBmp ? Known((char)letter.Value) : null;

    /// <summary>A bracket or a star is braced, or it would be an argument of the line break before it.</summary>
    private static string? Known(char letter) =>
        letter switch
        {
            '\\' => "\\textbackslash{}",
            '~' => "\\textasciitilde{}",
            '^' => "\\textasciicircum{}",
            '<' => "\\textless{}",
            '>' => "\\textgreater{}",
            '|' => "\\textbar{}",
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
            '[' or ']' or '*' or '`' => $"{{{letter}}}",
            '\u00ad' or '\u200b' or '\u2060' or '\ufeff' => "",
            _ when char.IsControl(letter) || char.IsWhiteSpace(letter) => " ",
            _ when char.IsAscii(letter) || PlainLetters.Contains(letter, StringComparison.Ordinal) => $"{letter}",
            _ => Mathematics.TryGetValue(letter, out string? command) ? $"\\ensuremath{{{command}}}" : null,
        };
}
