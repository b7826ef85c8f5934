// Tuples, lists, strings, ranges and comprehensions.
#include "lower/rules.h"

#include "syntax/literal.h"
#include "types/prelude.h"

static Code *build_cons(Builder *builder, const Node *node, Code *head, Code *tail) {
    Code *code = build_operation(builder, node, OP_CONS, head, tail);
    code->fixity = primitive_fixity(OP_CONS);
    return code;
}

// (a, b, c)  is  Pair a (Pair b c);  [a, b]  is  Cons a (Cons b Nil)
Code *lower_sequence(Builder *builder, const Node *node) {
    bool is_list = node->kind == NODE_LIST;
    uint32_t count = node->child_count;
    Code **elements = MX_NEW_ARRAY(&builder->scratch, Code *, count);
    for (uint32_t i = 0; i < count; i++)
        elements[i] = lower_node(builder, node->children[i]);
    // Traces write `Cons` for whoever writes as the course does, and `:` for the rest.
    bool shows_cons = builder->item->is_version_1 && !builder->program->hides[OP_CONS];
    Code *rest = is_list ? build_value(builder, node, VALUE_NIL) : elements[--count];
    if (is_list && count > 0)
        build_spanning(builder, rest, node->span.end - 1, node->span.end);
    while (count-- > 0) {
        rest = is_list && !shows_cons ? build_cons(builder, node, elements[count], rest)
                                      : build_operation(builder, node, is_list ? OP_CONS : OP_PAIR,
                                                        elements[count], rest);
        if (count > 0)
            build_spanning(builder, rest, node->children[count]->span.start, node->span.end);
    }
    return rest;
}

// "ab"  is  ['a', 'b']
Code *lower_string(Builder *builder, const Node *string) {
    Characters characters =
        literal_read(&builder->scratch, builder->program->tree.text, string->span);
    Code *rest = build_value(builder, string, VALUE_NIL);
    while (characters.count > 0) {
        Value character = value_from_character(characters.items[--characters.count]);
        rest = build_cons(builder, string, build_value(builder, string, character), rest);
    }
    return rest;
}

Value string_value(Builder *builder, const char *ascii) {
    Region region = region_in(&builder->definition->arena, strlen(ascii) * WORDS_OF(Data));
    Value string = VALUE_NIL;
    for (size_t i = strlen(ascii); i-- > 0;)
        string = data_new(&region, OP_CONS, value_from_character((uint32_t)ascii[i]), string);
    return string;
}

// [a .. b]  is  enumFromTo a b;  [a, b .. c]  is  enumFromThenTo a b c.  Those are the prelude's,
// whatever the file defines.
Code *lower_range(Builder *builder, const Node *range) {
    const Node *binder = prelude_value(range->child_count == 2 ? "enumFromTo" : "enumFromThenTo");
    Code *code = build_global(builder, range,
                              builder->linker.find(builder->linker.context, binder->item, true));
    for (uint32_t i = 0; i < range->child_count; i++)
        code = build_two(builder, range, TERM_APPLY, code, lower_node(builder, range->children[i]));
    return code;
}

// What follows the elements that some qualifiers give: `go rest`, or at the outermost level [].
typedef struct {
    Local go;
    Local rest;
} Tail;

static Code *build_tail(Builder *builder, const Node *node, const Tail *tail) {
    if (!tail)
        return build_value(builder, node, VALUE_NIL);
    return build_two(builder, node, TERM_APPLY, build_variable(builder, node, tail->go),
                     build_variable(builder, node, tail->rest));
}

static Code *lower_qualifiers(Builder *builder, const Node *node, uint32_t index, const Tail *tail);

// p : rest -> [e | Q] ++ go rest,  or with no pattern  _ : rest -> go rest
static Arm lower_drawing(Builder *builder, const Node *node, uint32_t index, Local go,
                         const Node *pattern) {
    Scope outside = builder->scope;
    const Pattern *element =
        pattern ? lower_pattern(builder, pattern, false) : pattern_any(builder);
    const Pattern *rest = pattern_variable(builder, builder_invent(builder, "rest'"), NULL);
    Tail tail = {go, builder_latest(builder)};
    Arm arm = {pattern_two(builder, OP_CONS, SPELT_INFIX, element, rest),
               pattern ? lower_qualifiers(builder, node, index + 1, &tail)
                       : build_tail(builder, node->children[index], &tail)};
    builder->scope = outside;
    return arm;
}

// The generator's function itself, or else the list that it takes.
static Local invent_parameter(Builder *builder, const Node *generator, const char *name,
                              bool is_itself) {
    Variable *variable = builder_invent(builder, name);
    variable->is_parameter = true;
    variable->is_first = variable->is_itself = is_itself;
    variable->is_drawn = !is_itself;
    if (!is_itself)
        builder_attribute(builder, variable, generator);
    return builder_latest(builder);
}

// [e | p <- list, Q] ++ T  is
//     (recfun go xs = case xs of [] -> T; p : rest -> [e | Q] ++ go rest; _ : rest -> go rest) list
// Each element drawn is a call of `go`, for a profile as for the machine.
static Code *lower_generator(Builder *builder, const Node *node, uint32_t index, const Tail *tail) {
    const Node *generator = node->children[index];
    const Node *pattern = generator->children[0];
    Code *list = lower_node(builder, node_body(generator));
    Scope outside = builder->scope;
    Local go =
        invent_parameter(builder, generator, mx_sprintf(&builder->scratch, "go'%u", index), true);
    Local drawn = invent_parameter(builder, generator, "list'", false);
    Arm arms[3] = {{pattern_nil(builder, SPELT_AS_LIST), build_tail(builder, generator, tail)}};
    uint32_t count = 1;
    arms[count++] = lower_drawing(builder, node, index, go, pattern);
    if (node_without_parens(pattern)->kind != NODE_BINDER)
        arms[count++] = lower_drawing(builder, node, index, go, NULL);
    Code *body =
        build_case(builder, generator, build_variable(builder, generator, drawn), arms, count);
    build_principal(builder, generator, body)->is_body = true;
    body->introduced = 2;
    Code *function = build_function(builder, generator, outside, body);
    function->name = go.variable->name;
    return build_two(builder, generator, TERM_APPLY, function, list);
}

// A comprehension is built onto its tail T, so nothing is appended, and it is linear in the
// elements that it draws.
//     [e | ] ++ T          is  e : T
//     [e | b, Q] ++ T      is  if b then [e | Q] ++ T else T
//     [e | let d, Q] ++ T  is  let d in [e | Q] ++ T
static Code *lower_qualifiers(Builder *builder, const Node *node, uint32_t index,
                              const Tail *tail) {
    if (index == node->child_count) {
        Code *element = lower_node(builder, node->children[0]);
        return build_cons(builder, node, element, build_tail(builder, node, tail));
    }
    const Node *qualifier = node->children[index];
    if (qualifier->kind == NODE_GENERATOR)
        return lower_generator(builder, node, index, tail);
    if (qualifier->kind == NODE_LET_QUALIFIER) {
        Layers layers = open_sequence(builder, node_declarations(qualifier));
        return close_layers(builder, qualifier, layers,
                            lower_qualifiers(builder, node, index + 1, tail));
    }
    Code *condition = lower_node(builder, qualifier);
    Code *kept = lower_qualifiers(builder, node, index + 1, tail);
    return build_if(builder, qualifier, condition, kept, build_tail(builder, qualifier, tail));
}

Code *lower_comprehension(Builder *builder, const Node *comprehension) {
    return build_spanning(builder, lower_qualifiers(builder, comprehension, 1, NULL),
                          comprehension->span.start, comprehension->span.end);
}
