// Finds an exact formula, in rational arithmetic, so that "fits" means equals.
#include "cost/algebra/fraction.h"
#include "cost/growth.h"

enum {
    HIGHEST_DEGREE = 6,
    // Any d + 1 points lie on a polynomial of degree d, so only the further ones are evidence.
    LEAST_SPARE_POINTS = 3,
};

typedef struct {
    mpq_t coefficients[HIGHEST_DEGREE + 2];
} Polynomial;

static void polynomial_init(Polynomial *polynomial, unsigned long constant) {
    for (size_t i = 0; i < MX_COUNT(polynomial->coefficients); i++)
        mpq_init(polynomial->coefficients[i]);
    mpq_set_ui(polynomial->coefficients[0], constant, 1);
}

static void polynomial_clear(Polynomial *polynomial) {
    for (size_t i = 0; i < MX_COUNT(polynomial->coefficients); i++)
        mpq_clear(polynomial->coefficients[i]);
}

static void set_count(mpq_t number, uint64_t count) {
    big_from_fraction(number, fraction_whole((int64_t)count));
}

static void evaluate(mpq_t result, const Polynomial *polynomial, const mpq_t n) {
    mpq_set_ui(result, 0, 1);
    for (size_t i = MX_COUNT(polynomial->coefficients); i-- > 0;) {
        mpq_mul(result, result, n);
        mpq_add(result, result, polynomial->coefficients[i]);
    }
}

// The point's steps, less what the polynomial gives at its size.
static void find_miss(mpq_t miss, const Polynomial *polynomial, MxPoint point) {
    mpq_t count;
    mpq_init(count);
    set_count(count, point.size);
    evaluate(miss, polynomial, count);
    set_count(count, point.steps);
    mpq_sub(miss, count, miss);
    mpq_clear(count);
}

static bool reaches(const Polynomial *polynomial, MxPoint point) {
    mpq_t miss;
    mpq_init(miss);
    find_miss(miss, polynomial, point);
    bool reached = mpq_sgn(miss) <= 0;
    mpq_clear(miss);
    return reached;
}

// One step of Newton's interpolation. `basis` is zero at every earlier point, so adding a multiple
// of it corrects the miss at n and disturbs nothing. It is then made zero at n too.
static void correct(Polynomial *fit, Polynomial *basis, const mpq_t n, mpq_t miss) {
    mpq_t term;
    mpq_init(term);
    evaluate(term, basis, n);
    mpq_div(miss, miss, term);
    for (size_t i = MX_COUNT(fit->coefficients); i-- > 0;) {
        mpq_mul(term, miss, basis->coefficients[i]);
        mpq_add(fit->coefficients[i], fit->coefficients[i], term);
        mpq_mul(term, n, basis->coefficients[i]);
        mpq_neg(basis->coefficients[i], term);
        if (i > 0)
            mpq_add(basis->coefficients[i], basis->coefficients[i], basis->coefficients[i - 1]);
    }
    mpq_clear(term);
}

static bool interpolate(Polynomial *fit, MxPoints points, unsigned *degree) {
    Polynomial basis;
    polynomial_init(&basis, 1);
    mpq_t n;
    mpq_t miss;
    mpq_inits(n, miss, NULL);
    size_t last_miss = 0;
    for (size_t i = 0; i < points.count && last_miss <= HIGHEST_DEGREE; i++) {
        set_count(n, points.items[i].size);
        find_miss(miss, fit, points.items[i]);
        last_miss = mpq_sgn(miss) != 0 ? i : last_miss;
        if (i <= HIGHEST_DEGREE)
            correct(fit, &basis, n, miss);
    }
    mpq_clears(n, miss, NULL);
    polynomial_clear(&basis);
    *degree = (unsigned)last_miss;
    return last_miss <= HIGHEST_DEGREE && points.count > last_miss + LEAST_SPARE_POINTS;
}

static void write_integer(MxText *text, const mpz_t number) {
    char *digits = mx_arena_alloc(text->arena, mpz_sizeinbase(number, 10) + 2);
    mx_text_add(text, mpz_get_str(digits, 10, number));
}

static void write_monomial(MxText *text, mpz_t coefficient, unsigned power) {
    bool negative = mpz_sgn(coefficient) < 0;
    if (text->length > 0)
        mx_text_add(text, negative ? " - " : " + ");
    else if (negative)
        mx_text_add(text, "-");
    mpz_abs(coefficient, coefficient);
    if (power == 0 || mpz_cmp_ui(coefficient, 1) != 0)
        write_integer(text, coefficient);
    if (power > 0)
        mx_text_add(text, "n");
    if (power > 1)
        mx_text_printf(text, "^%u", power);
}

// Over a common denominator: "(25n^2 + 31n + 14) / 2".
static const char *show(MxArena *arena, const Polynomial *polynomial, unsigned degree) {
    mpz_t denominator;
    mpz_t numerator;
    mpz_init_set_ui(denominator, 1);
    mpz_init(numerator);
    for (unsigned i = 0; i <= degree; i++)
        mpz_lcm(denominator, denominator, mpq_denref(polynomial->coefficients[i]));
    MxText sum = mx_text(arena);
    for (unsigned i = degree + 1; i-- > 0;) {
        mpz_divexact(numerator, denominator, mpq_denref(polynomial->coefficients[i]));
        mpz_mul(numerator, numerator, mpq_numref(polynomial->coefficients[i]));
        if (mpz_sgn(numerator) != 0 || degree == 0)
            write_monomial(&sum, numerator, i);
    }
    MxText formula = sum;
    if (mpz_cmp_ui(denominator, 1) != 0) {
        formula = mx_text(arena);
        mx_text_printf(&formula, "(%s) / ", mx_text_string(&sum));
        write_integer(&formula, denominator);
    }
    mpz_clears(denominator, numerator, NULL);
    return mx_text_string(&formula);
}

const char *fit_polynomial(MxArena *arena, MxPoints points, const MxPoint *unfinished,
                           unsigned *degree) {
    Polynomial fit;
    polynomial_init(&fit, 0);
    bool fits = interpolate(&fit, points, degree) && (!unfinished || reaches(&fit, *unfinished));
    const char *formula = fits ? show(arena, &fit, *degree) : NULL;
    polynomial_clear(&fit);
    return formula;
}
