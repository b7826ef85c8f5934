#include "ide/describe.h"
#include "ide/refactor/refactor.h"
#include "mx/format.h"
#include "run/target.h"

typedef struct {
    MxArena *arena;
    const MxView *view;
    MxActions actions;
} Menu;

static void add_fixes(Menu *menu, MxSpan range) {
    MX_EACH (const MxDiagnostic, diagnostic, menu->view->program->report.diagnostics) {
        if (!mx_spans_meet(diagnostic->span, range))
            continue;
        MX_EACH (const MxFix, fix, diagnostic->fixes)
            MX_PUSH(menu->arena, menu->actions,
                    (MxAction){MX_ACTION_FIX, fix->title, fix->edits, .diagnostic = diagnostic});
    }
}

static void add_command(Menu *menu, MxCommandKind kind, MxSpan span, MxMachine machine,
                        const char *title) {
    MX_PUSH(menu->arena, menu->actions,
            (MxAction){MX_ACTION_COMMAND, title, .command = {title, kind, span, machine}});
}

static void add_runs(Menu *menu, const Node *node, const char *what) {
    for (MxMachine machine = MX_MACHINE_C; machine <= MX_MACHINE_E; machine++)
        add_command(menu, MX_COMMAND_RUN, node->span, machine,
                    mx_sprintf(menu->arena, "Run %s on %s", what, mx_machine_title(machine)));
    add_command(menu, MX_COMMAND_TRACE, node->span, menu->view->settings->machine,
                mx_sprintf(menu->arena, "Trace %s", what));
}

// For clients without lenses, these are the only way to the commands.
static void add_item_commands(Menu *menu, const Item *item, MxSpan cursor) {
    const MxProgram *program = menu->view->program;
    const Node *binder = item_binder(item);
    MxMachine machine = menu->view->settings->machine;
    if (item->root->kind == NODE_SIGNATURE || program_item_facts(program, item)->obstacle)
        return;
    if (!binder || !program_is_function(program, item->root))
        add_runs(menu, item->root,
                 binder ? mx_sprintf(menu->arena, "`%s`", node_name(binder)) : "this expression");
    if (!binder || type_kind(program_facts(program, binder)->type) != TYPE_FUNCTION)
        return;
    add_command(menu, MX_COMMAND_GROWTH, item->root->span, machine,
                mx_sprintf(menu->arena, "Measure the growth of `%s`", node_name(binder)));
    add_command(menu, MX_COMMAND_NEXT_CALL, cursor, machine, "Show the next call");
    add_command(menu, MX_COMMAND_PREVIOUS_CALL, cursor, machine, "Show the previous call");
}

// A rewrite is offered only once it has been seen to add no error. That catches an annotation whose
// variables belong to an enclosing function, and layout that would split an item.
static void add_rewrite(Menu *menu, MxActionKind kind, const char *title, MxEdits edits) {
    const MxProgram *program = menu->view->program;
    if (edits.count == 0)
        return;
    MxText text = mx_apply_edits(menu->arena, program, edits);
    MxProgram *rewritten = mx_program_new(mx_text_string(&text), text.length);
    if (rewritten->report.error_count <= program->report.error_count)
        MX_PUSH(menu->arena, menu->actions, (MxAction){kind, title, .edits = edits});
    mx_program_release(rewritten);
}

// The binding whose name or parameters are at the cursor, or NULL.
static const Node *binding_at(const MxProgram *program, MxSpan range) {
    const Token *token = token_at_cursor(&program->tree, range.start);
    const Node *node = token ? tree_node_covering(&program->tree, token->span) : NULL;
    if (node && node->kind == NODE_BINDER)
        node = node->parent;
    return node && node->kind == NODE_BINDING ? node : NULL;
}

static void add_refactorings(Menu *menu, MxSpan range, const Node *selected) {
    const MxProgram *program = menu->view->program;
    const Node *binding = binding_at(program, range);
    if (binding && !program->item_facts[binding->item].obstacle)
        add_rewrite(menu, MX_ACTION_REWRITE, "Add the inferred type annotation",
                    refactor_add_annotation(menu->arena, program, binding));
    if (selected && node_is_expression(selected) && !program->item_facts[selected->item].has_error)
        add_rewrite(menu, MX_ACTION_EXTRACT, "Extract into a `let`",
                    refactor_extract_let(menu->arena, program, selected));
}

MxActions mx_actions(MxArena *arena, const MxView *view, MxSpan range) {
    Menu menu = {.arena = arena, .view = view};
    const Node *selected = range.start < range.end ? target_snap(view->program, range) : NULL;
    const Item *item = tree_item_at(&view->program->tree, range.start);
    add_fixes(&menu, range);
    if (selected)
        add_runs(&menu, selected, "selection");
    else if (item && range.start == range.end)
        add_item_commands(&menu, item, range);
    MX_EACH (const MxPin, pin, view->pins)
        if (mx_spans_meet(pin->span, range))
            add_command(
                &menu, MX_COMMAND_CLEAR, pin->span, pin->machine,
                mx_sprintf(arena, "Clear the pinned %s result", mx_machine_title(pin->machine)));
    add_refactorings(&menu, range, selected);
    return menu.actions;
}
