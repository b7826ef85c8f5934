#include "cost/abstract/measure.h"

static bool are_alike(const Measure *a, const Measure *b) {
    return a->kind == b->kind && a->slot == b->slot && a->inner == b->inner &&
           a->least == b->least && a->values == b->values;
}

static const Measure *intern(Analysis *analysis, Measure measure) {
    Catalogue *catalogue = &analysis->catalogue;
    uint64_t key = hash_word(hash_word(measure.kind, measure.slot), (uintptr_t)measure.inner);
    for (;; key = hash_word(key, 1)) {
        Measure *known = map_get(&catalogue->measures, key);
        if (!known) {
            known = mx_arena_copy(&catalogue->arena, &measure, sizeof measure);
            map_put(&catalogue->arena, &catalogue->measures, key, known);
        }
        if (are_alike(known, &measure))
            return known;
    }
}

const Measure *measure_value(Analysis *analysis, uint32_t values) {
    return intern(analysis, (Measure){MEASURE_VALUE, values ? NATURE_COUNT : NATURE_INTEGER,
                                      .values = values});
}

const Measure *measure_steps(Analysis *analysis) {
    return intern(analysis, (Measure){.kind = MEASURE_STEPS, .nature = NATURE_CEILING});
}

const Measure *measure_size(Analysis *analysis, const Family *family) {
    return intern(analysis, (Measure){MEASURE_SIZE, NATURE_COUNT, .least = !family->has_constant,
                                      .values = family->is_recursive ? 0 : 2});
}

const Measure *measure_height(Analysis *analysis) {
    return intern(analysis, (Measure){MEASURE_HEIGHT, NATURE_CEILING, .means = MEANS_HEIGHTS});
}

const Measure *measure_past_parts(const Measure *measure) {
    while (measure->kind == MEASURE_PART)
        measure = measure->inner;
    return measure;
}

const Measure *measure_within(Analysis *analysis, MeasureKind kind, uint32_t slot,
                              const Measure *inner) {
    Measure measure = {kind,  inner->nature,         slot,
                       inner, .means = inner->means, .spot = hash_word(inner->spot, slot)};
    if (kind == MEASURE_PART) {
        measure.values = inner->values;
    } else if (kind == MEASURE_TOTAL) {
        measure.nature = NATURE_COUNT;
        measure.means |= inner->values > 0 || inner->nature == NATURE_INTEGER ? MEANS_SUMS : 0;
    } else {
        measure.nature = kind == MEASURE_LARGEST ? NATURE_CEILING : NATURE_FLOOR;
        measure.means |= measure_is_exact(inner) ? MEANS_EXTREMES : 0;
    }
    return intern(analysis, measure);
}

void measures_add_gathered(Analysis *analysis, Measures *measures, uint32_t slot,
                           const Measure *inner) {
    MxArena *arena = &analysis->catalogue.arena;
    if (measure_is_exact(inner) && inner->values <= 2)
        MX_PUSH(arena, *measures, measure_within(analysis, MEASURE_TOTAL, slot, inner));
    if (inner->nature != NATURE_FLOOR && inner->values == 0)
        MX_PUSH(arena, *measures, measure_within(analysis, MEASURE_LARGEST, slot, inner));
    if (inner->nature == NATURE_FLOOR || inner->nature == NATURE_INTEGER)
        MX_PUSH(arena, *measures, measure_within(analysis, MEASURE_SMALLEST, slot, inner));
}

const Measure *measure_along(Analysis *analysis, const Route *route, const Measure *measure) {
    MeasureKind gathering = measure_is_exact(measure)         ? MEASURE_TOTAL
                            : measure->nature == NATURE_FLOOR ? MEASURE_SMALLEST
                                                              : MEASURE_LARGEST;
    for (uint32_t i = route->count; i-- > 0;)
        measure = measure_within(analysis,
                                 route->steps[i].family->is_recursive ? gathering : MEASURE_PART,
                                 route->steps[i].slot, measure);
    return measure;
}
