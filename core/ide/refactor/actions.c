#include "ide/describe.h"
#include "ide/live/results.h"
#include "ide/refactor/check.h"
#include "ide/refactor/realign.h"
#include "ide/refactor/refactor.h"
#include "mx/limits.h"
#include "run/target.h"

// Checking an edit analyses the whole file again, so a larger file is offered fewer fixes at once.
enum {
    MOST_FIXES = 32,
    FEWEST_FIXES = 2,
    BYTES_FOR_FIXES = MX_MIB,
};

typedef struct {
    MxArena *arena;
    const MxView *view;
    MxActionKinds wanted;
    MxActions actions;
} Menu;

static bool wants(const Menu *menu, MxActionKind kind) {
    return menu->wanted & MX_ACTIONS_OF(kind);
}

static void add_if_sound(Menu *menu, MxAction action) {
    if (action.edits.count == 0)
        return;
    const MxProgram *program = menu->view->program;
    const Item *item = tree_item_at(&program->tree, action.edits.items->span.start);
    if (item && !item->has_syntax_error)
        action.edits = realign(menu->arena, program, action.edits);
    Verdict verdict = check_edits(menu->arena, program, action.edits, action.diagnostic);
    action.edits = verdict.edits;
    if (verdict.flaw == FLAW_NONE)
        MX_PUSH(menu->arena, menu->actions, action);
}

static void add_fixes(Menu *menu, MxSpan range) {
    const MxProgram *program = menu->view->program;
    size_t affordable = BYTES_FOR_FIXES / (mx_program_length(program) + 1);
    size_t left = MX_MIN(MX_MAX(affordable, (size_t)FEWEST_FIXES), (size_t)MOST_FIXES);
    MX_EACH (const MxDiagnostic, diagnostic, program->report.diagnostics) {
        if (!mx_spans_meet(diagnostic->span, range))
            continue;
        MX_EACH (const MxFix, fix, diagnostic->fixes) {
            if (left-- == 0)
                return;
            add_if_sound(
                menu, (MxAction){MX_ACTION_FIX, fix->title, fix->edits, .diagnostic = diagnostic});
        }
    }
}

static void add_command(Menu *menu, MxCommandKind kind, MxSpan span, MxMachine machine,
                        const char *title) {
    MX_PUSH(menu->arena, menu->actions,
            (MxAction){MX_ACTION_COMMAND, title, .command = {title, kind, span, machine, false}});
}

static void add_runs(Menu *menu, const Node *node, const char *what) {
    for (MxMachine place = MX_MACHINE_C; place <= MX_MACHINE_E; place++) {
        MxMachine machine = live_machine_at(menu->view->settings, place);
        add_command(menu, MX_COMMAND_RUN, node->span, machine,
                    mx_sprintf(menu->arena, "Run %s on %s", what, mx_machine_title(machine)));
    }
    add_command(menu, MX_COMMAND_TRACE, node->span, menu->view->settings->machine,
                mx_sprintf(menu->arena, "Trace %s", what));
}

// Helix and Emacs send no empty range: for a bare cursor they send a character, or a word.
static bool may_be_cursor(const Tree *tree, MxSpan range) {
    const Token *token = tree_token_after(tree, range.start);
    return token->kind == TOKEN_END || range.end <= token->span.end;
}

// For clients without lenses, these are the only way to the commands.
static void add_item_commands(Menu *menu, const Item *item, MxSpan range, const Node *selected) {
    const MxProgram *program = menu->view->program;
    const Node *binder = item->binder;
    MxMachine machine = menu->view->settings->machine;
    if (!item_is_code(item) || program_item_facts(program, item)->obstacle)
        return;
    bool is_selected = selected && selected == item->root;
    bool runs_whole = !is_selected && may_be_cursor(&program->tree, range);
    bool is_function = program_item_facts(program, item)->defines_function;
    if (runs_whole && !is_function)
        add_runs(menu, item->root,
                 binder ? mx_sprintf(menu->arena, "`%s`", node_name(binder)) : "this expression");
    else if (runs_whole)
        add_command(menu, MX_COMMAND_TRACE, item->root->span, machine,
                    mx_sprintf(menu->arena, "Trace this call of `%s`", node_name(binder)));
    if (!binder || type_kind(program_facts(program, binder)->type) != TYPE_FUNCTION)
        return;
    add_command(menu, MX_COMMAND_COST, item->root->span, machine,
                mx_sprintf(menu->arena, "Derive the cost of `%s`", node_name(binder)));
    add_command(menu, MX_COMMAND_GROWTH, item->root->span, machine,
                mx_sprintf(menu->arena, "Measure the growth of `%s`", node_name(binder)));
    MxSpan cursor = {range.start, range.start};
    add_command(menu, MX_COMMAND_NEXT_CALL, cursor, machine, "Show the next call");
    add_command(menu, MX_COMMAND_PREVIOUS_CALL, cursor, machine, "Show the previous call");
}

// The one item that a range is in, if there is one. It may take in the space after it.
static const Item *item_holding(const Tree *tree, MxSpan range) {
    const Item *item = tree_item_at(tree, range.start);
    return item && range.end <= tree_token_after(tree, item->span.end)->span.start ? item : NULL;
}

static void add_commands(Menu *menu, MxSpan range, const Node *selected) {
    const Item *item = item_holding(&menu->view->program->tree, range);
    if (selected)
        add_runs(menu, selected, "selection");
    if (item)
        add_item_commands(menu, item, range, selected);
    MX_EACH (const MxPin, pin, menu->view->pins)
        if (mx_spans_meet(pin->span, range))
            add_command(menu, MX_COMMAND_CLEAR, pin->span, pin->machine,
                        mx_sprintf(menu->arena, "Clear the pinned %s result",
                                   mx_machine_title(pin->machine)));
}

// The binding whose name or parameters are at the cursor, or NULL.
static const Node *binding_at(const MxProgram *program, MxSpan range) {
    const Token *token = token_at_cursor(&program->tree, range.start);
    const Node *node = token ? tree_node_covering(&program->tree, token->span) : NULL;
    if (node && node->kind == NODE_NAME && node->parent && !node_is_expression(node->parent) &&
        node != node_body(node->parent))
        node = node->parent;
    while (node &&
           (node_is_pattern(node) || node->kind == NODE_CLAUSE || node->kind == NODE_CLAUSES))
        node = node->parent;
    return node && node->kind == NODE_BINDING ? node : NULL;
}

static void add_refactorings(Menu *menu, MxSpan range, const Node *selected) {
    const MxProgram *program = menu->view->program;
    const Node *binding = binding_at(program, range);
    if (wants(menu, MX_ACTION_REWRITE) && binding && !program->item_facts[binding->item].obstacle)
        add_if_sound(menu,
                     (MxAction){MX_ACTION_REWRITE, "Add the inferred type annotation",
                                .edits = refactor_add_annotation(menu->arena, program, binding)});
    if (wants(menu, MX_ACTION_EXTRACT) && selected && node_is_expression(selected) &&
        !program->item_facts[selected->item].has_error)
        add_if_sound(menu,
                     (MxAction){MX_ACTION_EXTRACT, "Extract into a `let`",
                                .edits = refactor_extract_let(menu->arena, program, selected)});
}

static void add_other_notation(Menu *menu, MxSpan range, const Node *selected) {
    const MxProgram *program = menu->view->program;
    const Node *node =
        may_be_cursor(&program->tree, range) ? refactor_term_at(program, range) : selected;
    if (node && node->kind == NODE_BINDING && !node_takes_parameters(node))
        node = node_body(node);
    if (!node || !node_is_expression(node))
        return;
    MxEdits edits = refactor_other_notation(menu->arena, program, node);
    if (edits.count == 0)
        return;
    Verdict verdict = check_translation(menu->arena, program, edits);
    const char *title =
        node->holds_abstract ? "Rewrite in source notation" : "Rewrite in abstract syntax";
    if (verdict.flaw == FLAW_NONE)
        MX_PUSH(menu->arena, menu->actions,
                (MxAction){MX_ACTION_REWRITE, title, .edits = verdict.edits});
}

MxActions mx_actions(MxArena *arena, const MxView *view, MxSpan range, MxActionKinds wanted) {
    Menu menu = {.arena = arena, .view = view, .wanted = wanted};
    if (view->program->is_prelude)
        return menu.actions;
    const Node *selected = range.start < range.end ? target_snap(view->program, range) : NULL;
    if (wants(&menu, MX_ACTION_FIX))
        add_fixes(&menu, range);
    if (wants(&menu, MX_ACTION_COMMAND))
        add_commands(&menu, range, selected);
    add_refactorings(&menu, range, selected);
    if (wants(&menu, MX_ACTION_REWRITE))
        add_other_notation(&menu, range, selected);
    return menu.actions;
}
