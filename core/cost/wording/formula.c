#include "cost/wording/formula.h"

#include <inttypes.h>
#include <string.h>

enum { DECIMAL_SCALE = 10000 };

void lettering_add_atoms(Lettering *lettering, const Bound *bound) {
    for (size_t i = 0; i < bound->atoms.count; i++)
        lettering->atoms[bound->sizes + i] = &bound->atoms.items[i];
}

const char *formula_number(MxArena *arena, Fraction number) {
    if (number.bottom == 1)
        return mx_sprintf(arena, "%" PRId64, number.top);
    if (fraction_is_lost(number) || DECIMAL_SCALE % number.bottom != 0)
        return mx_sprintf(arena, "%" PRId64 "/%" PRId64, number.top, number.bottom);
    int64_t decimals = number.top % number.bottom * (DECIMAL_SCALE / number.bottom);
    int places = 4;
    for (; decimals % 10 == 0; decimals /= 10)
        places--;
    return mx_sprintf(arena, "%" PRId64 ".%0*" PRId64, number.top / number.bottom, places,
                      decimals);
}

// Each character in its small form; or NULL if one has none.
static const char *shifted(MxArena *arena, const char *text, const char *plain,
                           const char *const *small) {
    MxText result = mx_text(arena);
    for (; *text; text++) {
        if (!strchr(plain, *text))
            return NULL;
        mx_text_add(&result, small[strchr(plain, *text) - plain]);
    }
    return mx_text_string(&result);
}

static const char *bracketed(MxArena *arena, const char *text) {
    return strchr(text, ' ') || strstr(text, "−") || (text[0] >= '0' && text[0] <= '9')
               ? mx_sprintf(arena, "(%s)", text)
               : text;
}

const char *formula_exponent(MxArena *arena, const char *exponent) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶",
                                         "⁷", "⁸", "⁹", "ⁿ", "ᵐ", "ᵏ", "ʰ"};
    const char *small = shifted(arena, exponent, "0123456789nmkh", raised);
    return small ? small : mx_sprintf(arena, "^%s", bracketed(arena, exponent));
}

static const char *atom_text(const Lettering *lettering, const Atom *atom) {
    static const char *const lowered[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    MxArena *arena = lettering->arena;
    const char *x = formula_text(lettering, atom->x);
    const char *enclosed = bracketed(arena, x);
    const char *base = formula_number(arena, atom->base);
    switch (atom->kind) {
    case ATOM_POSITIVE:
        return mx_sprintf(arena, "max(0, %s)", x);
    case ATOM_STEP:
        if (poly_degree(atom->x) == 0)
            return poly_coefficient(atom->x, 0).top > 0 ? "1" : "0";
        return mx_sprintf(arena, "[%s]", formula_fact(lettering, poly_plus(arena, atom->x, -1)));
    case ATOM_LOG:
        return mx_sprintf(arena, "⌈log%s%s%s⌉", shifted(arena, base, "0123456789", lowered),
                          enclosed == x ? " " : "", enclosed);
    case ATOM_ROOT:
        return mx_sprintf(arena, "⌊√%s⌋", enclosed);
    case ATOM_POWER:
        return mx_sprintf(arena, "%s%s", base,
                          strncmp(x, "⌈", strlen("⌈")) ? formula_exponent(arena, x)
                                                       : mx_sprintf(arena, "^%s", x));
    case ATOM_CHOOSE:
        return mx_sprintf(arena, "C(%s, %s)",
                          formula_text(lettering, poly_add(arena, atom->x, atom->y)), x);
    default:
        return mx_sprintf(arena, "%s!", enclosed);
    }
}

// A factor that starts with a digit or a word needs a dot before it.
static void add_factor(MxText *text, const char *factor, bool is_first) {
    bool is_word = factor[1] != '\0' && (unsigned char)factor[0] < 0x80 && factor[0] != '[';
    mx_text_printf(text, "%s%s", is_word && !is_first && factor[0] != '|' ? "·" : "", factor);
}

static void add_summand(MxText *text, const Lettering *lettering, Fraction size,
                        Monomial monomial) {
    bool is_first = monomial != 0 && size.top == 1 && size.bottom == 1;
    const char *number = formula_number(text->arena, size);
    if (!is_first)
        mx_text_printf(text, monomial != 0 && strchr(number, '/') ? "(%s)" : "%s", number);
    while (monomial != 0) {
        Var variable = monomial_first(monomial);
        unsigned power = monomial_take_power(&monomial);
        const Atom *atom = lettering->atoms[variable];
        const char *letter = lettering->letters[variable];
        add_factor(text, atom ? atom_text(lettering, atom) : letter ? letter : "?", is_first);
        if (power > 1)
            mx_text_add(text, formula_exponent(text->arena, mx_sprintf(text->arena, "%u", power)));
        is_first = false;
    }
}

static unsigned speed_of(const Lettering *lettering, Monomial monomial) {
    static const unsigned speeds[] = {
        [ATOM_POSITIVE] = 20, [ATOM_STEP] = 1,     [ATOM_LOG] = 2,          [ATOM_ROOT] = 10,
        [ATOM_POWER] = 200,   [ATOM_CHOOSE] = 200, [ATOM_FACTORIAL] = 2000,
    };
    unsigned speed = 0;
    for (; monomial != 0; monomial = monomial_rest(monomial)) {
        const Atom *atom = lettering->atoms[monomial_first(monomial)];
        speed += speeds[atom ? atom->kind : ATOM_POSITIVE];
    }
    return speed;
}

// Faster growth first; then what is added before what is taken away; then by the alphabet.
static bool comes_before(const Lettering *lettering, const Summand *a, const Summand *b) {
    unsigned left = speed_of(lettering, a->monomial);
    unsigned right = speed_of(lettering, b->monomial);
    return left != right ? left > right : a->coefficient.top > 0 && b->coefficient.top < 0;
}

const char *formula_text(const Lettering *lettering, Poly poly) {
    MxText text = mx_text(lettering->arena);
    Summand *sorted = MX_NEW_ARRAY(lettering->arena, Summand, poly.count);
    for (uint32_t i = 0; i < poly.count; i++) {
        uint32_t at = i;
        for (; at > 0 && comes_before(lettering, &poly.items[i], &sorted[at - 1]); at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = poly.items[i];
    }
    if (poly.count == 2 && sorted[0].coefficient.top < 0 && sorted[1].coefficient.top > 0)
        sorted = mx_arena_copy(text.arena, (Summand[]){sorted[1], sorted[0]}, 2 * sizeof *sorted);
    for (uint32_t i = 0; i < poly.count; i++) {
        Fraction coefficient = sorted[i].coefficient;
        bool is_negative = coefficient.top < 0;
        mx_text_add(&text, i > 0 ? (is_negative ? " − " : " + ") : is_negative ? "−" : "");
        add_summand(&text, lettering, is_negative ? fraction_negated(coefficient) : coefficient,
                    sorted[i].monomial);
    }
    return poly.count == 0 ? "0" : mx_text_string(&text);
}

// The last variable stands alone on the left.
const char *formula_fact(const Lettering *lettering, Poly form) {
    MxArena *arena = lettering->arena;
    form = poly_whole(arena, form);
    bool is_upper = MX_LAST(form).coefficient.top < 0;
    form = poly_times(arena, form, is_upper ? -1 : 1);
    Poly left = {&MX_LAST(form), 1};
    return mx_sprintf(arena, "%s %s %s", formula_text(lettering, left), is_upper ? "≤" : "≥",
                      formula_text(lettering, poly_subtract(arena, left, form)));
}

const char *formula_list(MxArena *arena, MxStrings items, const char *separator) {
    MxText text = mx_text(arena);
    MX_EACH (const char *, item, items)
        mx_text_printf(&text, "%s%s", item == items.items ? "" : separator, *item);
    return mx_text_string(&text);
}

const char *formula_least(MxArena *arena, MxStrings formulas, const char *separator) {
    MxStrings distinct = {0};
    MX_EACH (const char *, formula, formulas) {
        bool is_new = true;
        MX_EACH (const char *, known, distinct)
            is_new &= strcmp(*known, *formula) != 0;
        if (is_new)
            MX_PUSH(arena, distinct, *formula);
    }
    const char *list = formula_list(arena, distinct, separator);
    return distinct.count == 1 ? list : mx_sprintf(arena, "min(%s)", list);
}
