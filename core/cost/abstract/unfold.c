#include "cost/abstract/unfold.h"

typedef struct {
    Analysis *analysis;
    Path *path;
    const Abstract *whole;
    Measures measures; // the whole's
    const Variant *variant;
    const Abstract **fields;
} Unfolding;

const Abstract *abstract_as_found(const Path *path, const Abstract *value) {
    for (const Finding *finding = path->findings; finding; finding = finding->older)
        if (finding->kind == FINDING_FORM && finding->subject == value)
            return finding->other;
    return value;
}

// One element lies between the smallest and the largest. `share_out` deals with totals.
static void confine_element(Unfolding *unfolding, Size *element, const Measure *outer, Size bound) {
    Analysis *analysis = unfolding->analysis;
    if (!measure_is_exact(outer->inner)) {
        *element = bound;
        return;
    }
    if (!element->is_followed)
        *element = size_of_form(path_new_measure(analysis, unfolding->path, outer->inner));
    if (outer->kind == MEASURE_LARGEST)
        path_assume_gap(analysis, unfolding->path, bound.form, element->form, 0);
    if (outer->kind == MEASURE_SMALLEST)
        path_assume_gap(analysis, unfolding->path, element->form, bound.form, 0);
}

static Size size_in_field(Unfolding *unfolding, uint32_t slot, const Measure *inner) {
    Size size = {0};
    for (size_t i = 0; i < unfolding->measures.count; i++) {
        const Measure *outer = unfolding->measures.items[i];
        Size known = unfolding->whole->sizes[i];
        if (outer->inner != inner || outer->slot != slot)
            continue;
        if (outer->kind == MEASURE_PART)
            return known;
        if (known.is_followed)
            confine_element(unfolding, &size, outer, known);
        else if (!size.is_followed)
            size = size_from_both(unfolding->analysis, size, known);
    }
    size.is_incidental = measure_past_parts(inner)->kind == MEASURE_VALUE && inner->values != 2;
    return size;
}

// The index of the whole's measure that a field's measure is a share of; or else their count.
static size_t find_gathering(Unfolding *unfolding, const Slot *slot, const Measure *inner) {
    for (size_t i = 0; i < unfolding->measures.count; i++)
        MX_EACH (const Route, route, slot->routes)
            if (measure_along(unfolding->analysis, route, unfolding->measures.items[i]) == inner)
                return i;
    return unfolding->measures.count;
}

// The whole's size is its first measure. It also decides whether a list of children is followed.
static Size size_in_children(Unfolding *unfolding, const Slot *slot, const Measure *inner) {
    Analysis *analysis = unfolding->analysis;
    size_t index = find_gathering(unfolding, slot, inner);
    const Measure *outer =
        index < unfolding->measures.count ? unfolding->measures.items[index] : NULL;
    Size known = unfolding->whole->sizes[outer ? index : 0];
    if (outer && !measure_is_exact(outer))
        return size_add(analysis, known, -(outer->kind == MEASURE_HEIGHT),
                        size_of_number(analysis, 1));
    if (known.is_followed && (outer || measure_past_parts(inner)->kind == MEASURE_SIZE))
        return size_of_form(path_new_measure(analysis, unfolding->path, inner));
    return (Size){.source = known.source};
}

static const Abstract *new_field(Unfolding *unfolding, uint32_t slot, const Contour *contour) {
    const Slot *described = &unfolding->variant->family->slots[slot];
    Measures measures = contour->measures;
    Size *sizes = MX_NEW_ARRAY(analysis_arena(unfolding->analysis), Size, measures.count);
    for (size_t i = 0; i < measures.count; i++)
        sizes[i] = slot_is_recursive(described)
                       ? size_in_children(unfolding, described, measures.items[i])
                       : size_in_field(unfolding, slot, measures.items[i]);
    return abstract_sized(unfolding->analysis, contour, sizes);
}

// What is left of an exact measure after the constructor, and the fields so far, have their share.
static Size left_over(Unfolding *unfolding, size_t index) {
    Analysis *analysis = unfolding->analysis;
    const Variant *variant = unfolding->variant;
    const Measure *measure = unfolding->measures.items[index];
    Size rest = size_add(analysis, unfolding->whole->sizes[index],
                         -(!measure->inner && variant->arity > 0), size_of_number(analysis, 1));
    for (uint32_t i = 0; i < variant->arity && rest.is_followed; i++) {
        Size share;
        if (unfolding->fields[i] &&
            abstract_share(analysis, unfolding->path, variant->family, variant->first_slot + i,
                           unfolding->fields[i], measure, &share))
            rest = size_add(analysis, rest, -1, share);
    }
    return rest;
}

// The last child takes what is left, which spares a variable: a tail's length is n − 1.
static void share_out(Unfolding *unfolding, const Abstract **heir) {
    Analysis *analysis = unfolding->analysis;
    Size *sizes = MX_NEW_ARRAY(analysis_arena(analysis), Size, unfolding->measures.count);
    for (size_t i = 0; i < unfolding->measures.count; i++) {
        const Measure *measure = unfolding->measures.items[i];
        bool is_height = measure->kind == MEASURE_HEIGHT && unfolding->variant->arity > 0;
        sizes[i] = measure_is_exact(measure) ? left_over(unfolding, i)
                                             : size_add(analysis, unfolding->whole->sizes[i],
                                                        -is_height, size_of_number(analysis, 1));
        if (!sizes[i].is_followed)
            continue;
        if (measure_is_exact(measure) && !heir)
            path_assume_equal(analysis, unfolding->path, sizes[i].form, (Poly){0});
        else if (measure_is_exact(measure) || is_height)
            path_assume_gap(analysis, unfolding->path, sizes[i].form, (Poly){0}, measure->least);
    }
    if (heir)
        *heir = abstract_sized(analysis, unfolding->whole->contour, sizes);
}

// The index of the last field that recurs directly, or the arity if none does.
static uint32_t find_heir(const Variant *variant) {
    for (uint32_t i = variant->arity; i-- > 0;)
        if (slot_is_child(&variant->family->slots[variant->first_slot + i]))
            return i;
    return variant->arity;
}

static bool make_fields(Unfolding *unfolding) {
    Analysis *analysis = unfolding->analysis;
    const Variant *variant = unfolding->variant;
    const Contour *contour = unfolding->whole->contour;
    bool is_known = contour->family && contour->family == variant->family;
    uint32_t heir = is_known ? find_heir(variant) : variant->arity;
    for (uint32_t i = 0; i < variant->arity; i++) {
        const Contour *field = is_known ? contour_field(analysis, contour, variant->first_slot + i)
                                        : contour_plain(analysis, CONTOUR_ANYTHING);
        if (field->kind == CONTOUR_NOTHING)
            return false;
        if (i != heir)
            unfolding->fields[i] = new_field(unfolding, variant->first_slot + i, field);
    }
    if (is_known)
        share_out(unfolding, heir < variant->arity ? &unfolding->fields[heir] : NULL);
    for (uint32_t i = 0; i < variant->arity; i++)
        abstract_assume_coherent(analysis, unfolding->path, unfolding->fields[i]);
    return unfolding->path->premises != NULL;
}

// Whether a `Maybe` holds anything matters once the size of what it holds does.
static void want_constructor(Analysis *analysis, const Abstract *summary) {
    const Family *family = summary->contour->family;
    for (size_t i = 1; family && family->has_constant && i < summary->contour->measures.count; i++)
        if (summary->sizes[i].is_followed)
            size_want(analysis, summary->sizes[0]);
}

const Abstract *abstract_unfold(Analysis *analysis, Path *path, const Abstract *summary,
                                const Variant *variant) {
    const Abstract **fields =
        MX_NEW_ARRAY(analysis_arena(analysis), const Abstract *, variant->arity);
    Unfolding unfolding = {analysis, path, summary, summary->contour->measures, variant, fields};
    want_constructor(analysis, summary);
    if (!make_fields(&unfolding))
        return NULL;
    Abstract *built = MX_NEW(analysis_arena(analysis), Abstract);
    *built = (Abstract){summary->contour, variant, .parts = fields, .count = variant->arity,
                        .weight = summary->weight};
    path_find(analysis, path, (Finding){.kind = FINDING_FORM, .subject = summary, .other = built});
    return built;
}
