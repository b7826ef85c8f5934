// The typing rules for expressions.
#include "types/checker.h"

static Expected anything(Checker *checker) {
    return (Expected){.type = solver_fresh(&checker->solver)};
}

static Expected part_of(Expected whole, unsigned index) {
    whole.type = type_part(whole.type, index);
    return whole;
}

// Whether a type has, or can be given, this outermost form.
static bool takes_shape(Checker *checker, Type *type, TypeKind kind) {
    Solver *solver = &checker->solver;
    if (type_kind(type) == TYPE_VARIABLE) {
        Type *right = kind == TYPE_LIST ? NULL : solver_fresh(solver);
        solver_unify(solver, type, solver_compound(solver, kind, solver_fresh(solver), right));
    }
    return type_kind(type) == kind;
}

// Whether a type can be a chain of `count` arrows or products, grouped to the right.
static bool has_room_for(Type *type, TypeKind kind, uint32_t count) {
    for (; count > 0 && type_kind(type) == kind; count--)
        type = type_part(type, 1);
    return count == 0 || type_kind(type) == TYPE_VARIABLE;
}

// Splits off the left part of an expectation that has room for it.
static Expected take_left(Checker *checker, Expected *rest, TypeKind kind) {
    // Only an exhausted solver fails here.
    if (!takes_shape(checker, rest->type, kind))
        return anything(checker);
    Expected left = part_of(*rest, 0);
    *rest = kind == TYPE_LIST ? left : part_of(*rest, 1);
    return left;
}

Type *infer_expression(Checker *checker, const Node *node) {
    Expected expected = anything(checker);
    check_expression(checker, node, expected);
    return expected.type;
}

// A literal of the wrong shape is reported whole, with its own type.
static void check_as_whole(Checker *checker, const Node *node, Expected expected) {
    expect_type(checker, node, expected, infer_expression(checker, node));
}

static void check_name(Checker *checker, const Node *node, Expected expected) {
    const Facts *facts = program_facts(checker->program, node);
    const Facts *binder = facts->binder ? program_facts(checker->program, facts->binder) : NULL;
    Type *scheme = binder ? binder->type : checker->solver.primitives[facts->primitive];
    checker->faults += !scheme;
    if (scheme && !(binder && binder->doubtful))
        expect_type(checker, node, expected, solver_instantiate(&checker->solver, scheme));
}

static void check_tuple(Checker *checker, const Node *tuple, Expected expected) {
    if (!has_room_for(expected.type, TYPE_PRODUCT, tuple->child_count - 1)) {
        check_as_whole(checker, tuple, expected);
        return;
    }
    for (uint32_t i = 0; i + 1 < tuple->child_count; i++)
        check_expression(checker, tuple->children[i], take_left(checker, &expected, TYPE_PRODUCT));
    check_expression(checker, node_body(tuple), expected);
}

// Checks one of several expressions that must share a type. If nothing else has fixed that type,
// this expression becomes the reason for the next.
static void check_alternative(Checker *checker, const Node *node, Expected *shared,
                              Because because) {
    bool open = shared->because == BECAUSE_NOTHING || type_kind(shared->type) == TYPE_VARIABLE;
    check_expression(checker, node, *shared);
    if (open)
        *shared = (Expected){shared->type, because, node};
}

static void check_list(Checker *checker, const Node *list, Expected expected) {
    if (type_kind(expected.type) != TYPE_LIST && type_kind(expected.type) != TYPE_VARIABLE) {
        check_as_whole(checker, list, expected);
        return;
    }
    Expected element = take_left(checker, &expected, TYPE_LIST);
    for (uint32_t i = 0; i < list->child_count; i++)
        check_alternative(checker, list->children[i], &element, BECAUSE_ELEMENT);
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

static void check_backtick(Checker *checker, const Node *node, Expected expected) {
    const Node *function = node->children[1];
    Type *type = infer_expression(checker, function);
    type = apply_to(checker, function, type, node->children[0], 0);
    type = apply_to(checker, function, type, node->children[2], 1);
    if (type)
        expect_type(checker, node, expected, type);
}

// Both sides are inferred before either is judged, so that `a == True` is one error and not two.
static void check_equality(Checker *checker, const Node *node, Expected operand) {
    Type *left = infer_expression(checker, node->children[0]);
    Type *right = infer_expression(checker, node->children[1]);
    if (explain_equality(checker, node))
        return;
    expect_type(checker, node->children[0], operand, left);
    expect_type(checker, node->children[1], operand, right);
}

static void check_operation(Checker *checker, const Node *node, Expected expected) {
    Type *type = checker->solver.primitives[node->kind == NODE_NEGATE ? OP_NEGATE : node->op];
    Expected operand = {type_part(type, 0), BECAUSE_OPERAND, node};
    size_t faults = checker->faults;
    if (node->op == OP_EQUAL || node->op == OP_NOT_EQUAL)
        check_equality(checker, node, operand);
    else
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

void check_abstraction(Checker *checker, const Node *node, Expected expected) {
    NodeRun parameters = node_parameters(node);
    bool fits = has_room_for(expected.type, TYPE_FUNCTION, parameters.count);
    Expected whole = fits ? expected : anything(checker);
    Expected rest = whole;
    for (uint32_t i = 0; i < parameters.count; i++)
        *checker_type_of(checker, parameters.items[i]) =
            take_left(checker, &rest, TYPE_FUNCTION).type;
    check_expression(checker, node_body(node), rest);
    if (!fits)
        expect_type(checker, node, expected, whole.type);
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
    if (!has_room_for(expected.type, TYPE_FUNCTION, node_parameters(binding).count)) {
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

static void check_pair_binding(Checker *checker, const Node *binding) {
    Solver *solver = &checker->solver;
    Type *pair = solver_compound(solver, TYPE_PRODUCT, solver_fresh(solver), solver_fresh(solver));
    *checker_type_of(checker, binding) = pair;
    *checker_type_of(checker, binding->children[0]) = pair->parts[0];
    *checker_type_of(checker, binding->children[1]) = pair->parts[1];
    check_expression(checker, node_body(binding), (Expected){pair, BECAUSE_PATTERN, binding});
}

static void check_let(Checker *checker, const Node *let, Expected expected) {
    for (uint32_t i = 0; i + 1 < let->child_count; i++) {
        if (let->children[i]->kind == NODE_PAIR_BINDING)
            check_pair_binding(checker, let->children[i]);
        else
            check_group(checker, &let->children[i], 1);
    }
    check_expression(checker, node_body(let), expected);
}

static void check_letrec(Checker *checker, const Node *letrec, Expected expected) {
    MX_EACH (const Group, group, *program_facts(checker->program, letrec)->groups) {
        size_t count = group->members.count;
        const Node **bindings = MX_NEW_ARRAY(&checker->program->arena, const Node *, count);
        for (size_t i = 0; i < count; i++)
            bindings[i] = letrec->children[group->members.items[i]];
        check_group(checker, bindings, count);
    }
    check_expression(checker, node_body(letrec), expected);
}

// Gives an arm's variables their types, and returns the type that the arm takes apart.
static Type *type_pattern(Checker *checker, const Node *arm) {
    Type *type = solver_instantiate(&checker->solver, checker->solver.primitives[arm->op]);
    Expected constructor = {.type = type};
    NodeRun variables = node_parameters(arm);
    for (uint32_t i = 0; i < variables.count; i++)
        *checker_type_of(checker, variables.items[i]) =
            take_left(checker, &constructor, TYPE_FUNCTION).type;
    return constructor.type;
}

static void check_case(Checker *checker, const Node *node, Expected expected) {
    Expected scrutinee = anything(checker);
    for (uint32_t i = node->child_count; i-- > 1;) {
        solver_unify(&checker->solver, scrutinee.type, type_pattern(checker, node->children[i]));
        scrutinee = (Expected){scrutinee.type, BECAUSE_PATTERN, node->children[i]};
    }
    check_expression(checker, node->children[0], scrutinee);
    for (uint32_t i = 1; i < node->child_count; i++)
        check_alternative(checker, node_body(node->children[i]), &expected, BECAUSE_BRANCH);
}

static void check_integer(Checker *checker, const Node *node, Expected expected) {
    expect_type(checker, node, expected, checker->solver.integer);
}

static void check_unit(Checker *checker, const Node *node, Expected expected) {
    expect_type(checker, node, expected, checker->solver.unit);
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
        [NODE_INTEGER] = check_integer,
        [NODE_NAME] = check_name,
        [NODE_OPERATOR] = check_name,
        [NODE_UNIT] = check_unit,
        [NODE_PARENS] = check_parens,
        [NODE_TUPLE] = check_tuple,
        [NODE_LIST] = check_list,
        [NODE_APPLY] = check_apply,
        [NODE_BACKTICK] = check_backtick,
        [NODE_BINARY] = check_operation,
        [NODE_NEGATE] = check_operation,
        [NODE_LAMBDA] = check_abstraction,
        [NODE_RECFUN] = check_recfun,
        [NODE_IF] = check_if,
        [NODE_LET] = check_let,
        [NODE_LETREC] = check_letrec,
        [NODE_CASE] = check_case,
    };
    *checker_type_of(checker, node) = expected.type;
    rules[node->kind](checker, node, expected);
}
