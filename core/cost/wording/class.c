// The class of a formula. As usual it is for large sizes, and it must never be below the formula.
#include "cost/wording/formula.h"

#include <math.h>
#include <string.h>

#define NO_VARIABLE MOST_VARS

// Speeds are all put as degrees, so far apart that no product of slower things can catch up.
static const double DEGREE_OF_A_LOG = 0.01;
static const double DEGREE_OF_AN_EXPONENTIAL = 1e4; // of eⁿ
static const double DEGREE_OF_A_FACTORIAL = 1e8;

// How fast a summand grows in each size. A difference such as m − n may grow as fast as m, or not
// at all, so for what it is sure to do it counts as a size of its own.
typedef struct {
    Monomial monomial;
    double possible[MOST_VARS];
    double sure[MOST_VARS];
} Growth;

typedef struct {
    const Lettering *lettering;
    MxArena *arena;
    bool is_plain;
} Style;

static const Atom *atom_in(const Lettering *lettering, const Summand *summand) {
    return summand->monomial != 0 ? lettering->atoms[monomial_first(summand->monomial)] : NULL;
}

// As in max(0, ⌊√n⌋ − d). Its class is that of what is added there.
static bool is_maximum_of_atoms(const Lettering *lettering, const Atom *atom) {
    return atom->kind == ATOM_POSITIVE && poly_degree(atom->x) > 0 &&
           atom_in(lettering, &MX_LAST(atom->x));
}

// A power of a logarithm is a power of its argument. This gives that logarithm, or NULL.
static const Atom *log_in_exponent(const Lettering *lettering, const Atom *atom) {
    Poly x = poly_without_constant(atom->x);
    const Atom *inner =
        atom->kind == ATOM_POWER && x.count == 1 ? atom_in(lettering, x.items) : NULL;
    return inner && inner->kind == ATOM_LOG ? inner : NULL;
}

static double exponent_for(const Atom *power, const Atom *logarithm) {
    return fraction_approximate(MX_LAST(power->x).coefficient) *
           log(fraction_approximate(power->base)) / log(fraction_approximate(logarithm->base));
}

// C(n + 3, 3) is a polynomial. This gives its degree, or −1 for any other atom.
static int64_t degree_of_choice(const Atom *atom) {
    int64_t number;
    return atom->kind == ATOM_CHOOSE &&
                   (poly_is_number(atom->x, &number) || poly_is_number(atom->y, &number))
               ? MX_MAX(number, 0)
               : -1;
}

// Each 1 that is added to the argument of a factorial or a choice is one more factor.
static double lead_of(Poly form) {
    return fmax(fraction_approximate(poly_coefficient(form, 0)), 0);
}

// The atom's degree in one summand of its argument.
static double degree_in(const Lettering *lettering, const Atom *atom, const Summand *summand) {
    const Atom *logarithm = log_in_exponent(lettering, atom);
    double times = fraction_approximate(summand->coefficient);
    switch (atom->kind) {
    case ATOM_POSITIVE:
        return 1;
    case ATOM_STEP:
        return 0;
    case ATOM_LOG:
        return DEGREE_OF_A_LOG;
    case ATOM_ROOT:
        return 0.5;
    case ATOM_POWER:
        return logarithm ? exponent_for(atom, logarithm) / DEGREE_OF_A_LOG
                         : times * log(fraction_approximate(atom->base)) * DEGREE_OF_AN_EXPONENTIAL;
    case ATOM_CHOOSE:
        return degree_of_choice(atom) >= 0
                   ? (double)degree_of_choice(atom)
                   : times * DEGREE_OF_AN_EXPONENTIAL + lead_of(atom->x) + lead_of(atom->y);
    default:
        return times * DEGREE_OF_A_FACTORIAL + lead_of(atom->x);
    }
}

static bool subtracts(Poly form) {
    MX_EACH (const Summand, summand, form)
        if (summand->monomial != 0 && summand->coefficient.top < 0)
            return true;
    return false;
}

static bool have_like_arguments(const Atom *a, const Atom *b) {
    return poly_equal(poly_without_constant(a->x), poly_without_constant(b->x)) &&
           poly_equal(poly_without_constant(a->y), poly_without_constant(b->y));
}

// The first atom of the same difference stands for that. NO_VARIABLE if this is of no difference.
static Var difference_in(const Lettering *lettering, const Atom *atom) {
    if (is_maximum_of_atoms(lettering, atom) || !(subtracts(atom->x) || subtracts(atom->y)))
        return NO_VARIABLE;
    Var first = 0;
    while (!lettering->atoms[first] || !have_like_arguments(lettering->atoms[first], atom))
        first++;
    return first;
}

static void add_growth(const Lettering *lettering, Var variable, double degree, Var difference,
                       Growth *growth) {
    const Atom *atom = lettering->atoms[variable];
    if (!atom) {
        growth->possible[variable] += degree;
        growth->sure[difference == NO_VARIABLE ? variable : difference] += degree;
        return;
    }
    if (difference == NO_VARIABLE)
        difference = difference_in(lettering, atom);
    Poly argument = poly_add(lettering->arena, atom->x, atom->y);
    MX_EACH (const Summand, summand, argument)
        if (summand->monomial != 0 && summand->coefficient.top > 0)
            add_growth(lettering, monomial_first(summand->monomial),
                       degree * degree_in(lettering, atom, summand), difference, growth);
}

static Growth growth_of(const Lettering *lettering, Monomial monomial) {
    Growth growth = {.monomial = monomial};
    for (; monomial != 0; monomial = monomial_rest(monomial))
        add_growth(lettering, monomial_first(monomial), 1, NO_VARIABLE, &growth);
    return growth;
}

static bool are_at_least(const double *degrees, const double *others) {
    for (Var v = 0; v < MOST_VARS; v++)
        if (degrees[v] < others[v])
            return false;
    return true;
}

static bool keeps_up_with(const Growth *a, const Growth *b) {
    return are_at_least(a->sure, b->sure) || are_at_least(a->sure, b->possible);
}

static Poly with_unit_coefficients(MxArena *arena, Poly form) {
    Poly bare = {0};
    MX_EACH (const Summand, summand, form)
        bare = poly_add(arena, bare,
                        poly_summand(arena, fraction_whole(summand->coefficient.top > 0 ? 1 : -1),
                                     summand->monomial));
    return bare;
}

// Without a constant that is taken away, which can only make an atom smaller.
static Poly without_lag(Poly form) {
    return lead_of(form) > 0 ? form : poly_without_constant(form);
}

static const char *form_text(const Style *style, Poly form) {
    const char *text = formula_text(style->lettering, form);
    MxText plain = mx_text(style->arena);
    for (const char *at = text; *at; at++) {
        bool is_minus = strncmp(at, "−", strlen("−")) == 0;
        mx_text_add_bytes(&plain, is_minus ? "-" : at, *at != ' ');
        at += is_minus ? strlen("−") - 1 : 0;
    }
    return style->is_plain ? mx_text_string(&plain) : text;
}

// In brackets, unless it is one variable.
static const char *operand_text(const Style *style, Poly form) {
    bool is_variable = form.count == 1 && poly_has_unit_coefficients(form) && !subtracts(form);
    return mx_sprintf(style->arena, is_variable ? "%s" : "(%s)", form_text(style, form));
}

// For an argument whose constant and coefficients change its atom by a constant factor at most.
static const char *bare_text(const Style *style, Poly form) {
    return operand_text(style, with_unit_coefficients(style->arena, poly_without_constant(form)));
}

static const char *raised(const Style *style, const char *base, const char *exponent) {
    bool stays_low = style->is_plain || exponent[0] == '(' || strchr(exponent, '.');
    return mx_sprintf(style->arena, "%s%s", base,
                      stays_low ? mx_sprintf(style->arena, "^%s", exponent)
                                : formula_exponent(style->arena, exponent));
}

static const char *power_class(const Style *style, const Atom *atom) {
    MxArena *arena = style->arena;
    const Atom *logarithm = log_in_exponent(style->lettering, atom);
    if (!logarithm)
        return raised(style, formula_number(arena, atom->base),
                      operand_text(style, poly_without_constant(atom->x)));
    double rounded_up = ceil(exponent_for(atom, logarithm) * 1e3 - 1e-6) / 1e3;
    return raised(style, bare_text(style, logarithm->x), mx_sprintf(arena, "%.4g", rounded_up));
}

static const char *choice_class(const Style *style, const Atom *atom) {
    MxArena *arena = style->arena;
    Poly x = without_lag(atom->x);
    Poly sum = poly_add(arena, x, without_lag(atom->y));
    int64_t degree = degree_of_choice(atom);
    if (degree < 0)
        return mx_sprintf(arena, style->is_plain ? "binomial(%s,%s)" : "C(%s, %s)",
                          form_text(style, sum), form_text(style, x));
    return degree == 1 ? bare_text(style, sum)
                       : raised(style, bare_text(style, sum),
                                formula_number(arena, fraction_whole(degree)));
}

static const char *atom_class(const Style *style, const Atom *atom) {
    MxArena *arena = style->arena;
    if (is_maximum_of_atoms(style->lettering, atom)) {
        const char *inner = formula_class(style->lettering, atom->x, style->is_plain);
        return strchr(inner, '+') ? mx_sprintf(arena, "(%s)", inner) : inner;
    }
    const char *x = bare_text(style, atom->x);
    switch (atom->kind) {
    case ATOM_LOG:
        return mx_sprintf(arena, x[0] == '(' ? "log%s" : "log %s", x);
    case ATOM_ROOT:
        return mx_sprintf(arena, !style->is_plain ? "√%s" : x[0] == '(' ? "sqrt%s" : "sqrt %s", x);
    case ATOM_POWER:
        return power_class(style, atom);
    case ATOM_CHOOSE:
        return choice_class(style, atom);
    case ATOM_FACTORIAL:
        return mx_sprintf(arena, "%s!", operand_text(style, without_lag(atom->x)));
    default:
        return x;
    }
}

// `log n²` would be the logarithm of a square.
static const char *factor_raised(const Style *style, const char *factor, unsigned power) {
    const char *exponent = mx_sprintf(style->arena, "%u", power);
    if (strncmp(factor, "log", strlen("log")) != 0)
        return raised(style, factor, exponent);
    return mx_sprintf(style->arena, "%s%s", raised(style, "log", exponent), factor + strlen("log"));
}

static const char *monomial_class(const Style *style, Monomial monomial) {
    MxText text = mx_text(style->arena);
    while (monomial != 0) {
        Var variable = monomial_first(monomial);
        unsigned power = monomial_take_power(&monomial);
        Growth own = growth_of(style->lettering, monomial_of(variable));
        if (keeps_up_with(&(Growth){0}, &own))
            continue;
        const Atom *atom = style->lettering->atoms[variable];
        const char *factor = atom ? atom_class(style, atom) : style->lettering->letters[variable];
        bool is_word = !strncmp(factor, "log", 3) || !strncmp(factor, "sqrt", 4);
        mx_text_add(&text, text.length == 0 ? "" : is_word ? " " : style->is_plain ? "*" : "·");
        mx_text_add(&text, power > 1 ? factor_raised(style, factor, power) : factor);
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
