// Questions about the nodes of a program that has been analysed.
#include "types/program.h"

NodeRun item_owners(const Item *item) {
    return item->kind == NODE_DATA ? node_constructors(item->root)
                                   : (NodeRun){&item->root, item->binder != NULL};
}

Binders item_binders(MxArena *arena, const Item *item) {
    Binders binders = {0};
    NodeRun owners = item_owners(item);
    MX_RESERVE(arena, binders, owners.count);
    for (uint32_t i = 0; i < owners.count; i++)
        MX_PUSH(arena, binders, owners.items[i]->children[0]);
    return binders;
}

const Item *program_definition_named(const MxProgram *program, const char *name) {
    MX_EACH (const Item, item, program->tree.items)
        if (item->binder && strcmp(node_name(item->binder), name) == 0)
            return item;
    return NULL;
}

bool program_is_imported(const MxProgram *program, const Node *node, const char *name) {
    if ((node->kind != NODE_NAME && node->kind != NODE_OPERATOR) ||
        strcmp(node_name(node), name) != 0)
        return false;
    const Facts *facts = program_facts(program, node);
    return facts->imported || (program->is_prelude && binder_is_top_level(facts->binder));
}

bool program_is_else(const MxProgram *program, const Node *guard) {
    const Node *condition = node_without_parens(guard->children[0]);
    return guard == node_body(guard->parent) && guard->child_count == 2 &&
           (program_facts(program, condition)->primitive == OP_TRUE ||
            program_is_imported(program, condition, "otherwise"));
}

bool program_may_fall_through(const MxProgram *program, const Node *body) {
    body = body->kind == NODE_WHERE ? body->children[0] : body;
    return body->kind == NODE_GUARDS && !program_is_else(program, node_body(body));
}

static bool is_transparent(const MxProgram *program, const Node *node) {
    if (node->kind == NODE_RECFUN) {
        const Node *binding = node->children[0];
        return !node_takes_parameters(binding) &&
               !program_facts(program, binding->children[0])->used;
    }
    return node->kind == NODE_PARENS || node->kind == NODE_ANNOTATED ||
           (node->kind == NODE_BINDING && !node_takes_parameters(node));
}

const Node *program_essence(const MxProgram *program, const Node *node) {
    while (is_transparent(program, node))
        node = node->kind == NODE_ANNOTATED ? node->children[0] : node_body(node);
    return node;
}

bool program_is_function(const MxProgram *program, const Node *node) {
    node = program_essence(program, node);
    return node_takes_parameters(node->kind == NODE_RECFUN ? node->children[0] : node);
}

const Node *program_innermost_body(const MxProgram *program, const Node *node) {
    node = program_essence(program, node);
    while (program_is_function(program, node))
        node = program_essence(program,
                               node_body(node->kind == NODE_RECFUN ? node->children[0] : node));
    return node;
}

const Node *program_enclosing_function(const MxProgram *program, const Node *node) {
    while (node->parent &&
           !(node_takes_parameters(node->parent) && node == node_body(node->parent)))
        node = node->parent;
    node = node->parent;
    while (node && node->parent && node == node_body(node->parent) &&
           program_is_function(program, node->parent))
        node = node->parent;
    return node;
}

const char *program_function_name(const MxProgram *program, const Node *function) {
    if (function->kind != NODE_BINDING)
        function = program_essence(program, function);
    if (function->kind == NODE_RECFUN)
        function = function->children[0];
    return function->kind == NODE_BINDING ? node_name(function->children[0]) : NULL;
}

const Node *program_find_node(const MxProgram *program, uint64_t fingerprint, uint32_t offset) {
    const Item *item = map_get(&program->by_fingerprint, fingerprint);
    if (!item || offset > item->root->id - item->first_id)
        return NULL;
    return program->tree.nodes.items[item->first_id + offset];
}

const Node *program_annotation(const MxProgram *program, const Node *binding) {
    const Node *signature = program_facts(program, binding->children[0])->signature;
    return node_scheme(signature ? signature : binding);
}

// A binding's own type has the variables that its body sees, where its binder's may have copies.
static Type *type_seen_inside(const MxProgram *program, const Node *node) {
    const Node *binding = binding_named_by(node);
    return program_facts(program, binding ? binding : node)->type;
}

// The item's own type takes the first names, and its binders the next, from left to right.
TypeNames program_type_names(MxArena *arena, const MxProgram *program, const Node *node,
                             Type *type) {
    // Each type that is shown pays for this walk.
    enum { MOST_NODES = 400, MOST_NAMES = 26 };
    const Item *item = program_item_of(program, node);
    TypeNames names = {.arena = arena};
    type_name_variables(&names, program_facts(program, item->root)->type);
    uint32_t end =
        binder_is_top_level(node) ? 0 : MX_MIN(item->root->id, item->first_id + MOST_NODES);
    for (uint32_t id = item->first_id; id < end && names.given.count < MOST_NAMES; id++)
        if (program->tree.nodes.items[id]->kind == NODE_BINDER)
            type_name_variables(&names, type_seen_inside(program, program->tree.nodes.items[id]));
    return type_names_within(&names, type);
}

const char *program_show_type(MxArena *arena, const MxProgram *program, const Node *node) {
    Type *type = type_seen_inside(program, node);
    TypeNames names = program_type_names(arena, program, node, type);
    const Node *binding = node->kind == NODE_BINDING ? node : binding_named_by(node);
    bool has_context = binding && program_annotation(program, binding);
    return (has_context ? type_show_scheme : type_show_with)(&names, type);
}
