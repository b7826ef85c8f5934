// The state that all the machines share, and what their rules are written with.
#ifndef MX_MACHINE_MACHINE_H
#define MX_MACHINE_MACHINE_H

#include "runtime/heap.h"
#include "runtime/term.h"

typedef enum {
    FRAME_OPERAND,     // (Op □)
    FRAME_LEFT,        // (Op □ e₂)
    FRAME_RIGHT,       // (Op v₁ □)
    FRAME_FIELD,       // (C v₁ … □ … eₙ)
    FRAME_IF,          // (If □ e₂ e₃)
    FRAME_FUNCTION,    // (Apply □ e₂)
    FRAME_ARGUMENT,    // (Apply v □)
    FRAME_BIND,        // (Let □ x.e₂), and likewise for a case
    FRAME_TRY,         // (Try □ x.e₂)
    FRAME_ENVIRONMENT, // η

    // The profile's bookmarks. They are no part of the machine: they cost no step and add nothing
    // to the stack's depth.
    FRAME_TALLY,
    FRAME_SAMPLE,
    FRAME_CALL,

    FRAME_FLOOR, // just below the stack, so that a fused loop need not ask whether that is empty
} FrameKind;

typedef struct {
    uint32_t kind;
    // A saved environment directly on another is restored only to be replaced, so a run of them
    // is kept as the oldest and a count. Each still takes its step. For a bookmark, an index.
    // For a constructor, which field the hole is, from 1.
    uint32_t count;
    const Term *term; // the term with the hole; for an environment, the body that was entered
    Value value; // v₁, v or η; or a constructor's values so far, last first, in OP_PENDING cells
} Frame;

// The rule that a step used.
typedef enum {
    RULE_NONE, // no step was possible
    RULE_VALUE,
    RULE_VARIABLE,
    RULE_FUN,
    RULE_OP_FIRST,
    RULE_OP_SECOND,
    RULE_OP_LATER,
    RULE_CONSTRUCT,
    RULE_IF,
    RULE_APPLY_FUNCTION,
    RULE_APPLY_ARGUMENT,
    RULE_LET,
    RULE_CASE,
    RULE_TRY,
    RULE_RAISE,
    RULE_RESTORE,
    // From here on, the rules that contract a redex: all machines take these, in the same order.
    RULE_OP,
    RULE_IF_TRUE,
    RULE_IF_FALSE,
    RULE_CALL,
    RULE_BIND,
    RULE_MATCH,
    RULE_LETREC,
    RULE_LEAVE_TRY,
    RULE_UNWIND,
    RULE_HANDLE,
} Rule;

typedef enum {
    FAULT_NONE,
    FAULT_DIVISION_BY_ZERO,
    FAULT_EMPTY_LIST,
    FAULT_NO_MATCH, // these four have a value
    FAULT_ERROR,
    FAULT_NO_SUCCESSOR,
    FAULT_UNHANDLED,
    FAULT_LOST_VARIABLE, // e-naive alone
    FAULT_WRONG_TYPE,    // likewise
    FAULT_STEPS,
    FAULT_WORK,
    FAULT_MEMORY,
    FAULT_INTEGER_SIZE,
    FAULT_CANCELLED,
} Fault;

// Steps and work between polls: about a millisecond.
enum { POLL_INTERVAL = 256 * 1024 };

typedef struct Watcher Watcher;

typedef struct {
    MxMachine kind;
    Representation representation;

    // What it started from, so that it can be run again.
    struct {
        const Code *code;
        const Value *values;
        uint32_t count;
    } start;

    // s | η ≻ term, or s | η ≺ value if `term` is NULL. On M the stack is the path to the redex.
    const Term *term;
    Value value;
    const Code *raise; // the one that raised `value`, if the state is s | η ≼ value; else NULL
    const Environment *environment;
    Frame *stack;
    Frame *top; // one past the top frame
    Frame *stack_end;
    uint64_t depth;
    const Term *contractum; // on M: what the latest step put in the place of its redex
    uint64_t shallowest;    // on M: the frames below this depth were not touched by the latest step

    // Saved environments at these depths, inclusive, are kept one by one, for a trace to show.
    uint64_t distinct_from;
    uint64_t distinct_to;

    uint64_t steps;
    uint64_t peak_depth;
    uint64_t copied;
    uint64_t searched;
    uint64_t work; // all that steps really hide: copying, searching, far lookups, large arithmetic

    Fault fault;
    const Code *fault_at;
    Value fault_value; // what the fault is about
    MxBudget budget;
    uint64_t work_limit;
    uint64_t next_poll; // in steps and work together
    Meter meter;
    Heap heap;
    Watcher *watcher; // or NULL
} Machine;

Representation machine_representation(MxMachine kind);

// A machine refers to itself, so it must not move between these two.
void machine_init(Machine *machine, MxMachine kind, MxBudget budget);
void machine_destroy(Machine *machine);
// As machine_init, but in the state that another is in, which is running and has no watcher. False
// if the system has no memory for it.
bool machine_copy(Machine *copy, Machine *original);
// Enters the initial state. `values` are those of the code's free variables, innermost first, and
// lie outside the machine's heap.
void machine_start(Machine *machine, const Code *code, const Value *values, uint32_t count);

static inline bool machine_has_finished(const Machine *machine) {
    return !machine->term && machine->depth == 0 && machine->fault == FAULT_NONE;
}

static inline bool machine_is_running(const Machine *machine) {
    return (machine->term || machine->depth > 0) && machine->fault == FAULT_NONE;
}

// The code that is being evaluated, or whose value is being returned; NULL in a final state.
const Code *machine_focus(const Machine *machine);
// The part of a frame's term that the hole stands in.
unsigned frame_hole(const Frame *frame);
// The value that a frame holds for a part before its hole. NO_VALUE on M, which leaves it in the
// term.
Value frame_operand(const Frame *frame, unsigned part);
// The code whose value a frame waits for.
const Code *frame_focus(const Frame *frame);
// The frame that evaluating a term's first part pushes.
FrameKind frame_for_first_part(const Term *term);

// The rules: one file for each machine. A rule leaves counting the step to its caller.
Rule c_step(Machine *machine);
Rule e_step(Machine *machine);
Rule e_naive_step(Machine *machine);
Rule m_step(Machine *machine);
// Steps until `steps` are taken in all, or the work done reaches `work`, or the run is over.
void c_run_fused(Machine *machine, uint64_t steps, uint64_t work);
// Takes as many steps as it can do quickly, up to `steps` in all, which may be none.
void e_run_fused(Machine *machine, uint64_t steps);
// NO_VALUE unless the term is a value on M.
Value m_value_of(const Machine *machine, const Term *term);
// Moves on to the leftmost redex, or to the value of the whole term.
void m_find_redex(Machine *machine);

// What the rules are written with.

// Returns RULE_NONE, for the rule to return in turn.
Rule machine_fail(Machine *machine, Fault fault, const Term *at);
bool machine_collect(Machine *machine, size_t words);
bool machine_grow_stack(Machine *machine, size_t frames);

// Makes room to allocate. It may move objects, so read values and terms from the machine after it.
static inline bool machine_reserve(Machine *machine, size_t words) {
    return region_room(&machine->heap.free) >= words || machine_collect(machine, words);
}

static inline bool machine_reserve_frames(Machine *machine, size_t frames) {
    return (uintptr_t)machine->stack_end - (uintptr_t)machine->top >= frames * sizeof(Frame) ||
           machine_grow_stack(machine, frames);
}

// As stored, which is not the depth: bookmarks count, and a run of environments is one frame.
static inline size_t machine_frame_count(const Machine *machine) {
    return machine->stack ? (size_t)(machine->top - machine->stack) : 0;
}

static inline Frame *machine_top(const Machine *machine) {
    return machine->top - 1;
}

static inline void machine_deepen(Machine *machine) {
    machine->depth++;
    if (__builtin_expect(machine->depth > machine->peak_depth, 0))
        machine->peak_depth = machine->depth;
}

static inline bool machine_push(Machine *machine, FrameKind kind, const Term *term, Value value) {
    if (!machine_reserve_frames(machine, 1))
        return false;
    *machine->top++ = (Frame){kind, 1, term, value};
    machine_deepen(machine);
    return true;
}

static inline void machine_pop(Machine *machine) {
    machine->top--;
    machine->depth--;
}

// … ≻ term
static inline Rule machine_evaluate(Machine *machine, const Term *term, Rule rule) {
    machine->term = term;
    return rule;
}

// … ≺ value
static inline Rule machine_return(Machine *machine, Value value, Rule rule) {
    machine->term = NULL;
    machine->value = value;
    return rule;
}

// ∘ ≼ v  ends the run.
static inline Rule machine_fail_unhandled(Machine *machine, const Code *raise, Value exception) {
    machine->fault_value = exception;
    return machine_fail(machine, FAULT_UNHANDLED, &raise->term);
}

// … ≼ value
static inline Rule machine_unwind(Machine *machine, Rule rule) {
    if (machine->depth == 0)
        machine_fail_unhandled(machine, machine->raise, machine->value);
    return rule;
}

static inline bool frame_may_grow(const Frame *frame) {
    return frame->kind == FRAME_ENVIRONMENT && frame->count < UINT32_MAX;
}

// Whether an environment saved on top of a stack this deep may join the one that is there.
static inline bool machine_may_merge(const Machine *machine, const Frame *top, uint64_t depth) {
    return depth > 0 && frame_may_grow(top) &&
           (depth + 1 < machine->distinct_from || depth > machine->distinct_to);
}

static inline Value global_value(const Machine *machine, const Term *global) {
    return global->code->global->values[machine->representation];
}

#endif
