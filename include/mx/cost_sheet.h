// Puts a derived cost into words, and lays its recurrence beside the source that it comes from.
#ifndef MX_COST_SHEET_H
#define MX_COST_SHEET_H

#include "mx/cost.h"

// "msort: O(n log n), proved for the E machine", or "f: no bound found"
const char *mx_cost_headline(MxArena *arena, const MxCost *cost);
// "n is the length of `xs`, assuming n ≥ 1."; NULL if there are no letters or assumptions.
const char *mx_cost_legend(MxArena *arena, const MxCost *cost);
// "The obstacle is on line 5: ...", for a cost that has no bound.
const char *mx_cost_obstacle(MxArena *arena, const MxProgram *program, const MxCost *cost);

typedef struct {
    uint32_t number; // from 0
    const char *text;
} MxSourceLine;

typedef MX_VECTOR(MxSourceLine) MxSourceLines;

// In source order, the lines of the function and of any other that has a term or the obstacle.
MxSourceLines mx_cost_source(MxArena *arena, const MxProgram *program, const MxCost *cost);

// All of the above for a terminal or a text buffer, with each term on its line.
const char *mx_cost_text(MxArena *arena, const MxProgram *program, const MxCost *cost);

#endif
