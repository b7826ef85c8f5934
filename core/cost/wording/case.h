// One ending of a loop, as a line of a recurrence.
#ifndef MX_COST_WORDING_CASE_H
#define MX_COST_WORDING_CASE_H

#include "cost/wording/wording.h"

// A loop that has lines of its own in the recurrence.
typedef struct {
    const Loop *loop;
    const char *function;
    const char *symbol; // "T"
    VarSet shown;       // the parameters that its steps depend on
    Lettering lettering;
    int64_t overhead; // the steps of a call around its body, which count as the call's own
} Party;

typedef MX_VECTOR(Party) Parties;

typedef struct {
    const char *text;
    Poly fact;
    bool is_local; // it speaks of a size that has a letter in this case alone
} Condition;

typedef MX_VECTOR(Condition) Conditions;

typedef struct {
    MxCostCase worded;
    const char *pattern; // all of it but its constant
    int64_t constant;
    Conditions conditions;
    const Premises *premises;
} Case;

// False if something that it calls has no bound.
bool case_word(Wording *wording, Parties parties, const Party *party, const Ending *ending,
               Case *result);
// Whether one says all that another of the same party does: the same, under no stronger condition.
bool case_covers(Reasoner *reasoner, const Case *wide, const Case *narrow);

#endif
