// Finds the class of measurements that no polynomial fits exactly. Small sizes are ruled by lower
// terms, so only the tail counts. The tests are strict: "unknown" is better than a wrong class.
#include "cost/growth.h"

#include <math.h>

enum { LEAST_POINTS = 5 };

double growth_class_at(MxGrowthClass growth_class, double n) {
    switch (growth_class) {
    case MX_GROWTH_LOGARITHMIC:
        return log2(n);
    case MX_GROWTH_LINEAR:
        return n;
    case MX_GROWTH_LINEARITHMIC:
        return n * log2(n);
    case MX_GROWTH_QUADRATIC:
        return n * n;
    case MX_GROWTH_CUBIC:
        return n * n * n;
    default:
        return 1;
    }
}

static double size_of(const MxPoint *point) {
    return (double)point->size;
}

static double steps_of(const MxPoint *point) {
    return (double)MX_MAX(point->steps, 1U);
}

// The points from the square root of the largest size on: the upper half, on a log scale.
static MxPoints tail_of(MxPoints points) {
    double least = sqrt(size_of(&MX_LAST(points)));
    while (points.count > LEAST_POINTS && size_of(points.items) < least) {
        points.items++;
        points.count--;
    }
    return points;
}

static const MxPoint *nearest(MxPoints points, double size) {
    const MxPoint *best = points.items;
    MX_EACH (const MxPoint, point, points)
        if (fabs(log(size_of(point) / size)) < fabs(log(size_of(best) / size)))
            best = point;
    return best;
}

// The d for which steps = c·nᵈ passes through both.
static double exponent_between(const MxPoint *a, const MxPoint *b) {
    return log(steps_of(b) / steps_of(a)) / log(size_of(b) / size_of(a));
}

// The r for which steps = c·eʳⁿ passes through both.
static double rate_between(const MxPoint *a, const MxPoint *b) {
    return log(steps_of(b) / steps_of(a)) / (size_of(b) - size_of(a));
}

// When n doubles, a polynomial's rate halves, and an exponential's holds.
static bool is_exponential(MxPoints points) {
    const MxPoint *last = &MX_LAST(points);
    const MxPoint *half = nearest(points, size_of(last) / 2);
    const MxPoint *quarter = nearest(points, size_of(last) / 4);
    return quarter != half && half != last && exponent_between(half, last) > 3.5 &&
           rate_between(half, last) > 0.72 * rate_between(quarter, half) &&
           rate_between(quarter, half) > 0;
}

typedef struct {
    double slope;
    double intercept;
    double explained;  // R², from 0 to 1
    double worst_miss; // as a fraction of the value
} Line;

// Least squares of steps / `divisor`(n) against log₂ n.
static Line fit_line(MxPoints points, MxGrowthClass divisor) {
    double count = (double)points.count;
    double mean_x = 0;
    double mean_y = 0;
    MX_EACH (const MxPoint, point, points) {
        mean_x += log2(size_of(point)) / count;
        mean_y += steps_of(point) / growth_class_at(divisor, size_of(point)) / count;
    }
    double xx = 0;
    double xy = 0;
    double yy = 0;
    MX_EACH (const MxPoint, point, points) {
        double x = log2(size_of(point)) - mean_x;
        double y = steps_of(point) / growth_class_at(divisor, size_of(point)) - mean_y;
        xx += x * x;
        xy += x * y;
        yy += y * y;
    }
    bool flat = yy < mean_y * mean_y * 1e-12;
    Line line = {xy / xx, mean_y - xy / xx * mean_x, flat ? 0 : xy * xy / (xx * yy), 0};
    MX_EACH (const MxPoint, point, points) {
        double y = steps_of(point) / growth_class_at(divisor, size_of(point));
        double miss = fabs(line.intercept + line.slope * log2(size_of(point)) - y) / y;
        line.worst_miss = fmax(line.worst_miss, miss);
    }
    return line;
}

// Whether steps / `divisor`(n) climbs like log n. Anything steeper, such as log² n, needs a line
// that starts far below zero.
static bool has_log_factor(MxPoints tail, MxGrowthClass divisor, double least_share) {
    Line line = fit_line(tail, divisor);
    double climb = line.slope * log2(size_of(&MX_LAST(tail)));
    double top = line.intercept + climb;
    return line.slope > 0 && line.explained > 0.75 && line.worst_miss < 0.3 &&
           climb > least_share * top && climb < 1.3 * top;
}

static bool is_bounded(MxPoints tail) {
    double most[2] = {0, 0};
    for (size_t i = 0; i < tail.count; i++) {
        double *half = &most[i >= tail.count / 2];
        *half = fmax(*half, steps_of(&tail.items[i]));
    }
    return most[1] <= 1.25 * most[0];
}

static double ratio_to(MxGrowthClass power, const MxPoint *point) {
    return steps_of(point) / growth_class_at(power, size_of(point));
}

// The a for which steps / `power`(n) = a + b/n passes through both.
static double limit_between(MxGrowthClass power, const MxPoint *small, const MxPoint *large) {
    return (ratio_to(power, large) * size_of(large) - ratio_to(power, small) * size_of(small)) /
           (size_of(large) - size_of(small));
}

// Whether steps / `power`(n) is settling over the last two doublings. Lower terms can still be
// pulling it down, towards a limit that both doublings agree on; a log factor would push it up.
static bool has_settled(MxPoints points, MxGrowthClass power) {
    const MxPoint *last = &MX_LAST(points);
    const MxPoint *half = nearest(points, size_of(last) / 2);
    const MxPoint *quarter = nearest(points, size_of(last) / 4);
    double lowest = 1;
    double highest = 1;
    for (const MxPoint *point = quarter; point < last; point++) {
        lowest = fmin(lowest, ratio_to(power, point) / ratio_to(power, last));
        highest = fmax(highest, ratio_to(power, point) / ratio_to(power, last));
    }
    if (lowest < 0.9 || quarter == half || half == last)
        return false;
    double limit = limit_between(power, half, last);
    return highest < 1.15 || (limit > 0.4 * ratio_to(power, last) &&
                              fabs(limit_between(power, quarter, half) - limit) < 0.1 * limit);
}

MxGrowthClass fit_class(MxPoints points) {
    if (points.count < LEAST_POINTS)
        return MX_GROWTH_UNKNOWN;
    MxPoints tail = tail_of(points);
    if (is_exponential(points))
        return MX_GROWTH_EXPONENTIAL;
    if (has_log_factor(tail, MX_GROWTH_CONSTANT, 0))
        return MX_GROWTH_LOGARITHMIC;
    if (is_bounded(tail))
        return MX_GROWTH_CONSTANT;
    if (has_log_factor(tail, MX_GROWTH_LINEAR, 0.2))
        return MX_GROWTH_LINEARITHMIC;
    if (has_settled(points, MX_GROWTH_LINEAR))
        return MX_GROWTH_LINEAR;
    if (has_settled(points, MX_GROWTH_QUADRATIC))
        return MX_GROWTH_QUADRATIC;
    return has_settled(points, MX_GROWTH_CUBIC) ? MX_GROWTH_CUBIC : MX_GROWTH_UNKNOWN;
}
