// Clauses, `case` and guards. A row is a clause or an arm.
#include "lower/rules.h"

static bool is_name(const Node *pattern) {
    return node_without_parens(pattern)->kind == NODE_BINDER;
}

static bool has_only_names(const Node *row) {
    NodeRun patterns = node_parameters(row);
    for (uint32_t i = 0; i < patterns.count; i++)
        if (!is_name(patterns.items[i]))
            return false;
    return true;
}

static bool may_fall_through(const Builder *builder, const Node *row) {
    return program_may_fall_through(builder->program, node_body(row));
}

// The rows that one Case tries: up to the first whose guards may all fail, since a Case cannot go
// back once it has chosen.
static uint32_t rows_in_one_case(const Builder *builder, NodeRun rows) {
    uint32_t count = 1;
    while (count < rows.count && !may_fall_through(builder, rows.items[count - 1]))
        count++;
    return count;
}

// Which of the subjects some row has a pattern for; NULL if none has.
static const bool *tested_columns(Builder *builder, const Remainder *remainder, uint32_t count) {
    bool *tested = MX_NEW_ARRAY(&builder->scratch, bool, remainder->subject_count);
    bool any = false;
    for (uint32_t row = 0; row < count; row++)
        for (uint32_t i = 0; i < remainder->subject_count; i++)
            any |= tested[i] |= !is_name(node_parameters(remainder->rows.items[row]).items[i]);
    return any ? tested : NULL;
}

// x,  or  (x, z):  the subjects of the tested columns, or of all.
static Code *build_subjects(Builder *builder, const Remainder *remainder, const bool *tested) {
    Code *tuple = NULL;
    for (uint32_t i = remainder->subject_count; i-- > 0;) {
        if (tested && !tested[i])
            continue;
        Code *subject = build_variable(builder, remainder->owner, remainder->subjects[i]);
        tuple =
            tuple ? build_operation(builder, remainder->owner, OP_PAIR, subject, tuple) : subject;
    }
    return tuple;
}

// A match of a function's arguments is shown at its name.
static Code *at_owner(const Builder *builder, const Node *owner, Code *code) {
    const Node *function = owner->kind == NODE_CLAUSES ? owner->parent : owner;
    code->matches_arguments = function->kind == NODE_BINDING;
    if (!code->matches_arguments)
        return code;
    MxSpan name = function->children[0]->span;
    return build_spanning(builder, code, name.start, name.end);
}

// Leaves the `_` bound since `outside`, and brings `next` into scope for  \_ -> later,  which this
// gives.
static Code *bind_next(Builder *builder, const Node *node, Scope outside, Code *later) {
    Code *function = build_function(builder, node, outside, later);
    builder_invent(builder, "next");
    return function;
}

// next ()
static Code *build_going_on(Builder *builder, const Node *node, Local next) {
    return build_two(builder, node, TERM_APPLY, build_variable(builder, node, next),
                     build_value(builder, node, VALUE_UNIT));
}

// With no row left to try:  case (x, y) of {},  which fails and shows the values.
static Code *lower_fall_through(Builder *builder, const Node *guards, const Remainder *remainder) {
    if (remainder && remainder->shared.variable)
        return build_going_on(builder, guards, remainder->shared);
    if (remainder && remainder->rows.count > 0)
        return lower_rows(builder, *remainder);
    Code *subjects = remainder ? build_subjects(builder, remainder, NULL)
                               : build_value(builder, guards, VALUE_UNIT);
    return at_owner(builder, remainder ? remainder->owner : guards,
                    build_case(builder, guards, subjects, NULL, 0));
}

// A name in a column that is not tested is just another name for the subject.
static Arm lower_row(Builder *builder, const Node *row, const bool *tested,
                     const Remainder *after) {
    Scope outside = builder->scope;
    NodeRun nodes = node_parameters(row);
    const Pattern **patterns = MX_NEW_ARRAY(&builder->scratch, const Pattern *, nodes.count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < nodes.count; i++) {
        if (tested && tested[i])
            patterns[count++] = lower_pattern(builder, nodes.items[i], false);
        else
            *builder_local(builder, node_without_parens(nodes.items[i])) = after->subjects[i];
    }
    Arm arm = {count > 0 ? patterns[--count] : NULL, lower_body(builder, node_body(row), after)};
    while (count-- > 0)
        arm.pattern = pattern_two(builder, OP_PAIR, SPELT_AS_TUPLE, patterns[count], arm.pattern);
    builder->scope = outside;
    return arm;
}

// f p₁ x q₁ = e₁; f p₂ x q₂ = e₂  is  f a x c = case (a, c) of (p₁, q₁) -> e₁; (p₂, q₂) -> e₂
static Code *lower_one_case(Builder *builder, const Remainder *remainder, uint32_t count,
                            const Remainder *after, const bool *tested) {
    Arm *arms = MX_NEW_ARRAY(&builder->scratch, Arm, count + 1);
    for (uint32_t i = 0; i < count; i++)
        arms[i] = lower_row(builder, remainder->rows.items[i], tested, after);
    if (after->shared.variable)
        arms[count++] =
            (Arm){pattern_any(builder), lower_fall_through(builder, remainder->owner, after)};
    Code *subjects = build_subjects(builder, remainder, tested);
    return at_owner(builder, remainder->owner,
                    build_case(builder, remainder->owner, subjects, arms, count));
}

// A row whose guards may all fail goes on to the rows after it. If it has only names, nothing else
// leads there, and they are the last `else`. Otherwise they are shared:
//
//     let next = \_ -> the later rows in case x of …; p -> if g then e else next (); _ -> next ()
Code *lower_rows(Builder *builder, Remainder remainder) {
    uint32_t count = rows_in_one_case(builder, remainder.rows);
    Remainder after = remainder;
    after.rows = (NodeRun){remainder.rows.items + count, remainder.rows.count - count};
    const bool *tested = tested_columns(builder, &remainder, count);
    if (!tested)
        return lower_row(builder, remainder.rows.items[0], NULL, &after).body;
    if (after.rows.count == 0 || has_only_names(remainder.rows.items[count - 1]))
        return lower_one_case(builder, &remainder, count, &after, tested);
    Scope outside = builder->scope;
    builder_invent(builder, "_");
    Code *later = bind_next(builder, remainder.owner, outside, lower_rows(builder, after));
    after.shared = builder_latest(builder);
    return build_let(builder, remainder.owner, outside, later,
                     lower_one_case(builder, &remainder, count, &after, tested));
}

// The course's two forms keep the arm for Inl or Nil first, as their abstract syntax has it.
static Op course_form(const Builder *builder, const Node *node) {
    if (node->op == OP_PAIR)
        return OP_PAIR;
    if (node->child_count != 3 || !arms_are_plain_pair(node->children[1], node->children[2]))
        return OP_NONE;
    Op first =
        program_facts(builder->program, node->children[1]->children[0]->children[0])->primitive;
    Op second =
        program_facts(builder->program, node->children[2]->children[0]->children[0])->primitive;
    return first == OP_NONE || second == OP_NONE ? OP_NONE : MX_MIN(first, second);
}

static Code *lower_plain_case(Builder *builder, const Node *node) {
    Op form = course_form(builder, node);
    uint32_t count = node->child_count - 1;
    Code *scrutinee = lower_node(builder, node->children[0]);
    Arm *arms = MX_NEW_ARRAY(&builder->scratch, Arm, count);
    Scope outside = builder->scope;
    for (uint32_t i = 0; i < count; i++) {
        const Node *pattern = node->children[i + 1]->children[0];
        bool is_first = form != OP_NONE &&
                        program_facts(builder->program, pattern->children[0])->primitive == form;
        Arm *arm = &arms[form == OP_NONE || form == OP_PAIR ? i : !is_first];
        arm->pattern = lower_pattern(builder, pattern, form != OP_NONE);
        arm->body = lower_node(builder, node_body(node->children[i + 1]));
        builder->scope = outside;
    }
    Code *code = build_case(builder, node, scrutinee, arms, count);
    code->term.object.op = (uint8_t)form;
    return code;
}

// If an arm's guards may all fail, its value is needed again:  let it = e in the rows, on `it`.
Code *lower_case(Builder *builder, const Node *node) {
    NodeRun arms = {node->children + 1, node->child_count - 1};
    if (arms.count == 0 || (rows_in_one_case(builder, arms) == arms.count &&
                            !may_fall_through(builder, node_body(node))))
        return lower_plain_case(builder, node);
    Scope outside = builder->scope;
    Code *scrutinee = lower_node(builder, node->children[0]);
    builder_invent(builder, "it");
    Local subject = builder_latest(builder);
    return build_let(builder, node, outside, scrutinee,
                     lower_rows(builder, (Remainder){node, arms, &subject, .subject_count = 1}));
}

// | a, b  is  | a && b
static Code *lower_conditions(Builder *builder, const Node *guard, uint32_t from) {
    Code *first = lower_node(builder, guard->children[from]);
    if (from + 2 == guard->child_count)
        return first;
    return build_if(builder, guard, first, lower_conditions(builder, guard, from + 1),
                    build_value(builder, guard, VALUE_FALSE));
}

// An expression, after the bindings of the `where` that it alone needs.
static Code *lower_result(Builder *builder, const Node *where, uint32_t site, const Node *result) {
    Layers layers = open_site(builder, where, site);
    return close_layers(builder, result, layers, lower_node(builder, result));
}

static Code *lower_guards(Builder *builder, const Node *guards, uint32_t index,
                          const Remainder *remainder);

// | a, Q = e  is  if a then | Q = e else next ();  | let d, Q = e  is  let d in | Q = e
static Code *lower_guard_from(Builder *builder, const Node *guard, uint32_t from, uint32_t site,
                              Local next) {
    const Node *part = guard->children[from];
    if (part == node_body(guard))
        return lower_result(builder, guard->parent->parent, site, part);
    if (part->kind == NODE_LET_QUALIFIER) {
        Layers layers = open_sequence(builder, node_declarations(part));
        return close_layers(builder, part, layers,
                            lower_guard_from(builder, guard, from + 1, site, next));
    }
    Code *condition = lower_node(builder, part);
    Code *rest = lower_guard_from(builder, guard, from + 1, site, next);
    return build_if(builder, guard, condition, rest, build_going_on(builder, guard, next));
}

// A guard with a `let` can fail in several scopes, which share what follows it:
//
//     let next = \_ -> the later guards in | Q = e
static Code *lower_guard_with_let(Builder *builder, const Node *guards, uint32_t index,
                                  const Remainder *remainder) {
    const Node *guard = guards->children[index];
    Scope outside = builder->scope;
    builder_invent(builder, "_");
    Code *later =
        bind_next(builder, guard, outside, lower_guards(builder, guards, index + 1, remainder));
    return build_let(builder, guard, outside, later,
                     lower_guard_from(builder, guard, 0, 2 * index + 1, builder_latest(builder)));
}

// | g₁ = e₁ | g₂ = e₂ | otherwise = e₃  is  if g₁ then e₁ else if g₂ then e₂ else e₃
static Code *lower_guards(Builder *builder, const Node *guards, uint32_t index,
                          const Remainder *remainder) {
    if (index == guards->child_count)
        return lower_fall_through(builder, guards, remainder);
    const Node *guard = guards->children[index];
    if (program_is_else(builder->program, guard))
        return lower_result(builder, guards->parent, 2 * index + 1, node_body(guard));
    Layers layers = open_site(builder, guards->parent, 2 * index);
    if (guard_has_let(guard))
        return close_layers(builder, guard, layers,
                            lower_guard_with_let(builder, guards, index, remainder));
    Code *condition = lower_conditions(builder, guard, 0);
    Code *result = lower_result(builder, guards->parent, 2 * index + 1, node_body(guard));
    Code *later = lower_guards(builder, guards, index + 1, remainder);
    return close_layers(builder, guard, layers, build_if(builder, guard, condition, result, later));
}

Code *lower_body(Builder *builder, const Node *body, const Remainder *remainder) {
    const Node *inner = body->kind == NODE_WHERE ? body->children[0] : body;
    if (node_is_expression(body))
        return lower_node(builder, body);
    return build_principal(builder, body,
                           inner->kind == NODE_GUARDS ? lower_guards(builder, inner, 0, remainder)
                                                      : lower_result(builder, body, 1, inner));
}
