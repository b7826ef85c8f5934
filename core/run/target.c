#include "run/target.h"

#include "mx/run.h"

// People select loosely, taking in spaces, comments and a closing `;`.
static MxSpan trim(const Tree *tree, MxSpan selection) {
    const Token *tokens = tree->lexed.tokens.items;
    size_t first = tree_token_index(tree, selection.start);
    size_t end = tree_token_index(tree, selection.end);
    end += tokens[end].span.start < selection.end && tokens[end].kind != TOKEN_END;
    while (first < end && tokens[first].kind == TOKEN_SEMICOLON)
        first++;
    while (first < end && tokens[end - 1].kind == TOKEN_SEMICOLON)
        end--;
    if (first >= end || selection.start == selection.end)
        return (MxSpan){selection.start, selection.start};
    return (MxSpan){tokens[first].span.start, tokens[end - 1].span.end};
}

// A definition selected together with its signature is that definition.
static const Node *covering_definition(const MxProgram *program, MxSpan span) {
    const Item *first = tree_item_at(&program->tree, span.start);
    const Item *last = tree_item_at(&program->tree, span.end - (span.end > span.start));
    if (!first || first + 1 != last || program_item_facts(program, last)->signature != first->root)
        return NULL;
    return last->root;
}

static bool is_in_type(const Node *node) {
    return node->kind >= NODE_SCHEME || (node->parent && node->parent->kind >= NODE_SIGNATURE);
}

static bool can_run(const Node *node) {
    const Node *parent = node->parent;
    bool in_pattern =
        node_is_pattern(parent) || (parent->parent && parent->parent->kind == NODE_PATTERN_LITERAL);
    bool names_clause = parent->kind == NODE_CLAUSE && node != node_body(parent);
    if (is_in_type(node) || in_pattern || names_clause)
        return false;
    return node_is_expression(node) || node->kind == NODE_BINDING ||
           node->kind == NODE_PATTERN_BINDING;
}

const Node *target_snap(const MxProgram *program, MxSpan selection) {
    MxSpan span = trim(&program->tree, selection);
    const Node *node = tree_node_covering(&program->tree, span);
    if (!node)
        return covering_definition(program, span);
    while (node->parent && !can_run(node))
        node = node->parent;
    if (node->kind > NODE_SIGNATURE)
        return NULL;
    if (node->kind == NODE_SIGNATURE) {
        const Node *binder = program_facts(program, node->children[0])->binder;
        return binder ? binder->parent : NULL;
    }
    if (node->kind == NODE_PATTERN_BINDING)
        return node_body(node);
    return node->parent && node->parent->kind == NODE_RECFUN ? node->parent : node;
}

bool mx_snap(const MxProgram *program, MxSpan selection, MxSpan *snapped) {
    const Node *node = target_snap(program, selection);
    if (node)
        *snapped = node->span;
    return node != NULL;
}

static const char *blame(MxArena *arena, const Item *obstacle) {
    return mx_sprintf(arena, "needs `%s`, which has an error",
                      node_name(obstacle->root->children[0]));
}

const char *target_obstacle(MxArena *arena, const MxProgram *program, const Item *item) {
    const Item *obstacle = program_item_facts(program, item)->obstacle;
    return !obstacle ? NULL : obstacle == item ? "has an error" : blame(arena, obstacle);
}

// Clauses need every argument, and each goes by the first clause's pattern.
static void collect_arguments(MxArena *arena, Target *target) {
    NodeRun patterns = node_parameters(target->node->children[0]);
    for (uint32_t i = patterns.count; i-- > 0;)
        MX_PUSH(arena, target->free, patterns.items[i]);
}

static void collect_names(MxArena *arena, const MxProgram *program, Target *target) {
    uint32_t first = node_first_id(target->node);
    Map seen = {0};
    for (uint32_t id = first; id <= target->node->id; id++) {
        const Node *node = program->tree.nodes.items[id];
        const Node *binder = node->kind == NODE_NAME || node->kind == NODE_OPERATOR
                                 ? program_facts(program, node)->binder
                                 : NULL;
        // A later clause's name is no use of the function.
        if (binder && node->parent->kind == NODE_CLAUSE && node != node_body(node->parent))
            continue;
        if (!binder || map_get(&seen, binder->id + 1))
            continue;
        map_put(arena, &seen, binder->id + 1, target);
        if (binder_is_top_level(binder))
            MX_PUSH(arena, target->needs, binder->item);
        else if (binder->id < first || binder->id > target->node->id ||
                 binding_named_by(binder) == target->node)
            MX_PUSH(arena, target->free, binder);
    }
}

// Not every use of an unknown name has a diagnostic of its own.
static bool has_unknown_name(const MxProgram *program, const Node *root) {
    for (uint32_t id = node_first_id(root); id <= root->id; id++) {
        const Node *node = program->tree.nodes.items[id];
        const Facts *facts = program_facts(program, node);
        if ((node->kind == NODE_NAME || node->kind == NODE_OPERATOR) && !facts->binder &&
            !facts->imported && facts->primitive == OP_NONE)
            return true;
    }
    return false;
}

// A closed part of a broken item can still run, if the errors are all elsewhere.
static bool is_sound(const MxProgram *program, const Target *target) {
    const ItemFacts *facts = program_item_facts(program, target->item);
    if (!facts->has_error)
        return true;
    if (target->item->has_syntax_error || facts->unchecked ||
        has_unknown_name(program, target->node))
        return false;
    MX_EACH (const MxDiagnostic, diagnostic, program->report.diagnostics)
        if (diagnostic->severity == MX_SEVERITY_ERROR &&
            mx_spans_meet(diagnostic->span, target->node->span))
            return false;
    return true;
}

static const char *find_problem(MxArena *arena, const MxProgram *program, const Target *target) {
    if (!target->node->parent || target->free.count > 0)
        return target_obstacle(arena, program, target->item);
    if (!is_sound(program, target))
        return "has an error";
    MX_EACH (const uint32_t, need, target->needs)
        if (program->item_facts[*need].obstacle)
            return blame(arena, program->item_facts[*need].obstacle);
    return NULL;
}

Target target_of(MxArena *arena, const MxProgram *program, const Node *node) {
    Target target = {.node = node, .item = program_item_of(program, node)};
    if (node->kind == NODE_CLAUSES)
        collect_arguments(arena, &target);
    if (node->parent)
        collect_names(arena, program, &target);
    else
        target.needs = program_item_facts(program, target.item)->uses;
    target.problem = find_problem(arena, program, &target);
    return target;
}
