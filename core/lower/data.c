// In abstract syntax, (Cons (Num 1) Nil) builds a list and [1] is one: a trace writes the second
// for a value that substitution has put in place. It takes one step to return, like any value.
#include "lower/rules.h"

static bool is_construction(const Builder *builder, const Node *node) {
    if (node->kind != NODE_APPLY || node->is_abstract)
        return false;
    const Node *function = node->children[0];
    return builder_constructor(builder, function) ||
           primitive_is_constructor(program_facts(builder->program, function)->primitive);
}

// A constructor looks the same in both notations, so it takes that of the terms around or in it.
static bool is_in_abstract_term(const Builder *builder, const Node *node) {
    for (node = node->parent; node; node = node->parent) {
        bool is_scope = node->kind == NODE_ARM || node->kind == NODE_BINDING;
        if (node->is_abstract || (is_scope && node->parent && node->parent->is_abstract))
            return true;
        if (node->kind == NODE_PARENS && node->holds_abstract)
            return true;
        if (node->kind != NODE_PARENS && !is_construction(builder, node))
            return false;
    }
    return false;
}

// Inl 1 is a value, since the term would be Inl (Num 1). Inl Nil and Inl () are terms.
static bool looks_like_value(const Builder *builder, const Node *node) {
    node = node_without_parens(node);
    Op op = program_facts(builder->program, node->kind == NODE_APPLY ? node->children[0] : node)
                ->primitive;
    if (op == OP_INL || op == OP_INR)
        return node->kind == NODE_APPLY && looks_like_value(builder, node->children[1]);
    return op == OP_TRUE || op == OP_FALSE || node->kind == NODE_INTEGER ||
           node->kind == NODE_NEGATE || node->kind == NODE_CHARACTER || node->kind == NODE_STRING ||
           node->kind == NODE_LIST || node->kind == NODE_TUPLE;
}

// Lit v  is the value v, whatever that looks like.
static bool is_marked_as_value(const Node *node) {
    do
        node = node->parent;
    while (node && node->kind == NODE_PARENS && !node->is_abstract);
    return node && node->kind == NODE_PARENS;
}

bool is_written_as_value(const Builder *builder, const Node *node) {
    if (!builder->item->root->holds_abstract || node->holds_abstract)
        return false;
    return is_marked_as_value(node) ||
           (looks_like_value(builder, node) && is_in_abstract_term(builder, node));
}

// NO_VALUE unless it is constructors all the way down.
static Value value_of(MxArena *arena, const Term *term) {
    if (term_kind(term) == TERM_VALUE)
        return term->value;
    const Constructor *constructor =
        term_kind(term) == TERM_CONSTRUCT ? term->code->constructor : NULL;
    if (!constructor && (term_kind(term) > TERM_BINARY || !primitive_is_constructor(term_op(term))))
        return NO_VALUE;
    Region region = region_in(arena, constructor ? constructed_words(constructor) : WORDS_OF(Data));
    Value two[] = {NO_VALUE, NO_VALUE};
    Value *fields = constructor ? constructed_new(&region, constructor) : two;
    for (unsigned i = 0; i < term_part_count(term); i++)
        if ((fields[i] = value_of(arena, term->parts[i])) == NO_VALUE)
            return NO_VALUE;
    return constructor ? constructed_from(fields)
                       : data_new(&region, term_op(term), two[0], two[1]);
}

Code *fold_data(Builder *builder, const Node *node, Code *code, size_t earlier) {
    Value value = value_of(&builder->definition->arena, &code->term);
    if (value == NO_VALUE)
        return code;
    builder->definition->codes.count = earlier;
    return build_value(builder, node, value);
}
