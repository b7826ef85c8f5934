#include "cost/algebra/hull.h"

#include <string.h>

static void add_vector(Reasoner *reasoner, Cloud *cloud, Vector vector) {
    reasoner_spend(reasoner, 4 * cloud->vectors.count);
    MX_EACH (const Vector, known, cloud->vectors)
        if (memcmp(known->items, vector.items, vector.count * sizeof *vector.items) == 0)
            return;
    MX_PUSH(reasoner->arena, cloud->vectors, vector);
}

static Vector image_of(MxArena *arena, Cloud *cloud, Vector vector, const Vector *forms) {
    int64_t *items = MX_NEW_ARRAY(arena, int64_t, cloud->dimension + 1);
    items[0] = vector.items[0];
    for (uint32_t i = 0; i < cloud->dimension; i++)
        items[i + 1] = vector_dot(forms[i], vector, &cloud->is_everything);
    reduce_together(items, cloud->dimension + 1);
    return (Vector){items, cloud->dimension + 1};
}

void cloud_add(Reasoner *reasoner, Cloud *cloud, const Premises *premises, const Poly *forms) {
    MxArena *arena = reasoner->arena;
    Vector *vectors = MX_NEW_ARRAY(arena, Vector, cloud->dimension);
    Cone cone = premises->cone;
    for (uint32_t i = 0; i < cloud->dimension; i++) {
        cloud->is_everything |= !poly_is_whole_linear(forms[i]);
        if (cloud->is_everything)
            return;
        vectors[i] = vector_from_poly(arena, forms[i]);
        cone = cone_widened(arena, cone, vectors[i].count);
    }
    MX_EACH (const Vector, line, cone.lines) {
        Vector image = image_of(arena, cloud, *line, vectors);
        add_vector(reasoner, cloud, image);
        add_vector(reasoner, cloud, vector_negated(arena, image));
    }
    MX_EACH (const Ray, ray, cone.rays)
        add_vector(reasoner, cloud, image_of(arena, cloud, ray->vector, vectors));
}

// The facts that hold of a cloud form a cone too, which each of its vectors cuts.
Hull cloud_hull(Reasoner *reasoner, const Cloud *cloud) {
    MxArena *arena = reasoner->arena;
    Hull hull = {0};
    Cone facts = cone_widened(arena, (Cone){0}, cloud->dimension + 1);
    MX_EACH (const Vector, vector, cloud->vectors)
        if (!cone_cut(reasoner, &facts, *vector))
            return hull;
    if (cloud->is_everything)
        return hull;
    MX_EACH (const Vector, line, facts.lines)
        MX_PUSH(arena, hull.equalities, vector_to_poly(arena, *line));
    MX_EACH (const Ray, ray, facts.rays) {
        Poly fact = vector_to_poly(arena, ray->vector);
        if (poly_degree(fact) > 0)
            MX_PUSH(arena, hull.inequalities, fact);
    }
    return hull;
}

bool cloud_satisfies(Reasoner *reasoner, const Cloud *cloud, Poly fact) {
    Vector normal = vector_from_poly(reasoner->arena, fact);
    bool overflowed = cloud->is_everything;
    reasoner_spend(reasoner, normal.count * cloud->vectors.count);
    MX_EACH (const Vector, vector, cloud->vectors)
        if (vector_dot(normal, *vector, &overflowed) < 0)
            return false;
    return !overflowed;
}

Hull hull_of_variables(Reasoner *reasoner, const Premises *premises, VarSet kept) {
    MxArena *arena = reasoner->arena;
    Polys variables = {0};
    for (Var v = 0; v < MOST_VARS; v++)
        if (kept & var_set(v))
            MX_PUSH(arena, variables, poly_variable(arena, v));
    Cloud cloud = {.dimension = (uint32_t)variables.count};
    cloud_add(reasoner, &cloud, premises, variables.items);
    Hull hull = cloud_hull(reasoner, &cloud);
    MX_EACH (Poly, form, hull.equalities)
        *form = poly_apply(arena, *form, variables.items);
    MX_EACH (Poly, form, hull.inequalities)
        *form = poly_apply(arena, *form, variables.items);
    return hull;
}

Polys hull_facts(MxArena *arena, Hull hull) {
    Polys facts = {0};
    MX_EACH (const Poly, form, hull.equalities) {
        MX_PUSH(arena, facts, *form);
        MX_PUSH(arena, facts, poly_times(arena, *form, -1));
    }
    MX_EACH (const Poly, form, hull.inequalities)
        MX_PUSH(arena, facts, *form);
    return facts;
}

Poly definitions_expand(MxArena *arena, Definitions definitions, Poly poly) {
    return poly_replace(arena, poly, definitions.defined, definitions.values);
}

void definitions_set(MxArena *arena, Definitions *definitions, Var variable, Poly value) {
    if (!definitions->values)
        definitions->values = MX_NEW_ARRAY(arena, Poly, MOST_VARS);
    Poly *values = definitions->values;
    values[variable] = definitions_expand(arena, *definitions, value);
    for (Var v = 0; v < MOST_VARS; v++)
        if (definitions->defined & var_set(v))
            values[v] = poly_replace(arena, values[v], var_set(variable), values);
    definitions->defined |= var_set(variable);
}

void definitions_add(MxArena *arena, Definitions *definitions, Poly zero) {
    zero = definitions_expand(arena, *definitions, zero);
    if (poly_degree(zero) != 1)
        return;
    Summand last = MX_LAST(zero);
    Poly others = {zero.items, zero.count - 1};
    Fraction factor = fraction_negated(fraction_inverse(last.coefficient));
    definitions_set(arena, definitions, monomial_first(last.monomial),
                    poly_add_scaled(arena, (Poly){0}, factor, others));
}
