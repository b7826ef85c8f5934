// The two operations whose steps depend on how large a value is: comparing data takes one for each
// pair of nodes, and `show` takes one for each character.
#include "cost/symbolic/symbolic.h"

#include <string.h>

// A place within a value, from the innermost slot outwards.
typedef struct Place {
    const struct Place *outer;
    const Family *family;
    uint32_t slot;
} Place;

typedef struct {
    Analysis *analysis;
    Path *path;
    const Abstract *value;
    bool is_unknown;
    bool has_variable; // a value of a type variable was counted as one node
} Extent;

// A measure of what lies at a place, gathered over the whole value.
static Poly measure_at(Extent *extent, const Place *place, const Measure *measure,
                       MeasureKind gathering) {
    Analysis *analysis = extent->analysis;
    for (; place; place = place->outer)
        measure = measure_within(analysis, place->family->is_recursive ? gathering : MEASURE_PART,
                                 place->slot, measure);
    Size size = abstract_measure(analysis, extent->path, extent->value, measure);
    extent->is_unknown |= !size.is_followed && !size.source;
    return path_require(analysis, extent->path, size, measure);
}

static void survey(Extent *extent, const Contour *contour) {
    extent->has_variable |= contour->kind == CONTOUR_VARIABLE;
    extent->is_unknown |= contour->kind == CONTOUR_ANYTHING || contour->kind >= CONTOUR_CLOSURE;
    for (uint32_t i = 0; contour->family && i < contour->count; i++) {
        const Slot *slot = &contour->family->slots[i];
        extent->is_unknown |= slot_is_recursive(slot) && !slot_is_child(slot);
        survey(extent, contour->parts[i]);
    }
}

// The most nodes below one of its constructors, short of any that are below recursive data.
static int64_t nodes_below_one(const Contour *contour) {
    int64_t most = 0;
    for (uint32_t i = 0; contour->family && i < contour->family->variant_count; i++) {
        const Variant *variant = &contour->family->variants[i];
        int64_t nodes = variant->arity;
        for (uint32_t j = 0; j < variant->arity; j++) {
            const Contour *part = contour->parts[variant->first_slot + j];
            nodes += part->family && !part->family->is_recursive ? nodes_below_one(part) : 0;
        }
        most = MX_MAX(most, nodes);
    }
    return most;
}

// Those others, in all.
static Poly nodes_in_recursion(Extent *extent, const Contour *contour, const Place *place) {
    MxArena *arena = analysis_arena(extent->analysis);
    const Family *family = contour->family;
    Poly nodes = {0};
    if (family && family->is_recursive)
        nodes = poly_times(
            arena, measure_at(extent, place, measure_size(extent->analysis, family), MEASURE_TOTAL),
            nodes_below_one(contour));
    for (uint32_t i = 0; family && i < contour->count; i++)
        nodes = poly_add(arena, nodes,
                         nodes_in_recursion(extent, contour->parts[i], &(Place){place, family, i}));
    return nodes;
}

// The nodes of a value, less the first. False if they cannot be counted.
static bool count_nodes(Analysis *analysis, Path *path, const Abstract *value, Poly *nodes) {
    const Contour *contour = value->contour;
    Extent extent = {analysis, path, .value = value};
    survey(&extent, contour);
    if (extent.is_unknown)
        return false;
    *nodes = nodes_in_recursion(&extent, contour, NULL);
    if (contour->family && !contour->family->is_recursive)
        *nodes = poly_plus(analysis_arena(analysis), *nodes, nodes_below_one(contour));
    analysis->compares_unknown_type |= extent.has_variable;
    return !extent.is_unknown;
}

// It visits no more than the smaller has.
void symbolic_charge_comparison(Setting setting, const Abstract *left, const Abstract *right,
                                Path *path) {
    Analysis *analysis = setting.analysis;
    Poly counts[2];
    size_t known = count_nodes(analysis, path, right, &counts[0]);
    if (known == 0 || poly_degree(counts[0]) > 0)
        known += count_nodes(analysis, path, left, &counts[known]);
    if (known == 0) {
        symbolic_stop(setting, OBSTACLE_COMPARISON);
        return;
    }
    Poly steps = counts[known - 1];
    if (known == 2 && poly_degree(steps) > 0) {
        steps = path_new_variable(analysis, path);
        path_assume(analysis, path, steps);
        path_assume_gap(analysis, path, counts[0], steps, 0);
        path_assume_gap(analysis, path, counts[1], steps, 0);
    }
    if (steps.count > 0)
        path_charge_at_most(analysis, path, setting.site, steps);
}

static int64_t decimal_digits(int64_t number) {
    return number < 10 ? 1 : 1 + decimal_digits(number / 10);
}

// An integer of magnitude m has at most ⌈log₁₀(m + 2)⌉ digits, and maybe a sign and brackets.
static Poly width_of_integer(Extent *extent, const Place *place) {
    Analysis *analysis = extent->analysis;
    MxArena *arena = analysis_arena(analysis);
    Path *path = extent->path;
    Poly largest = measure_at(extent, place, measure_value(analysis, 0), MEASURE_LARGEST);
    Poly smallest = measure_at(extent, place, measure_value(analysis, 0), MEASURE_SMALLEST);
    bool is_signed = !path_proves_gap(analysis, path, smallest, (Poly){0}, 0);
    Size magnitude = size_of_form(largest);
    if (is_signed)
        magnitude =
            path_maximum(analysis, path, magnitude, size_of_form(poly_times(arena, smallest, -1)));
    extent->is_unknown |= !magnitude.is_followed;
    Poly digits = path_new_variable(analysis, path);
    path_assume_gap(analysis, path, digits, (Poly){0}, 1);
    int64_t most;
    if (path->premises &&
        premises_prove_most(&analysis->reasoner, path->premises, magnitude.form, &most))
        path_assume_gap(analysis, path, (Poly){0}, digits, -decimal_digits(most + 1));
    else
        path_assume_gap(analysis, path, magnitude.form, digits, -1);
    path_note(analysis, path,
              (Note){NULL, NOTE_DIGITS, digits, .left = poly_plus(arena, magnitude.form, 2)});
    return poly_plus(arena, digits, is_signed ? (int64_t)strlen("(-)") : 0);
}

// Enough for a constructor, its brackets and spaces, and any constants that are its children.
static int64_t width_of_constructor(const Family *family) {
    size_t name = 0;
    size_t arity = 0;
    for (uint32_t i = 0; i < family->variant_count; i++) {
        name = MX_MAX(name, strlen(family->variants[i].name) + strlen("()"));
        arity = MX_MAX(arity, family->variants[i].arity);
    }
    return (int64_t)(name * (family->is_recursive ? arity + 1 : 1) + arity + strlen("()"));
}

static Poly width_of(Extent *extent, const Contour *contour, const Place *place) {
    MxArena *arena = analysis_arena(extent->analysis);
    const Family *family = contour->family;
    if (contour->kind == CONTOUR_SCALAR && contour->values == 0)
        return width_of_integer(extent, place);
    if (!family)
        return poly_constant(arena, contour->width);
    int64_t own = family == &list_family   ? (int64_t)strlen(",")
                  : family == &pair_family ? (int64_t)strlen("(,)")
                                           : width_of_constructor(family);
    Poly node = poly_constant(arena, own);
    for (uint32_t i = 0; i < contour->count; i++)
        node =
            poly_add(arena, node, width_of(extent, contour->parts[i], &(Place){place, family, i}));
    if (!family->is_recursive)
        return node;
    Poly size = measure_at(extent, place, measure_size(extent->analysis, family), MEASURE_LARGEST);
    return poly_plus(arena, poly_multiply(arena, size, node), own + 1);
}

void symbolic_show(Setting setting, const Abstract *value, Path path, Outcomes *outcomes) {
    Analysis *analysis = setting.analysis;
    Extent extent = {analysis, &path, .value = value};
    survey(&extent, value->contour);
    Poly width = extent.is_unknown ? (Poly){0} : width_of(&extent, value->contour, NULL);
    if (extent.is_unknown || extent.has_variable) {
        symbolic_stop(setting, OBSTACLE_SHOW);
        return;
    }
    Poly length = path_new_variable(analysis, &path);
    path_assume_gap(analysis, &path, length, (Poly){0}, 1);
    if (poly_degree(width) <= 1)
        path_assume_gap(analysis, &path, width, length, 0);
    else
        path_note(analysis, &path, (Note){NULL, NOTE_AT_MOST, length, .left = width});
    path_charge_at_most(analysis, &path, setting.site,
                        poly_plus(analysis_arena(analysis), width, -1));
    Size *sizes =
        mx_arena_copy(analysis_arena(analysis), (Size[]){size_of_form(length)}, sizeof(Size));
    outcomes_return(
        analysis, outcomes, path,
        abstract_sized(analysis, contour_list(analysis, contour_character(analysis)), sizes));
}
