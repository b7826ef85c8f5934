// Turns written types into types, and keeps their variables in scope.
#include "types/checker.h"

#include <string.h>

static Type *introduce(Checker *checker, const Node *variable, TypeKind kind) {
    uint32_t level = kind == TYPE_RIGID ? checker->solver.level : TYPE_GENERIC;
    Type **slot = &checker->type_variables[variable->name->index];
    MX_PUSH(&checker->program->arena, checker->shadowed,
            (ShadowedTypeVariable){variable->name, *slot});
    *slot = solver_variable(&checker->solver, kind, level, variable->name->text);
    return *slot;
}

static Type *convert_name(Checker *checker, const char *name) {
    if (strcmp(name, "Int") == 0)
        return checker->solver.integer;
    if (strcmp(name, "Bool") == 0)
        return checker->solver.boolean;
    return strcmp(name, "Unit") == 0 ? checker->solver.unit : NULL;
}

// `new_variables` is the kind given to variables that no enclosing annotation has.
static Type *convert(Checker *checker, const Node *node, TypeKind new_variables) {
    static const TypeKind compounds[] = {[NODE_TYPE_LIST] = TYPE_LIST,
                                         [NODE_TYPE_SUM] = TYPE_SUM,
                                         [NODE_TYPE_PRODUCT] = TYPE_PRODUCT,
                                         [NODE_TYPE_FUNCTION] = TYPE_FUNCTION};
    Type *parts[2] = {NULL, NULL};
    for (uint32_t i = 0; i < node->child_count; i++)
        parts[i] = convert(checker, node->children[i], new_variables);
    Type *type = NULL;
    if (node->kind == NODE_TYPE_VARIABLE) {
        type = checker->type_variables[node->name->index];
        return type ? type : introduce(checker, node, new_variables);
    }
    if (node->kind == NODE_TYPE_NAME)
        type = convert_name(checker, node_name(node));
    else if (node->kind == NODE_TYPE_UNIT)
        type = checker->solver.unit;
    else if (node->kind == NODE_TYPE_PARENS)
        type = parts[0];
    else if (node->kind != NODE_MISSING)
        type = solver_compound(&checker->solver, compounds[node->kind], parts[0], parts[1]);
    if (type)
        return type;
    // An earlier phase has reported this part, so it now stands for whatever is needed.
    uint32_t level = new_variables == TYPE_RIGID ? checker->solver.level : TYPE_GENERIC;
    return solver_variable(&checker->solver, TYPE_VARIABLE, level, NULL);
}

// A variable after `forall` is always new, even if an enclosing annotation has one of that name.
static Type *convert_scheme(Checker *checker, const Node *scheme, TypeKind new_variables) {
    for (uint32_t i = 0; i + 1 < scheme->child_count; i++)
        introduce(checker, scheme->children[i], new_variables);
    return convert(checker, node_body(scheme), new_variables);
}

Type *annotation_scheme(Checker *checker, const Node *scheme) {
    size_t outer = checker->shadowed.count;
    Type *type = convert_scheme(checker, scheme, TYPE_VARIABLE);
    annotation_close(checker, outer);
    return type;
}

Type *annotation_open(Checker *checker, const Node *scheme) {
    return convert_scheme(checker, scheme, TYPE_RIGID);
}

void annotation_close(Checker *checker, size_t shadowed_count) {
    while (checker->shadowed.count > shadowed_count) {
        const ShadowedTypeVariable *old = &checker->shadowed.items[--checker->shadowed.count];
        checker->type_variables[old->name->index] = old->previous;
    }
}
