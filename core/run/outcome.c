#include "run/outcome.h"

#include "mx/limits.h"
#include "run/blame.h"
#include "run/runaway.h"
#include "runtime/print.h"

#include <string.h>

static const char *const machine_names[] = {"m", "c", "e", "e-tail", "e-naive"};

const char *mx_machine_name(MxMachine machine) {
    return machine_names[machine];
}

const char *mx_machine_title(MxMachine machine) {
    static const char *const titles[] = {"M", "C", "E", "E-tail", "E-naive"};
    return titles[machine];
}

bool mx_machine_named(const char *name, MxMachine *machine) {
    for (MxMachine candidate = 0; candidate < MX_MACHINE_COUNT; candidate++) {
        if (!strcmp(name, machine_names[candidate]) || !strcmp(name, mx_machine_title(candidate))) {
            *machine = candidate;
            return true;
        }
    }
    return false;
}

const char *mx_status_name(MxStatus status) {
    static const char *const names[] = {
        [MX_STATUS_VALUE] = "value",
        [MX_STATUS_ERROR] = "error",
        [MX_STATUS_STUCK] = "stuck",
        [MX_STATUS_STEP_LIMIT] = "step-limit",
        [MX_STATUS_MEMORY_LIMIT] = "memory-limit",
        [MX_STATUS_CANCELLED] = "cancelled",
    };
    return names[status];
}

bool mx_place_find(const MxProgram *program, MxPlace place, MxSpan *span) {
    const Item *item = place.item ? map_get(&program->by_fingerprint, place.item) : NULL;
    if (item)
        *span = (MxSpan){item->span.start + place.span.start, item->span.start + place.span.end};
    return item != NULL;
}

MxStatus status_for(Fault fault) {
    switch (fault) {
    case FAULT_DIVISION_BY_ZERO:
    case FAULT_EMPTY_LIST:
    case FAULT_NO_MATCH:
    case FAULT_ERROR:
    case FAULT_NO_SUCCESSOR:
    case FAULT_UNHANDLED:
        return MX_STATUS_ERROR;
    case FAULT_LOST_VARIABLE:
    case FAULT_WRONG_TYPE:
        return MX_STATUS_STUCK;
    case FAULT_STEPS:
    case FAULT_WORK:
        return MX_STATUS_STEP_LIMIT;
    case FAULT_MEMORY:
    case FAULT_INTEGER_SIZE:
        return MX_STATUS_MEMORY_LIMIT;
    default:
        return MX_STATUS_CANCELLED;
    }
}

static const char *name_running_function(const MxProgram *program, const Code *code) {
    const Node *node = program_find_node(program, code->home->fingerprint, code->node);
    while (node && (node = program_enclosing_function(program, node)))
        if (program_function_name(program, node))
            return program_function_name(program, node);
    return NULL;
}

static const char *show_fault_value(MxArena *arena, const Machine *machine) {
    enum { MOST_BYTES = 500 };
    MxText text = mx_text_limited(arena, MOST_BYTES);
    (machine->fault == FAULT_ERROR ? print_characters : print_value)(&text, machine->fault_value);
    return mx_text_string(&text);
}

static const char *describe_mismatch(MxArena *arena, const Machine *machine, const char *function) {
    const Code *code = machine->fault_at;
    const char *value = show_fault_value(arena, machine);
    const char *owner = function ? mx_sprintf(arena, " of `%s`", function) : "";
    if (!case_arms(&code->term))
        return machine->fault_value == VALUE_UNIT
                   ? "no guard holds"
                   : mx_sprintf(arena, "no guard%s holds for `%s`", owner, value);
    if (code->matches_arguments)
        return mx_sprintf(arena, "no clause%s matches `%s`", owner, value);
    return mx_sprintf(arena, "no pattern here matches `%s`", value);
}

// " in `f`", and if the machine is inside the prelude, the call that led there. A tail call has
// left no trace, so then the prelude's function is named.
static const char *describe_place(MxArena *arena, const MxProgram *program, const Machine *machine,
                                  const Code *blamed, const char *function) {
    enum { CALL_WIDTH = 30 };
    const char *where = function ? mx_sprintf(arena, " in `%s`", function) : "";
    if (!blamed || !machine->fault_at || !machine->fault_at->home->is_imported)
        return where;
    const Node *call = program_find_node(program, blamed->home->fingerprint, blamed->node);
    if (!call || !node_is_expression(call) || term_kind(&blamed->term) != TERM_APPLY)
        return mx_sprintf(arena, "%s, inside `%s`,", where, machine->fault_at->home->name);
    return mx_sprintf(arena, "%s at `%s`", where,
                      tree_excerpt(arena, &program->tree, call->span, CALL_WIDTH));
}

static const char *describe_fault(MxArena *arena, const Machine *machine, const char *function,
                                  const char *where) {
    static const char closures[] = "The E machine mends this with closures: a function value keeps "
                                   "the environment in which it was made.";
    const Code *code = machine->fault_at;
    assert(code || machine->fault == FAULT_NONE || machine->fault > FAULT_LOST_VARIABLE);
    const char *steps = mx_counted(arena, machine->steps, "step");
    switch (machine->fault) {
    case FAULT_DIVISION_BY_ZERO:
        return "division by zero";
    case FAULT_EMPTY_LIST:
        return mx_sprintf(arena, "`%s` of an empty list", primitives[term_op(&code->term)].name);
    case FAULT_NO_MATCH:
        return describe_mismatch(arena, machine, function);
    case FAULT_ERROR:
        return machine->fault_value == VALUE_NIL ? "`error`, with no message"
                                                 : show_fault_value(arena, machine);
    case FAULT_NO_SUCCESSOR:
        return mx_sprintf(arena, "counting from `%s` goes past the end of its type",
                          show_fault_value(arena, machine));
    case FAULT_UNHANDLED:
        return mx_sprintf(arena, "the exception `%s` was raised, and no `try` handles it",
                          show_fault_value(arena, machine));
    case FAULT_LOST_VARIABLE:
        return mx_sprintf(arena,
                          "the variable `%s` was lost: the function that uses it has escaped the "
                          "scope that bound it, and holds no environment. %s",
                          code->name, closures);
    case FAULT_WRONG_TYPE:
        return mx_sprintf(arena,
                          "a value of the wrong type arrived%s: a function found its caller's "
                          "variable in place of its own. %s",
                          where, closures);
    case FAULT_STEPS:
        return mx_sprintf(arena, "still running%s after %s", where, steps);
    case FAULT_WORK:
        return mx_sprintf(arena, "still running%s after %s, whose hidden work used up the budget",
                          where, steps);
    case FAULT_MEMORY:
        return mx_sprintf(arena, "out of memory%s after %s, with a budget of %s MiB", where, steps,
                          mx_thousands(arena, machine->budget.memory / MX_MIB));
    case FAULT_INTEGER_SIZE:
        return mx_sprintf(arena, "an integer%s grew past the limit of %s bits", where,
                          mx_thousands(arena, MX_MAX_INTEGER_BITS));
    default:
        return "cancelled";
    }
}

static const char *describe_runaway(MxArena *arena, const Machine *machine, Runaway runaway) {
    const char *depth = mx_sprintf(arena, "%s calls deep, at `%s`",
                                   mx_thousands(arena, runaway.calls), runaway.last_call);
    if (runaway.kind == MX_RUNAWAY_SUSPECTED)
        return mx_sprintf(arena,
                          "%s, and so far the stack only grows: %s. It may be missing its base "
                          "case, or just have far to go",
                          describe_fault(arena, machine, runaway.function,
                                         mx_sprintf(arena, " in `%s`", runaway.function)),
                          depth);
    const char *spent =
        machine->fault == FAULT_MEMORY
            ? mx_sprintf(arena, "%s MiB", mx_thousands(arena, machine->budget.memory / MX_MIB))
            : mx_counted(arena, machine->steps, "step");
    return mx_sprintf(arena,
                      "the stack only grows, because `%s` has no base case: after %s it is %s",
                      runaway.function, spent, depth);
}

static void note_runaway(MxArena *arena, const MxProgram *program, const Machine *machine,
                         MxOutcome *outcome) {
    Runaway runaway = runaway_of(arena, program, machine);
    if (runaway.kind == MX_RUNAWAY_NONE)
        return;
    outcome->runaway = runaway.kind;
    outcome->last_call = runaway.last_call;
    outcome->message = describe_runaway(arena, machine, runaway);
}

MxOutcome outcome_of(MxArena *arena, const MxProgram *program, const Machine *machine,
                     size_t value_limit) {
    // M has no stack: its frames are only the path of a search.
    MxOutcome outcome = {.machine = machine->kind,
                         .steps = machine->steps,
                         .peak_stack = machine->kind == MX_MACHINE_M ? 0 : machine->peak_depth,
                         .copied = machine->copied,
                         .searched = machine->searched};
    if (machine_has_finished(machine)) {
        MxText text = mx_text_limited(arena, value_limit);
        print_value_with(&text, machine->value,
                         &(PrintStyle){.outline = machine->start.code->home->outline});
        outcome.value = mx_text_string(&text);
        outcome.truncated = text.full;
        return outcome;
    }
    const Code *code = blame_user(machine);
    if (code) {
        outcome.place = (MxPlace){code->home->fingerprint, code->span};
        outcome.function = mx_strdup(arena, name_running_function(program, code));
    }
    outcome.status = status_for(machine->fault);
    outcome.message =
        describe_fault(arena, machine, outcome.function,
                       describe_place(arena, program, machine, code, outcome.function));
    if (status_is_limit(outcome.status) && machine->fault != FAULT_INTEGER_SIZE)
        note_runaway(arena, program, machine, &outcome);
    return outcome;
}

MxOutcome outcome_refused(MxMachine machine, MxStatus status, const char *message) {
    return (MxOutcome){.status = status, .machine = machine, .message = message};
}

MxOutcome mx_outcome_copy(MxArena *arena, MxOutcome outcome) {
    outcome.type = mx_strdup(arena, outcome.type);
    outcome.value = mx_strdup(arena, outcome.value);
    outcome.message = mx_strdup(arena, outcome.message);
    outcome.function = mx_strdup(arena, outcome.function);
    outcome.needed = mx_strdup(arena, outcome.needed);
    outcome.last_call = mx_strdup(arena, outcome.last_call);
    return outcome;
}
