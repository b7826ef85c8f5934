#include "cost/bounds/draft.h"

enum { MOST_OBLIGATIONS = 400 };

Draft draft_new(Analysis *analysis, Path path) {
    Draft draft = {analysis, .path = path};
    for (const Note *note = path.notes; note; note = note->older)
        if (note->kind == NOTE_DIGITS)
            MX_PUSH(analysis_arena(analysis), draft.occurrences,
                    (Occurrence){{ATOM_LOG, fraction_whole(10), .x = note->left},
                                 monomial_first(note->result.items->monomial)});
    return draft;
}

// A vector that is full is copied by the next push.
Draft draft_fork(const Draft *draft) {
    Draft fork = *draft;
    fork.occurrences.capacity = fork.occurrences.count;
    fork.obligation.facts.capacity = fork.obligation.facts.count;
    fork.obligation.uses.capacity = fork.obligation.uses.count;
    return fork;
}

Var draft_new_variable(Draft *draft, bool is_whole) {
    if (draft->path.variable_count + 1 < MOST_VARS)
        draft->path.variable_count++;
    else
        draft->is_too_large = true;
    Var variable = draft->path.variable_count - 1;
    draft->fractional |= is_whole ? 0 : var_set(variable);
    return variable;
}

void draft_add_fact(Draft *draft, Poly fact) {
    MX_PUSH(analysis_arena(draft->analysis), draft->obligation.facts, fact);
}

static Poly occur(Draft *draft, Atom atom) {
    MxArena *arena = analysis_arena(draft->analysis);
    Fraction value;
    if (atom_is_number(&atom, &value))
        return poly_summand(arena, value, 0);
    MX_EACH (const Occurrence, known, draft->occurrences)
        if (atom_equal(&known->atom, &atom))
            return poly_variable(arena, known->variable);
    Var variable = draft_new_variable(draft, atom.kind < ATOM_POWER);
    draft->is_too_large |= !poly_is_whole_linear(atom.x) || !poly_is_whole_linear(atom.y);
    MX_PUSH(arena, draft->occurrences, (Occurrence){atom, variable});
    return poly_variable(arena, variable);
}

const Poly *draft_values(Draft *draft, const Bound *bound, VarSet needed, const Poly *sizes) {
    MxArena *arena = analysis_arena(draft->analysis);
    Poly *values = MX_NEW_ARRAY(arena, Poly, bound->sizes + bound->atoms.count);
    for (Var v = 0; v < bound->sizes + bound->atoms.count; v++) {
        if (!(needed & var_set(v)))
            continue;
        if (v < bound->sizes) {
            values[v] = sizes[v];
            continue;
        }
        Atom atom = bound->atoms.items[v - bound->sizes];
        atom.x = poly_apply(arena, atom.x, values);
        atom.y = poly_apply(arena, atom.y, values);
        values[v] = occur(draft, atom);
    }
    return values;
}

Poly draft_apply(Draft *draft, const Bound *bound, const Poly *sizes) {
    return poly_apply(analysis_arena(draft->analysis), bound->poly,
                      draft_values(draft, bound, bound_vars(bound), sizes));
}

// This needs the uses' arguments to be 0 where they are not used, as `draft_values` leaves them.
static VarSet mentioned(const Obligation *obligation) {
    VarSet vars = poly_vars(obligation->known);
    MX_EACH (const Poly, fact, obligation->facts)
        vars |= poly_vars(*fact);
    MX_EACH (const Use, use, obligation->uses) {
        vars |= poly_vars(use->weight);
        for (uint32_t i = 0; i < use->count; i++)
            vars |= poly_vars(use->arguments[i]);
    }
    for (Var v = 0; v < MOST_VARS; v++)
        if (obligation->definitions.defined & var_set(v))
            vars |= poly_vars(obligation->definitions.values[v]);
    return vars;
}

// The fewer facts there are, the fewer their products, so the premises are first reduced to what
// they say of the variables that matter.
static void conclude(Draft draft, Obligations *obligations) {
    Reasoner *reasoner = &draft.analysis->reasoner;
    Obligation *obligation = &draft.obligation;
    const Premises *premises = draft.path.premises =
        premises_rounded(reasoner, draft.path.premises);
    if (!premises)
        return;
    lemmas_add_steep(&draft);
    Hull hull = hull_of_variables(reasoner, premises, mentioned(obligation) & ~draft.fractional);
    MX_EACH (const Poly, zero, hull.equalities)
        if (premises_prove(reasoner, premises, *zero) &&
            premises_prove(reasoner, premises, poly_times(reasoner->arena, *zero, -1)))
            definitions_add(reasoner->arena, &obligation->definitions, *zero);
    MX_EACH (const Poly, fact, hull.inequalities)
        if (premises_prove(reasoner, premises, *fact))
            draft_add_fact(&draft, *fact);
    MX_PUSH(reasoner->arena, *obligations, *obligation);
}

static void resolve(Draft draft, size_t index, Obligations *obligations);

static void resolve_by_sign(const Draft *draft, size_t index, Obligations *obligations) {
    Analysis *analysis = draft->analysis;
    MxArena *arena = analysis_arena(analysis);
    const Occurrence *occurrence = &draft->occurrences.items[index];
    Poly value = poly_variable(arena, occurrence->variable);
    Poly x = occurrence->atom.x;
    bool is_step = occurrence->atom.kind == ATOM_STEP;
    // At x = 0 both cases of a maximum agree, so one that never goes below need not be split.
    int64_t least = is_step || !premises_suggest(&analysis->reasoner, draft->path.premises, x);
    Draft above = draft_fork(draft);
    Draft below = draft_fork(draft);
    if (path_assume_gap(analysis, &above.path, x, (Poly){0}, least) &&
        path_assume_equal(analysis, &above.path, value, is_step ? poly_constant(arena, 1) : x))
        resolve(above, index + 1, obligations);
    if (path_assume_gap(analysis, &below.path, (Poly){0}, x, 1 - least) &&
        path_assume_equal(analysis, &below.path, value, (Poly){0}))
        resolve(below, index + 1, obligations);
}

// With too much to do, the obligation is to prove that −1 is not negative.
static void resolve(Draft draft, size_t index, Obligations *obligations) {
    Reasoner *reasoner = &draft.analysis->reasoner;
    const Occurrence *occurrences = draft.occurrences.items;
    if (draft.is_too_large || obligations->count > MOST_OBLIGATIONS ||
        reasoner_is_spent(reasoner)) {
        MX_PUSH(reasoner->arena, *obligations,
                (Obligation){.known = poly_constant(reasoner->arena, -1)});
        return;
    }
    for (; index < draft.occurrences.count && occurrences[index].atom.kind > ATOM_STEP; index++)
        if (occurrences[index].atom.kind < ATOM_POWER && draft.path.premises)
            lemmas_add_linear(&draft, &occurrences[index]);
    if (index == draft.occurrences.count)
        conclude(draft, obligations);
    else if (draft.path.premises)
        resolve_by_sign(&draft, index, obligations);
}

void draft_finish(Draft draft, Obligations *obligations) {
    resolve(draft, 0, obligations);
}
