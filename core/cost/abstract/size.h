// One measure of one value. Following a number is dear, and most never matter, so one is followed
// only after some round has wanted it.
#ifndef MX_COST_ABSTRACT_SIZE_H
#define MX_COST_ABSTRACT_SIZE_H

#include "cost/abstract/analysis.h"

// The parameters and results that a number was computed from.
typedef struct Source Source;

// A zeroed one is a number of which nothing can be known.
typedef struct {
    bool is_followed;
    // It is some element, or the answer to some question, which no loop is likely to count with.
    bool is_incidental;
    Poly form;      // if it is followed: whole and linear
    Source *source; // if not: what would have to be, or NULL
} Size;

// Not followed if its numbers are too large.
Size size_of_form(Poly form);
Size size_of_number(Analysis *analysis, int64_t number);
// Some function of the two, which is not followed.
Size size_from_both(Analysis *analysis, Size a, Size b);
// a + factor × b
Size size_add(Analysis *analysis, Size a, int64_t factor, Size b);

// Has the next round follow it.
void size_want(Analysis *analysis, Size size);

// The same one for the same key, in every round.
Source *source_for(Analysis *analysis, uint64_t key);
// In a round before this one.
bool source_was_wanted(const Analysis *analysis, const Source *source);

#endif
