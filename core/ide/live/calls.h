// Answers questions about a node from the profiles of all the live runs.
#ifndef MX_IDE_LIVE_CALLS_H
#define MX_IDE_LIVE_CALLS_H

#include "ide/live/results.h"

// A recorded call, or the run of an item's own code outside any function.
typedef struct {
    const Visit *visit;
    uint32_t index; // into that run's calls
} CallRef;

typedef MX_VECTOR(CallRef) CallRefs;

// One value of a node, with its cost on the machine that the hints show.
typedef struct {
    CallRef call;
    const Node *node;
    const char *value; // NULL for a function, or if it did not finish
    bool finished;
    bool has_steps;
    uint64_t steps;
    uint64_t start; // on E
} Reading;

typedef MX_VECTOR(Reading) Readings;

typedef struct {
    uint64_t count;
    uint64_t steps;
    uint64_t run_steps; // of all the runs that reached it
    size_t runs;
    bool partial; // some runs have no profile, so these are lower bounds
} Usage;

// `function` is as enclosing_scope gives it. With NULL, the item's own code.
CallRefs calls_of(MxArena *arena, const MxView *view, const Item *item, const Node *function);
const Call *call_at(CallRef call);

// Of an expression, or of a binder.
bool reading_in(const MxView *view, CallRef call, const Node *node, Reading *reading);
// Whether any part of a node was evaluated or bound.
bool call_reaches(const MxView *view, CallRef call, const Node *node);
// The expression that gave a call its result: the end of the path from `node` through clauses,
// guards, ifs, cases and lets.
const Node *result_in(const MxView *view, CallRef call, const Node *node);
Readings readings_of(MxArena *arena, const MxView *view, const Node *node);
Usage usage_of(const MxView *view, const Node *node);
// With the steps that enter and leave each call.
Usage usage_of_function(const MxView *view, const Node *function);
// The steps of a finished call that are not those of its body.
uint64_t call_overhead(const MxView *view);

// Whether a node is what program_enclosing_function gives for those inside it.
bool is_function_root(const MxProgram *program, const Node *node);
// What calls a node belongs to: those of the function around it or, in a comprehension, the draws
// of the latest generator. NULL in an item's own code.
const Node *enclosing_scope(const MxProgram *program, const Node *node);
// Likewise for the calls in which a variable gets its value.
const Node *scope_that_binds(const MxProgram *program, const Node *binder);
// The application or infix expression whose function a name is, or NULL.
const Node *call_site_of(const Node *name);
// Which child of such an expression is the function. The others are its arguments.
static inline uint32_t callee_index(const Node *call_site) {
    return call_site->kind == NODE_INFIX;
}

#endif
