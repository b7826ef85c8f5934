// Patterns, in which lists, strings and tuples are constructors just as they are in expressions.
#include "lower/rules.h"

#include "syntax/literal.h"

static const Pattern *finish(Builder *builder, Pattern pattern, const Pattern *const *parts) {
    MxArena *arena = &builder->definition->arena;
    pattern.parts = mx_arena_copy(arena, parts, pattern.part_count * sizeof *parts);
    pattern.size = 1;
    pattern.hash = hash_word(hash_word(pattern.hash, pattern.kind), pattern.op);
    for (uint32_t i = 0; i < pattern.part_count; i++) {
        pattern.size += parts[i]->size;
        pattern.hash = hash_word(pattern.hash, parts[i]->hash);
    }
    return mx_arena_copy(arena, &pattern, sizeof pattern);
}

const Pattern *pattern_any(Builder *builder) {
    return finish(builder, (Pattern){.kind = PATTERN_ANY}, NULL);
}

const Pattern *pattern_variable(Builder *builder, const Variable *variable, const Pattern *part) {
    return finish(builder,
                  (Pattern){PATTERN_VARIABLE, .part_count = part != NULL, .variable = variable},
                  &part);
}

static const Pattern *pattern_constant(Builder *builder, Value constant, PatternSpelling spelling) {
    const Object *large = value_has_tag(constant, OBJECT_INTEGER) ? value_header(constant) : NULL;
    uint64_t hash =
        large ? hash_bytes(0, (const char *)large, (1 + large->extra) * sizeof(Value)) : constant;
    return finish(builder,
                  (Pattern){PATTERN_CONSTANT, .spelling = (uint8_t)spelling, .constant = constant,
                            .hash = hash},
                  NULL);
}

const Pattern *pattern_nil(Builder *builder, PatternSpelling spelling) {
    return pattern_constant(builder, VALUE_NIL, spelling);
}

const Pattern *pattern_two(Builder *builder, Op op, PatternSpelling spelling, const Pattern *first,
                           const Pattern *second) {
    return finish(builder, (Pattern){PATTERN_DATA, (uint8_t)op, (uint8_t)spelling, .part_count = 2},
                  (const Pattern *[]){first, second});
}

// "ab"  is  'a' : 'b' : []
static const Pattern *lower_literal_pattern(Builder *builder, const Node *literal) {
    if (literal->kind != NODE_STRING)
        return pattern_constant(builder, lower_constant(builder, literal), SPELT_PREFIX);
    Characters characters =
        literal_read(&builder->scratch, builder->program->tree.text, literal->span);
    const Pattern *rest = pattern_nil(builder, SPELT_AS_STRING);
    while (characters.count > 0) {
        Value character = value_from_character(characters.items[--characters.count]);
        rest = pattern_two(builder, OP_CONS, SPELT_AS_STRING,
                           pattern_constant(builder, character, SPELT_PREFIX), rest);
    }
    return rest;
}

// The patterns among a node's children, from left to right.
static const Pattern **lower_parts(Builder *builder, const Node *node, bool binds_wildcards) {
    const Pattern **parts = MX_NEW_ARRAY(&builder->scratch, const Pattern *, node->child_count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < node->child_count; i++)
        if (node_is_pattern(node->children[i]))
            parts[count++] = lower_pattern(builder, node->children[i], binds_wildcards);
    return parts;
}

// [a, b]  is  a : b : [];  (a, b, c)  is  (a, (b, c))
static const Pattern *lower_sequence_pattern(Builder *builder, const Node *node,
                                             bool binds_wildcards) {
    bool is_list = node->kind == NODE_PATTERN_LIST;
    uint32_t count = node->child_count;
    if (count == 0 && !is_list)
        return pattern_constant(builder, VALUE_UNIT, SPELT_PREFIX);
    const Pattern **parts = lower_parts(builder, node, binds_wildcards);
    const Pattern *rest = is_list ? pattern_nil(builder, SPELT_AS_LIST) : parts[--count];
    while (count-- > 0)
        rest = pattern_two(builder, is_list ? OP_CONS : OP_PAIR,
                           is_list ? SPELT_AS_LIST : SPELT_AS_TUPLE, parts[count], rest);
    return rest;
}

static const Pattern *lower_constructor_pattern(Builder *builder, const Node *node,
                                                bool binds_wildcards) {
    const Node *name = pattern_constructor(node);
    const Constructor *constructor = builder_constructor(builder, name);
    Op op = constructor ? OP_CONSTRUCT : program_facts(builder->program, name)->primitive;
    if (node->child_count == 1)
        return pattern_constant(builder,
                                constructor    ? constructor->constant
                                : op == OP_NIL ? VALUE_NIL
                                               : value_from_bool(op == OP_TRUE),
                                SPELT_PREFIX);
    bool is_infix = node->kind == NODE_PATTERN_INFIX && name->name->is_operator;
    Pattern pattern = {PATTERN_DATA,
                       (uint8_t)op,
                       is_infix ? SPELT_INFIX : SPELT_PREFIX,
                       node->child_count - 1,
                       .constructor = constructor,
                       .hash = value_from_object(constructor)};
    return finish(builder, pattern, lower_parts(builder, node, binds_wildcards));
}

static bool is_wildcard(const Builder *builder, const Node *binder) {
    return strcmp(node_name(binder), "_") == 0 && !program_facts(builder->program, binder)->used;
}

const Pattern *lower_pattern(Builder *builder, const Node *node, bool binds_wildcards) {
    node = node_without_parens(node);
    switch (node->kind) {
    case NODE_BINDER:
        if (!binds_wildcards && is_wildcard(builder, node))
            return pattern_any(builder);
        return pattern_variable(builder, builder_bind(builder, node), NULL);
    case NODE_PATTERN_AS: {
        const Variable *whole = builder_bind(builder, node->children[0]);
        return pattern_variable(builder, whole, lower_pattern(builder, node->children[1], false));
    }
    case NODE_PATTERN_LITERAL:
        return lower_literal_pattern(builder, node->children[0]);
    case NODE_PATTERN_LIST:
    case NODE_PATTERN_TUPLE:
        return lower_sequence_pattern(builder, node, binds_wildcards);
    default:
        return lower_constructor_pattern(builder, node, binds_wildcards);
    }
}
