#include "cost/abstract/path.h"

// Each doubles the paths. Further ones are known only to be at least both their operands.
enum { MOST_SPLIT_MAXIMA = 4 };

static void add_charge(Analysis *analysis, Path *path, Charge charge) {
    charge.older = path->charges;
    path->charges = mx_arena_copy(analysis_arena(analysis), &charge, sizeof charge);
}

void path_charge(Analysis *analysis, Path *path, const Code *site, uint32_t steps) {
    path->steps += steps;
    add_charge(analysis, path, (Charge){.site = site, .steps = steps});
}

void path_charge_at_most(Analysis *analysis, Path *path, const Code *site, Poly steps) {
    path->is_inexact = true;
    path->more = poly_add(analysis_arena(analysis), path->more, steps);
    add_charge(analysis, path, (Charge){.site = site, .more = steps});
}

Poly path_new_variable(Analysis *analysis, Path *path) {
    if (path->variable_count < MOST_PATH_VARS)
        path->variable_count++;
    else
        analysis_stop(analysis, (Obstacle){.kind = OBSTACLE_TOO_LARGE});
    return poly_variable(analysis_arena(analysis), path->variable_count - 1);
}

Poly path_new_measure(Analysis *analysis, Path *path, const Measure *measure) {
    Poly variable = path_new_variable(analysis, path);
    if (measure->nature == NATURE_COUNT || measure->nature == NATURE_CEILING)
        path_assume_gap(analysis, path, variable, (Poly){0}, measure->least);
    if (measure->values > 0)
        path_assume_gap(analysis, path, (Poly){0}, variable, 1 - (int64_t)measure->values);
    return variable;
}

Poly path_require(Analysis *analysis, Path *path, Size size, const Measure *measure) {
    size_want(analysis, size);
    return size.is_followed ? size.form : path_new_measure(analysis, path, measure);
}

bool path_assume(Analysis *analysis, Path *path, Poly fact) {
    path->premises = premises_assume(&analysis->reasoner, path->premises, fact);
    return path->premises != NULL;
}

bool path_assume_gap(Analysis *analysis, Path *path, Poly larger, Poly smaller, int64_t gap) {
    MxArena *arena = analysis_arena(analysis);
    return path_assume(analysis, path,
                       poly_plus(arena, poly_subtract(arena, larger, smaller), -gap));
}

bool path_assume_equal(Analysis *analysis, Path *path, Poly a, Poly b) {
    return path_assume_gap(analysis, path, a, b, 0) && path_assume_gap(analysis, path, b, a, 0);
}

bool path_proves_gap(Analysis *analysis, const Path *path, Poly larger, Poly smaller, int64_t gap) {
    return path->premises &&
           premises_prove_gap(&analysis->reasoner, path->premises, larger, smaller, gap);
}

void path_note(Analysis *analysis, Path *path, Note note) {
    note.older = path->notes;
    path->notes = mx_arena_copy(analysis_arena(analysis), &note, sizeof note);
}

const Poly *path_recall(const Path *path, NoteKind kind, Poly left, Poly right) {
    for (const Note *note = path->notes; note; note = note->older)
        if (note->kind == kind && poly_equal(note->left, left) && poly_equal(note->right, right))
            return &note->result;
    return NULL;
}

void path_find(Analysis *analysis, Path *path, Finding finding) {
    finding.older = path->findings;
    finding.count = path->findings ? path->findings->count + 1 : 1;
    reasoner_spend(&analysis->reasoner, (uint64_t)4 * finding.count);
    path->findings = mx_arena_copy(analysis_arena(analysis), &finding, sizeof finding);
}

Size path_maximum(Analysis *analysis, Path *path, Size a, Size b) {
    if (!a.is_followed || !b.is_followed)
        return size_from_both(analysis, a, b);
    if (path_proves_gap(analysis, path, a.form, b.form, 0))
        return size_of_form(a.form);
    if (path_proves_gap(analysis, path, b.form, a.form, 0))
        return size_of_form(b.form);
    Poly larger = path_new_variable(analysis, path);
    path_assume_gap(analysis, path, larger, a.form, 0);
    path_assume_gap(analysis, path, larger, b.form, 0);
    path_note(analysis, path, (Note){NULL, NOTE_MAXIMUM, larger, a.form, b.form});
    return size_of_form(larger);
}

static Size negated(Analysis *analysis, Size size) {
    return size_add(analysis, size_of_number(analysis, 0), -1, size);
}

Size path_minimum(Analysis *analysis, Path *path, Size a, Size b) {
    return negated(analysis,
                   path_maximum(analysis, path, negated(analysis, a), negated(analysis, b)));
}

static void settle(Analysis *analysis, Path path, const Note *note, unsigned splits, Paths *paths) {
    while (note &&
           (note->kind != NOTE_MAXIMUM || splits == MOST_SPLIT_MAXIMA ||
            premises_suggest(&analysis->reasoner, path.premises,
                             poly_subtract(analysis_arena(analysis), note->left, note->result))))
        note = note->older;
    if (!note) {
        MX_PUSH(analysis_arena(analysis), *paths, path);
        return;
    }
    Path other = path;
    if (path_assume_gap(analysis, &path, note->left, note->result, 0))
        settle(analysis, path, note->older, splits + 1, paths);
    if (path_assume_gap(analysis, &other, note->right, note->result, 0) &&
        path_assume_gap(analysis, &other, note->right, note->left, 1))
        settle(analysis, other, note->older, splits + 1, paths);
}

Paths path_settle(Analysis *analysis, Path path) {
    Paths paths = {0};
    path.premises = premises_rounded(&analysis->reasoner, path.premises);
    if (path.premises)
        settle(analysis, path, path.notes, 0, &paths);
    return paths;
}

static const Finding *shared_findings(const Finding *a, const Finding *b) {
    while (a && b && a != b) {
        if (a->count >= b->count)
            a = a->older;
        else
            b = b->older;
    }
    return a == b ? a : NULL;
}

bool path_absorb(Path *path, const Path *other) {
    if (path->premises != other->premises || path->calls != other->calls ||
        path->notes != other->notes || path->variable_count != other->variable_count ||
        !poly_equal(path->more, other->more))
        return false;
    path->is_inexact |= other->is_inexact || path->steps != other->steps;
    path->findings = shared_findings(path->findings, other->findings);
    if (other->steps > path->steps) {
        path->steps = other->steps;
        path->charges = other->charges;
    }
    return true;
}
