#include "cost/abstract/size.h"

// Leaves room to multiply two of them.
#define LARGEST_COEFFICIENT (INT64_C(1) << 31)

enum { DEEPEST_SOURCE = 100 };

struct Source {
    Source *parts[2]; // none for a parameter or result
    uint32_t depth;
    uint32_t wanted_in; // a round, from 1; or 0
};

Size size_of_form(Poly form) {
    MX_EACH (const Summand, summand, form)
        if (summand->coefficient.top > LARGEST_COEFFICIENT ||
            summand->coefficient.top < -LARGEST_COEFFICIENT)
            return (Size){0};
    return poly_is_whole_linear(form) ? (Size){.is_followed = true, .form = form} : (Size){0};
}

Size size_of_number(Analysis *analysis, int64_t number) {
    return size_of_form(poly_constant(analysis_arena(analysis), number));
}

static Source *both_sources(Analysis *analysis, Source *a, Source *b) {
    if (!a || !b || a == b)
        return a ? a : b;
    Source both = {{a, b}, .depth = MX_MAX(a->depth, b->depth) + 1};
    return both.depth > DEEPEST_SOURCE
               ? a
               : mx_arena_copy(analysis_arena(analysis), &both, sizeof both);
}

Size size_from_both(Analysis *analysis, Size a, Size b) {
    return (Size){.is_incidental = a.is_incidental || b.is_incidental,
                  .source = both_sources(analysis, a.source, b.source)};
}

Size size_add(Analysis *analysis, Size a, int64_t factor, Size b) {
    if (!a.is_followed || !b.is_followed)
        return size_from_both(analysis, a, b);
    Size sum = size_of_form(
        poly_add_scaled(analysis_arena(analysis), a.form, fraction_whole(factor), b.form));
    sum.is_incidental = a.is_incidental || b.is_incidental;
    return sum;
}

static void want(Analysis *analysis, Source *source) {
    if (!source || source->wanted_in)
        return;
    source->wanted_in = analysis->catalogue.round;
    analysis->is_stale |= source->depth == 0;
    want(analysis, source->parts[0]);
    want(analysis, source->parts[1]);
}

void size_want(Analysis *analysis, Size size) {
    want(analysis, size.source);
}

Source *source_for(Analysis *analysis, uint64_t key) {
    Catalogue *catalogue = &analysis->catalogue;
    Source *source = map_get(&catalogue->sources, key);
    if (!source)
        map_put(&catalogue->arena, &catalogue->sources, key,
                source = MX_NEW(&catalogue->arena, Source));
    return source;
}

bool source_was_wanted(const Analysis *analysis, const Source *source) {
    return source->wanted_in != 0 && source->wanted_in < analysis->catalogue.round;
}
