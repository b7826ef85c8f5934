// The desugarings, which call each other across files. Each is written above its function.
#ifndef MX_LOWER_RULES_H
#define MX_LOWER_RULES_H

#include "lower/builder.h"

// The clauses or arms that are left to try, and the variables that hold what they match. A body
// falls through to them when all its guards fail.
typedef struct {
    const Node *owner; // the clauses or `case`; or a function that has only guards
    NodeRun rows;
    const Local *subjects;
    uint32_t subject_count;
    Local shared; // if it has a variable: a function that tries those rows
} Remainder;

// An expression or a binding; or a body, which then has no rows to fall through to.
Code *lower_node(Builder *builder, const Node *node);
// `remainder` is NULL if there are no arguments to speak of.
Code *lower_body(Builder *builder, const Node *body, const Remainder *remainder);
// An integer, perhaps negated, or a character.
Value lower_constant(Builder *builder, const Node *node);

// call.c
Code *lower_name(Builder *builder, const Node *name);
Code *lower_call(Builder *builder, const Node *call);
Code *lower_binary(Builder *builder, const Node *node);
Code *lower_section(Builder *builder, const Node *section);

// list.c
Code *lower_sequence(Builder *builder, const Node *node);
Code *lower_string(Builder *builder, const Node *string);
Code *lower_range(Builder *builder, const Node *range);
Code *lower_comprehension(Builder *builder, const Node *comprehension);
// A string that is a value already.
Value string_value(Builder *builder, const char *ascii);

// data.c
// Whether a node is data that a trace would show as a value, in a term of abstract syntax.
bool is_written_as_value(const Builder *builder, const Node *node);
// The value that `code` constructs, in place of it and all that was built since the first
// `earlier` codes; or `code` itself, if it does more than construct.
Code *fold_data(Builder *builder, const Node *node, Code *code, size_t earlier);

// function.c
Code *lower_function(Builder *builder, const Node *node);
// A function's clauses by themselves, with its arguments as the innermost free variables.
Code *lower_clauses(Builder *builder, const Node *clauses);

// binding.c
Code *lower_let(Builder *builder, const Node *node);
Code *lower_recfun(Builder *builder, const Node *node);

// Bindings that are in scope, and wait for the body that they will go around.
typedef MX_VECTOR(struct Layer) Layers;
Layers open_sequence(Builder *builder, NodeRun declarations);
// Those that a `where` evaluates at one of its sites; none if `where` is of another kind.
Layers open_site(Builder *builder, const Node *where, uint32_t site);
Code *close_layers(Builder *builder, const Node *node, Layers layers, Code *body);

// match.c
Code *lower_case(Builder *builder, const Node *node);
Code *lower_rows(Builder *builder, Remainder remainder);

// pattern.c
// Brings its variables into scope. An unused `_` binds nothing, except in the course's own forms.
const Pattern *lower_pattern(Builder *builder, const Node *node, bool binds_wildcards);
const Pattern *pattern_any(Builder *builder);
const Pattern *pattern_variable(Builder *builder, const Variable *variable, const Pattern *part);
const Pattern *pattern_nil(Builder *builder, PatternSpelling spelling);
// A Cons or a Pair.
const Pattern *pattern_two(Builder *builder, Op op, PatternSpelling spelling, const Pattern *first,
                           const Pattern *second);

#endif
