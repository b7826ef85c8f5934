#include "cost/algebra/reasoner.h"

#include "mx/limits.h"

enum { WORK_BETWEEN_POLLS = 1000 * 1000 };

// Whatever is not charged for by hand allocates, so a byte counts as a unit.
static uint64_t work_done(const Reasoner *reasoner) {
    return reasoner->spent + reasoner->arena->total;
}

bool reasoner_is_spent(const Reasoner *reasoner) {
    return reasoner->is_cancelled || reasoner->is_exhausted ||
           work_done(reasoner) > reasoner->budget.work ||
           reasoner->arena->total > MX_MAX_COST_BYTES;
}

bool reasoner_goes_on(Reasoner *reasoner) {
    const MxBudget *run = &reasoner->budget.run;
    if (run->poll && work_done(reasoner) >= reasoner->polled_at + WORK_BETWEEN_POLLS) {
        reasoner->polled_at = work_done(reasoner);
        reasoner->is_cancelled |= run->poll(run->context, 0);
    }
    return !reasoner_is_spent(reasoner);
}

// The count may wrap below zero here, but not once the new arena's bytes are added to it.
MxArena *reasoner_switch(Reasoner *reasoner, MxArena *arena) {
    MxArena *before = reasoner->arena;
    reasoner->is_exhausted |= before->total > MX_MAX_COST_BYTES;
    reasoner->spent = work_done(reasoner) - arena->total;
    reasoner->arena = arena;
    return before;
}

void reasoner_forget(Reasoner *reasoner) {
    MxArena *arena = reasoner_switch(reasoner, &(MxArena){0});
    mx_arena_free(arena);
    reasoner->arena = arena;
}
