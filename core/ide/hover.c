#include "ide/describe.h"
#include "ide/live/shown.h"
#include "ide/live/wording.h"
#include "run/outcome.h"

#include <inttypes.h>

enum {
    EXCERPT_WIDTH = 40,
    CELL_WIDTH = 44,
    MOST_ROWS = 6, // with more, VS Code hides the totals under the table until it is scrolled
};

typedef struct {
    MxArena *arena;
    const MxView *view;
    const MxProgram *program;
    MxBlocks blocks;
} Page;

static void add_text(Page *page, MxBlockKind kind, const char *text) {
    if (text)
        MX_PUSH(page->arena, page->blocks, (MxBlock){.kind = kind, .text = text});
}

static void add_row(Page *page, MxBlock *table, MxRow row) {
    MX_PUSH(page->arena, table->rows, row);
}

static void add_signature(Page *page, const char *subject, const char *type) {
    add_text(page, MX_BLOCK_CODE, mx_sprintf(page->arena, "%s :: %s", subject, type));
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
    const char *value = !reading->finished ? "(did not finish)"
                        : reading->value   ? reading->value
                                           : "<function>";
    return (MxRow){
        {mx_shortened(arena, call_label(arena, reading->call), CELL_WIDTH),
         mx_shortened(arena, value, CELL_WIDTH),
         reading->has_steps ? mx_counted(arena, reading->steps + overhead, "step") : ""}};
}

// The call that the hints show comes first, so that the two agree.
static Readings choose_readings(Page *page, const Node *node, const Node *function) {
    const Choice *choice = function ? choice_for(page->view, function) : NULL;
    Readings chosen = {0};
    Reading shown = {0};
    if (choice && choice->call && reading_in(page->view, *choice->call, node, &shown))
        MX_PUSH(page->arena, chosen, shown);
    Readings all = readings_of(page->arena, page->view, node);
    MX_EACH (const Reading, reading, all)
        if (chosen.count < MOST_ROWS && (!choice || choice_admits(choice, reading->call)) &&
            (reading->call.visit != shown.call.visit || reading->call.index != shown.call.index))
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
            add_text(page, MX_BLOCK_CODE, mx_sprintf(page->arena, "⇒ %s", readings.items->value));
        return;
    }
    MxBlock table = {.kind = MX_BLOCK_TABLE,
                     .column_count = node->kind == NODE_BINDER ? 2 : 3,
                     .columns = {MX_COLUMN_CODE, MX_COLUMN_CODE, MX_COLUMN_NUMBER}};
    const char *machine = mx_machine_title(page->view->settings->machine);
    add_row(page, &table,
            (MxRow){{"Call", overhead ? "Result" : "Value",
                     mx_sprintf(page->arena, "Cost on %s", machine)}});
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
    const Node *callee = node->kind == NODE_APPLY ? node->children[0] : NULL;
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

static void add_evaluations(Page *page, const Node *node) {
    const Item *item = program_item_of(page->program, node);
    if (program_item_facts(page->program, item)->obstacle)
        return;
    if (program_is_function(page->program, node)) {
        add_calls(page, node);
    } else if (program_essence(page->program, item->root) == program_essence(page->program, node)) {
        add_runs(page, item);
    } else {
        add_values(page, node, program_enclosing_function(page->program, node), 0);
        add_usage(page, "Evaluated", usage_of(page->view, node));
        const Node *function = function_costed_by(page->program, node);
        if (function)
            relate_costs(page, function);
    }
}

static void describe_binder(Page *page, const Node *binder) {
    const Node *binding = binding_named_by(binder);
    add_signature(page, node_name(binder), program_show_type(page->arena, page->program, binder));
    add_text(page, MX_BLOCK_COMMENT, describe_comment(page->arena, page->program, binder));
    if (binding) {
        add_evaluations(page, binding);
    } else if (type_kind(program_facts(page->program, binder)->type) != TYPE_FUNCTION) {
        bool is_parameter = node_takes_parameters(binder->parent);
        const Node *inside =
            is_parameter ? program_innermost_body(page->program, binder->parent) : binder;
        add_values(page, binder, program_enclosing_function(page->program, inside), 0);
    }
}

// A function's name says most by its calls, and a top-level value's by its own runs.
static void describe_name(Page *page, const Node *name) {
    const Facts *facts = program_facts(page->program, name);
    const Node *binding = facts->binder ? binding_named_by(facts->binder) : NULL;
    if (facts->primitive != OP_NONE) {
        add_text(page, MX_BLOCK_NOTE, describe_primitive(page->arena, facts->primitive));
        return;
    }
    if (binding)
        add_text(page, MX_BLOCK_COMMENT,
                 describe_comment(page->arena, page->program, facts->binder));
    bool by_definition =
        binding && (!binding->parent || program_is_function(page->program, binding));
    add_evaluations(page, by_definition ? binding : name);
}

static void describe_expression(Page *page, const Node *node) {
    add_signature(page, tree_excerpt(page->arena, &page->program->tree, node->span, EXCERPT_WIDTH),
                  program_show_type(page->arena, page->program, node));
    if (node->kind == NODE_NAME || node->kind == NODE_OPERATOR) {
        describe_name(page, node);
        return;
    }
    add_evaluations(page, node);
    if (node->kind == NODE_BINARY)
        add_text(page, MX_BLOCK_NOTE, describe_primitive(page->arena, node->op));
}

// An operator, keyword or bracket stands for the expression that it belongs to.
static const Node *subject_at(const MxProgram *program, const Token *token) {
    const Node *node = tree_node_covering(&program->tree, token->span);
    if (!node || node->kind >= NODE_SIGNATURE || node->kind == NODE_MISSING)
        return NULL;
    if (node->kind == NODE_ARM)
        return node->parent;
    return node->kind == NODE_BINDING || node->kind == NODE_PATTERN_BINDING ? NULL : node;
}

MxHover mx_hover(MxArena *arena, const MxView *view, uint32_t offset) {
    const MxProgram *program = view->program;
    const Token *token = token_at_cursor(&program->tree, offset);
    const Node *node = token ? subject_at(program, token) : NULL;
    if (!node)
        return (MxHover){0};
    Page page = {.arena = arena, .view = view, .program = program};
    const Facts *facts = program_facts(program, node);
    bool in_signature = node->parent && node->parent->kind == NODE_SIGNATURE;
    bool unknown = node->kind == NODE_NAME && !facts->binder && facts->primitive == OP_NONE;
    if (node->kind == NODE_BINDER)
        describe_binder(&page, node);
    else if (in_signature && facts->binder)
        describe_binder(&page, facts->binder);
    else if (!unknown)
        describe_expression(&page, node);
    return (MxHover){node->span, page.blocks};
}
