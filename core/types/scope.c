#include "types/scope.h"

static void add_run(MxArena *arena, NodeRun run, Binders *binders) {
    for (uint32_t i = run.count; i-- > 0;)
        MX_PUSH(arena, *binders, run.items[i]);
}

// `let` is sequential, while `letrec` sees all its names.
static void add_bound_by_let(MxArena *arena, const Node *child, Binders *binders) {
    const Node *let = child->parent;
    for (uint32_t i = let->child_count - 1; i-- > 0;) {
        const Node *binding = let->children[i];
        if (let->kind == NODE_LETREC || binding->id < child->id)
            add_run(arena, (NodeRun){binding->children, binding->kind == NODE_BINDING ? 1 : 2},
                    binders);
    }
}

// The binders that a node's parent brings into scope for it, innermost first.
static void add_introduced(MxArena *arena, const Node *child, Binders *binders) {
    const Node *parent = child->parent;
    switch (parent->kind) {
    case NODE_LET:
    case NODE_LETREC:
        add_bound_by_let(arena, child, binders);
        break;
    case NODE_RECFUN:
        MX_PUSH(arena, *binders, child->children[0]);
        break;
    case NODE_LAMBDA:
    case NODE_BINDING:
    case NODE_ARM:
        if (child == node_body(parent))
            add_run(arena, node_parameters(parent), binders);
        break;
    default:
        break;
    }
}

Binders scope_at(MxArena *arena, const MxProgram *program, const Node *node) {
    Binders all = {0};
    for (; node && node->parent; node = node->parent)
        add_introduced(arena, node, &all);
    MX_EACH (const Item, item, program->tree.items)
        if (item_binder(item))
            MX_PUSH(arena, all, item_binder(item));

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
