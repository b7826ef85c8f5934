#include "cost/algebra/polynomial.h"

unsigned monomial_degree(Monomial monomial) {
    unsigned degree = 0;
    for (; monomial; monomial = monomial_rest(monomial))
        degree++;
    return degree;
}

VarSet monomial_vars(Monomial monomial) {
    VarSet vars = 0;
    for (; monomial; monomial = monomial_rest(monomial))
        vars |= var_set(monomial_first(monomial));
    return vars;
}

unsigned monomial_take_power(Monomial *monomial) {
    unsigned power = 0;
    for (Var first = monomial_first(*monomial); *monomial && monomial_first(*monomial) == first;
         power++)
        *monomial = monomial_rest(*monomial);
    return power;
}

Monomial monomial_multiply(Monomial a, Monomial b) {
    if (!a || !b)
        return a | b;
    if (monomial_first(b) < monomial_first(a))
        return monomial_multiply(b, a);
    return monomial_multiply(monomial_rest(a), b) << 8 | monomial_of(monomial_first(a));
}

Poly poly_summand(MxArena *arena, Fraction coefficient, Monomial monomial) {
    if (coefficient.top == 0)
        return (Poly){0};
    return (Poly){mx_arena_copy(arena, &(Summand){monomial, coefficient}, sizeof(Summand)), 1};
}

Poly poly_constant(MxArena *arena, int64_t number) {
    return poly_summand(arena, fraction_whole(number), 0);
}

Poly poly_variable(MxArena *arena, Var variable) {
    return poly_summand(arena, fraction_whole(1), monomial_of(variable));
}

Poly *poly_variables(MxArena *arena, Var first, uint32_t count) {
    Poly *variables = MX_NEW_ARRAY(arena, Poly, count);
    for (uint32_t i = 0; i < count; i++)
        variables[i] = poly_variable(arena, first + i);
    return variables;
}

// a + factor × b. Multiplying by one monomial keeps the order of the others.
static Poly add_product(MxArena *arena, Poly a, Summand factor, Poly b) {
    if (b.count == 0 || factor.coefficient.top == 0)
        return a;
    if (factor.monomial && monomial_degree(factor.monomial) + poly_degree(b) > MOST_DEGREE)
        return poly_summand(arena, FRACTION_LOST, 0);
    Summand *sum = MX_NEW_ARRAY(arena, Summand, a.count + b.count);
    uint32_t count = 0;
    uint32_t taken = 0;
    MX_EACH (const Summand, summand, b) {
        Summand next = {monomial_multiply(factor.monomial, summand->monomial),
                        fraction_multiply(factor.coefficient, summand->coefficient)};
        while (taken < a.count && a.items[taken].monomial < next.monomial)
            sum[count++] = a.items[taken++];
        if (taken < a.count && a.items[taken].monomial == next.monomial)
            next.coefficient = fraction_add(next.coefficient, a.items[taken++].coefficient);
        if (next.coefficient.top != 0)
            sum[count++] = next;
    }
    while (taken < a.count)
        sum[count++] = a.items[taken++];
    return (Poly){sum, count};
}

Poly poly_add_scaled(MxArena *arena, Poly a, Fraction factor, Poly b) {
    return add_product(arena, a, (Summand){0, factor}, b);
}

Poly poly_add(MxArena *arena, Poly a, Poly b) {
    return a.count == 0 ? b : poly_add_scaled(arena, a, fraction_whole(1), b);
}

Poly poly_subtract(MxArena *arena, Poly a, Poly b) {
    return poly_add_scaled(arena, a, fraction_whole(-1), b);
}

Poly poly_plus(MxArena *arena, Poly a, int64_t number) {
    Poly one = {&(Summand){0, fraction_whole(1)}, 1};
    return poly_add_scaled(arena, a, fraction_whole(number), one);
}

Poly poly_times(MxArena *arena, Poly a, int64_t number) {
    return poly_add_scaled(arena, (Poly){0}, fraction_whole(number), a);
}

Poly poly_multiply(MxArena *arena, Poly a, Poly b) {
    if (a.count > b.count)
        return poly_multiply(arena, b, a);
    Poly product = {0};
    MX_EACH (const Summand, summand, a)
        product = add_product(arena, product, *summand, b);
    return product;
}

Poly poly_replace(MxArena *arena, Poly a, VarSet replaced, const Poly *values) {
    if (!(poly_vars(a) & replaced))
        return a;
    Poly one = poly_constant(arena, 1);
    Poly sum = {0};
    MX_EACH (const Summand, summand, a) {
        Summand kept = {0, summand->coefficient};
        Poly product = one;
        for (Monomial rest = summand->monomial; rest; rest = monomial_rest(rest)) {
            Var variable = monomial_first(rest);
            if (!(replaced & var_set(variable)))
                kept.monomial = monomial_multiply(kept.monomial, monomial_of(variable));
            else if (product.items == one.items)
                product = values[variable];
            else
                product = poly_multiply(arena, product, values[variable]);
        }
        sum = add_product(arena, sum, kept, product);
    }
    return sum;
}

Poly poly_apply(MxArena *arena, Poly a, const Poly *values) {
    return poly_replace(arena, a, ~(VarSet)0, values);
}

Poly poly_whole(MxArena *arena, Poly a) {
    bool lost = false;
    int64_t factor = 1;
    MX_EACH (const Summand, summand, a)
        factor = common_bottom(factor, summand->coefficient, &lost);
    if (lost)
        return poly_summand(arena, FRACTION_LOST, 0);
    return factor == 1 ? a : poly_times(arena, a, factor);
}

Poly poly_copy(MxArena *arena, Poly a) {
    return (Poly){mx_arena_copy(arena, a.items, a.count * sizeof *a.items), a.count};
}

Fraction poly_coefficient(Poly a, Monomial monomial) {
    MX_EACH (const Summand, summand, a)
        if (summand->monomial == monomial)
            return summand->coefficient;
    return fraction_whole(0);
}

Poly poly_without_constant(Poly a) {
    return a.count > 0 && a.items[0].monomial == 0 ? (Poly){a.items + 1, a.count - 1} : a;
}

unsigned poly_degree(Poly a) {
    return a.count == 0 ? 0 : monomial_degree(MX_LAST(a).monomial);
}

VarSet poly_vars(Poly a) {
    VarSet vars = 0;
    MX_EACH (const Summand, summand, a)
        vars |= monomial_vars(summand->monomial);
    return vars;
}

bool poly_equal(Poly a, Poly b) {
    if (a.count != b.count)
        return false;
    for (uint32_t i = 0; i < a.count; i++) {
        Fraction left = a.items[i].coefficient;
        Fraction right = b.items[i].coefficient;
        if (a.items[i].monomial != b.items[i].monomial || left.top != right.top ||
            left.bottom != right.bottom || fraction_is_lost(left))
            return false;
    }
    return true;
}

bool poly_is_whole_linear(Poly a) {
    MX_EACH (const Summand, summand, a)
        if (summand->coefficient.bottom != 1)
            return false;
    return poly_degree(a) <= 1;
}

bool poly_has_unit_coefficients(Poly a) {
    MX_EACH (const Summand, summand, a)
        if (summand->coefficient.top != 1 && summand->coefficient.top != -1)
            return false;
    return true;
}

bool poly_is_number(Poly a, int64_t *number) {
    *number = poly_coefficient(a, 0).top;
    return poly_degree(a) == 0 && poly_is_whole_linear(a);
}

double poly_approximate(Poly a, const double *values) {
    double sum = 0;
    MX_EACH (const Summand, summand, a) {
        double product = fraction_approximate(summand->coefficient);
        for (Monomial rest = summand->monomial; rest; rest = monomial_rest(rest))
            product *= values[monomial_first(rest)];
        sum += product;
    }
    return sum;
}
