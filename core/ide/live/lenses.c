#include "cost/growth.h"
#include "ide/live/wording.h"
#include "mx/limits.h"
#include "run/outcome.h"
#include "run/target.h"

enum {
    TYPE_WIDTH = 60,
    LABEL_WIDTH = 48,
    EXCERPT_WIDTH = 24,
    PIN_TEXT_WIDTH = 160,
};

typedef struct {
    MxArena *arena;
    const MxView *view;
    MxLenses lenses;
    MxSpan anchor; // of the row being made
    MxSpan span;   // what its commands act on
} Rows;

static void start_row(Rows *rows, MxSpan head, MxSpan span) {
    rows->anchor = head;
    rows->span = span;
}

static void add_on(Rows *rows, MxCommandKind kind, MxMachine machine, const char *title) {
    MX_PUSH(rows->arena, rows->lenses, (MxLens){rows->anchor, {title, kind, rows->span, machine}});
}

static void add(Rows *rows, MxCommandKind kind, const char *title) {
    add_on(rows, kind, rows->view->settings->machine, title);
}

static const char *describe_cost(Rows *rows, const MxOutcome *outcome) {
    MxArena *arena = rows->arena;
    const MxBudget *larger = &rows->view->settings->run;
    if (!outcome)
        return "…";
    const char *steps = mx_counted(arena, outcome->steps, "step");
    if (outcome->status == MX_STATUS_VALUE)
        return steps;
    if (outcome->status == MX_STATUS_STEP_LIMIT)
        return mx_sprintf(arena, "out of steps: run up to %s", mx_thousands(arena, larger->steps));
    if (outcome->status == MX_STATUS_MEMORY_LIMIT)
        return mx_sprintf(arena, "out of memory: run with %s MiB",
                          mx_thousands(arena, larger->memory / MX_MIB));
    return outcome->needed ? mx_sprintf(arena, "needs %s", outcome->needed)
                           : mx_sprintf(arena, "fails after %s", steps);
}

static void add_runs(Rows *rows, const Item *item) {
    for (MxMachine machine = MX_MACHINE_C; machine <= MX_MACHINE_E; machine++) {
        const MxOutcome *outcome = results_outcome(rows->view->results, item, machine);
        add_on(rows, MX_COMMAND_RUN, machine,
               mx_sprintf(rows->arena, "▶ %s %s", mx_machine_title(machine),
                          describe_cost(rows, outcome)));
    }
    add(rows, MX_COMMAND_TRACE, "trace");
}

static void add_type(Rows *rows, const Node *node) {
    const Node *subject = node->kind == NODE_BINDING ? node->children[0] : node;
    const char *type = program_show_type(rows->arena, rows->view->program, subject);
    add(rows, MX_COMMAND_NONE, mx_shortened(rows->arena, type, TYPE_WIDTH));
}

static void add_growth(Rows *rows, const Item *item) {
    const Node *binder = item_binder(item);
    if (binder && growth_is_measurable(program_facts(rows->view->program, binder)->type))
        add(rows, MX_COMMAND_GROWTH, "growth");
}

static void add_call_chooser(Rows *rows, const Node *function, uint64_t total) {
    const MxView *view = rows->view;
    CallRefs calls =
        calls_of(rows->arena, view, program_item_of(view->program, function), function);
    if (calls.count == 0)
        return;
    size_t shown = calls_shown(view, function, calls.count);
    const char *label = mx_shortened(rows->arena, call_label(calls.items[shown]), LABEL_WIDTH);
    const char *title = mx_sprintf(rows->arena, "call %zu of %zu%s: %s", shown + 1, calls.count,
                                   calls.count < total ? " kept" : "", label);
    add(rows, MX_COMMAND_NONE, title);
    if (calls.count > 1) {
        add(rows, MX_COMMAND_PREVIOUS_CALL, "‹ previous");
        add(rows, MX_COMMAND_NEXT_CALL, "next ›");
    }
}

static void add_function(Rows *rows, const Node *function) {
    Usage usage = usage_of_function(rows->view, function);
    add_type(rows, function);
    if (usage.count > 0 || mx_results_settled(rows->view->results))
        add(rows, MX_COMMAND_NONE, describe_calls(rows->arena, usage));
    if (!function->parent)
        add_growth(rows, program_item_of(rows->view->program, function));
    add_call_chooser(rows, function, usage.count);
}

static void add_item(Rows *rows, const Item *item) {
    const MxProgram *program = rows->view->program;
    const Node *binder = item_binder(item);
    bool is_function = binder && program_is_function(program, item->root);
    const char *obstacle = target_obstacle(rows->arena, program, item);
    if (obstacle) {
        if (is_function && !program_facts(program, binder)->doubtful)
            add_type(rows, item->root);
        add(rows, MX_COMMAND_NONE, obstacle);
    } else if (is_function) {
        add_function(rows, item->root);
    } else {
        if (binder && type_kind(program_facts(program, binder)->type) == TYPE_FUNCTION)
            add_type(rows, item->root);
        add_runs(rows, item);
        add_growth(rows, item);
    }
}

// These share the row that the definition has already, so that selecting moves no text. They come
// first in it, since the rest may fill the window.
static void add_selection(Rows *rows, MxSpan anchor, const Node *selected) {
    start_row(rows, anchor, selected->span);
    add_on(rows, MX_COMMAND_RUN, MX_MACHINE_C, "▶ Run selection on C");
    add_on(rows, MX_COMMAND_RUN, MX_MACHINE_E, "▶ Run selection on E");
    add(rows, MX_COMMAND_TRACE, "trace selection");
}

static uint32_t line_of(const Rows *rows, uint32_t offset) {
    return mx_lines_line_at(rows->view->program->lines, offset);
}

static bool has_let(const MxProgram *program, const Node *function) {
    for (uint32_t id = node_first_id(function); id < function->id; id++) {
        NodeKind kind = program->tree.nodes.items[id]->kind;
        if (kind == NODE_LET || kind == NODE_LETREC)
            return true;
    }
    return false;
}

// A named function on a line of its own has a row. Any other has one only if it can have hints,
// whose call must be named.
static void add_local_functions(Rows *rows, const Node *node) {
    const MxProgram *program = rows->view->program;
    for (uint32_t i = 0; i < node->child_count; i++) {
        const Node *child = node->children[i];
        bool is_function = is_function_root(program, child);
        bool named = is_function && program_function_name(program, child);
        bool own_line =
            named && line_of(rows, child->span.start) > line_of(rows, rows->anchor.start);
        if (own_line || (is_function && has_let(program, child))) {
            start_row(rows, child->head, child->head);
            if (program_item_facts(program, program_item_of(program, child))->obstacle)
                add_type(rows, child);
            else
                add_function(rows, child);
        }
        add_local_functions(rows, child);
    }
}

static void add_pin(Rows *rows, const MxPin *pin) {
    MxArena *arena = rows->arena;
    const Tree *tree = &rows->view->program->tree;
    const Node *node = target_snap(rows->view->program, pin->span);
    MxSpan named = node && node->kind == NODE_BINDING ? node->head : pin->span;
    Phrase phrase = phrase_for_pin(arena, pin);
    bool has_value = pin->outcome && pin->outcome->status == MX_STATUS_VALUE;
    if (pin->outcome && !has_value)
        phrase.text = pin->outcome->message;
    const char *title =
        mx_sprintf(arena, "%s %s", tree_excerpt(arena, tree, named, EXCERPT_WIDTH),
                   phrase_show(arena, &phrase, has_value ? LABEL_WIDTH : PIN_TEXT_WIDTH));
    if (pin->context && pin->outcome && pin->outcome->steps > 0)
        title = mx_sprintf(arena, "%s, in the call %s", title,
                           mx_shortened(arena, pin->context, LABEL_WIDTH));
    uint32_t line_end =
        mx_lines_span(rows->view->program->lines, line_of(rows, pin->span.start)).end;
    start_row(rows, (MxSpan){pin->span.start, MX_MIN(pin->span.end, line_end)}, pin->span);
    add_on(rows, MX_COMMAND_RUN, pin->machine, title);
    add_on(rows, MX_COMMAND_CLEAR, pin->machine, "clear");
}

// Insertion keeps each row's order, which qsort would not, and only the pins are out of place.
static void sort_by_anchor(MxLenses lenses) {
    for (size_t i = 1; i < lenses.count; i++) {
        MxLens lens = lenses.items[i];
        size_t at = i;
        for (; at > 0 && lenses.items[at - 1].anchor.start > lens.anchor.start; at--)
            lenses.items[at] = lenses.items[at - 1];
        lenses.items[at] = lens;
    }
}

// Stray text is not worth a row.
static bool is_recognisable(const Item *item) {
    return item->root->kind != NODE_SIGNATURE && item->root->kind != NODE_MISSING;
}

MxLenses mx_lenses(MxArena *arena, const MxView *view) {
    const Tree *tree = &view->program->tree;
    Rows rows = {.arena = arena, .view = view};
    bool selecting = view->selection.start < view->selection.end;
    const Node *selected = selecting ? target_snap(view->program, view->selection) : NULL;
    MX_EACH (const Item, item, tree->items) {
        if (!is_recognisable(item))
            continue;
        MxSpan first_token = tree_token_after(tree, item->span.start)->span;
        if (selected && selected->item == item->root->item)
            add_selection(&rows, first_token, selected);
        start_row(&rows, first_token, item->root->span);
        add_item(&rows, item);
        if (view->settings->local_hints)
            add_local_functions(&rows, item->root);
    }
    MX_EACH (const MxPin, pin, view->pins)
        add_pin(&rows, pin);
    sort_by_anchor(rows.lenses);
    return rows.lenses;
}
