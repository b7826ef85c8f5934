// What every part of one analysis draws on: its memory, its budget of work, and its list of claims.
#ifndef MX_COST_ALGEBRA_REASONER_H
#define MX_COST_ALGEBRA_REASONER_H

#include "mx/cost.h"

typedef struct Premises Premises;

// Each is a set of premises that the search took to be contradictory, and that is yet to be proved
// so. Everything that the search says of linear facts comes down to these.
typedef MX_VECTOR(const Premises *) Claims;

typedef struct {
    MxArena *arena;
    Claims *claims; // where new ones go
    MxCostBudget budget;
    uint64_t spent;
    uint64_t polled_at;
    bool is_cancelled;
    bool is_exhausted; // an arena that it had before grew too large
} Reasoner;

static inline void reasoner_spend(Reasoner *reasoner, uint64_t work) {
    reasoner->spent += work;
}

// Whether the budget is used up, or the analysis is cancelled. It does not poll.
bool reasoner_is_spent(const Reasoner *reasoner);
// The opposite, after a poll if one is due. A poll may pause a WebAssembly fiber, which slows all
// that can be on the stack then, so this is for the loops that drive the rest.
bool reasoner_goes_on(Reasoner *reasoner);
// Has it allocate elsewhere, and returns the arena that it had.
MxArena *reasoner_switch(Reasoner *reasoner, MxArena *arena);
// Frees all that is in its arena.
void reasoner_forget(Reasoner *reasoner);

#endif
