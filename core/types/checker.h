// What the files of the type checker share.
//
// Inference is Hindley-Milner, but it pushes the expected type down into each expression, with
// the reason for it. An error then lands on the smallest part at fault, and can say why.
#ifndef MX_TYPES_CHECKER_H
#define MX_TYPES_CHECKER_H

#include "types/program.h"
#include "types/solver.h"

typedef enum {
    BECAUSE_NOTHING,
    BECAUSE_ANNOTATION, // source: the scheme
    BECAUSE_ARGUMENT,   // source: the function
    BECAUSE_OPERAND,    // source: the operation
    BECAUSE_CONDITION,  // source: the `if`
    BECAUSE_BRANCH,     // source: the earlier branch or arm's body
    BECAUSE_ELEMENT,    // source: the first element
    BECAUSE_PATTERN,    // source: the arm or pair binding
    BECAUSE_RECURSION,  // source: the binder
} Because;

typedef struct {
    Type *type;
    Because because;
    const Node *source;
} Expected;

typedef struct {
    const Symbol *name;
    Type *previous;
} ShadowedTypeVariable;

typedef struct {
    MxProgram *program;
    Report *report;
    Solver solver;
    Type **type_variables; // by symbol index: what enclosing annotations have named
    MX_VECTOR(ShadowedTypeVariable) shadowed;
    // Counts the errors met so far, those of earlier phases too.
    size_t faults;
} Checker;

void check_expression(Checker *checker, const Node *node, Expected expected);
Type *infer_expression(Checker *checker, const Node *node);
// Checks a lambda or a binding: its parameters, if any, and its body.
void check_abstraction(Checker *checker, const Node *node, Expected expected);

// Checks bindings that may use each other, and generalises their binders.
void check_group(Checker *checker, const Node *const *bindings, size_t count);

// The type that an annotation promises, its own variables quantified.
Type *annotation_scheme(Checker *checker, const Node *scheme);
// The type that the annotated expression must have. Its own variables are rigid, and stay in scope
// until annotation_close.
Type *annotation_open(Checker *checker, const Node *scheme);
void annotation_close(Checker *checker, size_t shadowed_count);

// Unifies, or reports why not. Returns whether it did.
bool expect_type(Checker *checker, const Node *node, Expected expected, Type *found);
// Each of these reports a mistake in an application or a comparison.
void report_extra_argument(Checker *checker, const Node *function, const Node *argument,
                           uint32_t accepted);
bool explain_tupled_arguments(Checker *checker, const Node *apply);
bool explain_equality(Checker *checker, const Node *comparison);

static inline Type **checker_type_of(const Checker *checker, const Node *node) {
    return &program_facts(checker->program, node)->type;
}

#endif
