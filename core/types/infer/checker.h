// What the files of the type checker share.
//
// Inference is Hindley-Milner, but it pushes the expected type down into each expression, with
// the reason for it. An error then lands on the smallest part at fault, and can say why.
#ifndef MX_TYPES_INFER_CHECKER_H
#define MX_TYPES_INFER_CHECKER_H

#include "types/infer/solver.h"
#include "types/program.h"

typedef enum {
    BECAUSE_NOTHING,
    BECAUSE_ANNOTATION, // source: the scheme
    BECAUSE_ARGUMENT,   // source: the function
    BECAUSE_OPERAND,    // source: the operation
    BECAUSE_COMPARED,   // source: the left operand
    BECAUSE_CONDITION,  // source: the `if`, guard or comprehension
    BECAUSE_BRANCH,     // source: the body of an earlier branch, arm, guard or clause
    BECAUSE_ELEMENT,    // source: the first element
    BECAUSE_PATTERN,    // source: the pattern or pattern binding
    BECAUSE_GENERATOR,  // source: the generator
    BECAUSE_DRAWN,      // source: the generator's list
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
    const Node *scheme; // that shadowed it, or NULL
} ShadowedTypeVariable;

typedef struct {
    const Node *whole; // the parent of the node at fault
    Type *expected;
    Type *found;
} Fault;

typedef struct {
    MxProgram *program;
    Report *report;
    Solver solver;
    Type **type_variables; // by symbol index: what enclosing annotations have named
    MX_VECTOR(ShadowedTypeVariable) shadowed;
    Map imported; // this program's copy of each type from the prelude
    // Counts the errors met so far, those of earlier phases too.
    size_t faults;
    Fault latest_fault;
} Checker;

void check_expression(Checker *checker, const Node *node, Expected expected);
Type *infer_expression(Checker *checker, const Node *node);
// Checks a lambda or a binding: its parameters, if any, and its body.
void check_abstraction(Checker *checker, const Node *node, Expected expected);

// An expression or a pattern.
void check_node(Checker *checker, const Node *node, Expected expected);
// Checks one of several nodes that must share a type. If nothing else has fixed that type, this
// node becomes the reason for the next.
void check_alternative(Checker *checker, const Node *node, Expected *shared, Because because);
// Reports a literal of the wrong shape whole, with its own type.
void check_as_whole(Checker *checker, const Node *node, Expected expected);
// These two take an expression or a pattern.
void check_tuple(Checker *checker, const Node *tuple, Expected expected);
void check_list(Checker *checker, const Node *list, Expected expected);
Expected expect_anything(Checker *checker);
// Splits off the left part of an expectation that has room for it.
Expected take_left(Checker *checker, Expected *rest, TypeKind kind);
// NULL if it is unknown, or its type is only a guess.
Type *scheme_of_name(Checker *checker, const Node *name);

void check_pattern(Checker *checker, const Node *pattern, Expected expected);
void check_pattern_binding(Checker *checker, const Node *binding);
void check_case(Checker *checker, const Node *node, Expected expected);
// `columns` has an expectation for each parameter.
void check_clauses(Checker *checker, const Node *clauses, Expected *columns, Expected result);
void check_guards(Checker *checker, const Node *guards, Expected expected);
void check_comprehension(Checker *checker, const Node *node, Expected expected);

// The declarations of a `let`; and those of a `letrec` or `where`, by their groups.
void check_in_sequence(Checker *checker, NodeRun declarations);
void check_in_groups(Checker *checker, NodeRun declarations, const Groups *groups);
// Holds a pattern's variable to its signature, if it has one.
void check_signature_of(Checker *checker, const Node *binder);
// Checks bindings that may use each other, and generalises their binders.
void check_group(Checker *checker, const Node *const *bindings, size_t count);

// Checks `data` and `type` declarations that may use each other.
void check_declarations(Checker *checker, const Node *const *roots, size_t count);
// The type of one of the prelude's binders.
Type *imported_type(Checker *checker, const Node *binder);

// The type that an annotation promises, its own variables quantified.
Type *annotation_scheme(Checker *checker, const Node *scheme);
// The type that the annotated expression must have. Its own variables are rigid, and stay in scope
// until annotation_close.
Type *annotation_open(Checker *checker, const Node *scheme);
// Quantified variables for a declaration's parameters, which likewise stay in scope.
Type **annotation_parameters(Checker *checker, NodeRun parameters);
// A type written in a declaration.
Type *annotation_type(Checker *checker, const Node *type);
// The annotation that brought a rigid variable into scope, or NULL.
const Node *scheme_introducing(const Checker *checker, const Type *variable);
void annotation_close(Checker *checker, size_t shadowed_count);

// Unifies, or reports why not. Returns whether it did.
bool expect_type(Checker *checker, const Node *node, Expected expected, Type *found);
// Each of these reports a mistake in an application or a comparison.
void report_extra_argument(Checker *checker, const Node *function, const Node *argument,
                           uint32_t accepted);
bool explain_tupled_arguments(Checker *checker, const Node *apply);
// Reports the solver's shortfall.
void report_unmet_need(Checker *checker, const Node *node);

static inline Type **checker_type_of(const Checker *checker, const Node *node) {
    return &program_facts(checker->program, node)->type;
}

#endif
