// Chooses the desugaring for each kind of node, and has the smallest ones itself.
#include "lower/rules.h"

#include "runtime/integer.h"
#include "syntax/literal.h"

Value lower_constant(Builder *builder, const Node *node) {
    const char *text = builder->program->tree.text;
    if (node->kind == NODE_CHARACTER)
        return value_from_character(literal_read(&builder->scratch, text, node->span).items[0]);
    bool negative = node->kind == NODE_NEGATE;
    MxSpan digits = (negative ? node_without_parens(node->children[0]) : node)->span;
    return integer_parse(&builder->definition->arena, text + digits.start,
                         digits.end - digits.start, negative);
}

static Code *lower_literal(Builder *builder, const Node *node) {
    return build_value(builder, node,
                       node->kind == NODE_UNIT ? VALUE_UNIT : lower_constant(builder, node));
}

// -7 and -(7) are literals; any other -e is `negate e`.
static Code *lower_negation(Builder *builder, const Node *node) {
    const Node *operand = node_without_parens(node->children[0]);
    if (operand->kind == NODE_INTEGER)
        return lower_literal(builder, node);
    Code *code = build_operation(builder, node, OP_NEGATE, lower_node(builder, operand), NULL);
    if (builder->program->hides[OP_NEGATE])
        code->fixity.precedence = PRECEDENCE_SUM;
    return code;
}

static Code *lower_if(Builder *builder, const Node *node) {
    Code *condition = lower_node(builder, node->children[0]);
    Code *then = lower_node(builder, node->children[1]);
    return build_if(builder, node, condition, then, lower_node(builder, node->children[2]));
}

static Code *lower_try(Builder *builder, const Node *node) {
    Scope outside = builder->scope;
    Code *body = lower_node(builder, node->children[0]);
    builder_bind(builder, node->children[1]->children[0]);
    Code *code =
        build_let(builder, node, outside, body, lower_node(builder, node_body(node->children[1])));
    // It has the parts of a Let, and binds as one does.
    code->term.object.kind = TERM_TRY;
    return code;
}

Code *lower_node(Builder *builder, const Node *node) {
    static Code *(*const rules[])(Builder *, const Node *) = {
        [NODE_INTEGER] = lower_literal,
        [NODE_CHARACTER] = lower_literal,
        [NODE_UNIT] = lower_literal,
        [NODE_STRING] = lower_string,
        [NODE_NAME] = lower_name,
        [NODE_OPERATOR] = lower_name,
        [NODE_TUPLE_MAKER] = lower_name,
        [NODE_TUPLE] = lower_sequence,
        [NODE_LIST] = lower_sequence,
        [NODE_RANGE] = lower_range,
        [NODE_COMPREHENSION] = lower_comprehension,
        [NODE_LEFT_SECTION] = lower_section,
        [NODE_RIGHT_SECTION] = lower_section,
        [NODE_APPLY] = lower_call,
        [NODE_INFIX] = lower_call,
        [NODE_BINARY] = lower_binary,
        [NODE_NEGATE] = lower_negation,
        [NODE_LAMBDA] = lower_function,
        [NODE_BINDING] = lower_function,
        [NODE_RECFUN] = lower_recfun,
        [NODE_IF] = lower_if,
        [NODE_LET] = lower_let,
        [NODE_LETREC] = lower_let,
        [NODE_TRY] = lower_try,
        [NODE_CASE] = lower_case,
        [NODE_CLAUSES] = lower_clauses,
    };
    node = program_essence(builder->program, node);
    if (node->kind == NODE_GUARDS || node->kind == NODE_WHERE)
        return lower_body(builder, node, NULL);
    size_t earlier = builder->definition->codes.count;
    Code *code = rules[node->kind](builder, node);
    if (is_written_as_value(builder, node))
        code = fold_data(builder, node, code, earlier);
    return build_principal(builder, node, code);
}

// Items that need a declaration wait for its value like any other's, so it has the value ().
void lower(Definition *definition, const MxProgram *program, Linker linker, const Node *node,
           Binders free) {
    const Item *item = program_item_of(program, node);
    Builder builder = builder_start(definition, program, linker, item);
    definition->arity = node->parent ? 0 : definition->arity;
    // Clauses bind their own arguments, to give them names.
    size_t arguments = node->kind == NODE_CLAUSES ? node_arity(node->parent) : 0;
    for (size_t i = free.count; i-- > arguments;)
        builder_bind(&builder, free.items[i]);
    Code *code =
        item_is_code(item) ? lower_node(&builder, node) : build_value(&builder, node, VALUE_UNIT);
    if (!node->parent && term_kind(&code->term) == TERM_FUN && !code->name)
        code->name = definition->name;
    definition->outline =
        outline_of_type(&definition->arena, program_facts(program, node)->type, NULL);
    builder_finish(&builder, code);
}

// Gives the scope outside each, and last the scope inside them all.
static Scope *invent_inputs(Builder *builder, uint32_t count) {
    Scope *scopes = MX_NEW_ARRAY(&builder->scratch, Scope, count + 1);
    for (uint32_t i = 1; i <= count; i++) {
        builder_invent(builder, mx_sprintf(&builder->scratch, "input'%u", i));
        scopes[i] = builder->scope;
    }
    return scopes;
}

static Code *build_input(Builder *builder, const Scope *scopes, uint32_t index) {
    return build_variable(builder, builder->item->root,
                          (Local){scopes[index + 1].variables, index});
}

void lower_probe(Definition *definition, const MxProgram *program, const Item *item,
                 Definition *function, uint32_t arity) {
    Builder builder = builder_start(definition, program, (Linker){0}, item);
    definition->arity = 0;
    const Scope *scopes = invent_inputs(&builder, arity);
    Code *code = build_global(&builder, item->root, function);
    for (uint32_t i = 0; i < arity; i++)
        code = build_two(&builder, item->root, TERM_APPLY, code, build_input(&builder, scopes, i));
    builder_finish(&builder, code);
}

void lower_stand_in(Definition *definition, const MxProgram *program, const Item *item,
                    StandIn stand_in) {
    Builder builder = builder_start(definition, program, (Linker){0}, item);
    definition->arity = 0;
    const Scope *scopes = invent_inputs(&builder, stand_in.arity);
    Code *code = stand_in.constant != NO_VALUE
                     ? build_value(&builder, item->root, stand_in.constant)
                     : build_input(&builder, scopes, stand_in.argument);
    if (stand_in.op != OP_NONE)
        code = build_operation(&builder, item->root, stand_in.op, code,
                               build_input(&builder, scopes, 1));
    for (uint32_t i = stand_in.arity; i-- > 0;)
        code = build_function(&builder, item->root, scopes[i], code);
    builder_finish(&builder, code);
}
