#include "cost/proof/checker.h"

#include "base/map.h"

typedef struct {
    MxArena arena;
    const Definitions *definitions;
    Map by_monomial;
    MX_VECTOR(mpq_ptr) coefficients;
    bool is_malformed;
} Sum;

// What a product has yet to be multiplied by: some of a monomial, then a polynomial, then the rest.
typedef struct Factors {
    Monomial monomial;
    const Poly *poly;
    const Poly *arguments; // what the variables of those two stand for, or NULL for themselves
    const struct Factors *rest;
} Factors;

static void add_summand(Sum *sum, mpq_srcptr coefficient, Monomial monomial) {
    mpq_ptr total = map_get(&sum->by_monomial, monomial + 1);
    if (!total) {
        total = mx_arena_alloc(&sum->arena, sizeof(mpq_t));
        mpq_init(total);
        map_put(&sum->arena, &sum->by_monomial, monomial + 1, total);
        MX_PUSH(&sum->arena, sum->coefficients, total);
    }
    mpq_add(total, total, coefficient);
}

static void add_product(Sum *sum, mpq_srcptr coefficient, Monomial monomial,
                        const Factors *factors);

static void multiply_by_variable(Sum *sum, mpq_srcptr coefficient, Monomial monomial,
                                 const Factors *factors) {
    Var variable = monomial_first(factors->monomial);
    Factors later = *factors;
    later.monomial = monomial_rest(factors->monomial);
    const Poly *meaning = factors->arguments ? &factors->arguments[variable]
                          : sum->definitions->defined & var_set(variable)
                              ? &sum->definitions->values[variable]
                              : NULL;
    if (meaning)
        add_product(sum, coefficient, monomial, &(Factors){.poly = meaning, .rest = &later});
    else if (monomial_degree(monomial) < MOST_DEGREE)
        add_product(sum, coefficient, monomial_multiply(monomial, monomial_of(variable)), &later);
    else
        sum->is_malformed = true;
}

static void multiply_by_poly(Sum *sum, mpq_srcptr coefficient, Monomial monomial,
                             const Factors *factors) {
    mpq_t product;
    mpq_init(product);
    MX_EACH (const Summand, summand, *factors->poly) {
        sum->is_malformed |= summand->coefficient.bottom <= 0;
        if (sum->is_malformed)
            break;
        big_from_fraction(product, summand->coefficient);
        mpq_mul(product, product, coefficient);
        add_product(sum, product, monomial,
                    &(Factors){summand->monomial, NULL, factors->arguments, factors->rest});
    }
    mpq_clear(product);
}

static void add_product(Sum *sum, mpq_srcptr coefficient, Monomial monomial,
                        const Factors *factors) {
    if (!factors)
        add_summand(sum, coefficient, monomial);
    else if (factors->monomial)
        multiply_by_variable(sum, coefficient, monomial, factors);
    else if (factors->poly)
        multiply_by_poly(sum, coefficient, monomial, factors);
    else
        add_product(sum, coefficient, monomial, factors->rest);
}

static void add_scaled(Sum *sum, Fraction weight, const Factors *factors) {
    mpq_t coefficient;
    mpq_init(coefficient);
    big_from_fraction(coefficient, weight);
    add_product(sum, coefficient, 0, factors);
    mpq_clear(coefficient);
}

static void take_away(Sum *sum, const Product *product, Polys facts) {
    Factors factors[MOST_DEGREE + 1] = {{0}};
    sum->is_malformed |=
        product->weight.top <= 0 || product->weight.bottom <= 0 || product->count > MOST_DEGREE;
    for (uint32_t i = 0; i < product->count && !sum->is_malformed; i++) {
        if (product->facts[i] >= facts.count)
            sum->is_malformed = true;
        else
            factors[i + 1] =
                (Factors){.poly = &facts.items[product->facts[i]], .rest = &factors[i]};
    }
    if (!sum->is_malformed)
        add_scaled(sum, fraction_negated(product->weight), &factors[product->count]);
}

bool certificate_holds(const Obligation *obligation, const Poly *sought, Certificate certificate) {
    Sum sum = {.definitions = &obligation->definitions};
    add_scaled(&sum, fraction_whole(1), &(Factors){.poly = &obligation->known});
    MX_EACH (const Use, use, obligation->uses)
        add_scaled(&sum, fraction_whole(1),
                   &(Factors){.poly = &sought[use->sought],
                              .arguments = use->arguments,
                              .rest = &(Factors){.poly = &use->weight}});
    MX_EACH (const Product, product, certificate)
        take_away(&sum, product, obligation->facts);
    bool holds = !sum.is_malformed;
    MX_EACH (mpq_ptr, coefficient, sum.coefficients) {
        holds &= mpq_sgn(*coefficient) == 0;
        mpq_clear(*coefficient);
    }
    mx_arena_free(&sum.arena);
    return holds;
}
