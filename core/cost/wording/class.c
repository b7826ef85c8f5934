#include "cost/wording/formula.h"

#include <math.h>
#include <string.h>

// How fast a summand grows in each size, as a degree. A logarithm's is tiny, and a power's is huge.
typedef struct {
    Monomial monomial;
    double degrees[MOST_VARS];
} Growth;

typedef struct {
    const Lettering *lettering;
    MxArena *arena;
    bool is_plain;
} Style;

// The atom that a form is built on, as with max(0, ⌊√n⌋ − 1); or NULL.
static const Atom *atom_within(const Lettering *lettering, Poly form) {
    return poly_degree(form) > 0 ? lettering->atoms[monomial_first(MX_LAST(form).monomial)] : NULL;
}

static double degree_of(const Lettering *lettering, const Atom *atom) {
    static const double degrees[] = {
        [ATOM_POSITIVE] = 1, [ATOM_STEP] = 0,     [ATOM_LOG] = 0.01,        [ATOM_ROOT] = 0.5,
        [ATOM_POWER] = 100,  [ATOM_CHOOSE] = 200, [ATOM_FACTORIAL] = 10000,
    };
    const Atom *inner = atom_within(lettering, atom->x);
    if (atom->kind != ATOM_POWER)
        return degrees[atom->kind];
    if (inner && inner->kind == ATOM_LOG)
        return log(fraction_approximate(atom->base)) / log(fraction_approximate(inner->base));
    return degrees[ATOM_POWER] * fraction_approximate(atom->base);
}

static void add_growth(const Lettering *lettering, Var variable, double degree, Growth *growth) {
    const Atom *atom = lettering->atoms[variable];
    if (!atom) {
        growth->degrees[variable] += degree;
        return;
    }
    const Atom *inner = atom_within(lettering, atom->x);
    Poly x = atom->kind == ATOM_POWER && inner ? inner->x : atom->x;
    x = poly_add(lettering->arena, x, atom->y);
    MX_EACH (const Summand, summand, x)
        if (summand->monomial != 0 && summand->coefficient.top > 0)
            add_growth(lettering, monomial_first(summand->monomial),
                       degree * degree_of(lettering, atom), growth);
}

static Growth growth_of(const Lettering *lettering, Monomial monomial) {
    Growth growth = {.monomial = monomial};
    for (; monomial != 0; monomial = monomial_rest(monomial))
        add_growth(lettering, monomial_first(monomial), 1, &growth);
    return growth;
}

static bool keeps_up_with(const Growth *a, const Growth *b) {
    for (Var v = 0; v < MOST_VARS; v++)
        if (a->degrees[v] < b->degrees[v])
            return false;
    return true;
}

// Without its constant, and for all but an exponent without its coefficients.
static const char *bare_form(const Style *style, Poly form, bool is_exponent) {
    Poly bare = {0};
    form = poly_without_constant(form);
    MX_EACH (const Summand, summand, form) {
        Fraction sign = fraction_whole(summand->coefficient.top > 0 ? 1 : -1);
        bare = poly_add(style->arena, bare,
                        poly_summand(style->arena, is_exponent ? summand->coefficient : sign,
                                     summand->monomial));
    }
    const char *text = formula_text(style->lettering, bare);
    MxText plain = mx_text(style->arena);
    for (const char *at = text; *at && style->is_plain; at++) {
        bool is_minus = strncmp(at, "−", strlen("−")) == 0;
        mx_text_add_bytes(&plain, is_minus ? "-" : at, *at != ' ');
        at += is_minus ? strlen("−") - 1 : 0;
    }
    text = style->is_plain ? mx_text_string(&plain) : text;
    return mx_utf8_width(text) == 1 ? text : mx_sprintf(style->arena, "(%s)", text);
}

static const char *raised(const Style *style, const char *base, const char *exponent) {
    bool stays_low = style->is_plain || exponent[0] == '(' || strchr(exponent, '.');
    return mx_sprintf(style->arena, "%s%s", base,
                      stays_low ? mx_sprintf(style->arena, "^%s", exponent)
                                : formula_exponent(style->arena, exponent));
}

static const char *atom_class(const Style *style, const Atom *atom) {
    MxArena *arena = style->arena;
    const Atom *inner = atom_within(style->lettering, atom->x);
    if (inner && atom->kind == ATOM_POSITIVE)
        return atom_class(style, inner);
    if (inner && atom->kind == ATOM_POWER)
        return raised(
            style, bare_form(style, inner->x, false),
            mx_sprintf(arena, "%.4g", ceil(degree_of(style->lettering, atom) * 1e3 - 1e-6) / 1e3));
    const char *x = bare_form(style, atom->x, atom->kind >= ATOM_POWER);
    switch (atom->kind) {
    case ATOM_LOG:
        return mx_sprintf(arena, x[0] == '(' ? "log%s" : "log %s", x);
    case ATOM_ROOT:
        return mx_sprintf(arena, "%s%s",
                          !style->is_plain ? "√"
                          : x[0] == '('    ? "sqrt"
                                           : "sqrt ",
                          x);
    case ATOM_POWER:
        return raised(style, formula_number(arena, atom->base), x);
    case ATOM_CHOOSE: {
        const char *sum = bare_form(style, poly_add(arena, atom->x, atom->y), true);
        int length = (int)strlen(sum) - 2 * (sum[0] == '(');
        return mx_sprintf(arena, style->is_plain ? "binomial(%.*s,%s)" : "C(%.*s, %s)", length,
                          sum + (sum[0] == '('), x);
    }
    default:
        return mx_sprintf(arena, "%s%s", x, atom->kind == ATOM_FACTORIAL ? "!" : "");
    }
}

static const char *monomial_class(const Style *style, Monomial monomial) {
    MxText text = mx_text(style->arena);
    while (monomial != 0) {
        Var variable = monomial_first(monomial);
        unsigned power = 0;
        for (; monomial != 0 && monomial_first(monomial) == variable;
             monomial = monomial_rest(monomial))
            power++;
        Growth own = growth_of(style->lettering, monomial_of(variable));
        if (keeps_up_with(&(Growth){0}, &own))
            continue;
        const Atom *atom = style->lettering->atoms[variable];
        const char *factor = atom ? atom_class(style, atom) : style->lettering->letters[variable];
        bool is_word = !strncmp(factor, "log", 3) || !strncmp(factor, "sqrt", 4);
        mx_text_add(&text, text.length == 0 ? "" : is_word ? " " : style->is_plain ? "*" : "·");
        mx_text_add(&text, power > 1 ? raised(style, factor, mx_sprintf(style->arena, "%u", power))
                                     : factor);
    }
    return text.length == 0 ? "1" : mx_text_string(&text);
}

static bool is_outgrown(const Growth *growths, size_t count, size_t index) {
    for (size_t i = 0; i < count; i++)
        if (keeps_up_with(&growths[i], &growths[index]) &&
            (i < index || !keeps_up_with(&growths[index], &growths[i])))
            return true;
    return false;
}

const char *formula_class(const Lettering *lettering, Poly poly, bool is_plain) {
    Style style = {lettering, lettering->arena, is_plain};
    MX_VECTOR(Growth) growths = {0};
    MX_PUSH(style.arena, growths, (Growth){0});
    MX_EACH (const Summand, summand, poly)
        if (summand->coefficient.top > 0)
            MX_PUSH(style.arena, growths, growth_of(lettering, summand->monomial));
    MxStrings fastest = {0};
    for (size_t i = 0; i < growths.count; i++)
        if (!is_outgrown(growths.items, growths.count, i))
            MX_PUSH(style.arena, fastest, monomial_class(&style, growths.items[i].monomial));
    const char *text = formula_list(style.arena, fastest, is_plain ? "+" : " + ");
    bool is_enclosed = text[0] == '(' && strchr(text, ')') == text + strlen(text) - 1;
    return is_enclosed ? mx_strndup(style.arena, text + 1, strlen(text) - 2) : text;
}
