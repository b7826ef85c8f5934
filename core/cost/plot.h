// The axes that the text plot and the SVG plot share.
#ifndef MX_COST_PLOT_H
#define MX_COST_PLOT_H

#include "mx/growth.h"

typedef struct {
    double largest_size;
    double step_ceiling; // a round number at or above every point
    bool logarithmic;    // the size axis; without that, a slow climb would be all in one corner
} Axes;

enum { PLOT_DIVISIONS = 4 };

Axes plot_axes(const MxGrowth *growth);
// From 0 to 1.
double plot_x(const Axes *axes, uint64_t size);
double plot_y(const Axes *axes, uint64_t steps);
// The labels at the grid lines, from 0 to PLOT_DIVISIONS.
const char *plot_size_label(MxArena *arena, const Axes *axes, unsigned division);
const char *plot_steps_label(MxArena *arena, const Axes *axes, unsigned division);
const char *plot_size_title(MxArena *arena, const MxGrowth *growth, const Axes *axes);

#endif
