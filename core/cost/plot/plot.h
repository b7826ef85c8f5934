// What the text plot and the SVG plot share.
#ifndef MX_COST_PLOT_PLOT_H
#define MX_COST_PLOT_PLOT_H

#include "mx/plot.h"

// axes.c

typedef struct {
    double low;
    double high;
    unsigned divisions; // between its labels; a divisor of 12
    bool logarithmic;
} Axis;

typedef struct {
    Axis size;
    Axis steps;
} Axes;

enum { SIZE_DIVISIONS = 4 };

Axes plot_axes(const MxPlot *plot);
// `division` is from 0 to the axis's divisions.
const char *axis_label(MxArena *arena, const Axis *axis, unsigned division);
const char *plot_size_title(MxArena *arena, const MxPlot *plot, const Axes *axes);
const char *plot_steps_title(const Axes *axes);

// Both from 0 to 1.
typedef struct {
    double x;
    double y;
} Spot;

typedef MX_VECTOR(Spot) Spots;

// One for each point.
Spots plot_measured(MxArena *arena, const Axes *axes, const MxSeries *series);
// As far as the top of the plot. None if the bound cannot be drawn.
Spots plot_bound(MxArena *arena, const Axes *axes, const MxSeries *series);

// series.c

// "msort: n log n (measured on the E machine)"
const char *series_verdict(MxArena *arena, const MxSeries *series);
// "proved O(n): T(n) ≤ 29n + 11"; NULL without a bound.
const char *series_proof(MxArena *arena, const MxSeries *series);

#endif
