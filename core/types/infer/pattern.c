// The typing rules for patterns, and for what matches them: `case`, clauses and guards.
#include "types/infer/checker.h"

static void check_parts(Checker *checker, const Node *pattern, Type *constructor,
                        Expected expected) {
    const Node *name = pattern_constructor(pattern);
    Type *result = constructor;
    for (uint32_t i = 1; i < pattern->child_count && result; i++)
        result = type_kind(result) == TYPE_FUNCTION ? type_part(result, 1) : NULL;
    // An unknown constructor, or the wrong number of fields, has been reported.
    bool known = result && type_kind(result) != TYPE_FUNCTION;
    checker->faults += !known;
    if (known)
        expect_type(checker, pattern, expected, result);
    for (uint32_t i = 0; i < pattern->child_count; i++) {
        if (pattern->children[i] == name)
            continue;
        check_pattern(checker, pattern->children[i],
                      known ? (Expected){type_part(constructor, 0), BECAUSE_ARGUMENT, name}
                            : expect_anything(checker));
        constructor = known ? type_part(constructor, 1) : NULL;
    }
}

static void check_constructor(Checker *checker, const Node *pattern, Expected expected) {
    const Node *name = pattern_constructor(pattern);
    Type *scheme = scheme_of_name(checker, name);
    Type *type = scheme ? solver_instantiate(&checker->solver, scheme) : NULL;
    *checker_type_of(checker, name) = type ? type : solver_fresh(&checker->solver);
    check_parts(checker, pattern, type, expected);
}

void check_pattern(Checker *checker, const Node *pattern, Expected expected) {
    *checker_type_of(checker, pattern) = expected.type;
    switch (pattern->kind) {
    case NODE_BINDER:
        check_signature_of(checker, pattern);
        break;
    case NODE_PATTERN_LITERAL:
        check_expression(checker, pattern->children[0], expected);
        break;
    case NODE_PATTERN_TUPLE:
        check_tuple(checker, pattern, expected);
        break;
    case NODE_PATTERN_LIST:
        check_list(checker, pattern, expected);
        break;
    case NODE_PATTERN_APPLY:
    case NODE_PATTERN_INFIX:
        check_constructor(checker, pattern, expected);
        break;
    default:
        for (uint32_t i = 0; i < pattern->child_count; i++)
            check_node(checker, pattern->children[i], expected);
    }
}

void check_pattern_binding(Checker *checker, const Node *binding) {
    Type *type = solver_fresh(&checker->solver);
    *checker_type_of(checker, binding) = type;
    check_pattern(checker, binding->children[0], (Expected){.type = type});
    check_expression(checker, node_body(binding), (Expected){type, BECAUSE_PATTERN, binding});
}

void check_case(Checker *checker, const Node *node, Expected expected) {
    Expected patterns = expect_anything(checker);
    for (uint32_t i = 1; i < node->child_count; i++)
        if (node->children[i]->kind == NODE_ARM)
            check_alternative(checker, node->children[i]->children[0], &patterns, BECAUSE_PATTERN);
    check_expression(checker, node->children[0], patterns);
    for (uint32_t i = 1; i < node->child_count; i++)
        if (node->children[i]->kind == NODE_ARM)
            check_alternative(checker, node_body(node->children[i]), &expected, BECAUSE_BRANCH);
}

void check_clauses(Checker *checker, const Node *clauses, Expected *columns, Expected result) {
    uint32_t arity = node_parameters(clauses->children[0]).count;
    *checker_type_of(checker, clauses) = result.type;
    for (uint32_t i = 0; i < clauses->child_count; i++) {
        const Node *clause = clauses->children[i];
        NodeRun patterns = node_parameters(clause);
        if (clause->children[0]->kind == NODE_NAME)
            *checker_type_of(checker, clause->children[0]) =
                *checker_type_of(checker, clauses->parent);
        // A clause with another number of patterns has been reported.
        for (uint32_t j = 0; j < patterns.count; j++) {
            Expected unknown = expect_anything(checker);
            check_alternative(checker, patterns.items[j], j < arity ? &columns[j] : &unknown,
                              BECAUSE_PATTERN);
        }
        check_alternative(checker, node_body(clause), &result, BECAUSE_BRANCH);
    }
}

static void check_generator(Checker *checker, const Node *generator) {
    Type *element = solver_fresh(&checker->solver);
    check_expression(checker, node_body(generator),
                     (Expected){solver_compound(&checker->solver, TYPE_LIST, element, NULL),
                                BECAUSE_GENERATOR, generator});
    check_pattern(checker, generator->children[0],
                  (Expected){element, BECAUSE_DRAWN, node_body(generator)});
}

// `whole` is the type of the guard or comprehension that it belongs to.
static void check_qualifier(Checker *checker, const Node *qualifier, Type *whole) {
    if (qualifier->kind == NODE_GENERATOR)
        check_generator(checker, qualifier);
    else if (qualifier->kind == NODE_LET_QUALIFIER)
        check_in_sequence(checker, node_declarations(qualifier));
    else
        check_expression(checker, qualifier,
                         (Expected){checker->solver.boolean, BECAUSE_CONDITION, qualifier->parent});
    if (!node_is_expression(qualifier))
        *checker_type_of(checker, qualifier) = whole;
}

void check_guards(Checker *checker, const Node *guards, Expected expected) {
    for (uint32_t i = 0; i < guards->child_count; i++) {
        const Node *guard = guards->children[i];
        for (uint32_t j = 0; j + 1 < guard->child_count; j++)
            check_qualifier(checker, guard->children[j], expected.type);
        check_alternative(checker, node_body(guard), &expected, BECAUSE_BRANCH);
    }
}

void check_comprehension(Checker *checker, const Node *node, Expected expected) {
    if (!type_can_be(expected.type, TYPE_LIST)) {
        check_as_whole(checker, node, expected);
        return;
    }
    for (uint32_t i = 1; i < node->child_count; i++)
        check_qualifier(checker, node->children[i], expected.type);
    check_expression(checker, node->children[0], take_left(checker, &expected, TYPE_LIST));
}
