#include "cost/bounds/bound.h"

#include "mx/limits.h"

#include <math.h>

enum { LARGEST_CONSTANT_BITS = 44 };

bool atom_equal(const Atom *a, const Atom *b) {
    return a->kind == b->kind && a->base.top == b->base.top && a->base.bottom == b->base.bottom &&
           poly_equal(a->x, b->x) && poly_equal(a->y, b->y);
}

static double log_factorial(double x) {
    return x < 2 ? 0 : x * log(x) - x + log(6.283185307179586 * x) / 2 + 1 / (12 * x);
}

static double approximate_atom(const Atom *atom, double x, double y) {
    switch (atom->kind) {
    case ATOM_POSITIVE:
        return fmax(x, 0);
    case ATOM_STEP:
        return x >= 1;
    case ATOM_LOG:
        return ceil(log2(fmax(x, 1)) / log2(fraction_approximate(atom->base)));
    case ATOM_ROOT:
        return floor(sqrt(fmax(x, 0)));
    case ATOM_POWER:
        return pow(fraction_approximate(atom->base), x);
    case ATOM_CHOOSE:
        return x < 1 || y < 1 ? 1 : exp(log_factorial(x + y) - log_factorial(x) - log_factorial(y));
    default:
        return exp(log_factorial(x));
    }
}

double bound_approximate(const Bound *bound, double values[MOST_VARS]) {
    double *next = values + bound->sizes;
    MX_EACH (const Atom, atom, bound->atoms)
        *next++ = approximate_atom(atom, poly_approximate(atom->x, values),
                                   poly_approximate(atom->y, values));
    return poly_approximate(bound->poly, values);
}

// The least whole k with bᵏ ≥ x, which is how many digits x − 1 has.
static void ceiling_log(mpz_t result, const mpz_t x, unsigned long base) {
    mpz_sub_ui(result, x, 1);
    unsigned long digits = mpz_sgn(result) > 0 ? mpz_sizeinbase(result, (int)base) : 0;
    if (digits > 0) {
        // GMP may count one too many.
        mpz_ui_pow_ui(result, base, digits - 1);
        digits -= mpz_cmp(result, x) >= 0;
    }
    mpz_set_ui(result, digits);
}

static bool has_few_digits(double digits) {
    return digits <= MX_MAX_BOUND_DIGITS;
}

static bool raise_to_power(mpq_t result, Fraction base, const mpz_t x) {
    if (!has_few_digits(fabs(mpz_get_d(x)) * log10(fraction_approximate(base))))
        return false;
    big_from_fraction(result, mpz_sgn(x) < 0 ? fraction_inverse(base) : base);
    mpz_pow_ui(mpq_numref(result), mpq_numref(result), mpz_get_ui(x));
    mpz_pow_ui(mpq_denref(result), mpq_denref(result), mpz_get_ui(x));
    return true;
}

static bool choose(mpz_t result, const mpz_t x, const mpz_t y) {
    mpz_srcptr smaller = mpz_cmp(x, y) < 0 ? x : y;
    mpz_add(result, x, y);
    if (mpz_sgn(smaller) <= 0)
        mpz_set_ui(result, 1);
    else if (has_few_digits(mpz_get_d(smaller) * (double)mpz_sizeinbase(result, 10)))
        mpz_bin_ui(result, result, mpz_get_ui(smaller));
    else
        return false;
    return true;
}

static bool evaluate_atom(mpq_t value, const Atom *atom, const mpz_t x, const mpz_t y) {
    mpz_ptr whole = mpq_numref(value);
    mpq_set_ui(value, atom->kind == ATOM_FACTORIAL, 1);
    if (atom->kind == ATOM_POWER)
        return raise_to_power(value, atom->base, x);
    if (atom->kind == ATOM_CHOOSE)
        return choose(whole, x, y);
    if (mpz_sgn(x) <= 0)
        return true;
    if (atom->kind == ATOM_POSITIVE)
        mpz_set(whole, x);
    else if (atom->kind == ATOM_STEP)
        mpz_set_ui(whole, 1);
    else if (atom->kind == ATOM_LOG)
        ceiling_log(whole, x, (unsigned long)atom->base.top);
    else if (atom->kind == ATOM_ROOT)
        mpz_sqrt(whole, x);
    else if (has_few_digits(mpz_get_d(x) * (double)mpz_sizeinbase(x, 10)))
        mpz_fac_ui(whole, mpz_get_ui(x));
    else
        return false;
    return true;
}

static bool is_small(const mpz_t number) {
    return mpz_sizeinbase(number, 2) <= LARGEST_CONSTANT_BITS;
}

bool atom_at_most(const Atom *atom, int64_t x, int64_t y, Fraction *value, bool *is_exact) {
    mpq_t exact;
    mpz_t big_x;
    mpz_t big_y;
    mpq_init(exact);
    mpz_inits(big_x, big_y, NULL);
    big_from_int64(big_x, x);
    big_from_int64(big_y, y);
    bool fits = evaluate_atom(exact, atom, big_x, big_y);
    mpz_ptr top = mpq_numref(exact);
    mpz_ptr bottom = mpq_denref(exact);
    *is_exact = mpz_sizeinbase(bottom, 2) <= LARGEST_CONSTANT_BITS / 3;
    if (!*is_exact) {
        mpz_cdiv_q(top, top, bottom);
        mpz_set_ui(bottom, 1);
    }
    fits &= is_small(top);
    if (fits) // a double holds so small a number exactly
        *value = (Fraction){(int64_t)mpz_get_d(top), (int64_t)mpz_get_d(bottom)};
    mpz_clears(big_x, big_y, NULL);
    mpq_clear(exact);
    return fits;
}

bool atom_is_number(const Atom *atom, Fraction *value) {
    int64_t x;
    int64_t y;
    bool is_exact;
    return poly_is_number(atom->x, &x) && poly_is_number(atom->y, &y) &&
           atom_at_most(atom, x, y, value, &is_exact) && is_exact;
}

VarSet bound_vars(const Bound *bound) {
    VarSet vars = poly_vars(bound->poly);
    for (uint32_t i = (uint32_t)bound->atoms.count; i-- > 0;)
        if (vars & var_set(bound->sizes + i))
            vars |= poly_vars(bound->atoms.items[i].x) | poly_vars(bound->atoms.items[i].y);
    return vars;
}

Bound bound_copy(MxArena *arena, const Bound *bound) {
    Bound copy = {poly_copy(arena, bound->poly), bound->sizes, .is_exact = bound->is_exact};
    MX_EACH (const Atom, atom, bound->atoms)
        MX_PUSH(
            arena, copy.atoms,
            (Atom){atom->kind, atom->base, poly_copy(arena, atom->x), poly_copy(arena, atom->y)});
    return copy;
}

static void evaluate_poly(mpq_t sum, Poly poly, mpq_t *values) {
    mpq_t product;
    mpq_init(product);
    mpq_set_ui(sum, 0, 1);
    MX_EACH (const Summand, summand, poly) {
        big_from_fraction(product, summand->coefficient);
        for (Monomial rest = summand->monomial; rest; rest = monomial_rest(rest))
            mpq_mul(product, product, values[monomial_first(rest)]);
        mpq_add(sum, sum, product);
    }
    mpq_clear(product);
}

bool bound_evaluate(const Bound *bound, mpz_t *sizes, mpz_t result) {
    mpq_t values[MOST_VARS + 2];
    mpq_ptr x = values[MOST_VARS];
    mpq_ptr y = values[MOST_VARS + 1];
    for (size_t i = 0; i < MX_COUNT(values); i++)
        mpq_init(values[i]);
    for (uint32_t i = 0; i < bound->sizes; i++)
        mpq_set_z(values[i], sizes[i]);
    VarSet needed = bound_vars(bound);
    bool fits = true;
    for (uint32_t i = 0; i < bound->atoms.count && fits; i++) {
        const Atom *atom = &bound->atoms.items[i];
        evaluate_poly(x, atom->x, values);
        evaluate_poly(y, atom->y, values);
        fits = !(needed & var_set(bound->sizes + i)) ||
               evaluate_atom(values[bound->sizes + i], atom, mpq_numref(x), mpq_numref(y));
    }
    evaluate_poly(x, bound->poly, values);
    mpz_fdiv_q(result, mpq_numref(x), mpq_denref(x));
    for (size_t i = 0; i < MX_COUNT(values); i++)
        mpq_clear(values[i]);
    return fits && has_few_digits((double)mpz_sizeinbase(result, 10));
}
