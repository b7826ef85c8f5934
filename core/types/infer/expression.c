// The typing rules for expressions.
#include "types/infer/checker.h"

Expected expect_anything(Checker *checker) {
    return (Expected){.type = solver_fresh(&checker->solver)};
}

static Expected part_of(Expected whole, unsigned index) {
    whole.type = type_part(whole.type, index);
    return whole;
}

// Gives a type this outermost form if it can have it, and returns whether it has.
static bool takes_shape(Checker *checker, Type *type, TypeKind kind) {
    Solver *solver = &checker->solver;
    if (type_kind(type) == TYPE_VARIABLE && type_can_be(type, kind)) {
        Type *right = kind == TYPE_LIST ? NULL : solver_fresh(solver);
        solver_unify(solver, type, solver_compound(solver, kind, solver_fresh(solver), right));
    }
    return type_kind(type) == kind;
}

// Whether a type can be a chain of `count` arrows or products, grouped to the right.
static bool has_room_for(Type *type, TypeKind kind, uint32_t count) {
    for (; count > 0 && type_kind(type) == kind; count--)
        type = type_part(type, 1);
    return count == 0 || type_can_be(type, kind);
}

Expected take_left(Checker *checker, Expected *rest, TypeKind kind) {
    // Only an exhausted solver fails here.
    if (!takes_shape(checker, rest->type, kind))
        return expect_anything(checker);
    Expected left = part_of(*rest, 0);
    *rest = kind == TYPE_LIST ? left : part_of(*rest, 1);
    return left;
}

Type *infer_expression(Checker *checker, const Node *node) {
    Expected expected = expect_anything(checker);
    check_expression(checker, node, expected);
    return expected.type;
}

void check_node(Checker *checker, const Node *node, Expected expected) {
    (node_is_pattern(node) ? check_pattern : check_expression)(checker, node, expected);
}

void check_as_whole(Checker *checker, const Node *node, Expected expected) {
    Expected own = expect_anything(checker);
    check_node(checker, node, own);
    expect_type(checker, node, expected, own.type);
}

Type *scheme_of_name(Checker *checker, const Node *name) {
    const Facts *facts = program_facts(checker->program, name);
    if (facts->imported)
        return imported_type(checker, facts->imported);
    if (!facts->binder)
        return checker->solver.primitives[facts->primitive];
    const Facts *binder = program_facts(checker->program, facts->binder);
    return binder->doubtful ? NULL : binder->type;
}

static void check_name(Checker *checker, const Node *node, Expected expected) {
    Type *scheme = scheme_of_name(checker, node);
    checker->faults += !scheme && !program_facts(checker->program, node)->binder;
    if (scheme)
        expect_type(checker, node, expected, solver_instantiate(&checker->solver, scheme));
}

void check_tuple(Checker *checker, const Node *tuple, Expected expected) {
    if (tuple->child_count == 0) {
        expect_type(checker, tuple, expected, checker->solver.unit);
        return;
    }
    if (!has_room_for(expected.type, TYPE_PRODUCT, tuple->child_count - 1)) {
        check_as_whole(checker, tuple, expected);
        return;
    }
    for (uint32_t i = 0; i + 1 < tuple->child_count; i++)
        check_node(checker, tuple->children[i], take_left(checker, &expected, TYPE_PRODUCT));
    check_node(checker, node_body(tuple), expected);
}

// (,,) :: a -> b -> c -> a * b * c
static void check_tuple_maker(Checker *checker, const Node *maker, Expected expected) {
    Solver *solver = &checker->solver;
    uint32_t count = tree_tuple_maker_arity(&checker->program->tree, maker);
    Type **parts = MX_NEW_ARRAY(solver->arena, Type *, count);
    Type *type = NULL;
    for (uint32_t i = count; i-- > 0;) {
        parts[i] = solver_fresh(solver);
        type = type ? solver_compound(solver, TYPE_PRODUCT, parts[i], type) : parts[i];
    }
    while (count-- > 0)
        type = solver_arrow(solver, parts[count], type);
    expect_type(checker, maker, expected, type);
}

// What stands for a body in a message: the first expression that can give its value.
static const Node *first_result(const Node *body) {
    while (body->kind == NODE_WHERE || body->kind == NODE_GUARDS)
        body = body->kind == NODE_WHERE ? body->children[0] : node_body(body->children[0]);
    return body;
}

void check_alternative(Checker *checker, const Node *node, Expected *shared, Because because) {
    bool open = shared->because == BECAUSE_NOTHING || type_kind(shared->type) == TYPE_VARIABLE;
    check_node(checker, node, *shared);
    if (open)
        *shared = (Expected){shared->type, because, first_result(node)};
}

void check_list(Checker *checker, const Node *list, Expected expected) {
    if (!type_can_be(expected.type, TYPE_LIST)) {
        check_as_whole(checker, list, expected);
        return;
    }
    Expected element = take_left(checker, &expected, TYPE_LIST);
    for (uint32_t i = 0; i < list->child_count; i++)
        check_alternative(checker, list->children[i], &element, BECAUSE_ELEMENT);
}

static void check_range(Checker *checker, const Node *range, Expected expected) {
    size_t faults = checker->faults;
    check_list(checker, range, expected);
    Type *type = *checker_type_of(checker, range);
    if (checker->faults == faults && type_kind(type) == TYPE_LIST &&
        !solver_require(&checker->solver, type_part(type, 0), NEED_ENUM))
        report_unmet_need(checker, range);
}

// Checks one argument, and returns the type of the result; or NULL, after an error.
static Type *apply_to(Checker *checker, const Node *function, Type *type, const Node *argument,
                      uint32_t index) {
    if (type && takes_shape(checker, type, TYPE_FUNCTION)) {
        check_expression(checker, argument,
                         (Expected){type_part(type, 0), BECAUSE_ARGUMENT, function});
        return type_part(type, 1);
    }
    if (type && !checker->solver.exhausted)
        report_extra_argument(checker, function, argument, index);
    infer_expression(checker, argument);
    return NULL;
}

static void check_apply(Checker *checker, const Node *apply, Expected expected) {
    const Node *function = apply->children[0];
    Type *type = infer_expression(checker, function);
    if (explain_tupled_arguments(checker, apply))
        type = NULL;
    for (uint32_t i = 1; i < apply->child_count; i++)
        type = apply_to(checker, function, type, apply->children[i], i - 1);
    if (type)
        expect_type(checker, apply, expected, type);
}

static void check_infix(Checker *checker, const Node *node, Expected expected) {
    const Node *function = node->children[1];
    Type *type = infer_expression(checker, function);
    type = apply_to(checker, function, type, node->children[0], 0);
    type = apply_to(checker, function, type, node->children[2], 1);
    // After an operand of the wrong type, as in `xs : x`, a wrong result is the same mistake.
    if (type && checker->latest_fault.whole != node)
        expect_type(checker, node, expected, type);
}

static void check_left_section(Checker *checker, const Node *node, Expected expected) {
    const Node *function = node->children[1];
    Type *type =
        apply_to(checker, function, infer_expression(checker, function), node->children[0], 0);
    if (type)
        expect_type(checker, node, expected, type);
}

static void check_right_section(Checker *checker, const Node *node, Expected expected) {
    const Node *function = node->children[0];
    Expected rest = {.type = infer_expression(checker, function)};
    if (!has_room_for(rest.type, TYPE_FUNCTION, 2)) {
        report_extra_argument(checker, function, node->children[1], type_arity(rest.type));
        infer_expression(checker, node->children[1]);
        return;
    }
    Type *left = take_left(checker, &rest, TYPE_FUNCTION).type;
    Type *result = apply_to(checker, function, rest.type, node->children[1], 1);
    if (result)
        expect_type(checker, node, expected, solver_arrow(&checker->solver, left, result));
}

static void check_comparison(Checker *checker, const Node *node, Expected expected) {
    size_t faults = checker->faults;
    Type *type = infer_expression(checker, node->children[0]);
    check_expression(checker, node->children[1],
                     (Expected){type, BECAUSE_COMPARED, node->children[0]});
    if (checker->faults == faults &&
        !solver_require(&checker->solver, type, node->op >= OP_EQUAL ? NEED_EQ : NEED_ORD))
        report_unmet_need(checker, node);
    expect_type(checker, node, expected, checker->solver.boolean);
}

static void check_operation(Checker *checker, const Node *node, Expected expected) {
    Type *type = checker->solver.primitives[node->kind == NODE_NEGATE ? OP_NEGATE : node->op];
    Expected operand = {type_part(type, 0), BECAUSE_OPERAND, node};
    size_t faults = checker->faults;
    for (uint32_t i = 0; i < node->child_count; i++)
        check_expression(checker, node->children[i], operand);
    for (uint32_t i = 0; i < node->child_count; i++)
        type = type_part(type, 1);
    // After a bad operand, a bad result would echo the same mistake: the `-` of `f -1`, or an
    // annotation that is too general.
    bool suspect = checker->faults > faults &&
                   (node->op == OP_SUBTRACT || type_kind(expected.type) == TYPE_RIGID);
    if (!suspect)
        expect_type(checker, node, expected, type);
}

static void check_binary(Checker *checker, const Node *node, Expected expected) {
    (primitive_is_comparison(node->op) ? check_comparison : check_operation)(checker, node,
                                                                             expected);
}

static void check_parameters_and_body(Checker *checker, const Node *node, Expected rest) {
    NodeRun parameters = node_parameters(node);
    for (uint32_t i = 0; i < parameters.count; i++)
        *checker_type_of(checker, parameters.items[i]) =
            take_left(checker, &rest, TYPE_FUNCTION).type;
    if (node_body(node)->kind != NODE_CLAUSES) {
        check_expression(checker, node_body(node), rest);
        return;
    }
    Expected *columns = MX_NEW_ARRAY(&checker->program->arena, Expected, node_arity(node));
    for (uint32_t i = 0; i < node_arity(node); i++)
        columns[i] = take_left(checker, &rest, TYPE_FUNCTION);
    check_clauses(checker, node_body(node), columns, rest);
}

void check_abstraction(Checker *checker, const Node *node, Expected expected) {
    bool fits = has_room_for(expected.type, TYPE_FUNCTION, node_arity(node));
    Expected whole = fits ? expected : expect_anything(checker);
    check_parameters_and_body(checker, node, whole);
    if (!fits)
        expect_type(checker, node, expected, whole.type);
}

// As a `let` of one annotated binding, whose name is the body.
static void check_annotated(Checker *checker, const Node *node, Expected expected) {
    const Node *scheme = node->children[1];
    size_t outer = checker->shadowed.count;
    checker->solver.level++;
    check_expression(checker, node->children[0],
                     (Expected){annotation_open(checker, scheme), BECAUSE_ANNOTATION, scheme});
    checker->solver.level--;
    annotation_close(checker, outer);
    expect_type(checker, node, expected,
                solver_instantiate(&checker->solver, annotation_scheme(checker, scheme)));
}

static void check_recfun(Checker *checker, const Node *recfun, Expected expected) {
    const Node *binding = recfun->children[0];
    const Node *binder = binding->children[0];
    if (node_scheme(binding)) {
        check_group(checker, &binding, 1);
        Type *type = solver_instantiate(&checker->solver, *checker_type_of(checker, binder));
        expect_type(checker, recfun, expected, type);
        return;
    }
    if (!has_room_for(expected.type, TYPE_FUNCTION, node_arity(binding))) {
        check_as_whole(checker, recfun, expected);
        return;
    }
    *checker_type_of(checker, binder) = *checker_type_of(checker, binding) = expected.type;
    check_abstraction(checker, binding, expected);
}

static void check_if(Checker *checker, const Node *node, Expected expected) {
    check_expression(checker, node->children[0],
                     (Expected){checker->solver.boolean, BECAUSE_CONDITION, node});
    check_alternative(checker, node->children[1], &expected, BECAUSE_BRANCH);
    check_expression(checker, node->children[2], expected);
}

static void check_try(Checker *checker, const Node *node, Expected expected) {
    const Node *handler = node->children[1];
    *checker_type_of(checker, handler->children[0]) = checker->solver.integer;
    check_alternative(checker, node->children[0], &expected, BECAUSE_BRANCH);
    check_expression(checker, node_body(handler), expected);
}

static void check_let(Checker *checker, const Node *let, Expected expected) {
    check_in_sequence(checker, node_declarations(let));
    check_expression(checker, node_body(let), expected);
}

static void check_letrec(Checker *checker, const Node *letrec, Expected expected) {
    check_in_groups(checker, node_declarations(letrec),
                    program_facts(checker->program, letrec)->groups);
    check_expression(checker, node_body(letrec), expected);
}

static void check_where(Checker *checker, const Node *where, Expected expected) {
    check_in_groups(checker, node_declarations(where),
                    &program_facts(checker->program, where)->placement->groups);
    check_expression(checker, where->children[0], expected);
}

static void check_literal(Checker *checker, const Node *node, Expected expected) {
    static const TypeKind kinds[] = {
        [NODE_INTEGER] = TYPE_INT, [NODE_CHARACTER] = TYPE_CHAR, [NODE_STRING] = TYPE_LIST};
    expect_type(checker, node, expected, solver_predefined(&checker->solver, kinds[node->kind]));
}

static void check_parens(Checker *checker, const Node *node, Expected expected) {
    check_expression(checker, node->children[0], expected);
    *checker_type_of(checker, node) = *checker_type_of(checker, node->children[0]);
}

static void check_missing(Checker *checker, const Node *node, Expected expected) {
    (void)node;
    (void)expected;
    checker->faults++;
}

void check_expression(Checker *checker, const Node *node, Expected expected) {
    static void (*const rules[])(Checker *, const Node *, Expected) = {
        [NODE_MISSING] = check_missing,
        [NODE_INTEGER] = check_literal,
        [NODE_CHARACTER] = check_literal,
        [NODE_STRING] = check_literal,
        [NODE_NAME] = check_name,
        [NODE_OPERATOR] = check_name,
        [NODE_TUPLE_MAKER] = check_tuple_maker,
        [NODE_UNIT] = check_tuple,
        [NODE_PARENS] = check_parens,
        [NODE_TUPLE] = check_tuple,
        [NODE_LIST] = check_list,
        [NODE_APPLY] = check_apply,
        [NODE_INFIX] = check_infix,
        [NODE_BINARY] = check_binary,
        [NODE_NEGATE] = check_operation,
        [NODE_LAMBDA] = check_abstraction,
        [NODE_RECFUN] = check_recfun,
        [NODE_IF] = check_if,
        [NODE_TRY] = check_try,
        [NODE_LET] = check_let,
        [NODE_LETREC] = check_letrec,
        [NODE_CASE] = check_case,
        [NODE_LEFT_SECTION] = check_left_section,
        [NODE_RIGHT_SECTION] = check_right_section,
        [NODE_RANGE] = check_range,
        [NODE_COMPREHENSION] = check_comprehension,
        [NODE_ANNOTATED] = check_annotated,
        [NODE_GUARDS] = check_guards,
        [NODE_WHERE] = check_where,
    };
    *checker_type_of(checker, node) = expected.type;
    rules[node->kind](checker, node, expected);
}
