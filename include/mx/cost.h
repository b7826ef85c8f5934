// Derives a function's cost from its text: a recurrence, and a proved bound on its steps.
//
// The steps are those of the call `f a b`, where the arguments are values already, as for a point
// of mx/growth.h. Texts are plain, and quote source in backticks. docs/cost.md has the method.
#ifndef MX_COST_H
#define MX_COST_H

#include "mx/run.h"

typedef struct {
    uint64_t work; // for the analysis of one function, in units of about a nanosecond
    // For the definitions that the function needs, and the arguments of a call, which are evaluated
    // first. Its poll serves the analysis too, about every millisecond.
    MxBudget run;
} MxCostBudget;

#define MX_COST_WORK UINT64_C(400000000)

typedef enum {
    MX_COST_BOUNDED,
    MX_COST_UNBOUNDED, // no bound was found, though there may be one
    MX_COST_REFUSED,   // it is no function, or cannot run, or the machine has no cost model
    MX_COST_CANCELLED, // the only result that is not worth keeping
} MxCostStatus;

typedef enum {
    MX_SIZE_INTEGER,  // an integer itself
    MX_SIZE_LENGTH,   // of a list
    MX_SIZE_NODES,    // of other data: its constructors that have fields
    MX_SIZE_HEIGHT,   // of a tree
    MX_SIZE_TOTAL,    // of the elements, or of their sizes
    MX_SIZE_LARGEST,  // likewise
    MX_SIZE_SMALLEST, // of the elements
    MX_SIZE_CALL,     // the most steps that a function argument takes
} MxSizeKind;

typedef struct {
    const char *letter;  // "n"
    const char *meaning; // "the length of `xs`"
    MxSizeKind kind;
    uint32_t argument;        // the one that it measures, from 0
    bool is_of_inner_lengths; // a total, largest or smallest of the lengths of a list's own lists
} MxCostSize;

// One summand of a recurrence.
typedef struct {
    const char *text; // "T(⌈n/2⌉)", "17n + 9", "12"
    MxPlace place;    // the call that it stands for; or, for plain steps, code on their line
    bool is_recursive;
} MxCostTerm;

// One line of a recurrence:  left relation right  if condition
typedef struct {
    const char *function;  // whose it is: the function itself, or a helper that does its recursion
    const char *left;      // "T(n)"
    const char *relation;  // "=" or "≤"
    const char *right;     // the sum of the terms: "T(⌈n/2⌉) + T(⌊n/2⌋) + 53n + 30"
    const char *condition; // "n ≥ 2", or NULL
    bool is_base;
    MX_VECTOR(MxCostTerm) terms; // in source order
} MxCostCase;

typedef struct MxFormula MxFormula;

// It refers to nothing outside its arena, so it can be kept for as long as its fingerprint lasts.
typedef struct {
    MxCostStatus status;
    const char *name;
    uint64_t fingerprint; // of the function's item; 0 if it has none
    MxMachine machine;

    // These may be there without a bound.
    MX_VECTOR(MxCostSize) sizes;
    MxStrings assumes;           // "n ≥ 0"
    MX_VECTOR(MxCostCase) cases; // base cases first
    const char *recurrence;      // the cases, one a line; or NULL

    // NULL without a bound.
    const char *bound;         // "53n⌈log₂ n⌉ + 43n − 24"
    const char *statement;     // "T(n) ≤ 53n⌈log₂ n⌉ + 43n − 24", with "=" if it is exact
    const char *class_plain;   // "n log n", "n^2", "n*m", "2^n"
    const char *class_display; // "O(n log n)", "O(n²)"
    const MxFormula *formula;
    bool exact; // every call takes just that many steps

    // NULL with a bound.
    const char *message; // "the list in `mergesort ys` may be as long as `xs`"
    MxPlace obstacle;    // the call that the message is about, if it is about one
} MxCost;

// Whether a machine's steps can be derived: C, E and E-tail.
bool mx_cost_has_model(MxMachine machine);

// `name` is a top-level function, of the file or else of the prelude.
MxCost mx_cost(MxArena *arena, const MxProgram *program, const char *name, MxMachine machine,
               MxCostBudget budget);

// The file's top-level definitions that are functions by their type, in source order.
MxDefinitions mx_cost_functions(MxArena *arena, const MxProgram *program);

typedef struct {
    const char *decimal; // rounded down, as steps are whole; NULL if there is no such number
    double approximate;  // for plots; infinite if it is too large
} MxCostValue;

// The bound, given a number for each of `cost->sizes`. It has no value if there is no bound, or
// the sizes break an assumption, or it would have more than MX_MAX_BOUND_DIGITS.
MxCostValue mx_cost_at(MxArena *arena, const MxCost *cost, const int64_t *sizes);

typedef struct {
    MxCost cost;         // of the function, for arguments like these
    MxCostValue at_most; // of the whole expression; if it has no value, `cost.message` says why
} MxCallCost;

// For a call such as `fib 90`, with no free local variables. `span` snaps as that of an MxRequest
// does. The arguments are evaluated, but the call is not made.
MxCallCost mx_cost_of_call(MxArena *arena, const MxProgram *program, MxSpan span, MxMachine machine,
                           MxCostBudget budget);

#endif
