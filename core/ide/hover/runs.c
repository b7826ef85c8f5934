// What the live runs found, as tables and notes.
#include "cost/stack_use.h"
#include "ide/cost/costs.h"
#include "ide/hover/page.h"
#include "ide/live/shown.h"
#include "ide/live/wording.h"
#include "run/outcome.h"

#include <inttypes.h>

enum {
    CELL_WIDTH = 44,
    MOST_ROWS = 6, // with more, VS Code hides the totals under the table until it is scrolled
};

static void add_row(Page *page, MxBlock *table, MxRow row) {
    MX_PUSH(page->arena, table->rows, row);
}

static const char *hidden_work(MxArena *arena, const MxOutcome *outcome) {
    const char *copied = mx_sprintf(arena, "%s copied", mx_counted(arena, outcome->copied, "node"));
    if (outcome->machine == MX_MACHINE_M)
        return mx_sprintf(arena, "%s, %s searched", copied, mx_thousands(arena, outcome->searched));
    return outcome->machine == MX_MACHINE_C ? copied : "no substitution";
}

static MxRow machine_row(MxArena *arena, MxMachine machine, const MxOutcome *outcome) {
    if (!outcome)
        return (MxRow){{mx_machine_title(machine), "…", "", ""}};
    const char *steps = mx_thousands(arena, outcome->steps);
    return (MxRow){{mx_machine_title(machine),
                    status_is_limit(outcome->status) ? mx_sprintf(arena, "over %s", steps) : steps,
                    machine == MX_MACHINE_M ? "-" : mx_thousands(arena, outcome->peak_stack),
                    hidden_work(arena, outcome)}};
}

// A top-level value or bare expression, which has runs of its own.
static void add_runs(Page *page, const Item *item) {
    const MxResults *results = page->view->results;
    const MxOutcome *shown = results_outcome(results, item, page->view->settings->machine);
    if (!shown)
        return;
    if (shown->value)
        add_text(page, MX_BLOCK_CODE, mx_sprintf(page->arena, "⇒ %s", shown->value));
    else
        add_text(page, MX_BLOCK_NOTE, mx_sprintf(page->arena, "No value: %s.", shown->message));
    const MxForecast *forecast = costs_forecast(page->view, item);
    if (forecast)
        add_text(page, MX_BLOCK_NOTE, mx_forecast_sentence(page->arena, forecast));
    if (shown->needed)
        return;
    MxBlock table = {
        .kind = MX_BLOCK_TABLE,
        .column_count = 4,
        .columns = {MX_COLUMN_TEXT, MX_COLUMN_NUMBER, MX_COLUMN_NUMBER, MX_COLUMN_TEXT}};
    add_row(page, &table, (MxRow){{"Machine", "Steps", "Peak stack", "Hidden work"}});
    for (MxMachine machine = 0; machine < LIVE_MACHINE_COUNT; machine++)
        add_row(page, &table,
                machine_row(page->arena, live_machine_at(page->view->settings, machine),
                            results_outcome(results, item, machine)));
    MX_PUSH(page->arena, page->blocks, table);
}

static MxRow reading_row(Page *page, const Reading *reading, uint64_t overhead) {
    MxArena *arena = page->arena;
    const char *value = reading->finished ? reading_text(reading) : "(did not finish)";
    const char *label = call_label(arena, page->view, reading->call);
    return (MxRow){
        {mx_shortened(arena, label ? label : "", CELL_WIDTH),
         mx_shortened(arena, value, CELL_WIDTH),
         reading->has_steps ? mx_counted(arena, reading->steps + overhead, "step") : ""}};
}

// A clause's name for an argument has a value only in the calls that try that clause.
static bool belongs(Page *page, const Reading *reading, Readings chosen) {
    MX_EACH (const Reading, other, chosen)
        if (other->call.visit == reading->call.visit && other->call.index == reading->call.index)
            return false;
    if (reading->node->kind != NODE_BINDER)
        return true;
    const Node *owner = reading->node->parent;
    while (owner->kind == NODE_PATTERN_PARENS)
        owner = owner->parent;
    return owner->kind != NODE_CLAUSE || call_reaches(page->view, reading->call, node_body(owner));
}

// The call that the hints show comes first, so that the two agree.
static Readings choose_readings(Page *page, const Node *node, const Node *function) {
    const Choice *choice = function ? choice_for(page->view, function) : NULL;
    Readings chosen = {0};
    Reading shown;
    if (choice && choice->call && reading_in(page->view, *choice->call, node, &shown) &&
        belongs(page, &shown, chosen))
        MX_PUSH(page->arena, chosen, shown);
    Readings all = readings_of(page->arena, page->view, node);
    MX_EACH (const Reading, reading, all)
        if (chosen.count < MOST_ROWS && (!choice || choice_admits(choice, reading->call)) &&
            belongs(page, reading, chosen))
            MX_PUSH(page->arena, chosen, *reading);
    return chosen;
}

// For whole calls, `overhead` is what each costs besides its body; otherwise it is 0.
static void add_values(Page *page, const Node *node, const Node *function, uint64_t overhead) {
    Readings readings = choose_readings(page, node, function);
    if (readings.count == 0)
        return;
    if (!function) {
        if (readings.items->value)
            add_text(page, MX_BLOCK_CODE,
                     mx_sprintf(page->arena, "⇒ %s", reading_text(readings.items)));
        return;
    }
    MxBlock table = {.kind = MX_BLOCK_TABLE,
                     .column_count = node->kind == NODE_BINDER ? 2 : 3,
                     .columns = {MX_COLUMN_CODE, MX_COLUMN_CODE, MX_COLUMN_NUMBER}};
    const char *machine = mx_machine_title(page->view->settings->machine);
    add_row(
        page, &table,
        (MxRow){{function->kind == NODE_GENERATOR ? "Element" : "Call",
                 overhead ? "Result" : "Value", mx_sprintf(page->arena, "Cost on %s", machine)}});
    MX_EACH (const Reading, reading, readings)
        add_row(page, &table, reading_row(page, reading, overhead));
    MX_PUSH(page->arena, page->blocks, table);
}

static const char *describe_share(MxArena *arena, Usage usage) {
    // Rounded down, so that 100% means all of it.
    uint64_t percent = usage.steps * 100 / MX_MAX(usage.run_steps, 1U);
    return mx_sprintf(arena, "%s of %s",
                      percent == 0 ? "under 1%" : mx_sprintf(arena, "%" PRIu64 "%%", percent),
                      usage.runs == 1 ? "the run" : mx_counted(arena, usage.runs, "run"));
}

static void add_usage(Page *page, const char *verb, Usage usage) {
    MxArena *arena = page->arena;
    if (usage.count == 0)
        return;
    add_text(page, MX_BLOCK_NOTE,
             mx_sprintf(arena, "%s %s%s: %s on %s, %s.", verb, usage.partial ? "at least " : "",
                        usage.count == 1 ? "once" : mx_counted(arena, usage.count, "time"),
                        mx_counted(arena, usage.steps, "step"),
                        mx_machine_title(page->view->settings->machine),
                        describe_share(arena, usage)));
}

// A call has three costs on screen: its body's, its own and that of the place where it is written.
static void relate_costs(Page *page, const Node *function) {
    const CallRef *call = choice_for(page->view, function)->call;
    Reading body;
    if (!call ||
        !reading_in(page->view, *call, program_innermost_body(page->program, function), &body) ||
        !body.finished)
        return;
    MxArena *arena = page->arena;
    uint64_t overhead = call_overhead(page->view);
    add_text(
        page, MX_BLOCK_NOTE,
        mx_sprintf(arena, "`%s`: body %s + %s = %s. A call site adds its function and arguments.",
                   call_text(arena, page->view, function, *call), mx_thousands(arena, body.steps),
                   overhead == 1 ? "1 to enter" : "2 to enter and leave",
                   mx_counted(arena, body.steps + overhead, "step")));
}

// The function that a node is the body of, or a call of; or NULL.
static const Node *function_costed_by(const MxProgram *program, const Node *node) {
    node = program_essence(program, node);
    const Node *around = program_enclosing_function(program, node);
    if (around && program_innermost_body(program, around) == node)
        return around;
    bool is_call = node->kind == NODE_APPLY || node->kind == NODE_INFIX;
    const Node *callee = is_call ? node->children[callee_index(node)] : NULL;
    const Node *binder =
        callee && callee->kind == NODE_NAME ? program_facts(program, callee)->binder : NULL;
    const Node *binding = binder ? binding_named_by(binder) : NULL;
    if (!binding || !program_is_function(program, binding))
        return NULL;
    return program_enclosing_function(program, program_innermost_body(program, binding));
}

static void add_calls(Page *page, const Node *function) {
    const Node *body = program_innermost_body(page->program, function);
    function = program_enclosing_function(page->program, body);
    add_values(page, body, function, call_overhead(page->view));
    add_usage(page, "Called", usage_of_function(page->view, function));
    relate_costs(page, function);
}

static void add_draws(Page *page, const Node *generator) {
    MxBlock table = {.kind = MX_BLOCK_TABLE, .column_count = 1, .columns = {MX_COLUMN_CODE}};
    add_row(page, &table, (MxRow){{"Element"}});
    CallRefs draws = choice_for(page->view, generator)->calls;
    for (size_t i = 0; i < MX_MIN(draws.count, (size_t)MOST_ROWS); i++)
        add_row(
            page, &table,
            (MxRow){{mx_shortened(page->arena, call_label(page->arena, page->view, draws.items[i]),
                                  CELL_WIDTH)}});
    if (draws.count > 0)
        MX_PUSH(page->arena, page->blocks, table);
}

void add_evaluations(Page *page, const Node *node) {
    const Item *item = program_item_of(page->program, node);
    if (program_item_facts(page->program, item)->obstacle)
        return;
    if (program_is_function(page->program, node)) {
        add_calls(page, node);
        add_text(page, MX_BLOCK_NOTE, stack_use_describe(page->arena, page->program, node));
    } else if (node->kind == NODE_GENERATOR) {
        add_draws(page, node);
    } else if (program_essence(page->program, item->root) == program_essence(page->program, node)) {
        add_runs(page, item);
    } else {
        add_values(page, node, enclosing_scope(page->program, node), 0);
        add_usage(page, "Evaluated", usage_of(page->view, node));
        const Node *function = function_costed_by(page->program, node);
        if (function)
            relate_costs(page, function);
    }
}

void add_bound_values(Page *page, const Node *binder) {
    const Node *scope = scope_that_binds(page->program, binder);
    if (binder->parent->kind == NODE_GENERATOR)
        add_draws(page, scope);
    else if (type_kind(program_facts(page->program, binder)->type) != TYPE_FUNCTION)
        add_values(page, binder, scope, 0);
}

static uint64_t steps_of_arguments(Page *page, const Reading *site) {
    uint64_t steps = 0;
    Reading argument;
    for (uint32_t i = 0; i < site->node->child_count; i++)
        if (i != callee_index(site->node) &&
            reading_in(page->view, site->call, site->node->children[i], &argument))
            steps += argument.steps;
    return steps;
}

static void divide_cost(Page *page, const Node *name, const Reading *site) {
    MxArena *arena = page->arena;
    uint64_t arguments = steps_of_arguments(page, site);
    const char *label = call_label(arena, page->view, site->call);
    const char *when =
        label ? mx_sprintf(arena, "For `%s`: ", mx_shortened(arena, label, CELL_WIDTH)) : "";
    add_text(page, MX_BLOCK_NOTE,
             mx_sprintf(arena, "%s%s to call `%s`, and %s for its arguments.", when,
                        mx_counted(arena, site->steps - arguments, "step"), node_name(name),
                        mx_thousands(arena, arguments)));
}

void add_call_of(Page *page, const Node *name) {
    const Node *site = call_site_of(name);
    const Node *scope = site ? enclosing_scope(page->program, site) : NULL;
    Readings readings = site ? choose_readings(page, site, scope) : (Readings){0};
    if (readings.count == 0)
        return;
    add_text(page, MX_BLOCK_CODE, page_excerpt(page, site));
    add_values(page, site, scope, 0);
    // `f $ x` is `f x`, and no call of `$`.
    if (readings.items->value && !program_is_imported(page->program, name, "$"))
        divide_cost(page, name, readings.items);
    add_usage(page, "Evaluated", usage_of(page->view, site));
}

// Of the results that a body can give, however its guards choose among them.
static uint64_t count_results(Page *page, const Node *body) {
    if (body->kind == NODE_WHERE)
        return count_results(page, body->children[0]);
    if (body->kind != NODE_GUARDS)
        return usage_of(page->view, body).count;
    uint64_t count = 0;
    for (uint32_t i = 0; i < body->child_count; i++)
        count += count_results(page, node_body(body->children[i]));
    return count;
}

void add_times_taken(Page *page, const Node *row) {
    const Node *choice = row->parent;
    while (choice->kind == NODE_GUARDS || choice->kind == NODE_WHERE)
        choice = choice->parent;
    if (choice->kind == NODE_CLAUSE || choice->kind == NODE_ARM)
        choice = choice->parent;
    if (choice->kind == NODE_PATTERN_BINDING)
        choice = node_body(choice);
    Usage all = usage_of(page->view, program_innermost_body(page->program, choice));
    if (all.count == 0 || all.partial)
        return;
    const char *what = row->kind == NODE_GUARD    ? "guard"
                       : row->kind == NODE_CLAUSE ? "clause"
                                                  : "arm";
    bool of_calls = choice->kind == NODE_CLAUSES || node_takes_parameters(choice);
    add_text(page, MX_BLOCK_NOTE,
             mx_sprintf(page->arena, "This %s was taken in %s of %s.", what,
                        mx_thousands(page->arena, count_results(page, node_body(row))),
                        mx_counted(page->arena, all.count, of_calls ? "call" : "evaluation")));
}
