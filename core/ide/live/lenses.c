// Drafts the lenses of each line, which row.c then fits to the window.
#include "cost/growth.h"
#include "ide/cost/costs.h"
#include "ide/live/pins.h"
#include "ide/live/shown.h"
#include "mx/limits.h"
#include "run/target.h"

enum {
    TYPE_WIDTH = 60,
    CLASS_WIDTH = 24,
    LEAST_RESULT_WIDTH = 26,
    LEAST_PIN_WIDTH = 48,
    // An item's hint is out of sight if it is further than this below its row.
    LINES_IN_SIGHT = 8,
    USUAL_ROW_LENSES = 6,
};

typedef struct {
    MxArena *arena;
    const MxView *view;
    Drafts drafts;
    MxSpan anchor; // of the row being made
    MxSpan span;   // what its commands act on
} Rows;

static void start_row(Rows *rows, MxSpan head, MxSpan span) {
    rows->anchor = head;
    rows->span = span;
}

static void add_piece(Rows *rows, Title *title, const char *text, bool elastic) {
    MX_PUSH(rows->arena, *title, piece_of(text, elastic));
}

static MxCommand *add_elastic(Rows *rows, Rank rank, MxCommandKind kind, Title title,
                              size_t least_width) {
    MxCommand command = {
        .kind = kind, .span = rows->span, .machine = rows->view->settings->machine};
    MX_PUSH(rows->arena, rows->drafts,
            (Draft){{rows->anchor, command}, rank, title, least_width, .dropped = false});
    return &MX_LAST(rows->drafts).lens.command;
}

static MxCommand *add(Rows *rows, Rank rank, MxCommandKind kind, const char *text) {
    Piece piece = piece_of(text, false);
    Title title = {mx_arena_copy(rows->arena, &piece, sizeof piece), 1, 1};
    return add_elastic(rows, rank, kind, title, SIZE_MAX);
}

static uint32_t line_of(const Rows *rows, uint32_t offset) {
    return mx_lines_line_at(rows->view->program->lines, offset);
}

static const char *describe_cost(MxArena *arena, const MxOutcome *outcome) {
    if (!outcome)
        return "…";
    const char *steps = mx_counted(arena, outcome->steps, "step");
    if (outcome->status == MX_STATUS_VALUE)
        return steps;
    if (outcome->runaway != MX_RUNAWAY_NONE)
        return describe_stack(outcome->runaway);
    if (outcome->is_put_off)
        return "paused: click to run";
    if (outcome->status == MX_STATUS_STEP_LIMIT)
        return "out of steps: run longer";
    if (outcome->status == MX_STATUS_MEMORY_LIMIT)
        return "out of memory: run with more";
    return outcome->needed
               ? mx_sprintf(arena, "needs %s", mx_shortened(arena, outcome->needed, NAME_WIDTH))
               : mx_sprintf(arena, "fails after %s", steps);
}

// Whether the hint after an item would need scrolling to, sideways or down.
static bool is_out_of_sight(const Rows *rows, const Item *item, const char *value) {
    const Node *body = program_essence(rows->view->program, item->root);
    const Node *last = body->kind == NODE_WHERE ? body->children[0] : item->root;
    MxPosition end =
        mx_lines_position(rows->view->program->lines, last->span.end, MX_UNIT_CHARACTER);
    size_t hint = mx_utf8_width("  ⇒ ") + MX_MIN(mx_utf8_width(value), (size_t)LEAST_RESULT_WIDTH);
    return end.column + hint > MX_ROW_WIDTH ||
           end.line > line_of(rows, item->span.start) + LINES_IN_SIGHT;
}

static void add_value(Rows *rows, const Item *item) {
    const MxSettings *settings = rows->view->settings;
    const MxOutcome *outcome = results_outcome(rows->view->results, item, settings->machine);
    if (!settings->value_hints || !outcome || !outcome->value ||
        !is_out_of_sight(rows, item, outcome->value))
        return;
    Title title = {0};
    add_piece(rows, &title, "⇒ ", false);
    add_piece(rows, &title, mx_shortened(rows->arena, outcome->value, MX_ROW_WIDTH), true);
    add_elastic(rows, RANK_RESULT, MX_COMMAND_NONE, title, LEAST_RESULT_WIDTH);
}

static void add_runs(Rows *rows, const Item *item) {
    const MxOutcome *shown =
        results_outcome(rows->view->results, item, rows->view->settings->machine);
    // No budget would be enough, so none is offered.
    bool endless = shown && shown->runaway == MX_RUNAWAY_CERTAIN;
    if (endless)
        add(rows, RANK_RUN, MX_COMMAND_NONE, "no base case: the stack only grows");
    for (MxMachine place = MX_MACHINE_C; place <= MX_MACHINE_E && !endless; place++) {
        MxMachine machine = live_machine_at(rows->view->settings, place);
        const MxOutcome *outcome = results_outcome(rows->view->results, item, machine);
        const char *title = mx_sprintf(rows->arena, "▶ %s %s", mx_machine_title(machine),
                                       describe_cost(rows->arena, outcome));
        add(rows, RANK_RUN, MX_COMMAND_RUN, title)->machine = machine;
    }
    add_value(rows, item);
    add(rows, RANK_TRACE, MX_COMMAND_TRACE, "trace");
}

static void add_type(Rows *rows, const Node *node) {
    const Node *subject = node->kind == NODE_BINDING ? node->children[0] : node;
    const char *type = program_show_type(rows->arena, rows->view->program, subject);
    add(rows, RANK_TYPE, MX_COMMAND_NONE, mx_shortened(rows->arena, type, TYPE_WIDTH));
}

// By a signature, or in the head of its binding or of the `recfun` that it is.
static bool states_its_type(const MxProgram *program, const Node *node) {
    const Node *essence = program_essence(program, node);
    return (node->kind == NODE_BINDING && program_annotation(program, node)) ||
           (essence->kind == NODE_RECFUN && program_annotation(program, essence->children[0]));
}

static void add_inferred_type(Rows *rows, const Node *node) {
    if (!states_its_type(rows->view->program, node))
        add_type(rows, node);
}

// It holds its place while it is being derived, and when there is none, so that the row stays put.
static void add_class(Rows *rows, const Item *item) {
    if (!costs_cover(rows->view, item))
        return;
    const MxCost *cost = costs_of_function(rows->view, item);
    const char *title = !cost ? "O(…)" : cost->bound ? cost->class_display : "O(?)";
    add(rows, RANK_CLASS, MX_COMMAND_COST, mx_shortened(rows->arena, title, CLASS_WIDTH));
}

static void add_growth(Rows *rows, const Item *item) {
    const Node *binder = item->binder;
    if (binder &&
        growth_is_measurable(rows->view->program, program_facts(rows->view->program, binder)->type))
        add(rows, costs_cover(rows->view, item) ? RANK_PLOT : RANK_GROWTH, MX_COMMAND_GROWTH,
            "growth");
}

// fib 9 ⇒ 34 › | back | trace
static void add_shown_call(Rows *rows, const Node *function, const Choice *choice) {
    const MxView *view = rows->view;
    Title title = call_title(rows->arena, view, function, *choice->call);
    Reading result = {0};
    reading_in(view, *choice->call, program_innermost_body(view->program, function), &result);
    add_piece(rows, &title, result.finished ? " ⇒ " : " ✗ no result", false);
    if (result.finished)
        add_piece(rows, &title, reading_text(&result), true);
    bool has_others = choice->calls.count > 1;
    if (has_others)
        add_piece(rows, &title, NEXT_CALL_MARK, false);
    add_elastic(rows, RANK_RESULT, has_others ? MX_COMMAND_NEXT_CALL : MX_COMMAND_NONE, title,
                LEAST_RESULT_WIDTH);
    if (has_others)
        add(rows, RANK_PREVIOUS_CALL, MX_COMMAND_PREVIOUS_CALL, "back");
    add(rows, RANK_TRACE, MX_COMMAND_TRACE, "trace");
}

static void add_function(Rows *rows, const Node *function) {
    Usage usage = usage_of_function(rows->view, function);
    const Choice *choice = choice_for(rows->view, function);
    bool known = usage.count > 0 || mx_results_settled(rows->view->results);
    add_inferred_type(rows, function);
    add(rows, RANK_USAGE, MX_COMMAND_NONE, known ? describe_calls(rows->arena, usage) : "…");
    if (choice->call)
        add_shown_call(rows, function, choice);
    else if (choice->is_followed)
        add(rows, RANK_RESULT, MX_COMMAND_NONE, "see the stepper for this call");
    else if (usage.count > 0 && choice->outer)
        add(rows, RANK_RESULT, MX_COMMAND_NONE, "none seen in the call shown");
    if (!function->parent)
        add_growth(rows, program_item_of(rows->view->program, function));
}

// The first call of a top-level name, written in this item, that the calls being shown reach.
static bool find_use_in(const Rows *rows, const Item *item, const Node *binder, Reading *reading) {
    const MxProgram *program = rows->view->program;
    for (uint32_t id = item->first_id; id < item->root->id; id++) {
        const Node *node = program->tree.nodes.items[id];
        const Node *site = call_site_of(node);
        if (!site || node->kind != NODE_NAME || program_facts(program, node)->binder != binder)
            continue;
        const CallRef *call =
            shown_call(rows->arena, rows->view, item, enclosing_scope(program, site));
        if (call && reading_in(rows->view, *call, site, reading) && reading->value)
            return true;
    }
    return false;
}

static bool find_use(const Rows *rows, const Node *binder, Reading *reading) {
    const MxProgram *program = rows->view->program;
    MX_EACH (const Item, user, program->tree.items)
        MX_EACH (const uint32_t, used, program_item_facts(program, user)->uses)
            if (*used == binder->item && find_use_in(rows, user, binder, reading))
                return true;
    return false;
}

// `total = foldr (+) 0` has no body of its own to count calls of, so it shows one that is written:
// total [1, 2] ⇒ 3 · 57 steps
static bool add_use(Rows *rows, const Node *binder) {
    Reading use;
    if (!find_use(rows, binder, &use))
        return false;
    const char *source =
        tree_excerpt(rows->arena, &rows->view->program->tree, use.node->span, MX_ROW_WIDTH);
    Phrase phrase = phrase_for_reading(rows->arena, rows->view, &use);
    Title title = {0};
    add_piece(rows, &title, source, true);
    add_piece(rows, &title, " ⇒ ", false);
    add_piece(rows, &title, phrase.text, true);
    add_piece(rows, &title, mx_sprintf(rows->arena, " · %s", phrase.cost), false);
    add_elastic(rows, RANK_RESULT, MX_COMMAND_NONE, title, LEAST_PIN_WIDTH);
    return true;
}

static void add_item(Rows *rows, const Item *item) {
    const MxProgram *program = rows->view->program;
    const Node *binder = item->binder;
    bool is_function = program_item_facts(program, item)->defines_function;
    const char *obstacle = target_obstacle(rows->arena, program, item);
    add_class(rows, item);
    if (obstacle) {
        if (is_function && !program_facts(program, binder)->doubtful)
            add_inferred_type(rows, item->root);
        add(rows, RANK_RESULT, MX_COMMAND_NONE, obstacle);
    } else if (is_function) {
        add_function(rows, item->root);
    } else {
        bool gives_function = program_item_facts(program, item)->has_function_type;
        if (gives_function)
            add_inferred_type(rows, item->root);
        if (!gives_function || !add_use(rows, binder))
            add_runs(rows, item);
        add_growth(rows, item);
    }
}

static bool is_pinned_on(const MxView *view, MxSpan span, MxMachine machine) {
    MX_EACH (const MxPin, pin, view->pins)
        if (pin->machine == machine && mx_spans_equal(pin->span, span))
            return true;
    return false;
}

// These share the row that the definition has already, so that selecting moves no text. An offer
// that has been taken leaves its room to the result.
static void add_selection(Rows *rows, MxSpan anchor, const Node *selected) {
    start_row(rows, anchor, selected->span);
    for (MxMachine place = MX_MACHINE_C; place <= MX_MACHINE_E; place++) {
        MxMachine machine = live_machine_at(rows->view->settings, place);
        const char *title =
            mx_sprintf(rows->arena, "▶ Run selection on %s", mx_machine_title(machine));
        if (!is_pinned_on(rows->view, selected->span, machine))
            add(rows, RANK_RUN_SELECTION, MX_COMMAND_RUN, title)->machine = machine;
    }
    add(rows, RANK_TRACE_SELECTION, MX_COMMAND_TRACE, "trace selection");
}

static bool has_let(const MxProgram *program, const Node *function) {
    for (uint32_t id = node_first_id(function); id < function->id; id++) {
        NodeKind kind = program->tree.nodes.items[id]->kind;
        if (kind == NODE_LET || kind == NODE_LETREC || kind == NODE_WHERE)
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

// A pin on a function's own row has that call beside it already.
static void add_context(Rows *rows, const MxPin *pin) {
    const MxProgram *program = rows->view->program;
    const Node *node = target_snap(program, pin->span);
    const Node *scope = node ? enclosing_scope(program, node) : NULL;
    bool is_drawn = scope && scope->kind == NODE_GENERATOR;
    if (!pin->context || !scope ||
        (!is_drawn && line_of(rows, scope->span.start) == line_of(rows, pin->span.start)))
        return;
    Title title = {0};
    add_piece(rows, &title, is_drawn ? "for " : "in the call ", false);
    add_piece(rows, &title, pin->context, true);
    add_elastic(rows, RANK_CONTEXT, MX_COMMAND_NONE, title, LEAST_RESULT_WIDTH);
}

static void add_pin(Rows *rows, const PinnedResult *result) {
    const MxPin *pin = result->pin;
    const Phrase *phrase = &result->phrase;
    Title title = {0};
    add_piece(rows, &title, phrase->subject, true);
    add_piece(rows, &title, mx_sprintf(rows->arena, " %s ", phrase->mark), false);
    add_piece(rows, &title, mx_shortened(rows->arena, phrase->text, MX_ROW_WIDTH), true);
    if (phrase->cost)
        add_piece(rows, &title, mx_sprintf(rows->arena, " · %s", phrase->cost), false);
    uint32_t line_end =
        mx_lines_span(rows->view->program->lines, line_of(rows, pin->span.start)).end;
    start_row(rows, (MxSpan){pin->span.start, MX_MIN(pin->span.end, line_end)}, pin->span);
    add_elastic(rows, RANK_PIN, MX_COMMAND_RUN, title, LEAST_PIN_WIDTH)->machine = pin->machine;
    add_context(rows, pin);
    MxCommand *clear = add(rows, RANK_CLEAR, MX_COMMAND_CLEAR, "clear");
    clear->machine = pin->machine;
    clear->all_machines = result->several;
}

// Stray text is not worth a row.
static bool is_recognisable(const Item *item) {
    return item_is_code(item) && item->kind != NODE_MISSING;
}

MxLenses mx_lenses(MxArena *arena, const MxView *view) {
    const Tree *tree = &view->program->tree;
    Rows rows = {.arena = arena, .view = view};
    MX_RESERVE(arena, rows.drafts, (tree->items.count + 1) * USUAL_ROW_LENSES);
    bool selecting = view->selection.start < view->selection.end;
    const Node *selected = selecting ? target_snap(view->program, view->selection) : NULL;
    MX_EACH (const Item, item, tree->items) {
        if (!is_recognisable(item))
            continue;
        MxSpan first_token = item->first_token->span;
        if (selected && selected->item == item->root->item)
            add_selection(&rows, first_token, selected);
        start_row(&rows, first_token, item->root->span);
        add_item(&rows, item);
        if (view->settings->local_hints)
            add_local_functions(&rows, item->root);
    }
    PinnedResults pinned = pinned_results(arena, view);
    MX_EACH (const PinnedResult, result, pinned)
        add_pin(&rows, result);
    return rows_fit(arena, view->program->lines, rows.drafts);
}
