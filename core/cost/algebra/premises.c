#include "cost/algebra/premises.h"

static const Premises *extended(Reasoner *reasoner, const Premises *older, Poly fact, Cone cone) {
    return mx_arena_copy(reasoner->arena, &(Premises){older, fact, cone}, sizeof(Premises));
}

const Premises *premises_none(Reasoner *reasoner) {
    Cone cone = {0};
    cone_cut(reasoner, &cone, (Vector){(int64_t[]){1}, 1});
    return extended(reasoner, NULL, (Poly){0}, cone);
}

static void claim_contradictory(Reasoner *reasoner, const Premises *premises) {
    MX_PUSH(reasoner->arena, *reasoner->claims, premises);
}

// Among whole numbers, 2x − 1 ≥ 0 is x − 1 ≥ 0.
static Vector in_lowest_terms(MxArena *arena, Poly fact) {
    Vector vector = vector_from_poly(arena, fact);
    int64_t divisor = 0;
    for (uint32_t i = 1; i < vector.count; i++)
        divisor = greatest_common_divisor(divisor, vector.items[i]);
    if (divisor <= 1)
        return vector;
    int64_t *items = MX_NEW_ARRAY(arena, int64_t, vector.count);
    for (uint32_t i = 0; i < vector.count; i++)
        items[i] = divide_rounding_down(vector.items[i], divisor);
    return (Vector){items, vector.count};
}

const Premises *premises_assume(Reasoner *reasoner, const Premises *premises, Poly fact) {
    int64_t number;
    if (poly_is_number(fact, &number))
        return number < 0 ? NULL : premises;
    if (!premises || !poly_is_whole_linear(fact))
        return premises;
    Vector normal = in_lowest_terms(reasoner->arena, fact);
    Cone cone = premises->cone;
    if (!cone_cut(reasoner, &cone, normal) || cone.cuts == premises->cone.cuts)
        return premises;
    premises = extended(reasoner, premises, vector_to_poly(reasoner->arena, normal), cone);
    if (cone_has_point(&cone))
        return premises;
    claim_contradictory(reasoner, premises);
    return NULL;
}

const Premises *premises_assume_zero(Reasoner *reasoner, const Premises *premises, Poly form) {
    premises = premises_assume(reasoner, premises, form);
    return premises_assume(reasoner, premises, poly_times(reasoner->arena, form, -1));
}

const Premises *premises_assume_all(Reasoner *reasoner, const Premises *premises, Polys facts,
                                    const Poly *values) {
    MX_EACH (const Poly, fact, facts)
        premises = premises_assume(reasoner, premises,
                                   values ? poly_apply(reasoner->arena, *fact, values) : *fact);
    return premises;
}

bool premises_least(Reasoner *reasoner, const Premises *premises, Poly form, int64_t *least) {
    if (poly_is_number(form, least))
        return true;
    const Cone *cone = &premises->cone;
    reasoner_spend(reasoner, cone->width * (cone->rays.count + cone->lines.count));
    return poly_is_whole_linear(form) &&
           cone_least(cone, vector_from_poly(reasoner->arena, form), least);
}

bool premises_suggest(Reasoner *reasoner, const Premises *premises, Poly goal) {
    int64_t least;
    return premises_least(reasoner, premises, goal, &least) && least >= 0;
}

static bool is_listed(const Premises *premises, Poly fact) {
    for (; premises->older; premises = premises->older)
        if (poly_equal(premises->fact, fact))
            return true;
    return false;
}

// The goal is whole, so if it fails it is at most −1.
bool premises_prove(Reasoner *reasoner, const Premises *premises, Poly goal) {
    if (is_listed(premises, goal))
        return true;
    if (!premises_suggest(reasoner, premises, goal))
        return false;
    Poly denial = poly_plus(reasoner->arena, poly_times(reasoner->arena, goal, -1), -1);
    if (poly_degree(goal) > 0)
        claim_contradictory(reasoner, extended(reasoner, premises, denial, (Cone){0}));
    return true;
}

bool premises_prove_gap(Reasoner *reasoner, const Premises *premises, Poly larger, Poly smaller,
                        int64_t gap) {
    Poly difference = poly_subtract(reasoner->arena, larger, smaller);
    return premises_prove(reasoner, premises, poly_plus(reasoner->arena, difference, -gap));
}

bool premises_prove_least(Reasoner *reasoner, const Premises *premises, Poly form, int64_t *least) {
    return premises_least(reasoner, premises, form, least) &&
           premises_prove_gap(reasoner, premises, form, (Poly){0}, *least);
}

bool premises_prove_most(Reasoner *reasoner, const Premises *premises, Poly form, int64_t *most) {
    if (!premises_prove_least(reasoner, premises, poly_times(reasoner->arena, form, -1), most))
        return false;
    *most = -*most;
    return true;
}

static bool has_only_whole_corners(const Cone *cone) {
    MX_EACH (const Ray, ray, cone->rays)
        if (ray->vector.items[0] > 1)
            return false;
    return true;
}

static const Premises *round_least(Reasoner *reasoner, const Premises *premises, Poly form) {
    int64_t least;
    if (!premises || !premises_least(reasoner, premises, form, &least))
        return premises;
    Poly fact = poly_plus(reasoner->arena, form, -least);
    if (cone_lies_within(&premises->cone, vector_from_poly(reasoner->arena, fact)) ||
        !premises_prove(reasoner, premises, fact))
        return premises;
    return premises_assume(reasoner, premises, fact);
}

const Premises *premises_rounded(Reasoner *reasoner, const Premises *premises) {
    for (Var v = 0; premises && v + 1 < premises->cone.width; v++) {
        if (has_only_whole_corners(&premises->cone))
            break;
        Poly variable = poly_variable(reasoner->arena, v);
        premises = round_least(reasoner, premises, variable);
        premises = round_least(reasoner, premises, poly_times(reasoner->arena, variable, -1));
    }
    return premises;
}

// It has none if it grows along some direction in which the given variables stay as they are.
bool premises_limit(Reasoner *reasoner, const Premises *premises, Poly form, VarSet given) {
    MxArena *arena = reasoner->arena;
    if (!(poly_vars(form) & ~given))
        return true;
    Cone directions = premises->cone;
    cone_cut(reasoner, &directions, (Vector){(int64_t[]){-1}, 1});
    for (Var v = 0; v < MOST_VARS; v++) {
        if (!(given & var_set(v)))
            continue;
        Vector axis = vector_from_poly(arena, poly_variable(arena, v));
        cone_cut(reasoner, &directions, axis);
        cone_cut(reasoner, &directions, vector_negated(arena, axis));
    }
    return poly_is_whole_linear(form) &&
           cone_lies_within(&directions, vector_from_poly(arena, poly_times(arena, form, -1)));
}
