// Joins a measurement to a bound.
#include "cost/growth.h"
#include "cost/plot/plot.h"

// A point has the sizes of whole arguments and of their inner lists, and no others.
static bool is_recorded(const MxCostSize *size, Type *function) {
    for (uint32_t i = 0; i < size->argument; i++)
        function = type_part(function, 1);
    Type *argument = type_part(function, 0);
    if (size->kind == MX_SIZE_NODES || size->kind == MX_SIZE_HEIGHT)
        return type_declared(argument) != NULL;
    return size->is_of_inner_lengths ||
           (size->kind == MX_SIZE_INTEGER && type_kind(argument) == TYPE_INT) ||
           (size->kind == MX_SIZE_LENGTH && type_kind(argument) == TYPE_LIST);
}

static uint64_t recorded_value(const MxCostSize *size, const MxArgumentSize *recorded) {
    if (size->is_of_inner_lengths)
        return recorded->inner * (size->kind == MX_SIZE_TOTAL ? recorded->size : 1);
    return size->kind == MX_SIZE_HEIGHT ? recorded->height : recorded->size;
}

static double bound_at(MxArena *scratch, const MxCost *cost, const MxPoint *point) {
    int64_t *values = MX_NEW_ARRAY(scratch, int64_t, cost->sizes.count);
    for (size_t i = 0; i < cost->sizes.count; i++) {
        const MxCostSize *size = &cost->sizes.items[i];
        values[i] = (int64_t)recorded_value(size, &point->sizes.items[size->argument]);
    }
    return mx_cost_at(scratch, cost, values).approximate;
}

static const double *bound_at_points(MxArena *arena, const MxSeries *series, Type *function) {
    MX_EACH (const MxCostSize, size, series->cost.sizes)
        if (!is_recorded(size, function))
            return NULL;
    MxPoints points = series->growth.points;
    double *at_most = MX_NEW_ARRAY(arena, double, points.count);
    MxArena scratch = {0};
    for (size_t i = 0; i < points.count; i++)
        at_most[i] = bound_at(&scratch, &series->cost, &points.items[i]);
    mx_arena_free(&scratch);
    return at_most;
}

MxSeries mx_series(MxArena *arena, const MxProgram *program, const char *name, MxMachine machine,
                   MxBudget budget) {
    MxSeries series = {.growth = mx_growth(arena, program, name, machine, budget)};
    if (series.growth.problem)
        return series;
    series.cost = mx_cost(arena, program, name, machine, (MxCostBudget){MX_COST_WORK, budget});
    if (series.cost.bound)
        series.at_most = bound_at_points(arena, &series, growth_type_of(program, name));
    return series;
}

const char *series_verdict(MxArena *arena, const MxSeries *series) {
    const MxGrowth *growth = &series->growth;
    const char *verdict = growth->growth_class == MX_GROWTH_UNKNOWN ? "unknown, as no class fits"
                          : growth->growth_class == MX_GROWTH_CONSTANT
                              ? "constant"
                              : mx_growth_class_name(growth->growth_class);
    return mx_sprintf(arena, "%s: %s (measured on the %s machine)", growth->name, verdict,
                      mx_machine_title(growth->machine));
}

const char *series_proof(MxArena *arena, const MxSeries *series) {
    const MxCost *cost = &series->cost;
    return cost->bound ? mx_sprintf(arena, "proved %s: %s", cost->class_display, cost->statement)
                       : NULL;
}

const char *mx_plot_headline(MxArena *arena, const MxPlot *plot) {
    if (plot->count == 1)
        return series_verdict(arena, plot->series[0]);
    MxText text = mx_text(arena);
    for (size_t i = 0; i < plot->count; i++)
        mx_text_printf(&text, "%s%s",
                       i == 0                ? ""
                       : i == 1              ? " against "
                       : i + 1 < plot->count ? ", "
                                             : " and ",
                       plot->series[i]->growth.name);
    return mx_text_string(&text);
}
