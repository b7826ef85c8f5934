// Adds what the runs found to what checking found.
#include "ide/cost/costs.h"
#include "ide/live/calls.h"
#include "run/outcome.h"

typedef struct {
    const MxView *view;
    Report report;
    Map reported; // by the start and end of a failing subexpression
} Gatherer;

static MxSpan item_head(const Item *item) {
    return item->binder ? item->binder->span : item->root->span;
}

static MxSpan stopping_place(const MxProgram *program, const Item *item, const MxOutcome *outcome) {
    MxSpan span = item_head(item);
    MxPlace place = outcome->place;
    if (place.item == program_item_facts(program, item)->fingerprint)
        return (MxSpan){item->span.start + place.span.start, item->span.start + place.span.end};
    mx_place_find(program, place, &span);
    return span;
}

static void report_failure(Gatherer *gatherer, const Item *item, const MxOutcome *outcome) {
    Report *report = &gatherer->report;
    MxSpan span = stopping_place(gatherer->view->program, item, outcome);
    uint64_t key = hash_word(span.start, span.end);
    if (map_get(&gatherer->reported, key))
        return;
    map_put(report->arena, &gatherer->reported, key, gatherer);
    report_error(report, "run-time-error", span, "%s", outcome->message);
    if (!mx_span_covers(item->span, span))
        report_related(report, item_head(item), "running this leads there");
}

static const char *advise_on(const MxView *view, const MxForecast *forecast) {
    return forecast->steps <= (double)view->settings->run.steps
               ? "Its lens runs it with a larger budget."
               : "That is over the budget of its lens too, so try a smaller argument.";
}

static void report_limit(Gatherer *gatherer, const Item *item, const MxOutcome *outcome) {
    Report *report = &gatherer->report;
    report_warning(report, mx_status_name(outcome->status), item_head(item), "%s",
                   outcome->message);
    report_related(report, stopping_place(gatherer->view->program, item, outcome),
                   "the run was stopped here");
    const MxForecast *forecast = costs_forecast(gatherer->view, item);
    if (forecast)
        report_help(report, "%s %s", mx_forecast_sentence(report->arena, forecast),
                    advise_on(gatherer->view, forecast));
    else if (outcome->runaway != MX_RUNAWAY_NONE)
        report_help(report, "%s", mx_runaway_advice(outcome->runaway));
    else if (outcome->is_put_off)
        report_help(report, "Click its lens to run it, or mend the runs that are out of steps.");
    else
        report_help(report, "If it should end, check that each recursive call gets closer to a "
                            "base case. Its lens runs it with a larger budget.");
}

static void report_run(Gatherer *gatherer, const Item *item) {
    const MxView *view = gatherer->view;
    const MxOutcome *outcome = results_mishap(view->results, item, view->settings->machine);
    // A failure in a definition that it needs is reported there.
    if (!outcome || outcome->needed)
        return;
    if (status_is_limit(outcome->status))
        report_limit(gatherer, item, outcome);
    else
        report_failure(gatherer, item, outcome);
}

// What to call a node if a run can pass it by; else NULL.
static const char *name_branch(const Node *node) {
    const Node *parent = node->parent;
    if (node->kind == NODE_CLAUSE || node->kind == NODE_GUARD)
        return node->kind == NODE_CLAUSE ? "clause" : "guard";
    if (parent->kind == NODE_ARM || parent->kind == NODE_GUARD)
        return node == node_body(parent) ? "branch" : NULL;
    if (parent->kind == NODE_COMPREHENSION)
        return node == parent->children[0] ? "element" : NULL;
    bool short_circuits =
        parent->kind == NODE_BINARY && (parent->op == OP_AND || parent->op == OP_OR);
    bool has_branches = parent->kind == NODE_IF || short_circuits;
    return has_branches && node != parent->children[0] ? "branch" : NULL;
}

// By node of an item: whether any part of it ran.
static bool *find_reached(Gatherer *gatherer, const Item *item) {
    const MxView *view = gatherer->view;
    bool *ran = MX_NEW_ARRAY(gatherer->report.arena, bool, item->root->id - item->first_id + 1);
    Visits visits = results_visits(view->results, item, view->settings->machine);
    MX_EACH (const Visit, visit, visits)
        MX_EACH (const Total, total, visit->profile->totals)
            ran[total->node] |= total->count > 0;
    for (uint32_t id = item->first_id; id < item->root->id; id++)
        ran[view->program->tree.nodes.items[id]->parent->id - item->first_id] |=
            ran[id - item->first_id];
    return ran;
}

static void dim_in_item(Gatherer *gatherer, const Item *item) {
    const bool *ran = find_reached(gatherer, item);
    for (uint32_t id = item->first_id; id < item->root->id; id++) {
        const Node *node = gatherer->view->program->tree.nodes.items[id];
        const Node *choice = node->parent->kind == NODE_ARM ? node->parent->parent : node->parent;
        if (!name_branch(node) || !ran[choice->id - item->first_id] || ran[id - item->first_id])
            continue;
        report_hint(&gatherer->report, "unreached", node->span, "no run reaches this %s",
                    name_branch(node));
        report_fade(&gatherer->report);
    }
}

// A run that was cut short, or that an error holds back, might yet have reached any branch.
static bool all_runs_finished(const MxView *view) {
    MxMachine machine = view->settings->machine;
    if (!mx_results_settled(view->results) ||
        view->results->census.unprofiled[live_place_of(machine)] > 0)
        return false;
    MX_EACH (const Item, item, view->program->tree.items) {
        const MxOutcome *outcome = results_outcome(view->results, item, machine);
        if (program_item_facts(view->program, item)->obstacle ||
            (outcome && status_is_limit(outcome->status)))
            return false;
    }
    return true;
}

MxDiagnostics mx_live_diagnostics(MxArena *arena, const MxView *view) {
    Gatherer gatherer = {.view = view, .report.arena = arena};
    MX_EACH (const MxDiagnostic, diagnostic, view->program->report.diagnostics)
        MX_PUSH(arena, gatherer.report.diagnostics, *diagnostic);
    bool dim = view->settings->dim_unreached && all_runs_finished(view);
    MX_EACH (const Item, item, view->program->tree.items) {
        report_run(&gatherer, item);
        if (dim)
            dim_in_item(&gatherer, item);
    }
    report_sort(&gatherer.report);
    return gatherer.report.diagnostics;
}
