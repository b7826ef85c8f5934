// Names, applications, operators and sections.
#include "lower/rules.h"

typedef MX_VECTOR(Code *) Codes;

// How many operands a name takes as one operation; 0 unless it is predefined or a constructor.
static uint32_t operand_count(const Builder *builder, const Node *function) {
    if (function->kind == NODE_TUPLE_MAKER)
        return tree_tuple_maker_arity(&builder->program->tree, function);
    const Constructor *constructor = builder_constructor(builder, function);
    return constructor ? constructor->arity
                       : primitives[program_facts(builder->program, function)->primitive].arity;
}

// a && b  is  if a then b else False;  a || b  is  if a then True else b
static Code *build_operator(Builder *builder, const Node *node, Op op, Code *left, Code *right) {
    if (op != OP_AND && op != OP_OR)
        return build_operation(builder, node, op, left, right);
    Code *constant = build_value(builder, node, value_from_bool(op == OP_OR));
    return op == OP_OR ? build_if(builder, node, left, constant, right)
                       : build_if(builder, node, left, right, constant);
}

// (,,) a b c  is  (a, b, c)
static Code *build_tuple(Builder *builder, const Node *node, Code *const *parts, uint32_t count) {
    Code *rest = parts[--count];
    while (count-- > 0)
        rest = build_operation(builder, node, OP_PAIR, parts[count], rest);
    return rest;
}

static Code *build_saturated(Builder *builder, const Node *node, const Node *function,
                             Code *const *operands) {
    if (function->kind == NODE_TUPLE_MAKER)
        return build_tuple(builder, node, operands, operand_count(builder, function));
    const Constructor *constructor = builder_constructor(builder, function);
    if (constructor) {
        Code *code = build_compound(builder, node, TERM_CONSTRUCT, operands, constructor->arity);
        code->constructor = constructor;
        code->fixity = constructor->fixity;
        return code;
    }
    const Facts *facts = program_facts(builder->program, function);
    Op op = facts->primitive;
    Code *code = build_operator(builder, node, op, operands[0],
                                primitives[op].arity == 2 ? operands[1] : NULL);
    if (op == OP_SHOW)
        code->shown = outline_of_type(&builder->definition->arena, type_part(facts->type, 0), NULL);
    if (op == OP_CONS && function->name->is_operator)
        code->fixity = primitive_fixity(OP_CONS);
    return code;
}

// head  is  \a -> head a;  (+)  is  \a -> \b -> a + b;  and likewise a constructor
static Code *lower_operation_name(Builder *builder, const Node *name, uint32_t count) {
    enum { LETTERS = 26 };
    Scope *outside = MX_NEW_ARRAY(&builder->scratch, Scope, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        outside[i] = builder->scope;
        builder_invent(builder, mx_sprintf(&builder->scratch, "%c%.*s", (int)('a' + i % LETTERS),
                                           (int)(i / LETTERS), "'''"));
    }
    outside[count] = builder->scope;
    Code **operands = MX_NEW_ARRAY(&builder->scratch, Code *, count);
    for (uint32_t i = 0; i < count; i++)
        operands[i] =
            build_variable(builder, name, (Local){outside[i + 1].variables, outside[i].count});
    Code *code = build_saturated(builder, name, name, operands);
    while (count-- > 0)
        code = build_function(builder, name, outside[count], code);
    return code;
}

// undefined  is  error "…"
static Code *lower_predefined_constant(Builder *builder, const Node *name, Op op) {
    if (op != OP_UNDEFINED)
        return build_value(builder, name,
                           op == OP_NIL ? VALUE_NIL : value_from_bool(op == OP_TRUE));
    Value message = string_value(builder, "`undefined` was evaluated");
    return build_operation(builder, name, OP_ERROR, build_value(builder, name, message), NULL);
}

Code *lower_name(Builder *builder, const Node *name) {
    const Facts *facts = program_facts(builder->program, name);
    const Constructor *constructor = builder_constructor(builder, name);
    if (operand_count(builder, name) > 0)
        return lower_operation_name(builder, name, operand_count(builder, name));
    if (constructor)
        return build_value(builder, name, constructor->constant);
    if (facts->primitive != OP_NONE)
        return lower_predefined_constant(builder, name, facts->primitive);
    Definition *global = builder_global(builder, name);
    return global ? build_global(builder, name, global)
                  : build_variable(builder, name, *builder_local(builder, facts->binder));
}

static bool is_dollar(const Builder *builder, const Node *function) {
    return program_is_imported(builder->program, function, "$");
}

// Adds a call's arguments, last first, and returns its function.
// a `f` b  is  f a b;  f $ x  is  f x
static const Node *add_arguments(Builder *builder, const Node *call, Binders *arguments) {
    bool infix = call->kind == NODE_INFIX;
    if (infix && is_dollar(builder, call->children[1])) {
        MX_PUSH(&builder->scratch, *arguments, call->children[2]);
        return call->children[0];
    }
    for (uint32_t i = call->child_count; i-- > 0;)
        if (i != infix)
            MX_PUSH(&builder->scratch, *arguments, call->children[i]);
    return call->children[infix];
}

// Parentheses change nothing, so `((+) 1) 2` has both its operands, as `(+) 1 2` has.
static const Node *open_partial_operation(Builder *builder, const Node *function,
                                          Binders *arguments) {
    size_t outer = arguments->count;
    const Node *inner = program_essence(builder->program, function);
    while ((inner->kind == NODE_APPLY || inner->kind == NODE_INFIX) &&
           arguments->count - outer < MX_MAX_FIELDS)
        inner = program_essence(builder->program, add_arguments(builder, inner, arguments));
    uint32_t wanted = operand_count(builder, inner);
    if (wanted > arguments->count - outer && wanted <= arguments->count)
        return inner;
    arguments->count = outer;
    return function;
}

// A predefined name or a constructor with all its operands is one operation. Each further argument
// is one Apply, which stands for the source as far as `ends` says.
static Code *build_call(Builder *builder, const Node *node, const Node *function, Codes arguments,
                        const uint32_t *ends) {
    uint32_t taken = operand_count(builder, function);
    if (taken > arguments.count)
        taken = 0;
    Code *code = taken > 0 ? build_saturated(builder, node, function, arguments.items)
                 : ends    ? lower_node(builder, function)
                           : lower_name(builder, function);
    for (uint32_t i = taken; i < arguments.count; i++) {
        if (i > 0 && ends)
            build_spanning(builder, code, node->span.start,
                           MX_MAX(ends[i - 1], function->span.end));
        code = build_two(builder, node, TERM_APPLY, code, arguments.items[i]);
    }
    return code;
}

Code *lower_call(Builder *builder, const Node *call) {
    Binders nodes = {0};
    const Node *function = add_arguments(builder, call, &nodes);
    function = open_partial_operation(builder, function, &nodes);
    Codes arguments = {0};
    uint32_t *ends = MX_NEW_ARRAY(&builder->scratch, uint32_t, nodes.count);
    while (nodes.count > 0) {
        const Node *argument = nodes.items[--nodes.count];
        Code *code = lower_node(builder, argument);
        ends[arguments.count] = argument->span.end;
        MX_PUSH(&builder->scratch, arguments, code);
    }
    Code *code = build_call(builder, call, function, arguments, ends);
    if (call->kind == NODE_INFIX && function == call->children[1] && function->name->is_operator &&
        term_kind(&code->term) == TERM_APPLY)
        code->fixity = call->fixity;
    return code;
}

Code *lower_binary(Builder *builder, const Node *node) {
    Code *left = lower_node(builder, node->children[0]);
    return build_operator(builder, node, node->op, left, lower_node(builder, node->children[1]));
}

static bool is_literal_or_name(const Builder *builder, const Node *operand) {
    operand = program_essence(builder->program, operand);
    if (operand->kind == NODE_NEGATE)
        return node_without_parens(operand->children[0])->kind == NODE_INTEGER;
    return (operand->kind >= NODE_INTEGER && operand->kind <= NODE_UNIT) ||
           (operand->kind == NODE_LIST && operand->child_count == 0);
}

// It may run any number of times in one call, which is more than a profile can sample.
static Code *lower_repeated_operand(Builder *builder, const Node *operand) {
    size_t first = builder->definition->codes.count;
    Code *code = lower_node(builder, operand);
    for (size_t i = first; i < builder->definition->codes.count; i++)
        builder->definition->codes.items[i]->principal = false;
    return code;
}

// (+ 1)  is  \x -> x + 1;  (1 +)  is  \x -> 1 + x;  (+ f a)  is  let y = f a in \x -> x + y
Code *lower_section(Builder *builder, const Node *section) {
    bool on_left = section->kind == NODE_LEFT_SECTION;
    const Node *operand = section->children[!on_left];
    const Node *function = section->children[on_left];
    Scope outside = builder->scope;
    Code *once = is_literal_or_name(builder, operand) ? NULL : lower_node(builder, operand);
    if (once)
        builder_invent(builder, "y");
    Local named = builder_latest(builder);
    Scope between = builder->scope;
    builder_invent(builder, operand->name && !strcmp(node_name(operand), "x") ? "x'" : "x");
    Code *sides[2];
    sides[on_left] = build_variable(builder, section, builder_latest(builder));
    sides[!on_left] =
        once ? build_variable(builder, operand, named) : lower_repeated_operand(builder, operand);
    Code *body = is_dollar(builder, function)
                     ? build_two(builder, section, TERM_APPLY, sides[0], sides[1])
                     : build_call(builder, section, function, (Codes){sides, 2, 2}, NULL);
    Code *code = build_function(builder, section, between, body);
    return once ? build_let(builder, section, outside, once, code) : code;
}
