// A body's own frames are bounded by its term, and a tail call leaves none behind. So the stack is
// bounded unless some cycle of calls has one that is not in tail position.
//
// To find whom each call enters, functions are followed as they flow into variables and results,
// until nothing changes. A place that two can reach is given up on, so each edge found is certain.
#include "cost/stack_use.h"

#include "run/evaluator.h"
#include "types/prelude.h"

enum {
    MOST_VISITS = 500 * 1000, // of terms: some milliseconds
    CALL_WIDTH = 40,
};

// What a term can give: NULL for nothing so far, the one Fun that it can, or `anything`.
typedef const Code *Flow;

static const Code anything_at_all;
static const Flow anything = &anything_at_all;

typedef struct {
    uint32_t caller;
    uint32_t callee;
    const Code *call;
    bool is_tail;
} Edge;

typedef struct {
    MxArena *arena;
    Evaluator evaluator;
    Map flows;   // by Variable, and by Fun for its result
    Map indices; // each Fun's place in `reached`
    MX_VECTOR(const Code *) reached;
    bool changed;
    size_t visits;
    // Of the latest pass.
    uint32_t caller;
    MX_VECTOR(Edge) edges;
    const Code *unknown_call;
} Analysis;

static Flow join(Flow a, Flow b) {
    return !a || a == b ? b : !b ? a : anything;
}

static Flow flow_at(const Analysis *analysis, const void *place) {
    return map_get(&analysis->flows, (uintptr_t)place);
}

static void flow_into(Analysis *analysis, const void *place, Flow flow) {
    Flow joined = join(flow_at(analysis, place), flow);
    if (joined == flow_at(analysis, place))
        return;
    map_put(analysis->arena, &analysis->flows, (uintptr_t)place, (void *)joined);
    analysis->changed = true;
}

static void give_up_on(Analysis *analysis, const Variable *variable, uint32_t count) {
    for (; count > 0; count--, variable = variable->outer)
        flow_into(analysis, variable, anything);
}

static uint32_t reach(Analysis *analysis, const Code *fun) {
    uint32_t *index = map_get(&analysis->indices, (uintptr_t)fun);
    if (index)
        return *index;
    index = MX_NEW(analysis->arena, uint32_t);
    *index = (uint32_t)analysis->reached.count;
    map_put(analysis->arena, &analysis->indices, (uintptr_t)fun, index);
    MX_PUSH(analysis->arena, analysis->reached, fun);
    analysis->changed = true;
    return *index;
}

// The functions that a term names by its syntax alone.
static void note_named_functions(Analysis *analysis, const Term *term) {
    if (term_kind(term) == TERM_FUN && fun_binds_itself(term))
        flow_into(analysis, term_binders(term, 0)->outer, term->code);
    if (term_kind(term) == TERM_LET && term_kind(term->parts[0]) == TERM_FUN)
        flow_into(analysis, term_binders(term, 1), term->parts[0]->code);
    if (term_kind(term) != TERM_LETREC)
        return;
    MX_VECTOR(const Code *) members = {0};
    for (const Term *cell = term->parts[0]; cell; cell = term_next_cell(cell))
        MX_PUSH(analysis->arena, members, cell->parts[0]->code);
    for (const Variable *name = term_binders(term, 1); members.count > 0; name = name->outer)
        flow_into(analysis, name, members.items[--members.count]);
}

// A definition that has to run first could give anything.
static Flow flow_of_global(Analysis *analysis, const Definition *global) {
    const MxProgram *program = analysis->evaluator.program;
    if (!global->code)
        evaluator_definition(&analysis->evaluator,
                             map_get(&program->by_fingerprint, global->fingerprint));
    return global->code && term_kind(&global->code->term) == TERM_FUN ? global->code : anything;
}

static Flow visit(Analysis *analysis, const Term *term, bool is_tail);

static Flow visit_call(Analysis *analysis, const Term *call, bool is_tail) {
    Flow callee = visit(analysis, call->parts[0], false);
    Flow argument = visit(analysis, call->parts[1], false);
    if (callee == anything && !analysis->unknown_call)
        analysis->unknown_call = call->code;
    if (!callee || callee == anything)
        return callee;
    flow_into(analysis, term_binders(&callee->term, 0), argument);
    Edge edge = {analysis->caller, reach(analysis, callee), call->code, is_tail};
    MX_PUSH(analysis->arena, analysis->edges, edge);
    return flow_at(analysis, callee);
}

// All that the first part of an `if`, `case` or `try` chooses between is in tail position.
static Flow visit_choice(Analysis *analysis, const Term *term, bool is_tail) {
    Flow first = visit(analysis, term->parts[0], term_kind(term) == TERM_ARM && is_tail);
    Flow flow = term_kind(term) == TERM_ARM || term_kind(term) == TERM_TRY ? first : NULL;
    for (unsigned i = 1; i < term_part_count(term); i++)
        flow = join(flow, visit(analysis, term->parts[i], is_tail));
    return flow;
}

static Flow visit(Analysis *analysis, const Term *term, bool is_tail) {
    analysis->visits++;
    note_named_functions(analysis, term);
    switch (term_kind(term)) {
    case TERM_VARIABLE:
        return flow_at(analysis, term->code->variable);
    case TERM_GLOBAL:
        return flow_of_global(analysis, term->code->global);
    case TERM_FUN:
        return term->code;
    case TERM_APPLY:
        return visit_call(analysis, term, is_tail);
    case TERM_LET:
        flow_into(analysis, term_binders(term, 1), visit(analysis, term->parts[0], false));
        return visit(analysis, term->parts[1], is_tail);
    case TERM_LETREC:
        return visit(analysis, term->parts[1], is_tail);
    case TERM_ARM:
        give_up_on(analysis, term_binders(term, 0), term_binds(term, 0));
        return visit_choice(analysis, term, is_tail);
    case TERM_TRY:
        give_up_on(analysis, term_binders(term, 1), 1);
        return visit_choice(analysis, term, is_tail);
    case TERM_IF:
    case TERM_CASE:
        return visit_choice(analysis, term, is_tail);
    default:
        for (unsigned i = 0; i < term_part_count(term); i++)
            visit(analysis, term->parts[i], false);
        return anything;
    }
}

// False if it gave up.
static bool follow_calls(Analysis *analysis) {
    while (analysis->changed) {
        analysis->changed = false;
        analysis->edges.count = 0;
        analysis->unknown_call = NULL;
        for (analysis->caller = 0; analysis->caller < analysis->reached.count; analysis->caller++) {
            const Term *fun = &analysis->reached.items[analysis->caller]->term;
            note_named_functions(analysis, fun);
            flow_into(analysis, fun->code, visit(analysis, fun->parts[0], true));
            if (analysis->visits > MOST_VISITS)
                return false;
        }
    }
    return true;
}

// Its parameters, and the variables around it that name no function, could hold anything. False if
// the function has no term, as when nothing needs its `where`.
static bool start_at(Analysis *analysis, const Node *function) {
    const MxProgram *program = analysis->evaluator.program;
    const Item *item = program_item_of(program, function);
    uint32_t body = program_innermost_body(program, function)->id - item->first_id;
    const Code *fun = NULL;
    MX_EACH (Code *const, code, evaluator_definition(&analysis->evaluator, item)->codes) {
        note_named_functions(analysis, &(*code)->term);
        const Code *inner =
            term_kind(&(*code)->term) == TERM_FUN ? (*code)->term.parts[0]->code : NULL;
        if (inner && inner->is_body && (inner->node == body || inner->wrapper == body))
            fun = *code;
    }
    if (!fun)
        return false;
    for (const Variable *variable = term_binders(&fun->term, 0); variable;
         variable = variable->outer)
        if (!flow_at(analysis, variable))
            flow_into(analysis, variable, anything);
    reach(analysis, fun);
    return true;
}

// The first call that keeps a frame and can lead back to itself, or NULL.
static const Code *find_growing_call(const Analysis *analysis) {
    size_t count = analysis->reached.count;
    Indices *callees = MX_NEW_ARRAY(analysis->arena, Indices, count);
    MX_EACH (const Edge, edge, analysis->edges)
        MX_PUSH(analysis->arena, callees[edge->caller], edge->callee);
    const Group **group_of = MX_NEW_ARRAY(analysis->arena, const Group *, count);
    Groups groups = groups_find(analysis->arena, callees, count);
    MX_EACH (const Group, group, groups)
        MX_EACH (const uint32_t, member, group->members)
            group_of[*member] = group;
    MX_EACH (const Edge, edge, analysis->edges)
        if (!edge->is_tail && group_of[edge->caller] == group_of[edge->callee])
            return edge->call;
    return NULL;
}

// "`f (n - 1)`", with the definition that it is in if that is another.
static const char *quote_call(MxArena *arena, const Analysis *analysis, const Code *call) {
    const Definition *home = call->home;
    const MxProgram *program = home->is_imported ? prelude_program() : analysis->evaluator.program;
    MxSpan span = {0};
    mx_place_find(program, (MxPlace){home->fingerprint, call->span}, &span);
    const char *text = tree_excerpt(arena, &program->tree, span, CALL_WIDTH);
    return home == analysis->reached.items[0]->home
               ? mx_sprintf(arena, "`%s`", text)
               : mx_sprintf(arena, "`%s` in `%s`", text, name_without_qualifier(home->name));
}

static const char *conclude(MxArena *arena, Analysis *analysis) {
    if (!follow_calls(analysis))
        return "Stack on E-tail: unknown, since it calls too much to follow.";
    const Code *growing = find_growing_call(analysis);
    if (growing)
        return mx_sprintf(
            arena, "Stack on E-tail: can grow, since %s is not a tail call, and keeps a frame.",
            quote_call(arena, analysis, growing));
    if (analysis->unknown_call)
        return mx_sprintf(
            arena, "Stack on E-tail: unknown, since it depends on the function that %s calls.",
            quote_call(arena, analysis, analysis->unknown_call));
    return "Stack on E-tail: constant, since no recursive call keeps a frame.";
}

const char *stack_use_describe(MxArena *arena, const MxProgram *program, const Node *function) {
    MxArena scratch = {0};
    Analysis analysis = {.arena = &scratch, .evaluator.program = program};
    const char *sentence = start_at(&analysis, function) ? conclude(arena, &analysis) : NULL;
    evaluator_destroy(&analysis.evaluator);
    mx_arena_free(&scratch);
    return sentence;
}
