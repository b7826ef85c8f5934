#include "cost/abstract/abstract.h"

enum {
    // Measuring recurs over what is built, so data is summarised at this weight, and anything else
    // is forgotten at the next.
    HEAVIEST_DATA = 64,
    HEAVIEST_VALUE = 256,
    // Any floor would do where there are no elements. This one keeps them known to be positive.
    FLOOR_OF_NOTHING = 1,
};

static const Abstract *keep(Analysis *analysis, Abstract value) {
    value.weight = 1;
    for (uint32_t i = 0; i < value.count; i++)
        value.weight += value.parts[i]->weight;
    if (value.weight > HEAVIEST_VALUE)
        return abstract_unknown(analysis, contour_plain(analysis, CONTOUR_ANYTHING));
    return mx_arena_copy(analysis_arena(analysis), &value, sizeof value);
}

const Abstract *abstract_scalar(Analysis *analysis, const Contour *contour, Size size) {
    return keep(analysis, (Abstract){contour, .sizes = mx_arena_copy(analysis_arena(analysis),
                                                                     &size, sizeof size)});
}

const Abstract *abstract_boolean(Analysis *analysis, bool truth) {
    return abstract_scalar(analysis, contour_boolean(analysis), size_of_number(analysis, truth));
}

const Abstract *abstract_unknown(Analysis *analysis, const Contour *contour) {
    Size *sizes = MX_NEW_ARRAY(analysis_arena(analysis), Size, contour->measures.count);
    for (size_t i = 0; i < contour->measures.count; i++)
        sizes[i].is_incidental = true;
    return abstract_sized(analysis, contour, sizes);
}

const Abstract *abstract_sized(Analysis *analysis, const Contour *contour, const Size *sizes) {
    bool is_tuple = contour->family && family_is_tuple(contour->family);
    if (!is_tuple && contour->kind != CONTOUR_CLOSURE)
        return keep(analysis, (Abstract){contour, .sizes = sizes});
    const Abstract **parts =
        MX_NEW_ARRAY(analysis_arena(analysis), const Abstract *, contour->count);
    for (uint32_t i = 0; i < contour->count; i++) {
        parts[i] = abstract_sized(analysis, contour->parts[i], sizes);
        sizes += contour->parts[i]->measures.count;
    }
    return keep(analysis, (Abstract){contour, is_tuple ? contour->family->variants : NULL,
                                     contour->function, parts, .count = contour->count});
}

static const Contour *const *contours_of(Analysis *analysis, const Abstract *const *parts,
                                         uint32_t count) {
    const Contour **contours = MX_NEW_ARRAY(analysis_arena(analysis), const Contour *, count);
    for (uint32_t i = 0; i < count; i++)
        contours[i] = parts[i]->contour;
    return contours;
}

static const Abstract *summarised(Analysis *analysis, Path *path, const Abstract *value) {
    Measures measures = value->contour->measures;
    Size *sizes = MX_NEW_ARRAY(analysis_arena(analysis), Size, measures.count);
    for (size_t i = 0; i < measures.count; i++)
        if (!(measures.items[i]->means & ~analysis->means))
            sizes[i] = abstract_measure(analysis, path, value, measures.items[i]);
    return abstract_sized(analysis, value->contour, sizes);
}

const Abstract *abstract_constructed(Analysis *analysis, Path *path, const Variant *variant,
                                     const Abstract *const *fields) {
    const Contour *contour =
        contour_constructed(analysis, variant, contours_of(analysis, fields, variant->arity));
    const Abstract *value =
        keep(analysis, (Abstract){contour, variant, .parts = fields, .count = variant->arity});
    return path && value->weight > HEAVIEST_DATA && variant->family->is_recursive
               ? summarised(analysis, path, value)
               : value;
}

const Abstract *abstract_closure(Analysis *analysis, Function *function,
                                 const Abstract *const *parts, uint32_t count) {
    const Contour *contour = contour_new(
        analysis, (Contour){CONTOUR_CLOSURE, .function = function,
                            .parts = contours_of(analysis, parts, count), .count = count});
    return keep(analysis,
                (Abstract){contour, .function = function, .parts = parts, .count = count});
}

static Size gather(Analysis *analysis, Path *path, const Measure *measure, Size a, Size b) {
    if (measure_is_exact(measure))
        return size_add(analysis, a, 1, b);
    return measure->nature == NATURE_FLOOR ? path_minimum(analysis, path, a, b)
                                           : path_maximum(analysis, path, a, b);
}

const Abstract *abstract_appended(Analysis *analysis, Path *path, const Abstract *front,
                                  const Abstract *back) {
    const Contour *contour = contour_join(analysis, front->contour, back->contour);
    Size *sizes = MX_NEW_ARRAY(analysis_arena(analysis), Size, contour->measures.count);
    for (size_t i = 0; i < contour->measures.count; i++) {
        const Measure *measure = contour->measures.items[i];
        Size first = abstract_measure(analysis, path, front, measure);
        sizes[i] =
            gather(analysis, path, measure, first, abstract_measure(analysis, path, back, measure));
    }
    return abstract_sized(analysis, contour, sizes);
}

// A list's total is at least its length if no element is empty, and at most that times its largest.
static void relate_to_length(Analysis *analysis, Path *path, const Abstract *list, size_t index) {
    const Measure *total = list->contour->measures.items[index];
    Poly length = list->sizes[0].form;
    if (total->inner->least > 0)
        path_assume_gap(analysis, path, list->sizes[index].form, length, 0);
    size_t largest = contour_find_measure(
        list->contour, measure_within(analysis, MEASURE_LARGEST, 0, total->inner));
    if (largest < list->contour->measures.count && list->sizes[largest].is_followed)
        path_note(analysis, path,
                  (Note){NULL, NOTE_AT_MOST, list->sizes[index].form,
                         .left = poly_multiply(analysis_arena(analysis), length,
                                               list->sizes[largest].form)});
}

void abstract_assume_coherent(Analysis *analysis, Path *path, const Abstract *value) {
    for (uint32_t i = 0; i < value->count; i++)
        abstract_assume_coherent(analysis, path, value->parts[i]);
    const Family *family = value->contour->family;
    if (value->parts || !family || !family->is_recursive || !value->sizes[0].is_followed)
        return;
    if (!family->has_constant)
        path_assume_gap(analysis, path, value->sizes[0].form, (Poly){0}, 1);
    for (size_t i = 1; family == &list_family && i < value->contour->measures.count; i++)
        if (value->contour->measures.items[i]->kind == MEASURE_TOTAL && value->sizes[i].is_followed)
            relate_to_length(analysis, path, value, i);
}

Size abstract_number(const Abstract *value) {
    if (value->contour->kind != CONTOUR_SCALAR)
        return (Size){.is_incidental = true};
    return value->contour->values == 1 ? size_of_form((Poly){0}) : value->sizes[0];
}

static Size measure_children(Analysis *analysis, Path *path, const Slot *slot,
                             const Abstract *field, const Measure *measure) {
    Size all = {0};
    MX_EACH (const Route, route, slot->routes) {
        Size size =
            abstract_measure(analysis, path, field, measure_along(analysis, route, measure));
        all = route == slot->routes.items ? size : gather(analysis, path, measure, all, size);
    }
    return all;
}

bool abstract_share(Analysis *analysis, Path *path, const Family *family, uint32_t slot,
                    const Abstract *field, const Measure *measure, Size *share) {
    if (slot_is_recursive(&family->slots[slot])) {
        *share = measure_children(analysis, path, &family->slots[slot], field, measure);
        return true;
    }
    if (!measure->inner || measure->slot != slot)
        return false;
    *share = abstract_measure(analysis, path, field, measure->inner);
    if (measure->kind == MEASURE_TOTAL && measure->inner->nature == NATURE_INTEGER)
        *share = path_maximum(analysis, path, *share, size_of_number(analysis, 0));
    return true;
}

static Size measure_constructed(Analysis *analysis, Path *path, const Abstract *value,
                                const Measure *measure) {
    const Variant *variant = value->variant;
    Size whole = size_of_number(analysis, measure->nature == NATURE_FLOOR ? FLOOR_OF_NOTHING : 0);
    for (uint32_t i = 0; i < variant->arity; i++) {
        Size share;
        if (abstract_share(analysis, path, variant->family, variant->first_slot + i,
                           value->parts[i], measure, &share))
            whole = gather(analysis, path, measure, whole, share);
    }
    return size_add(analysis, whole, !measure->inner && variant->arity > 0,
                    size_of_number(analysis, 1));
}

// A summary lacks a measure where its contour has nothing, so that there is nothing to measure.
static Size measure_summary(Analysis *analysis, const Abstract *value, const Measure *measure) {
    const Contour *contour = value->contour;
    size_t index = contour_find_measure(contour, measure);
    if (index < contour->measures.count)
        return value->sizes[index];
    const Contour *inner = contour;
    unsigned depth = 0;
    for (const Measure *at = measure; at->inner && at->slot < inner->count; at = at->inner, depth++)
        inner = inner->parts[at->slot];
    if (inner->kind != CONTOUR_NOTHING)
        return (Size){0};
    bool is_empty = measure->kind == MEASURE_SMALLEST && depth == 1;
    return size_of_number(analysis, is_empty ? FLOOR_OF_NOTHING : 0);
}

Size abstract_measure(Analysis *analysis, Path *path, const Abstract *value,
                      const Measure *measure) {
    if (!value->parts)
        return measure_summary(analysis, value, measure);
    if (measure->kind != MEASURE_PART)
        return value->variant ? measure_constructed(analysis, path, value, measure) : (Size){0};
    uint32_t field = measure->slot - (value->variant ? value->variant->first_slot : 0);
    return field < value->count
               ? abstract_measure(analysis, path, value->parts[field], measure->inner)
               : size_of_number(analysis, 0);
}
