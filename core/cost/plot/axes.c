#include "cost/plot/plot.h"

#include <math.h>
#include <string.h>

enum {
    LINEAR_DIVISIONS = 4,
    MOST_DIVISIONS = 6,
    // A bound that is further than this above the points would flatten them, and is cut off.
    BOUND_HEADROOM = 3,
};

static const char *const scale_names[MX_SCALE_COUNT] = {"auto", "linear", "log", "log-log"};

const char *mx_scale_name(MxScale scale) {
    return scale_names[scale];
}

bool mx_scale_named(const char *name, MxScale *scale) {
    for (*scale = 0; *scale < MX_SCALE_COUNT; ++*scale)
        if (strcmp(name, scale_names[*scale]) == 0)
            return true;
    return false;
}

// The smallest of 1, 2, 2.5 or 5 times a power of ten that is whole and at least `number`.
static double round_up(double number) {
    static const double factors[] = {1, 2, 2.5, 5, 10};
    double power = pow(10, floor(log10(fmax(number, 1))));
    size_t i = 0;
    while (factors[i] * power < number || fmod(factors[i] * power, 1) != 0)
        i++;
    return factors[i] * power;
}

static Axis size_axis(double largest, bool logarithmic) {
    if (logarithmic)
        return (Axis){1, exp2(ceil(log2(largest) / SIZE_DIVISIONS) * SIZE_DIVISIONS),
                      SIZE_DIVISIONS, true};
    return (Axis){0, ceil(largest / SIZE_DIVISIONS) * SIZE_DIVISIONS, SIZE_DIVISIONS, false};
}

static Axis steps_axis(double least, double most, bool logarithmic) {
    if (!logarithmic)
        return (Axis){0, round_up(most / LINEAR_DIVISIONS) * LINEAR_DIVISIONS, LINEAR_DIVISIONS,
                      false};
    double lowest = floor(log10(least));
    double decades = fmax(ceil(log10(most)) - lowest, 1);
    double stride = ceil(decades / MOST_DIVISIONS);
    unsigned divisions = (unsigned)ceil(decades / stride);
    divisions += divisions == 5; // which would fall between the rows of a text plot
    return (Axis){pow(10, lowest), pow(10, lowest + stride * divisions), divisions, true};
}

static double highest_of(const MxSeries *series) {
    double measured = 1;
    double bound = 0;
    for (size_t i = 0; i < series->growth.points.count; i++) {
        measured = fmax(measured, (double)series->growth.points.items[i].steps);
        if (series->at_most && isfinite(series->at_most[i]))
            bound = fmax(bound, series->at_most[i]);
    }
    return fmax(measured, fmin(bound, measured * BOUND_HEADROOM));
}

Axes plot_axes(const MxPlot *plot) {
    double largest = 2;
    double least = INFINITY;
    double most = 1;
    for (size_t i = 0; i < plot->count; i++) {
        MxPoints points = plot->series[i]->growth.points;
        largest = fmax(largest, (double)MX_LAST(points).size);
        most = fmax(most, highest_of(plot->series[i]));
        MX_EACH (const MxPoint, point, points)
            least = fmin(least, fmax((double)point->steps, 1));
    }
    MxScale scale =
        plot->scale == MX_SCALE_AUTO && plot->count > 1 ? MX_SCALE_LOG_LOG : plot->scale;
    // On a linear scale, a slow climb would be all in one corner.
    bool is_slow = largest > 1e7 || plot->series[0]->growth.growth_class <= MX_GROWTH_LOGARITHMIC;
    return (Axes){size_axis(largest, scale == MX_SCALE_AUTO ? is_slow : scale == MX_SCALE_LOG_LOG),
                  steps_axis(least, most, scale >= MX_SCALE_LOG)};
}

static double along(const Axis *axis, double value) {
    value = fmax(value, axis->low);
    return axis->logarithmic ? log(value / axis->low) / log(axis->high / axis->low)
                             : value / axis->high;
}

const char *axis_label(MxArena *arena, const Axis *axis, unsigned division) {
    double fraction = (double)division / axis->divisions;
    double value = axis->logarithmic ? axis->low * pow(axis->high / axis->low, fraction)
                                     : axis->high * fraction;
    return mx_thousands(arena, (uint64_t)llround(value));
}

const char *plot_size_title(MxArena *arena, const MxPlot *plot, const Axes *axes) {
    const char *meaning = plot->series[0]->growth.size_meaning;
    for (size_t i = 1; i < plot->count; i++)
        if (strcmp(meaning, plot->series[i]->growth.size_meaning) != 0)
            meaning = "the size of the input";
    return mx_sprintf(arena, "n, %s%s", meaning, axes->size.logarithmic ? " (log scale)" : "");
}

const char *plot_steps_title(const Axes *axes) {
    return axes->steps.logarithmic ? "steps (log scale)" : "steps";
}

static Spot spot_at(const Axes *axes, const MxPoint *point, double steps) {
    return (Spot){along(&axes->size, (double)point->size), along(&axes->steps, steps)};
}

Spots plot_measured(MxArena *arena, const Axes *axes, const MxSeries *series) {
    Spots spots = {0};
    MX_EACH (const MxPoint, point, series->growth.points)
        MX_PUSH(arena, spots, spot_at(axes, point, (double)point->steps));
    return spots;
}

Spots plot_bound(MxArena *arena, const Axes *axes, const MxSeries *series) {
    Spots spots = {0};
    for (size_t i = 0; series->at_most && i < series->growth.points.count; i++) {
        if (!isfinite(series->at_most[i]))
            continue;
        Spot spot = spot_at(axes, &series->growth.points.items[i], series->at_most[i]);
        if (spot.y <= 1) {
            MX_PUSH(arena, spots, spot);
        } else if (spots.count > 0) {
            Spot last = MX_LAST(spots);
            double share = (1 - last.y) / (spot.y - last.y);
            MX_PUSH(arena, spots, (Spot){last.x + (spot.x - last.x) * share, 1});
            break;
        }
    }
    return spots;
}
