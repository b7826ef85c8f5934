#include "cost/plot.h"

#include <math.h>

// The smallest of 1, 2, 2.5 or 5 times a power of ten that is whole and at least `number`.
static double round_up(double number) {
    static const double factors[] = {1, 2, 2.5, 5, 10};
    double power = pow(10, floor(log10(fmax(number, 1))));
    size_t i = 0;
    while (factors[i] * power < number || fmod(factors[i] * power, 1) != 0)
        i++;
    return factors[i] * power;
}

Axes plot_axes(const MxGrowth *growth) {
    double most = 1;
    MX_EACH (const MxPoint, point, growth->points)
        most = fmax(most, (double)point->steps);
    double largest = (double)MX_MAX(MX_LAST(growth->points).size, 2U);
    bool logarithmic = largest > 1e7 || growth->growth_class <= MX_GROWTH_LOGARITHMIC;
    if (!logarithmic)
        largest = ceil(largest / PLOT_DIVISIONS) * PLOT_DIVISIONS;
    else
        largest = exp2(ceil(log2(largest) / PLOT_DIVISIONS) * PLOT_DIVISIONS);
    return (Axes){largest, round_up(most / PLOT_DIVISIONS) * PLOT_DIVISIONS, logarithmic};
}

double plot_x(const Axes *axes, uint64_t size) {
    return axes->logarithmic ? log((double)size) / log(axes->largest_size)
                             : (double)size / axes->largest_size;
}

double plot_y(const Axes *axes, uint64_t steps) {
    return (double)steps / axes->step_ceiling;
}

const char *plot_size_label(MxArena *arena, const Axes *axes, unsigned division) {
    double fraction = (double)division / PLOT_DIVISIONS;
    double size =
        axes->logarithmic ? pow(axes->largest_size, fraction) : axes->largest_size * fraction;
    return mx_thousands(arena, (uint64_t)llround(size));
}

const char *plot_steps_label(MxArena *arena, const Axes *axes, unsigned division) {
    return mx_thousands(arena, (uint64_t)llround(axes->step_ceiling * division / PLOT_DIVISIONS));
}

const char *plot_size_title(MxArena *arena, const MxGrowth *growth, const Axes *axes) {
    return mx_sprintf(arena, "n, %s%s", growth->size_meaning,
                      axes->logarithmic ? " (log scale)" : "");
}

const char *mx_growth_headline(MxArena *arena, const MxGrowth *growth) {
    const char *verdict = growth->growth_class == MX_GROWTH_UNKNOWN ? "unknown, as no class fits"
                          : growth->growth_class == MX_GROWTH_CONSTANT
                              ? "constant"
                              : mx_growth_class_name(growth->growth_class);
    return mx_sprintf(arena, "%s: %s (measured on the %s machine)", growth->name, verdict,
                      mx_machine_title(growth->machine));
}
