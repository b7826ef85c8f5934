#include "cost/relations/tracking.h"

// A formula is of no use if it must be told which constructor an argument has.
static bool is_choice(Analysis *analysis, const Measure *measure) {
    return measure->values > 0 && measure->values != contour_character(analysis)->values;
}

Tracking tracking_new(Analysis *analysis, TrackingKind kind, uint64_t skeleton,
                      const Contour *contour) {
    MxArena *arena = analysis_arena(analysis);
    Size *unfollowed = MX_NEW_ARRAY(arena, Size, contour->measures.count);
    Tracking tracking = {contour, .unfollowed = unfollowed};
    for (size_t i = 0; i < contour->measures.count; i++) {
        const Measure *measure = contour->measures.items[i];
        Source *source = source_for(analysis, hash_word(hash_word(skeleton, kind), measure->spot));
        bool chooses = is_choice(analysis, measure);
        unfollowed[i] =
            (Size){.is_incidental = kind == TRACKING_RESULT && chooses, .source = source};
        if (source_was_wanted(analysis, source) && !(kind == TRACKING_ENTRY && chooses) &&
            analysis_may_use(analysis, measure->means))
            MX_PUSH(arena, tracking.followed, measure);
    }
    return tracking;
}

const Abstract *tracking_instantiate(Analysis *analysis, const Tracking *tracking, Path *path,
                                     Poly *forms) {
    Measures measures = tracking->contour->measures;
    Size *sizes = mx_arena_copy(analysis_arena(analysis), tracking->unfollowed,
                                measures.count * sizeof(Size));
    for (size_t i = 0, next = 0; next < tracking->followed.count; i++) {
        if (measures.items[i] != tracking->followed.items[next])
            continue;
        sizes[i] = size_of_form(path_new_measure(analysis, path, measures.items[i]));
        if (forms)
            forms[next] = sizes[i].form;
        next++;
    }
    const Abstract *value = abstract_sized(analysis, tracking->contour, sizes);
    abstract_assume_coherent(analysis, path, value);
    return value;
}

void tracking_measure(Analysis *analysis, const Tracking *tracking, Path *path,
                      const Abstract *value, Poly *forms) {
    MX_EACH (const Measure *, measure, tracking->followed)
        *forms++ = path_require(analysis, path, abstract_measure(analysis, path, value, *measure),
                                *measure);
}
