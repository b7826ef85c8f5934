// Patterns, as in runtime/pattern.c.
#include "cost/abstract/concrete.h"
#include "cost/relations/loop.h"

// An enumeration this small is split into its constants, so that a match that has them all is seen
// never to fail.
enum { MOST_CONSTANTS = 32 };

void symbolic_consult(Setting setting, Size size) {
    if (!size.is_incidental && !loop_is_entry(setting.analysis->loop))
        size_want(setting.analysis, size);
}

Outcomes symbolic_inspect(Setting setting, const Abstract *value, const Variant *like, Path path) {
    Analysis *analysis = setting.analysis;
    Outcomes forms = {0};
    value = abstract_as_found(&path, value);
    if (value->variant) {
        MX_PUSH(analysis_arena(analysis), forms, (Outcome){path, value, false});
        return forms;
    }
    if (value->contour->family && value->contour->family->is_recursive)
        symbolic_consult(setting, value->sizes[0]);
    for (uint32_t i = 0; i < like->siblings; i++) {
        Outcome form = {.path = path};
        form.value = abstract_unfold(analysis, &form.path, value, like - like->index + i);
        if (form.value)
            MX_PUSH(analysis_arena(analysis), forms, form);
    }
    return forms;
}

static void succeed(Setting setting, Path path, Matching *matching) {
    MX_PUSH(analysis_arena(setting.analysis), matching->matched, (Matched){path, setting.bindings});
}

static void miss(Setting setting, Path path, Matching *matching) {
    MX_PUSH(analysis_arena(setting.analysis), matching->missed, path);
}

static void match_fields(Setting setting, const Pattern *pattern, const Abstract *value, Path path,
                         Matching *matching) {
    Matching so_far = {.matched = {&(Matched){path, setting.bindings}, 1, 1}, matching->missed};
    for (uint32_t i = 0; i < pattern->part_count; i++) {
        Matching next = {.missed = so_far.missed};
        MX_EACH (const Matched, matched, so_far.matched) {
            setting.bindings = matched->bindings;
            symbolic_match(setting, pattern->parts[i], value->parts[i], matched->path, &next);
        }
        so_far = next;
    }
    matching->missed = so_far.missed;
    MX_EACH (const Matched, matched, so_far.matched)
        MX_PUSH(analysis_arena(setting.analysis), matching->matched, *matched);
}

static void match_variant(Setting setting, const Pattern *pattern, const Variant *variant,
                          const Abstract *value, Path path, Matching *matching) {
    Outcomes forms = symbolic_inspect(setting, value, variant, path);
    MX_EACH (const Outcome, form, forms) {
        if (form->value->variant == variant)
            match_fields(setting, pattern, form->value, form->path, matching);
        else
            miss(setting, form->path, matching);
    }
}

static void match_by_comparing(Setting setting, const Abstract *constant, const Abstract *value,
                               Path path, Matching *matching) {
    Outcomes answers = {0};
    symbolic_compare(setting, ORDER_EQUAL, value, constant, path, &answers);
    MX_EACH (const Outcome, answer, answers)
        (abstract_number(answer->value).form.count > 0 ? succeed : miss)(setting, answer->path,
                                                                         matching);
}

// A bit may be written as an integer, and then it matters how many of a list's are 1.
static void match_scalar(Setting setting, const Abstract *constant, const Abstract *value,
                         Path path, Matching *matching) {
    Analysis *analysis = setting.analysis;
    uint32_t count = constant->contour->values;
    Size size = abstract_number(value);
    if (analysis->means & MEANS_SUMS && count == 0)
        size_want(analysis, size);
    if (size.is_followed || count == 0 || count > MOST_CONSTANTS) {
        match_by_comparing(setting, constant, value, path, matching);
        return;
    }
    symbolic_consult(setting, size);
    for (uint32_t i = 0; i < count; i++) {
        Path branch = path;
        Size place = size_of_number(analysis, i);
        path_find(analysis, &branch,
                  (Finding){.kind = FINDING_FORM,
                            .subject = value,
                            .other = abstract_scalar(analysis, constant->contour, place)});
        (poly_equal(place.form, abstract_number(constant).form) ? succeed : miss)(setting, branch,
                                                                                  matching);
    }
}

static void match_constant(Setting setting, const Pattern *pattern, const Abstract *value,
                           Path path, Matching *matching) {
    const Abstract *constant = concrete_lift_kept(setting.analysis, pattern->constant);
    if (constant->variant)
        match_variant(setting, pattern, constant->variant, value, path, matching);
    else
        match_scalar(setting, constant, abstract_as_found(&path, value), path, matching);
}

void symbolic_match(Setting setting, const Pattern *pattern, const Abstract *value, Path path,
                    Matching *matching) {
    Analysis *analysis = setting.analysis;
    if (!symbolic_descend(setting))
        return;
    if (pattern->kind == PATTERN_VARIABLE)
        setting = setting_bind(setting, pattern->variable, value);
    if (pattern->kind == PATTERN_CONSTANT)
        match_constant(setting, pattern, value, path, matching);
    else if (pattern->kind == PATTERN_DATA)
        match_variant(setting, pattern, variant_of(analysis, pattern->op, pattern->constructor),
                      value, path, matching);
    else if (pattern->part_count > 0)
        symbolic_match(setting, pattern->parts[0], value, path, matching);
    else
        succeed(setting, path, matching);
    analysis->depth--;
}
