#include "trace/text/tex.h"

#include <string.h>

enum {
    // A line may break after this many characters without a space.
    LONGEST_WORD = 24,
    SUBSCRIPT_ZERO = 0x2080,
    SMALL_ALPHA = 0x3B1,
    CAPITAL_ALPHA = 0x391,
};

// pdflatex has no font for most scripts, and stops at a character that it cannot set. Only the
// document knows which those are, so \mxchar asks, and falls back on the code point.
const char tex_definitions[] =
    "\\usepackage{amssymb}\n"
    "% \\mxchar{code point}{character}: the character if LaTeX knows it, or else its code.\n"
    "\\newcommand{\\mxcode}[1]{{\\fboxsep=1pt\\fbox{\\tiny\\ttfamily#1}}\\allowbreak}\n"
    "\\newcommand{\\mxchar}[2]{{\\def\\TextSymbolUnavailable##1{\\mxcode{#1}}%\n"
    "  \\ifcsname u8:\\detokenize{#2}\\endcsname\\sffamily#2\\else\\mxcode{#1}\\fi}}\n";

static const struct {
    const char *plain;
    const char *math;
} symbols[] = {
    {"≻", "\\succ"},
    {"≺", "\\prec"},
    {"≼", "\\preccurlyeq"},
    {"▷", "\\triangleright"},
    {"∘", "\\circ"},
    {"•", "\\bullet"},
    {"□", "\\square"},
    {"⟨⟨", "\\langle\\!\\langle"},
    {"⟩⟩", "\\rangle\\!\\rangle"},
    {"…", "\\ldots"},
    {"↦", "\\mapsto"},
    {"′", "'"},
};

// In the order of Unicode, which leaves a gap among the capitals for the final sigma.
static const char *const small_greek[] = {
    "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
    "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
    "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
    "\\varphi", "\\chi",  "\\psi",   "\\omega"};
static const char *const capital_greek[] = {
    "A",       "B",        "\\Gamma",   "\\Delta", "E",    "Z",     "H",      "\\Theta", "I",
    "K",       "\\Lambda", "M",         "N",       "\\Xi", "O",     "\\Pi",   "P",       NULL,
    "\\Sigma", "T",        "\\Upsilon", "\\Phi",   "X",    "\\Psi", "\\Omega"};

static const char *greek_letter(uint32_t character) {
    if (character - SMALL_ALPHA < MX_COUNT(small_greek))
        return small_greek[character - SMALL_ALPHA];
    return character - CAPITAL_ALPHA < MX_COUNT(capital_greek)
               ? capital_greek[character - CAPITAL_ALPHA]
               : NULL;
}

// These write what starts at `at`, and return its length in bytes, or 0 if it is not their kind.

static size_t add_subscript(MxText *text, const char *at) {
    size_t length = 0;
    while (at[length]) {
        uint32_t character;
        size_t size = mx_utf8_decode(at + length, SIZE_MAX, &character);
        if (character - SUBSCRIPT_ZERO > 9)
            break;
        mx_text_printf(text, "%s%u", length == 0 ? "_{" : "", character - SUBSCRIPT_ZERO);
        length += size;
    }
    mx_text_add(text, length > 0 ? "}" : "");
    return length;
}

static size_t add_symbol(MxText *text, const char *at) {
    for (size_t i = 0; i < MX_COUNT(symbols); i++) {
        size_t length = strlen(symbols[i].plain);
        if (strncmp(at, symbols[i].plain, length) == 0) {
            mx_text_add(text, symbols[i].math);
            return length;
        }
    }
    uint32_t character;
    size_t length = mx_utf8_decode(at, SIZE_MAX, &character);
    const char *letter = greek_letter(character);
    mx_text_add(text, letter ? letter : "");
    return letter ? length : 0;
}

static size_t add_mathematics(MxText *text, const char *at) {
    MxText math = mx_text(text->arena);
    size_t length = add_symbol(&math, at);
    length += add_subscript(&math, at + length);
    if (length > 0)
        mx_text_printf(text, "$%s$", mx_text_string(&math));
    return length;
}

// By its slot, a character is safe from TeX and from babel's shorthands alike.
static void add_ascii(MxText *text, const char *at) {
    bool starts_ligature = (at[1] == *at && strchr("-<>,'`", *at)) || at[1] == '`';
    if (strchr("\\{}$&#^_%~\"", *at))
        mx_text_printf(text, "\\symbol{%d}", *at);
    else if (*at == ' ' && at[1] == ' ')
        mx_text_add(text, " {}");
    else
        mx_text_add_bytes(text, at, 1);
    mx_text_add(text, starts_ligature ? "\\/" : "");
}

static size_t add_character(MxText *text, const char *at) {
    uint32_t character;
    size_t length = mx_utf8_decode(at, SIZE_MAX, &character);
    if (character >= ' ' && character <= '~') {
        add_ascii(text, at);
    } else if (character <= 0xA0 || character == MX_REPLACEMENT_CHARACTER) {
        mx_text_printf(text, "\\mxcode{%04X}", character);
    } else {
        mx_text_printf(text, "\\mxchar{%04X}{%.*s}", character, (int)length, at);
    }
    return length;
}

const char *tex_escaped(MxArena *arena, const char *plain) {
    MxText text = mx_text(arena);
    for (size_t unbroken = 0; *plain;) {
        unbroken = *plain == ' ' ? 0 : unbroken + 1;
        mx_text_add(&text, unbroken > LONGEST_WORD ? "\\allowbreak{}" : "");
        unbroken %= LONGEST_WORD + 1;
        size_t length = *plain & 0x80 ? add_mathematics(&text, plain) : 0;
        plain += length > 0 ? length : add_character(&text, plain);
    }
    return mx_text_string(&text);
}
