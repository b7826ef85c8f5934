// Definition, references and highlights.
#include "ide/references.h"

#include "ide/describe.h"

const Node *references_name_at(const MxProgram *program, uint32_t offset) {
    const Tree *tree = &program->tree;
    const Token *token = token_at_cursor(tree, offset);
    // Between a name and an operator, it is the name that has references.
    if (token && !token->name && offset > 0 && token->span.start == offset)
        token = token_at_cursor(tree, offset - 1);
    const Node *node = token ? tree_node_covering(tree, token->span) : NULL;
    bool is_name = node && (node->kind == NODE_NAME || node->kind == NODE_BINDER);
    return is_name && mx_span_touches(node->span, offset) ? node : NULL;
}

const Node *references_binder_of(const MxProgram *program, const Node *name) {
    return name->kind == NODE_BINDER ? name : program_facts(program, name)->binder;
}

bool mx_references(MxArena *arena, const MxProgram *program, uint32_t offset,
                   MxReferences *references) {
    const Node *name = references_name_at(program, offset);
    const Node *binder = name ? references_binder_of(program, name) : NULL;
    if (!binder)
        return false;
    *references = (MxReferences){.here = name->span, .definition = binder->span};
    MX_EACH (Node *, node, program->tree.nodes)
        if ((*node)->kind == NODE_NAME && references_binder_of(program, *node) == binder)
            MX_PUSH(arena, references->uses, (*node)->span);
    return true;
}
