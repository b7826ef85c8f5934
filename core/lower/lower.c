// Each desugaring is written above its function.
#include "lower/builder.h"
#include "runtime/integer.h"

static Code *lower_node(Builder *builder, const Node *node);

static Code *build_pair_of(Builder *builder, const Node *node, TermKind kind, Op op, Code *first,
                           Code *second) {
    return build_compound(builder, node, kind, op, (Code *[MOST_PARTS]){first, second});
}

static Code *build_operation(Builder *builder, const Node *node, Op op, Code *left, Code *right) {
    return build_pair_of(builder, node, right ? TERM_BINARY : TERM_UNARY, op, left, right);
}

static Code *lower_literal(Builder *builder, const Node *node, const Node *digits, bool negative) {
    MxSpan span = digits->span;
    return build_value(builder, node,
                       integer_parse(&builder->definition->arena,
                                     builder->program->tree.text + span.start,
                                     span.end - span.start, negative));
}

// -7 and -(7) are literals; any other -e is `negate e`.
static Code *lower_negation(Builder *builder, const Node *node) {
    const Node *operand = node_without_parens(node->children[0]);
    if (operand->kind == NODE_INTEGER)
        return lower_literal(builder, node, operand, true);
    return build_operation(builder, node, OP_NEGATE, lower_node(builder, operand), NULL);
}

static Code *build_parameter(Builder *builder, const Node *node, uint32_t index, const char *name) {
    Code *code = build_variable(builder, node, index);
    code->name = name;
    return code;
}

// head  is  \a -> head a;  (+)  is  \a -> \b -> a + b
static Code *lower_primitive_function(Builder *builder, const Node *node, Op op) {
    bool binary = primitives[op].arity == 2;
    Scope outside = builder->scope;
    builder_bind(builder, NULL, "a");
    Scope between = builder->scope;
    if (binary)
        builder_bind(builder, NULL, "b");
    Code *left = build_parameter(builder, node, binary, "a");
    Code *right = binary ? build_parameter(builder, node, 0, "b") : NULL;
    Code *code = build_operation(builder, node, op, left, right);
    builder->scope = between;
    if (binary)
        code = build_pair_of(builder, node, TERM_FUN, OP_NONE, code, NULL);
    builder->scope = outside;
    return build_pair_of(builder, node, TERM_FUN, OP_NONE, code, NULL);
}

static Code *lower_name(Builder *builder, const Node *node) {
    const MxProgram *program = builder->program;
    const Facts *facts = program_facts(program, node);
    Op op = facts->primitive;
    if (op == OP_TRUE || op == OP_FALSE || op == OP_NIL)
        return build_value(builder, node,
                           op == OP_NIL ? VALUE_NIL : value_from_bool(op == OP_TRUE));
    if (op != OP_NONE)
        return lower_primitive_function(builder, node, op);
    if (binder_is_top_level(facts->binder)) {
        uint64_t fingerprint = program->item_facts[facts->binder->item].fingerprint;
        return build_global(builder, node, map_get(builder->globals, fingerprint));
    }
    uint32_t level = builder->levels[facts->binder->id - builder->item->first_id];
    return build_parameter(builder, node, builder->scope.count - level - 1,
                           mx_strdup(&builder->definition->arena, node_name(node)));
}

static Code **lower_all(Builder *builder, NodeRun nodes) {
    Code **codes = MX_NEW_ARRAY(&builder->scratch, Code *, nodes.count);
    for (uint32_t i = 0; i < nodes.count; i++)
        codes[i] = lower_node(builder, nodes.items[i]);
    return codes;
}

// (a, b, c)  is  Pair a (Pair b c);  [a, b]  is  Cons a (Cons b Nil)
static Code *lower_sequence(Builder *builder, const Node *node) {
    bool is_list = node->kind == NODE_LIST;
    uint32_t count = node->child_count;
    Code **elements = lower_all(builder, (NodeRun){node->children, count});
    Code *rest = is_list ? build_value(builder, node, VALUE_NIL) : elements[--count];
    if (is_list && count > 0)
        build_spanning(builder, rest, node->span.end - 1, node->span.end);
    while (count-- > 0) {
        rest = build_operation(builder, node, is_list ? OP_CONS : OP_PAIR, elements[count], rest);
        if (count > 0)
            build_spanning(builder, rest, node->children[count]->span.start, node->span.end);
    }
    return rest;
}

// Last first.
typedef struct {
    const Node **items;
    size_t count;
} Arguments;

// Adds a call's arguments, and returns its function.
static const Node *add_arguments(const Node *call, Arguments *arguments) {
    bool infix = call->kind == NODE_BACKTICK;
    for (uint32_t i = call->child_count; i-- > 0;)
        if (i != infix)
            arguments->items[arguments->count++] = call->children[i];
    return call->children[infix];
}

static Op primitive_called(const Builder *builder, const Node *function) {
    function = program_essence(builder->program, function);
    return program_facts(builder->program, function)->primitive;
}

// Parentheses change nothing, so `((+) 1) 2` has both its arguments, as `(+) 1 2` has.
static const Node *open_partial_primitive(Builder *builder, const Node *function,
                                          Arguments *arguments) {
    const Node *inner = program_essence(builder->program, function);
    if (inner->kind != NODE_APPLY || inner->child_count != 2 ||
        primitives[primitive_called(builder, inner->children[0])].arity != 2)
        return function;
    return add_arguments(inner, arguments);
}

// A predefined name with all its arguments is one operation.  a `f` b  is  f a b.
static Code *lower_call(Builder *builder, const Node *call) {
    Arguments arguments = {MX_NEW_ARRAY(&builder->scratch, const Node *, call->child_count), 0};
    const Node *function = add_arguments(call, &arguments);
    function = open_partial_primitive(builder, function, &arguments);
    Op op = primitive_called(builder, function);
    size_t left = arguments.count;
    Code *code;
    if (op != OP_NONE && primitives[op].arity <= left) {
        Code *first = lower_node(builder, arguments.items[--left]);
        Code *second =
            primitives[op].arity == 2 ? lower_node(builder, arguments.items[--left]) : NULL;
        code = build_operation(builder, call, op, first, second);
    } else {
        Code *callee = lower_node(builder, function);
        code = build_pair_of(builder, call, TERM_APPLY, OP_NONE, callee,
                             lower_node(builder, arguments.items[--left]));
    }
    while (left > 0) {
        build_spanning(builder, code, call->span.start,
                       MX_MAX(arguments.items[left]->span.end, function->span.end));
        code = build_pair_of(builder, call, TERM_APPLY, OP_NONE, code,
                             lower_node(builder, arguments.items[--left]));
    }
    return code;
}

// a && b  is  if a then b else False;  a || b  is  if a then True else b
static Code *lower_binary(Builder *builder, const Node *node) {
    Code *left = lower_node(builder, node->children[0]);
    Code *right = lower_node(builder, node->children[1]);
    if (node->op != OP_AND && node->op != OP_OR)
        return build_operation(builder, node, node->op, left, right);
    bool is_or = node->op == OP_OR;
    Code *constant = build_value(builder, node, value_from_bool(is_or));
    return build_compound(builder, node, TERM_IF, OP_NONE,
                          (Code *[]){left, is_or ? constant : right, is_or ? right : constant});
}

static Code *lower_if(Builder *builder, const Node *node) {
    return build_compound(builder, node, TERM_IF, OP_NONE,
                          lower_all(builder, (NodeRun){node->children, node->child_count}));
}

static Code *lower_function(Builder *builder, const Node *node, uint32_t bound_before);

// `bound` counts the variables of this function and of those that it is directly inside.
static Code *lower_function_body(Builder *builder, const Node *body, uint32_t bound) {
    body = program_essence(builder->program, body);
    if (program_is_function(builder->program, body))
        return lower_function(builder, body, bound);
    Code *code = lower_node(builder, body);
    code->is_body = true;
    code->introduced = bound;
    return code;
}

static Variable *bind_parameter(Builder *builder, const Node *binder, uint32_t *bound) {
    Variable *variable = builder_bind(builder, binder, NULL);
    variable->is_parameter = true;
    variable->is_first = (*bound)++ == 0;
    return variable;
}

// \x y -> e  and  f x y = e  are  \x -> \y -> e;  recfun f x y = e  is  recfun f x = \y -> e
static Code *lower_function(Builder *builder, const Node *node, uint32_t bound_before) {
    bool recursive = node->kind == NODE_RECFUN;
    const Node *function = recursive ? node->children[0] : node;
    NodeRun parameters = node_parameters(function);
    Scope *outside = MX_NEW_ARRAY(&builder->scratch, Scope, parameters.count);
    const Variable *itself = NULL;
    uint32_t bound = bound_before;
    for (uint32_t i = 0; i < parameters.count; i++) {
        outside[i] = builder->scope;
        if (i == 0 && recursive) {
            Variable *variable = bind_parameter(builder, function->children[0], &bound);
            variable->is_itself = true;
            itself = variable;
        }
        bind_parameter(builder, parameters.items[i], &bound);
    }
    Code *code = lower_function_body(builder, node_body(function), bound);
    for (uint32_t i = parameters.count; i-- > 0;) {
        builder->scope = outside[i];
        code = build_pair_of(builder, node, TERM_FUN, OP_NONE, code, NULL);
    }
    code->name = itself ? itself->name : NULL;
    return code;
}

// One `let`, pair binding or cyclic group, waiting for its body.
typedef struct {
    TermKind kind;
    const Node *binding;
    Scope outside;
    Code *value;
} Layer;

static Layer open_binding(Builder *builder, const Node *binding) {
    bool is_pair = binding->kind == NODE_PAIR_BINDING;
    Layer layer = {is_pair ? TERM_UNPAIR : TERM_LET, binding, builder->scope, NULL};
    layer.value = lower_node(builder, is_pair ? node_body(binding) : binding);
    builder_bind(builder, binding->children[0], NULL);
    if (is_pair)
        builder_bind(builder, binding->children[1], NULL);
    return layer;
}

static Layer open_group(Builder *builder, const Node *node, const Node *const *bindings,
                        Indices members) {
    Layer layer = {TERM_LETREC, bindings[members.items[0]], builder->scope, NULL};
    MX_EACH (const uint32_t, member, members)
        builder_bind(builder, bindings[*member]->children[0], NULL);
    const Variable *variable = builder->scope.variables;
    for (size_t i = members.count; i-- > 0; variable = variable->outer) {
        Code *function = lower_node(builder, bindings[members.items[i]]);
        function->name = function->name ? function->name : variable->name;
        layer.value = build_pair_of(builder, node, TERM_GROUP, OP_NONE, function, layer.value);
        layer.value->name = variable->name;
    }
    return layer;
}

static Code *close_layer(Builder *builder, const Node *node, const Layer *layer, Code *body) {
    builder->scope = layer->outside;
    Code *code = build_pair_of(builder, node, layer->kind, OP_NONE, layer->value, body);
    body->introduced = code->binds[1];
    for (const Term *cell = &layer->value->term; layer->kind == TERM_LETREC && cell;
         cell = group_rest(cell))
        cell->parts[0]->code->letrec = code;
    return code;
}

// let a = x; b = y in e  is nested lets. A letrec is nested likewise, in dependency order: a let
// for each acyclic binding, and a Letrec for each cyclic group.
static Code *lower_let(Builder *builder, const Node *node) {
    const Groups *groups =
        node->kind == NODE_LETREC ? program_facts(builder->program, node)->groups : NULL;
    size_t count = groups ? groups->count : node->child_count - 1;
    Layer *layers = MX_NEW_ARRAY(&builder->scratch, Layer, count);
    for (size_t i = 0; i < count; i++) {
        if (groups && groups->items[i].cyclic)
            layers[i] = open_group(builder, node, node->children, groups->items[i].members);
        else
            layers[i] = open_binding(
                builder, node->children[groups ? groups->items[i].members.items[0] : i]);
    }
    Code *code = lower_node(builder, node_body(node));
    while (count-- > 0) {
        code = close_layer(builder, node, &layers[count], code);
        if (count > 0)
            build_spanning(builder, code, layers[count].binding->span.start, node->span.end);
    }
    return code;
}

// recfun f = e, with f free in e,  is  letrec f = e in f
static Code *lower_recfun(Builder *builder, const Node *node) {
    if (program_is_function(builder->program, node))
        return lower_function(builder, node, 0);
    Layer layer = open_group(builder, node, node->children, (Indices){(uint32_t[]){0}, 1, 1});
    return close_layer(builder, node, &layer,
                       build_parameter(builder, node, 0, builder->scope.variables->name));
}

static Code *lower_arm(Builder *builder, const Node *arm) {
    Scope outside = builder->scope;
    NodeRun variables = node_parameters(arm);
    for (uint32_t i = 0; i < variables.count; i++)
        builder_bind(builder, variables.items[i], NULL);
    Code *body = lower_node(builder, node_body(arm));
    body->introduced = variables.count;
    builder->scope = outside;
    return body;
}

static Code *lower_case(Builder *builder, const Node *node) {
    bool in_order = node->children[1]->op == OP_INL || node->children[1]->op == OP_NIL;
    const Node *first = node->children[in_order ? 1 : 2];
    Code *parts[MOST_PARTS];
    parts[0] = lower_node(builder, node->children[0]);
    parts[1] = lower_arm(builder, first);
    parts[2] = lower_arm(builder, node->children[in_order ? 2 : 1]);
    return build_compound(builder, node, TERM_CASE, first->op, parts);
}

static Code *lower_essence(Builder *builder, const Node *node) {
    switch (node->kind) {
    case NODE_INTEGER:
        return lower_literal(builder, node, node, false);
    case NODE_UNIT:
        return build_value(builder, node, VALUE_UNIT);
    case NODE_NAME:
    case NODE_OPERATOR:
        return lower_name(builder, node);
    case NODE_TUPLE:
    case NODE_LIST:
        return lower_sequence(builder, node);
    case NODE_APPLY:
    case NODE_BACKTICK:
        return lower_call(builder, node);
    case NODE_BINARY:
        return lower_binary(builder, node);
    case NODE_NEGATE:
        return lower_negation(builder, node);
    case NODE_RECFUN:
        return lower_recfun(builder, node);
    case NODE_IF:
        return lower_if(builder, node);
    case NODE_LET:
    case NODE_LETREC:
        return lower_let(builder, node);
    case NODE_CASE:
        return lower_case(builder, node);
    default:
        assert(node_takes_parameters(node));
        return lower_function(builder, node, 0);
    }
}

static Code *lower_node(Builder *builder, const Node *node) {
    Code *code = lower_essence(builder, program_essence(builder->program, node));
    code->principal = true;
    return code;
}

static Builder start(Definition *definition, const MxProgram *program, const Item *item) {
    Builder builder = {.program = program, .definition = definition, .item = item};
    builder.levels = MX_NEW_ARRAY(&builder.scratch, uint32_t, item->root->id - item->first_id + 1);
    return builder;
}

void lower(Definition *definition, const MxProgram *program, const Map *globals, const Node *node,
           Binders free) {
    Builder builder = start(definition, program, program_item_of(program, node));
    builder.globals = globals;
    for (size_t i = free.count; i-- > 0;)
        builder_bind(&builder, free.items[i], NULL);
    Code *code = lower_node(&builder, node);
    if (!node->parent && term_kind(&code->term) == TERM_FUN && !code->name)
        code->name = definition->name;
    builder_finish(&builder, code);
}

void lower_probe(Definition *definition, const MxProgram *program, const Item *item,
                 Definition *function) {
    Builder builder = start(definition, program, item);
    builder_bind(&builder, NULL, "input");
    Code *callee = build_global(&builder, item->root, function);
    Code *input = build_parameter(&builder, item->root, 0, "input");
    builder_finish(&builder,
                   build_pair_of(&builder, item->root, TERM_APPLY, OP_NONE, callee, input));
}
