// A Fun term, with those that lie directly inside it, as one function of several parameters.
#ifndef MX_COST_ABSTRACT_FUNCTION_H
#define MX_COST_ABSTRACT_FUNCTION_H

#include "cost/abstract/analysis.h"

typedef struct {
    const Term *fun;
    const Term *body;
    // The free variables that it uses, and then its parameters. The members of a letrec all
    // capture the same, and not each other.
    MX_VECTOR(const Variable *) variables;
    uint32_t captured;
    bool recurs; // it was seen to be entered again while it ran
} Function;

Function *function_of(Analysis *analysis, const Term *fun);

// Whether this Case is the body of one of a comprehension's generators.
bool is_generator(const Term *body);
// A generator within another ends by going on with that other. This is the call that does so, or
// NULL for any other body. See lower/list.c.
const Term *generator_sequel(const Term *body);

#endif
