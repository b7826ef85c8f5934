#include "types/coverage/shape.h"

#include "syntax/literal.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

// The predefined constructors of each family, in order.
static const Op members[][2] = {
    [FAMILY_PAIR] = {OP_PAIR},
    [FAMILY_BOOL] = {OP_FALSE, OP_TRUE},
    [FAMILY_LIST] = {OP_NIL, OP_CONS},
    [FAMILY_SUM] = {OP_INL, OP_INR},
};

static const Node *declared_constructor(Head head) {
    return node_constructors(head.declaration).items[head.index];
}

uint32_t head_arity(Head head) {
    if (head.family == FAMILY_DECLARED)
        return declared_constructor(head)->child_count - 1;
    return head.family < FAMILY_PAIR ? 0 : primitives[members[head.family][head.index]].arity;
}

uint64_t head_family_size(Head head) {
    if (head.family == FAMILY_DECLARED)
        return node_constructors(head.declaration).count;
    return head.family < FAMILY_UNIT ? 0 : head.family < FAMILY_BOOL ? 1 : 2;
}

static Shape *new_shape(Shaper *shaper, Head head) {
    Shape *shape = MX_NEW(shaper->arena, Shape);
    *shape = (Shape){head, MX_NEW_ARRAY(shaper->arena, const Shape *, head_arity(head))};
    return shape;
}

static const Shape *joined(Shaper *shaper, FamilyKind family, const Shape *first,
                           const Shape *second) {
    Shape *shape = new_shape(shaper, (Head){family, .index = family == FAMILY_LIST});
    shape->parts[0] = first;
    shape->parts[1] = second;
    return shape;
}

static uint64_t integer_index(const Shaper *shaper, const Node *literal) {
    bool negative = literal->kind == NODE_NEGATE;
    MxSpan span = (negative ? literal->children[0] : literal)->span;
    const char *digits =
        mx_strndup(shaper->arena, shaper->program->tree.text + span.start, span.end - span.start);
    int marker = digits[1] | 0x20;
    int base = marker == 'x' ? 16 : marker == 'o' ? 8 : 10;
    errno = 0;
    uint64_t value = (uint64_t)strtoll(digits + (base == 10 ? 0 : 2), NULL, base);
    return errno ? hash_bytes(negative, digits, strlen(digits)) : negative ? 0 - value : value;
}

static const Shape *literal_shape(Shaper *shaper, const Node *literal) {
    if (literal->kind != NODE_CHARACTER && literal->kind != NODE_STRING)
        return new_shape(shaper, (Head){FAMILY_INTEGER, .index = integer_index(shaper, literal)});
    Characters characters = literal_read(shaper->arena, shaper->program->tree.text, literal->span);
    const Shape *rest = new_shape(shaper, (Head){.family = FAMILY_LIST});
    while (characters.count > 0) {
        Head character = {FAMILY_CHARACTER, .index = characters.items[--characters.count]};
        rest = joined(shaper, FAMILY_LIST, new_shape(shaper, character), rest);
    }
    return literal->kind == NODE_CHARACTER ? rest->parts[0] : rest;
}

static const Shape *sequence_shape(Shaper *shaper, const Node *pattern) {
    bool is_list = pattern->kind == NODE_PATTERN_LIST;
    uint32_t count = pattern->child_count;
    const Shape *rest =
        is_list || count == 0
            ? new_shape(shaper, (Head){.family = is_list ? FAMILY_LIST : FAMILY_UNIT})
            : shape_of(shaper, pattern->children[--count]);
    while (count-- > 0)
        rest = joined(shaper, is_list ? FAMILY_LIST : FAMILY_PAIR,
                      shape_of(shaper, pattern->children[count]), rest);
    return rest;
}

static bool find_head(const Facts *name, Head *head) {
    const Node *binder = name->binder ? name->binder : name->imported;
    if (binder)
        *head = (Head){FAMILY_DECLARED, binder->parent->parent, constructor_index(binder->parent)};
    for (FamilyKind family = FAMILY_PAIR; name->primitive && family <= FAMILY_SUM; family++)
        for (uint64_t i = 0; i < 2; i++)
            if (members[family][i] == name->primitive)
                *head = (Head){family, NULL, i};
    return binder || name->primitive != OP_NONE;
}

static const Shape *constructor_shape(Shaper *shaper, const Node *pattern) {
    const Node *name = pattern_constructor(pattern);
    Head head = {0};
    if (!find_head(program_facts(shaper->program, name), &head) ||
        head_arity(head) != pattern->child_count - 1) {
        shaper->broken = true;
        return NULL;
    }
    shaper->says_cons |= head.family == FAMILY_LIST && !name->name->is_operator;
    Shape *shape = new_shape(shaper, head);
    for (uint32_t i = 0, part = 0; i < pattern->child_count; i++)
        if (pattern->children[i] != name)
            shape->parts[part++] = shape_of(shaper, pattern->children[i]);
    return shape;
}

const Shape *shape_of(Shaper *shaper, const Node *pattern) {
    switch (pattern->kind) {
    case NODE_PATTERN_LITERAL:
        return literal_shape(shaper, pattern->children[0]);
    case NODE_PATTERN_PARENS:
    case NODE_PATTERN_AS:
        return shape_of(shaper, node_body(pattern));
    case NODE_PATTERN_TUPLE:
    case NODE_PATTERN_LIST:
        return sequence_shape(shaper, pattern);
    case NODE_PATTERN_APPLY:
    case NODE_PATTERN_INFIX:
        return constructor_shape(shaper, pattern);
    default:
        return NULL;
    }
}

static const char *head_name(const Shaper *shaper, Head head) {
    if (head.family == FAMILY_DECLARED)
        return node_name(declared_constructor(head)->children[0]);
    if (head.family == FAMILY_LIST && !shaper->says_cons)
        return head.index == 0 ? "[]" : ":";
    return head.family == FAMILY_UNIT ? "()" : primitives[members[head.family][head.index]].name;
}

static void write_literal(MxText *text, Head head) {
    if (head.family == FAMILY_INTEGER) {
        mx_text_printf(text, (int64_t)head.index < 0 ? "(%" PRId64 ")" : "%" PRId64,
                       (int64_t)head.index);
        return;
    }
    LiteralWriter writer = literal_open(text, '\'', false);
    literal_write(&writer, (uint32_t)head.index);
    literal_close(&writer);
}

static void write_pair(const Shaper *shaper, MxText *text, const Step **step, const Step *end) {
    mx_text_add(text, "(");
    for (bool more = true; more; *step += more) {
        shape_write(shaper, text, step, end, PRECEDENCE_NONE);
        mx_text_add(text, ", ");
        more = *step < end && !(*step)->is_any && (*step)->head.family == FAMILY_PAIR;
    }
    shape_write(shaper, text, step, end, PRECEDENCE_NONE);
    mx_text_add(text, ")");
}

static void write_applied(const Shaper *shaper, MxText *text, const Step **step, const Step *end,
                          Head head) {
    const char *name = head_name(shaper, head);
    if (name_is_operator(name) && head_arity(head) == 2) {
        shape_write(shaper, text, step, end, PRECEDENCE_APPLICATION);
        mx_text_printf(text, " %s ", name);
        shape_write(shaper, text, step, end,
                    head.family == FAMILY_LIST ? PRECEDENCE_CONS : PRECEDENCE_APPLICATION);
        return;
    }
    mx_text_add(text, name);
    for (uint32_t i = 0; i < head_arity(head); i++) {
        mx_text_add(text, " ");
        shape_write(shaper, text, step, end, PRECEDENCE_ATOM);
    }
}

void shape_write(const Shaper *shaper, MxText *text, const Step **step, const Step *end,
                 Precedence context) {
    Step first = *step < end ? *(*step)++ : (Step){.is_any = true};
    if (first.is_any) {
        mx_text_add(text, "_");
    } else if (first.head.family < FAMILY_UNIT) {
        write_literal(text, first.head);
    } else if (first.head.family == FAMILY_PAIR) {
        write_pair(shaper, text, step, end);
    } else {
        Precedence own = head_arity(first.head) == 0                       ? PRECEDENCE_ATOM
                         : name_is_operator(head_name(shaper, first.head)) ? PRECEDENCE_CONS
                                                                           : PRECEDENCE_APPLICATION;
        mx_text_add(text, own < context ? "(" : "");
        write_applied(shaper, text, step, end, first.head);
        mx_text_add(text, own < context ? ")" : "");
    }
}
