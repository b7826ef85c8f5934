#include "types/scope.h"

// Adds the names that these patterns or definitions bind, last first.
static void add_run(MxArena *arena, NodeRun run, uint32_t before_id, Binders *binders) {
    Binders found = {0};
    for (uint32_t i = 0; i < run.count && run.items[i]->id < before_id; i++)
        node_add_binders(arena, run.items[i], &found);
    while (found.count > 0)
        MX_PUSH(arena, *binders, found.items[--found.count]);
}

// A part of a guard or comprehension sees the qualifiers before it, and an element sees all.
static void add_qualifiers(MxArena *arena, const Node *child, Binders *binders) {
    const Node *whole = child->parent;
    bool is_element = whole->kind == NODE_COMPREHENSION && child == whole->children[0];
    for (uint32_t i = whole->child_count; i-- > 0;) {
        const Node *qualifier = whole->children[i];
        if (!is_element && qualifier->id >= child->id)
            continue;
        if (qualifier->kind == NODE_GENERATOR)
            add_run(arena, (NodeRun){qualifier->children, 1}, UINT32_MAX, binders);
        else if (qualifier->kind == NODE_LET_QUALIFIER)
            add_run(arena, node_declarations(qualifier), UINT32_MAX, binders);
    }
}

// The binders that a node's parent brings into scope for it, innermost first.
static void add_introduced(MxArena *arena, const Node *child, Binders *binders) {
    const Node *parent = child->parent;
    switch (parent->kind) {
    case NODE_LET:
    case NODE_LET_QUALIFIER:
        add_run(arena, node_declarations(parent), child->id, binders);
        break;
    case NODE_LETREC:
    case NODE_WHERE:
        add_run(arena, node_declarations(parent), UINT32_MAX, binders);
        break;
    case NODE_COMPREHENSION:
    case NODE_GUARD:
        add_qualifiers(arena, child, binders);
        break;
    case NODE_RECFUN:
        MX_PUSH(arena, *binders, child->children[0]);
        break;
    case NODE_LAMBDA:
    case NODE_BINDING:
    case NODE_CLAUSE:
    case NODE_ARM:
        if (child == node_body(parent))
            add_run(arena, node_parameters(parent), UINT32_MAX, binders);
        break;
    default:
        break;
    }
}

const Node *scope_owner(const Node *binder) {
    const Node *owner = binder;
    while (node_is_pattern(owner))
        owner = owner->parent;
    if (owner->kind == NODE_PATTERN_BINDING || binding_named_by(binder))
        owner = owner->parent;
    return owner->kind == NODE_GENERATOR || owner->kind == NODE_LET_QUALIFIER ? owner->parent
                                                                              : owner;
}

Binders scope_at(MxArena *arena, const MxProgram *program, const Node *node) {
    Binders all = {0};
    for (; node && node->parent; node = node->parent)
        add_introduced(arena, node, &all);
    MX_EACH (const Item, item, program->tree.items) {
        Binders defined = item_binders(arena, item);
        MX_EACH (const Node *, binder, defined)
            MX_PUSH(arena, all, *binder);
    }

    bool *seen = MX_NEW_ARRAY(arena, bool, program->tree.lexed.symbol_count);
    Binders visible = {0};
    MX_EACH (const Node *, binder, all) {
        const Symbol *name = (*binder)->name;
        if (name && !seen[name->index]) {
            seen[name->index] = true;
            MX_PUSH(arena, visible, *binder);
        }
    }
    return visible;
}
