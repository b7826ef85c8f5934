#include "cost/bounds/palette.h"

#include <math.h>

enum {
    STRETCH = 2,
    MOST_SAMPLES = 8,
    // A steep atom would be too large for the solver, and this is large enough to outweigh the
    // rest.
    STEEP_VALUE = 100 * 1000,
};

// A tree's height is taken to be far below its size, so that a formula in the height is preferred.
static double ordinary_size(const Measure *measure) {
    measure = measure_past_parts(measure);
    if (measure->kind == MEASURE_HEIGHT)
        return 12;
    if (measure->kind == MEASURE_TOTAL)
        return measure->inner->values > 0 ? 32 : 1024;
    return 64;
}

static double reach_along(const Loop *loop, Vector direction) {
    uint32_t count = loop_parameter_count(loop);
    double reach = INFINITY;
    for (uint32_t i = 0; i + 1 < direction.count; i++) {
        const Measure *measure = i < count ? loop->parameters.followed.items[i]
                                           : loop->results.followed.items[i - count];
        if (direction.items[i + 1] != 0)
            reach = fmin(reach, ordinary_size(measure) / fabs((double)direction.items[i + 1]));
    }
    return isinf(reach) ? 0 : floor(reach);
}

static void move(Sample *sample, Vector vector, double factor) {
    for (uint32_t i = 1; i < vector.count; i++)
        sample->values[i - 1] += factor * (double)vector.items[i];
}

// The values that its sizes can have.
static Cloud region_of(const Recurrence *recurrence, const Loop *loop) {
    Reasoner *reasoner = &recurrence->analysis->reasoner;
    Cloud cloud = {.dimension = recurrence_sizes(recurrence, loop)};
    const Poly *variables = poly_variables(reasoner->arena, 0, cloud.dimension);
    const Premises *premises = loop_first_path(recurrence->analysis, loop, NULL).premises;
    if (recurrence->quantity == QUANTITY_NET_STEPS)
        premises = premises_assume_all(reasoner, premises, loop->postcondition.facts, NULL);
    if (premises)
        cloud_add(reasoner, &cloud, premises, variables);
    return cloud;
}

// The middle of the region's corners, and then far out along every direction that it has.
static Sample centre_of(const Loop *loop, const Cloud *cloud) {
    Sample centre = {{0}};
    double corners = 0;
    MX_EACH (const Vector, vector, cloud->vectors)
        corners += vector->items[0] > 0;
    MX_EACH (const Vector, vector, cloud->vectors)
        move(&centre, *vector,
             vector->items[0] > 0 ? 1 / (corners * (double)vector->items[0])
                                  : reach_along(loop, *vector));
    return centre;
}

Samples palette_samples(const Recurrence *recurrence, const Loop *loop, const Palette *palette) {
    MxArena *arena = analysis_arena(recurrence->analysis);
    Cloud cloud = region_of(recurrence, loop);
    Sample centre = centre_of(loop, &cloud);
    Samples samples = {0};
    MX_PUSH(arena, samples, centre);
    MX_EACH (const Vector, vector, cloud.vectors) {
        if (vector->items[0] != 0 || samples.count == MOST_SAMPLES)
            continue;
        MX_PUSH(arena, samples, centre);
        move(&MX_LAST(samples), *vector, STRETCH * reach_along(loop, *vector));
    }
    MX_EACH (Sample, sample, samples) {
        bound_approximate(&palette->frame, sample->values);
        for (size_t i = 0; i < palette->frame.atoms.count; i++)
            sample->values[palette->frame.sizes + i] =
                fmin(sample->values[palette->frame.sizes + i], STEEP_VALUE);
    }
    return samples;
}
