// Turns written types into types, and keeps their variables in scope.
#include "types/infer/checker.h"

// What holds while one annotation is converted.
typedef struct {
    Checker *checker;
    const Node *scheme; // NULL in a declaration
    TypeKind variables; // the kind given to those that no enclosing annotation has
} Conversion;

static Type *bring_into_scope(const Conversion *conversion, const Node *variable, Type *type) {
    Checker *checker = conversion->checker;
    Type **slot = &checker->type_variables[variable->name->index];
    MX_PUSH(&checker->program->arena, checker->shadowed,
            (ShadowedTypeVariable){variable->name, *slot, conversion->scheme});
    return *slot = type;
}

static Type *new_variable(const Conversion *conversion, TypeKind kind, const char *name) {
    Solver *solver = &conversion->checker->solver;
    uint32_t level = conversion->variables == TYPE_RIGID ? solver->level : TYPE_GENERIC;
    return solver_variable(solver, kind, level, name);
}

static Type *introduce(const Conversion *conversion, const Node *variable) {
    return bring_into_scope(conversion, variable,
                            new_variable(conversion, conversion->variables, node_name(variable)));
}

// An earlier phase has reported this part, so it now stands for whatever is needed.
static Type *wildcard(const Conversion *conversion) {
    return new_variable(conversion, TYPE_VARIABLE, NULL);
}

static Type *convert(const Conversion *conversion, const Node *node);

// A synonym's type is a function from its parameters to its meaning, or NULL if it is cyclic.
static Type *expand_synonym(const Conversion *conversion, const Node *name, const Node *binder) {
    Solver *solver = &conversion->checker->solver;
    Type *template = *checker_type_of(conversion->checker, binder);
    if (!template || conversion->checker->program->item_facts[binder->item].has_error)
        return wildcard(conversion);
    Type *type = solver_instantiate(solver, template);
    for (uint32_t i = 0; i < name->child_count && !solver->exhausted; i++) {
        type_part(type, 0)->link = convert(conversion, name->children[i]);
        type = type_part(type, 1);
    }
    return solver->exhausted ? wildcard(conversion) : type;
}

static Type *convert_name(const Conversion *conversion, const Node *name) {
    Checker *checker = conversion->checker;
    const Facts *facts = program_facts(checker->program, name);
    const Node *binder = facts->binder ? facts->binder : facts->imported;
    if (!binder) {
        const PredefinedType *predefined = predefined_type_named(node_name(name));
        return predefined ? solver_predefined(&checker->solver, predefined->kind)
                          : wildcard(conversion);
    }
    if (name->child_count != node_type_parameters(binder->parent).count)
        return wildcard(conversion);
    if (binder->parent->kind == NODE_SYNONYM)
        return expand_synonym(conversion, name, binder);
    Type *type =
        facts->imported ? imported_type(checker, binder) : *checker_type_of(checker, binder);
    for (uint32_t i = 0; i < name->child_count; i++)
        type = solver_compound(&checker->solver, TYPE_APPLY, type,
                               convert(conversion, name->children[i]));
    return type;
}

// Its children joined to the right: (a, b, c) is a * (b * c).
static Type *convert_compound(const Conversion *conversion, const Node *node, uint32_t from) {
    static const TypeKind kinds[] = {[NODE_TYPE_TUPLE] = TYPE_PRODUCT,
                                     [NODE_TYPE_SUM] = TYPE_SUM,
                                     [NODE_TYPE_PRODUCT] = TYPE_PRODUCT,
                                     [NODE_TYPE_FUNCTION] = TYPE_FUNCTION};
    Type *left = convert(conversion, node->children[from]);
    if (from + 1 == node->child_count)
        return left;
    return solver_compound(&conversion->checker->solver, kinds[node->kind], left,
                           convert_compound(conversion, node, from + 1));
}

static Type *convert(const Conversion *conversion, const Node *node) {
    Checker *checker = conversion->checker;
    switch (node->kind) {
    case NODE_MISSING:
        return wildcard(conversion);
    case NODE_TYPE_VARIABLE: {
        Type *known = checker->type_variables[node->name->index];
        return known ? known : introduce(conversion, node);
    }
    case NODE_TYPE_NAME:
        return convert_name(conversion, node);
    case NODE_TYPE_UNIT:
        return checker->solver.unit;
    case NODE_TYPE_LIST:
        return solver_compound(&checker->solver, TYPE_LIST, convert(conversion, node->children[0]),
                               NULL);
    default:
        return convert_compound(conversion, node, 0);
    }
}

static bool is_integer_class(const char *name) {
    return !strcmp(name, "Num") || !strcmp(name, "Integral") || !strcmp(name, "Real");
}

// `Num a` makes `a` stand for Int. `Ord a` lets it be compared. Other classes are passed over.
// An enclosing annotation's variable cannot be changed, so one that lacks this gives way to a new.
static void apply_constraint(const Conversion *conversion, const Node *constraint, size_t outer) {
    Checker *checker = conversion->checker;
    const Node *variable = constraint->children[0];
    Type *known = checker->type_variables[variable->name->index];
    Need need = need_named(node_name(constraint));
    if (known && (known->kind == TYPE_INT ||
                  (known->need >= need && !is_integer_class(node_name(constraint)))))
        return;
    bool is_own = false;
    for (size_t i = outer; known && i < checker->shadowed.count; i++)
        is_own |= checker->shadowed.items[i].name == variable->name;
    if (is_integer_class(node_name(constraint)))
        bring_into_scope(conversion, variable, checker->solver.integer);
    else
        (is_own ? known : introduce(conversion, variable))->need = need;
}

static void apply_context(const Conversion *conversion, const Node *node, size_t outer) {
    if (node->kind != NODE_TYPE_NAME)
        for (uint32_t i = 0; i < node->child_count; i++)
            apply_context(conversion, node->children[i], outer);
    else if (node->child_count == 1 && node->children[0]->kind == NODE_TYPE_VARIABLE)
        apply_constraint(conversion, node, outer);
}

// A variable after `forall` is always new, even if an enclosing annotation has one of that name.
static Type *convert_scheme(Checker *checker, const Node *scheme, TypeKind variables) {
    Conversion conversion = {checker, scheme, variables};
    size_t outer = checker->shadowed.count;
    for (uint32_t i = 0; i + 1 < scheme->child_count; i++) {
        if (scheme->children[i]->kind == NODE_CONTEXT)
            apply_context(&conversion, scheme->children[i], outer);
        else
            introduce(&conversion, scheme->children[i]);
    }
    return convert(&conversion, node_body(scheme));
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

Type **annotation_parameters(Checker *checker, NodeRun parameters) {
    Type **variables = MX_NEW_ARRAY(&checker->program->arena, Type *, parameters.count);
    for (uint32_t i = 0; i < parameters.count; i++)
        variables[i] = introduce(&(Conversion){checker, NULL, TYPE_VARIABLE}, parameters.items[i]);
    return variables;
}

Type *annotation_type(Checker *checker, const Node *type) {
    return convert(&(Conversion){checker, NULL, TYPE_VARIABLE}, type);
}

const Node *scheme_introducing(const Checker *checker, const Type *variable) {
    for (size_t i = checker->shadowed.count; i-- > 0;) {
        const ShadowedTypeVariable *entry = &checker->shadowed.items[i];
        if (checker->type_variables[entry->name->index] == variable)
            return entry->scheme;
    }
    return NULL;
}

void annotation_close(Checker *checker, size_t shadowed_count) {
    while (checker->shadowed.count > shadowed_count) {
        const ShadowedTypeVariable *old = &checker->shadowed.items[--checker->shadowed.count];
        checker->type_variables[old->name->index] = old->previous;
    }
}
