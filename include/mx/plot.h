// Draws measured growth, with each function's proved bound over its points.
#ifndef MX_PLOT_H
#define MX_PLOT_H

#include "mx/cost.h"
#include "mx/growth.h"

// A measurement, and what has been derived about the same function.
typedef struct {
    MxGrowth growth; // with at least one point
    MxCost cost;
    // The bound at each point, where it is infinite if it has no value. NULL if there is no bound,
    // or it is in sizes that the points do not record.
    const double *at_most;
} MxSeries;

// Measures and derives. If `growth.problem` says why it cannot, the rest is empty.
MxSeries mx_series(MxArena *arena, const MxProgram *program, const char *name, MxMachine machine,
                   MxBudget budget);

typedef enum {
    MX_SCALE_AUTO, // whichever shows these series best
    MX_SCALE_LINEAR,
    MX_SCALE_LOG,     // of the steps, so that an exponential is straight
    MX_SCALE_LOG_LOG, // so that a polynomial is
    MX_SCALE_COUNT,
} MxScale;

const char *mx_scale_name(MxScale scale);
bool mx_scale_named(const char *name, MxScale *scale);
#define MX_SCALE_NAMES "auto, linear, log or log-log"

// More could not be told apart.
#define MX_MOST_SERIES 4

typedef struct {
    const MxSeries *series[MX_MOST_SERIES];
    size_t count; // at least 1
    MxScale scale;
} MxPlot;

// "msort: n log n (measured on the E machine)", or "msort against bsort"
const char *mx_plot_headline(MxArena *arena, const MxPlot *plot);
// The headline, a plot drawn in characters, and a table of the first series.
const char *mx_plot_text(MxArena *arena, const MxPlot *plot);
// A plot that takes its colour from the text around it.
const char *mx_plot_svg(MxArena *arena, const MxPlot *plot);

#endif
