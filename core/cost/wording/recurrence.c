// Chooses the loops that a recurrence is about, and gathers their cases.
#include "cost/bounds/solve.h"
#include "cost/wording/case.h"

#include <string.h>

// More would explain nothing.
enum {
    MOST_CASES = 24,
    MOST_PARTIES = 6,
    MOST_WORDED_ENDINGS = 100,
};

typedef MX_VECTOR(Case) Cases;

static VarSet parameters_that_count(const Loop *loop) {
    BoundList bounds = solved_steps(loop);
    VarSet all = vars_below(loop_parameter_count(loop));
    VarSet vars = bounds.count > 0 ? 0 : all;
    MX_EACH (const Bound, bound, bounds)
        vars |= bound_vars(bound);
    return vars & all;
}

static bool is_of_a_call(const Measure *measure) {
    return measure_past_parts(measure)->kind == MEASURE_STEPS;
}

// A helper's sizes are not among the function's, so they are written as "k" and "|xs|".
static Lettering helper_letters(const Wording *wording, const Loop *loop, VarSet shown) {
    MxArena *arena = analysis_arena(wording->analysis);
    Lettering lettering = {.arena = arena};
    const char *for_sizes = "nmpqrs";
    const char *for_calls = "cdef";
    for (Var v = 0; v < loop_parameter_count(loop); v++) {
        const Measure *measure = loop->parameters.followed.items[v];
        const char *name = wording_variable(loop->self->function, measure->slot);
        if (!(shown & var_set(v)))
            continue;
        const char **spare = is_of_a_call(measure) ? &for_calls : &for_sizes;
        if (name && measure->inner->kind == MEASURE_VALUE)
            lettering.letters[v] = name;
        else if (name && measure->inner->kind == MEASURE_SIZE)
            lettering.letters[v] = mx_sprintf(arena, "|%s|", name);
        else
            lettering.letters[v] = **spare ? mx_sprintf(arena, "%c′", *(*spare)++) : NULL;
    }
    return lettering;
}

static void add_helper(const Wording *wording, Parties *parties, const Loop *loop) {
    MX_EACH (const Party, party, *parties)
        if (party->loop == loop)
            return;
    const char *name = mx_strdup(wording->arena, wording_function(loop->self->function));
    const char *symbol = name;
    MX_EACH (const Party, party, *parties)
        if (strcmp(party->symbol, symbol) == 0)
            symbol = mx_sprintf(wording->arena, "%s′", symbol);
    VarSet shown = parameters_that_count(loop);
    MX_PUSH(analysis_arena(wording->analysis), *parties,
            (Party){loop, name, symbol, shown, .lettering = helper_letters(wording, loop, shown)});
}

// Those that recur through the loop, and those that are written inside the function.
static void add_helpers_of(const Wording *wording, Parties *parties, const Loop *loop) {
    MX_EACH (const Ending, ending, loop->endings) {
        const Loop *callee = ending->kind == ENDING_CALLS ? ending->path.calls->callee : NULL;
        const Function *function = callee ? callee->self->function : NULL;
        if (callee && (callee->system == loop->system ||
                       (function->fun->code->home->fingerprint == wording->cost->fingerprint &&
                        !is_generator(function->body))))
            add_helper(wording, parties, callee);
    }
}

// Its parameters must be the entry's, or their letters would mean nothing.
static bool is_the_function(const Loop *entry, const Loop *loop) {
    const Abstract *function = entry->system->entry->function;
    const Contour *arguments = entry->parameters.contour;
    if (loop->self->function != function->function || loop->self->count != arguments->count ||
        function->count > 0)
        return false;
    MX_EACH (const Measure *, measure, loop->parameters.followed)
        if (contour_find_measure(arguments, *measure) == arguments->measures.count)
            return false;
    return true;
}

// The function's own loop if it recurs, and otherwise the entry.
static Party first_party(Wording *wording) {
    const Loop *entry = wording->entry;
    Party party = {entry, wording->cost->name, .symbol = "T"};
    const Ending *first = entry->endings.items;
    if (entry->endings.count > 0 && first->kind == ENDING_CALLS &&
        is_the_function(entry, first->path.calls->callee)) {
        party.loop = first->path.calls->callee;
        party.overhead = first->path.steps + (wording->analysis->machine != MX_MACHINE_C);
    }
    party.shown = parameters_that_count(party.loop);
    party.lettering = wording_letters(wording, party.loop, party.shown);
    return party;
}

// Paths that differ only in their constant are one case, which costs at most the dearest.
static void add_case(MxArena *arena, Cases *cases, Case added) {
    MX_EACH (Case, known, *cases) {
        if (strcmp(known->pattern, added.pattern) != 0)
            continue;
        bool is_same = known->constant == added.constant &&
                       strcmp(known->worded.relation, added.worded.relation) == 0;
        *known = added.constant > known->constant ? added : *known;
        known->worded.relation = is_same ? known->worded.relation : "≤";
        return;
    }
    MX_PUSH(arena, *cases, added);
}

// A test of what a call returns, as in `max`, can split a case into a wider and a narrower.
static bool is_redundant(Reasoner *reasoner, Cases cases, const Case *each) {
    MX_EACH (const Case, other, cases)
        if (other != each && case_covers(reasoner, other, each) &&
            (other < each || !case_covers(reasoner, each, other)))
            return true;
    return false;
}

// Whether its exception comes out of a call that was given an unknown function.
static bool passes_on_a_possibility(const Ending *ending) {
    const Call *latest = ending->path.calls;
    if (!latest || latest->result)
        return false;
    MX_EACH (const Measure *, measure, latest->callee->parameters.followed)
        if (is_of_a_call(*measure))
            return true;
    return false;
}

// A loop that never returns has only its calls to show. An exception that is only a possibility, as
// from a function argument, cuts short a path that is shown anyway.
static bool is_worth_showing(const Ending *ending) {
    if (ending->kind == ENDING_CALLS)
        return !ending->path.calls->callee->postcondition.is_possible;
    return ending->kind == ENDING_RETURNS ||
           (ending->kind == ENDING_RAISES && !ending->path.is_inexact &&
            !passes_on_a_possibility(ending));
}

static bool add_cases_of(Wording *wording, Parties parties, const Party *party) {
    Cases cases = {0};
    MX_EACH (const Ending, ending, party->loop->endings) {
        Case added;
        if (!is_worth_showing(ending))
            continue;
        if (!case_word(wording, parties, party, ending, &added))
            return false;
        add_case(analysis_arena(wording->analysis), &cases, added);
    }
    for (int is_base = 1; is_base >= 0; is_base--)
        MX_EACH (const Case, each, cases)
            if (each->worded.is_base == is_base &&
                !is_redundant(&wording->analysis->reasoner, cases, each))
                MX_PUSH(wording->arena, wording->cost->cases, each->worded);
    return wording->cost->cases.count <= MOST_CASES;
}

static const char *cases_text(MxArena *arena, const MxCost *cost) {
    MxText text = mx_text(arena);
    MX_EACH (const MxCostCase, each, cost->cases)
        mx_text_printf(&text, "%s%s %s %s%s%s", text.length > 0 ? "\n" : "", each->left,
                       each->relation, each->right, each->condition ? "  if " : "",
                       each->condition ? each->condition : "");
    return mx_text_string(&text);
}

void wording_add_recurrence(Wording *wording) {
    MxCost *cost = wording->cost;
    size_t size_count = cost->sizes.count;
    Parties parties = {0};
    Party first = first_party(wording);
    MX_PUSH(analysis_arena(wording->analysis), parties, first);
    for (size_t i = 0; i < parties.count && parties.count <= MOST_PARTIES; i++)
        add_helpers_of(wording, &parties, parties.items[i].loop);
    bool fits = parties.count <= MOST_PARTIES;
    MX_EACH (const Party, party, parties)
        fits = fits && party->loop->endings.count <= MOST_WORDED_ENDINGS &&
               add_cases_of(wording, parties, party);
    if (!fits) {
        cost->cases.count = 0;
        cost->sizes.count = size_count;
    }
    cost->recurrence = cost->cases.count > 0 ? cases_text(wording->arena, cost) : NULL;
}
