#include "cost/abstract/contour.h"

#include "syntax/literal.h"

#include <string.h>

enum {
    HEAVIEST_CONTOUR = 200,
    MOST_MEASURES = 200,
    WIDEST_CHARACTER = sizeof "'\\1114111'" - 1,
};

static void add_own_measures(Analysis *analysis, Contour *contour) {
    MxArena *arena = &analysis->catalogue.arena;
    const Family *family = contour->family;
    if (contour->kind == CONTOUR_SCALAR && contour->values != 1)
        MX_PUSH(arena, contour->measures, measure_value(analysis, contour->values));
    if (contour->kind == CONTOUR_CALLBACK)
        MX_PUSH(arena, contour->measures, measure_steps(analysis));
    if (family && (family->is_recursive || family->has_constant))
        MX_PUSH(arena, contour->measures, measure_size(analysis, family));
    if (family && family->is_branching)
        MX_PUSH(arena, contour->measures, measure_height(analysis));
}

static void add_slot_measures(Analysis *analysis, Contour *contour, uint32_t slot) {
    const Family *family = contour->family;
    if (contour->kind == CONTOUR_CALLBACK || (family && slot_is_recursive(&family->slots[slot])))
        return;
    MX_EACH (const Measure *, inner, contour->parts[slot]->measures) {
        if (family && family->is_recursive)
            measures_add_gathered(analysis, &contour->measures, slot, *inner);
        else
            MX_PUSH(&analysis->catalogue.arena, contour->measures,
                    measure_within(analysis, MEASURE_PART, slot, *inner));
    }
}

static Contour *complete(Analysis *analysis, Contour draft) {
    MxArena *arena = &analysis->catalogue.arena;
    Contour *contour = mx_arena_copy(arena, &draft, sizeof draft);
    contour->parts = mx_arena_copy(arena, draft.parts, draft.count * sizeof *draft.parts);
    contour->measures = (Measures){0};
    contour->depth = contour->weight = 1;
    contour->skeleton = draft.kind == CONTOUR_CLOSURE ? hash_word(0, (uintptr_t)draft.function) : 0;
    add_own_measures(analysis, contour);
    for (uint32_t i = 0; i < draft.count; i++) {
        contour->depth = MX_MAX(contour->depth, draft.parts[i]->depth + 1);
        contour->weight += draft.parts[i]->weight;
        if (contour->skeleton)
            contour->skeleton = hash_word(contour->skeleton, draft.parts[i]->skeleton);
        add_slot_measures(analysis, contour, i);
    }
    reasoner_spend(&analysis->reasoner, 100 * (contour->measures.count + draft.count));
    return contour;
}

static bool have_same_head(const Contour *a, const Contour *b) {
    return a->kind == b->kind && a->values == b->values && a->width == b->width &&
           a->awaited == b->awaited && a->family == b->family && a->function == b->function &&
           a->count == b->count;
}

static const Contour *intern(Analysis *analysis, Contour draft) {
    Catalogue *catalogue = &analysis->catalogue;
    uint64_t key = hash_word(draft.kind + draft.values,
                             (uintptr_t)draft.family ^ (uintptr_t)draft.function ^ draft.awaited);
    for (uint32_t i = 0; i < draft.count; i++)
        key = hash_word(key, (uintptr_t)draft.parts[i]);
    for (;; key = hash_word(key, 1)) {
        Contour *known = map_get(&catalogue->contours, key);
        if (!known)
            map_put(&catalogue->arena, &catalogue->contours, key,
                    known = complete(analysis, draft));
        if (have_same_head(known, &draft) &&
            (!draft.count || !memcmp(known->parts, draft.parts, draft.count * sizeof *draft.parts)))
            return known;
    }
}

const Contour *contour_new(Analysis *analysis, Contour contour) {
    const Contour *made = intern(analysis, contour);
    bool is_too_large = made->depth > DEEPEST_CONTOUR || made->weight > HEAVIEST_CONTOUR ||
                        made->measures.count > MOST_MEASURES;
    return is_too_large ? contour_plain(analysis, CONTOUR_ANYTHING) : made;
}

static const Contour *scalar(Analysis *analysis, uint32_t values, size_t width) {
    return contour_new(analysis, (Contour){CONTOUR_SCALAR, values, .width = (uint32_t)width});
}

const Contour *contour_integer(Analysis *analysis) {
    return scalar(analysis, 0, 0);
}

const Contour *contour_boolean(Analysis *analysis) {
    return scalar(analysis, 2, strlen("False"));
}

const Contour *contour_character(Analysis *analysis) {
    return scalar(analysis, LAST_CHARACTER + 1, WIDEST_CHARACTER);
}

const Contour *contour_unit(Analysis *analysis) {
    return scalar(analysis, 1, strlen("()"));
}

// An operator is shown in brackets.
static size_t shown_width(const char *name) {
    return strlen(name) + (name_is_operator(name) ? 2 : 0);
}

const Contour *contour_of_scalar(Analysis *analysis, Value value) {
    if (value_is_integer(value))
        return contour_integer(analysis);
    if (value_is_bool(value))
        return contour_boolean(analysis);
    if (value_is_character(value))
        return contour_character(analysis);
    if (value == VALUE_UNIT)
        return contour_unit(analysis);
    const Constructor *constructor = value_constructor(value);
    size_t width = 0;
    for (uint32_t i = 0; i < constructor->family_size; i++)
        width = MX_MAX(width, shown_width(constructor->family[i].name));
    return scalar(analysis, constructor->family_size, width);
}

static const Contour *with_parts(Analysis *analysis, const Contour *like,
                                 const Contour *const *parts) {
    Contour draft = *like;
    draft.parts = parts;
    return contour_new(analysis, draft);
}

const Contour *contour_data(Analysis *analysis, const Family *family, const Contour *const *parts) {
    return contour_new(analysis, (Contour){CONTOUR_DATA, .family = family, .parts = parts,
                                           .count = family->slot_count});
}

const Contour *contour_list(Analysis *analysis, const Contour *element) {
    return contour_data(analysis, &list_family,
                        (const Contour *[]){element, contour_plain(analysis, CONTOUR_NOTHING)});
}

const Contour *contour_join(Analysis *analysis, const Contour *a, const Contour *b) {
    if (a == b || b->kind == CONTOUR_NOTHING)
        return a;
    if (a->kind == CONTOUR_NOTHING)
        return b;
    if (!have_same_head(a, b))
        return contour_plain(analysis, CONTOUR_ANYTHING);
    const Contour **parts = MX_NEW_ARRAY(analysis_arena(analysis), const Contour *, a->count);
    for (uint32_t i = 0; i < a->count; i++)
        parts[i] = contour_join(analysis, a->parts[i], b->parts[i]);
    return with_parts(analysis, a, parts);
}

// Puts one contour at the end of a route, and gives back the one that was there. A route that
// breaks off leads to nothing, or to anything.
static const Contour *exchange(Analysis *analysis, const Contour *field, const Route *route,
                               uint32_t step, const Contour **other) {
    if (step == route->count) {
        const Contour *put = *other;
        *other = field;
        return put;
    }
    if (field->family != route->steps[step].family) {
        *other = field->kind == CONTOUR_NOTHING ? field : contour_plain(analysis, CONTOUR_ANYTHING);
        return *other;
    }
    const Contour **parts =
        mx_arena_copy(analysis_arena(analysis), field->parts, field->count * sizeof *field->parts);
    uint32_t slot = route->steps[step].slot;
    parts[slot] = exchange(analysis, parts[slot], route, step + 1, other);
    return with_parts(analysis, field, parts);
}

const Contour *contour_field(Analysis *analysis, const Contour *data, uint32_t slot) {
    const Contour *field = data->parts[slot];
    MX_EACH (const Route, route, data->family->slots[slot].routes)
        field = exchange(analysis, field, route, 0, &(const Contour *){data});
    return field;
}

const Contour **contour_empty_slots(Analysis *analysis, const Family *family) {
    const Contour **parts =
        MX_NEW_ARRAY(analysis_arena(analysis), const Contour *, family->slot_count);
    const Contour *nothing = contour_plain(analysis, CONTOUR_NOTHING);
    for (uint32_t i = 0; i < family->slot_count; i++)
        parts[i] = nothing;
    return parts;
}

const Contour *contour_fill_slot(Analysis *analysis, const Family *family, const Contour **parts,
                                 uint32_t slot, const Contour *field) {
    const Contour *nothing = contour_plain(analysis, CONTOUR_NOTHING);
    const Contour *children = nothing;
    parts[slot] = field;
    MX_EACH (const Route, route, family->slots[slot].routes) {
        const Contour *child = nothing;
        parts[slot] = exchange(analysis, parts[slot], route, 0, &child);
        children = contour_join(analysis, children, child);
    }
    return children;
}

const Contour *contour_constructed(Analysis *analysis, const Variant *variant,
                                   const Contour *const *fields) {
    const Contour **parts = contour_empty_slots(analysis, variant->family);
    const Contour *children = contour_plain(analysis, CONTOUR_NOTHING);
    for (uint32_t i = 0; i < variant->arity; i++)
        children = contour_join(analysis, children,
                                contour_fill_slot(analysis, variant->family, parts,
                                                  variant->first_slot + i, fields[i]));
    return contour_join(analysis, contour_data(analysis, variant->family, parts), children);
}

size_t contour_find_measure(const Contour *contour, const Measure *measure) {
    size_t index = 0;
    while (index < contour->measures.count && contour->measures.items[index] != measure)
        index++;
    return index;
}
