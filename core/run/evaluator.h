// Keeps the lowered code and the values of top-level definitions, by fingerprint, so that they
// serve many runs and outlast edits to other items. It belongs to one thread at a time.
#ifndef MX_RUN_EVALUATOR_H
#define MX_RUN_EVALUATOR_H

#include "lower/lower.h"
#include "run/drive.h"
#include "run/outcome.h"

// A zeroed evaluator is empty, and needs a program before anything else.
typedef struct {
    const MxProgram *program;
    MxArena arena; // for the two indexes alone
    Map by_fingerprint;
    MX_VECTOR(Definition *) definitions;
    Definition **imported; // by the prelude's item index, each made when it is first needed
    Meter storage;         // the values that are kept
    // Whether definitions are evaluated on E under a profile, so that the closures in their values
    // bear the stamps of the calls that made them.
    bool stamps;
} Evaluator;

// Moves to another version, and drops what that no longer has.
void evaluator_adopt(Evaluator *evaluator, const MxProgram *program);
void evaluator_destroy(Evaluator *evaluator);

// Gives lowering the definitions that it mentions.
Linker evaluator_linker(Evaluator *evaluator);
// Readies what has just been lowered for fusion and for profiles.
void definition_make_runnable(Definition *definition);
// The lowered form of an item that has no obstacle.
Definition *evaluator_definition(Evaluator *evaluator, const Item *item);
// Gives these definitions, and all that they need, their values for a machine. If one has none,
// returns false with the reason in `failure`.
bool evaluator_prepare(Evaluator *evaluator, Indices needs, MxMachine machine, MxBudget budget,
                       MxArena *arena, MxOutcome *failure);
// Keeps the result of a definition's finished run for those that need it. The machine's values
// are unusable afterwards.
void evaluator_keep(Evaluator *evaluator, Definition *definition, Machine *machine);

#endif
