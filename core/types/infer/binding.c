// The typing rules for bindings and for the top level.
#include "types/infer/checker.h"

#include "mx/limits.h"

// Inference takes exponential time on types that double, so it runs on fuel. Ordinary code needs a
// few visits for each node. The reserve is shared, which bounds a file of many such items.
enum {
    FUEL_FOR_A_NODE = 200,
    RESERVE_FOR_A_GROUP = 4 * 1000 * 1000,
    RESERVE_FOR_A_FILE = 16 * 1000 * 1000,
};

static void declare(Checker *checker, const Node *binding) {
    const Node *scheme = program_annotation(checker->program, binding);
    *checker_type_of(checker, binding->children[0]) =
        scheme ? annotation_scheme(checker, scheme)
               : solver_variable(&checker->solver, TYPE_VARIABLE, checker->solver.level + 1, NULL);
}

static Expected expectation_for(Checker *checker, const Node *binding) {
    const Node *binder = binding->children[0];
    const Node *scheme = program_annotation(checker->program, binding);
    if (!scheme)
        return (Expected){*checker_type_of(checker, binder), BECAUSE_RECURSION, binder};
    Expected expected = {annotation_open(checker, scheme), BECAUSE_ANNOTATION, scheme};
    const Node *own = node_scheme(binding);
    // With a signature as well, the two must agree.
    if (own && own != scheme) {
        Type *type = solver_instantiate(&checker->solver, annotation_scheme(checker, own));
        expect_type(checker, own, expected, type);
    }
    return expected;
}

static void enter_item(Checker *checker, const Node *root) {
    checker->report->muted = program_item_of(checker->program, root)->has_syntax_error;
}

static void define(Checker *checker, const Node *binding) {
    size_t outer = checker->shadowed.count;
    size_t faults = checker->faults;
    if (!binding->parent)
        enter_item(checker, binding);
    Expected expected = expectation_for(checker, binding);
    *checker_type_of(checker, binding) = expected.type;
    check_abstraction(checker, binding, expected);
    annotation_close(checker, outer);

    bool faulty = checker->faults > faults;
    if (!binding->parent) {
        ItemFacts *item = &checker->program->item_facts[binding->item];
        faulty = item->has_error |= faulty;
    }
    program_facts(checker->program, binding->children[0])->doubtful =
        faulty && expected.because != BECAUSE_ANNOTATION;
}

static void define_all(Checker *checker, const Node *const *bindings, size_t count,
                       bool annotated) {
    checker->solver.level++;
    for (size_t i = 0; i < count; i++)
        if ((program_annotation(checker->program, bindings[i]) != NULL) == annotated)
            define(checker, bindings[i]);
    checker->solver.level--;
}

// An annotation gives a binding's type in advance. So the others are inferred and generalised
// first, and no rigid variable can leak into them.
void check_group(Checker *checker, const Node *const *bindings, size_t count) {
    for (size_t i = 0; i < count; i++)
        declare(checker, bindings[i]);
    define_all(checker, bindings, count, false);
    if (!bindings[0]->parent)
        solver_default(&checker->solver);
    for (size_t i = 0; i < count; i++)
        solver_generalise(&checker->solver, *checker_type_of(checker, bindings[i]->children[0]));
    define_all(checker, bindings, count, true);
}

void check_signature_of(Checker *checker, const Node *binder) {
    const Facts *facts = program_facts(checker->program, binder);
    if (!facts->signature)
        return;
    const Node *scheme = node_scheme(facts->signature);
    Type *promised = solver_instantiate(&checker->solver, annotation_scheme(checker, scheme));
    expect_type(checker, binder, (Expected){promised, BECAUSE_ANNOTATION, scheme}, facts->type);
}

void check_in_sequence(Checker *checker, NodeRun declarations) {
    for (uint32_t i = 0; i < declarations.count; i++) {
        if (declarations.items[i]->kind == NODE_PATTERN_BINDING)
            check_pattern_binding(checker, declarations.items[i]);
        else if (declarations.items[i]->kind == NODE_BINDING)
            check_group(checker, &declarations.items[i], 1);
    }
}

// A pattern binding in a cycle has been reported, and until it is checked its names have no types.
void check_in_groups(Checker *checker, NodeRun declarations, const Groups *groups) {
    MX_EACH (const Group, group, *groups) {
        Binders bindings = {0};
        Binders others = {0};
        MX_EACH (const uint32_t, member, group->members) {
            const Node *node = declarations.items[*member];
            Binders *sort = node->kind == NODE_BINDING ? &bindings : &others;
            MX_PUSH(&checker->program->arena, *sort, node);
        }
        if (bindings.count > 0)
            check_group(checker, bindings.items, bindings.count);
        check_in_sequence(checker, (NodeRun){others.items, (uint32_t)others.count});
    }
}

static void check_bare_expression(Checker *checker, const Node *root) {
    size_t faults = checker->faults;
    enter_item(checker, root);
    checker->solver.level++;
    Type *type = infer_expression(checker, root);
    checker->solver.level--;
    solver_default(&checker->solver);
    solver_generalise(&checker->solver, type);
    checker->program->item_facts[root->item].has_error |= checker->faults > faults;
}

static void refuse_large_type(Checker *checker, const Node *root) {
    const Node *binder = root->kind == NODE_BINDING ? root->children[0] : NULL;
    enter_item(checker, root);
    report_error(checker->report, "type-too-large", binder ? binder->span : root->head,
                 "a type in this %s is too large to check", binder ? "definition" : "expression");
    report_help(checker->report,
                "The limit is %s parts. A type that doubles with each definition soon passes it.",
                mx_thousands(&checker->program->arena, MX_MAX_TYPE_NODES));
    checker->program->item_facts[root->item].has_error = true;
    checker->program->item_facts[root->item].unchecked = true;
    if (binder)
        program_facts(checker->program, binder)->doubtful = true;
}

static void classify_item(MxProgram *program, const Item *item) {
    ItemFacts *facts = program_item_facts(program, item);
    Type *type = item->binder ? program_facts(program, item->binder)->type : NULL;
    facts->defines_function = item->binder && program_is_function(program, item->root);
    facts->has_function_type = type && type_kind(type) == TYPE_FUNCTION;
}

static void check_items(Checker *checker, const Group *group, size_t *reserve) {
    const Node **roots = MX_NEW_ARRAY(&checker->program->arena, const Node *, group->members.count);
    size_t lent = MX_MIN(*reserve, (size_t)RESERVE_FOR_A_GROUP);
    checker->solver.fuel = lent;
    checker->solver.exhausted = checker->report->muted = false;
    for (size_t i = 0; i < group->members.count; i++) {
        const Item *item = &checker->program->tree.items.items[group->members.items[i]];
        roots[i] = item->root;
        checker->solver.fuel += (size_t)(item->root->id - item->first_id + 1) * FUEL_FOR_A_NODE;
    }
    if (roots[0]->kind == NODE_BINDING)
        check_group(checker, roots, group->members.count);
    else if (node_is_expression(roots[0]))
        check_bare_expression(checker, roots[0]);
    else
        check_declarations(checker, roots, group->members.count);
    solver_default(&checker->solver);
    *reserve -= lent - MX_MIN(lent, checker->solver.fuel);
    for (size_t i = 0; checker->solver.exhausted && i < group->members.count; i++)
        refuse_large_type(checker, roots[i]);
    MX_EACH (const uint32_t, member, group->members)
        classify_item(checker->program, &checker->program->tree.items.items[*member]);
}

void infer_types(MxProgram *program) {
    Checker checker = {
        .program = program, .report = &program->report, .solver = solver_new(&program->arena)};
    checker.type_variables =
        MX_NEW_ARRAY(&program->arena, Type *, program->tree.lexed.symbol_count);
    size_t reserve = RESERVE_FOR_A_FILE;
    MX_EACH (const Group, group, program->groups)
        check_items(&checker, group, &reserve);
    program->report.muted = false;
    for (Op op = OP_NONE; op < OP_COUNT; op++)
        program->primitive_types[op] = checker.solver.primitives[op];
}
