// Calls a function on arguments that are made to order.
#ifndef MX_COST_INPUTS_PROBE_H
#define MX_COST_INPUTS_PROBE_H

#include "cost/inputs/recipe.h"
#include "mx/growth.h"
#include "run/evaluator.h"

// A recipe for each argument.
typedef struct {
    Recipe recipes[MOST_INPUTS];
} Input;

typedef MX_VECTOR(Input) Inputs;

typedef struct {
    MxArena *arena;
    Evaluator evaluator;
    const Item *item;
    Forms forms;
    MxMachine machine;
    MxBudget budget;
    Definition *call; // of the function, on as many free variables
} Probe;

// The fields before `call` are set already. False, with the reason, if the function has no value.
bool probe_prepare(Probe *probe, MxOutcome *failure);
void probe_destroy(Probe *probe);

typedef struct {
    bool is_too_large; // there was no run
    MxStatus status;
    uint64_t steps;
    MxArgumentSize sizes[MOST_INPUTS];
} Trial;

// Within `steps`, which is at most the budget's. Why a run gave no value goes in `*message`, if
// that is wanted.
Trial probe_run(Probe *probe, const Input *input, uint64_t size, uint64_t steps,
                const char **message);
// The call as source, "merge [1, 3] [2, 4]"; or NULL if that is long.
const char *probe_write_call(Probe *probe, const Input *input, uint64_t size);
// "sorted; reversed", or NULL if no argument has a shape to speak of.
const char *probe_name_input(Probe *probe, const Input *input, const Trial *trial);

#endif
