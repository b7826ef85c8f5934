// Finds the class of measurements that no polynomial fits exactly. A class is a prediction: made
// from smaller sizes, it must hold at the largest ones, and at the run that was stopped. Every test
// is on differences of steps, so a fixed cost changes nothing. "Unknown" is better than wrong.
#include "cost/curve.h"
#include "cost/growth.h"

#include <math.h>

enum {
    LEAST_POINTS = 5,
    // Beyond a curve's terms: some to hold out, and some to show the scatter.
    LEAST_SPARE_POINTS = 5,
};

// How far a prediction may miss, as a share of the rise that it predicts.
static const double TOLERANCE = 0.25;
// A coefficient of this many standard errors is no accident.
static const double SIGNIFICANT = 4;

// Each class with the lower terms that usually come with it.
static const CurveShape shapes[] = {
    [MX_GROWTH_CONSTANT] = {1, {{0, 0}}},
    [MX_GROWTH_LOGARITHMIC] = {2, {{0, 0}, {0, 1}}},
    [MX_GROWTH_LINEAR] = {3, {{0, 0}, {0, 1}, {1, 0}}},
    [MX_GROWTH_LINEARITHMIC] = {3, {{0, 0}, {1, 0}, {1, 1}}},
    [MX_GROWTH_QUADRATIC] = {3, {{0, 0}, {1, 0}, {2, 0}}},
    [MX_GROWTH_CUBIC] = {4, {{0, 0}, {1, 0}, {2, 0}, {3, 0}}},
};

static CurveTerm leading_term(CurveShape shape) {
    return shape.terms[shape.count - 1];
}

double growth_class_at(MxGrowthClass growth_class, double n) {
    return growth_class < MX_COUNT(shapes) ? curve_term_at(leading_term(shapes[growth_class]), n)
                                           : 1;
}

static double size_of(const MxPoint *point) {
    return (double)point->size;
}

static double steps_of(const MxPoint *point) {
    return (double)point->steps;
}

static MxPoints first_of(MxPoints points, size_t count) {
    return (MxPoints){.items = points.items, .count = count};
}

static MxPoints last_of(MxPoints points, size_t count) {
    return (MxPoints){.items = points.items + points.count - count, .count = count};
}

static double least_steps(MxPoints points) {
    double least = INFINITY;
    MX_EACH (const MxPoint, point, points)
        least = fmin(least, steps_of(point));
    return least;
}

static double most_steps(MxPoints points) {
    double most = 0;
    MX_EACH (const MxPoint, point, points)
        most = fmax(most, steps_of(point));
    return most;
}

// The third quarter of the points sets a ceiling, which nothing later may pass.
static bool is_bounded(MxPoints points, const MxPoint *unfinished) {
    MxPoints tail = last_of(points, (points.count + 1) / 2);
    MxPoints known = first_of(tail, (tail.count + 1) / 2);
    double ceiling = most_steps(known) + TOLERANCE * (most_steps(known) - least_steps(known));
    return most_steps(tail) <= ceiling && (!unfinished || steps_of(unfinished) <= ceiling);
}

// By how much the point is above the curve, as a share of the curve's rise from `base`.
static double excess(const Curve *curve, const MxPoint *point, double base) {
    double predicted = curve_at(curve, size_of(point));
    return (steps_of(point) - predicted) / fmax(predicted - base, 1);
}

static bool predicts(CurveShape shape, MxPoints points, const MxPoint *unfinished) {
    MxPoints held_out = last_of(points, MX_MAX(points.count / 5, 2U));
    Curve curve = curve_fit(shape, first_of(points, points.count - held_out.count));
    double base = least_steps(points);
    MX_EACH (const MxPoint, point, held_out)
        if (fabs(excess(&curve, point, base)) > TOLERANCE)
            return false;
    return !unfinished || excess(&curve, unfinished, base) <= TOLERANCE;
}

// Neighbouring classes predict nearly the same, so this fits one more term, the leading one times
// log n, to see whether the leading coefficient drifts. A further factor of log n gives a drift of
// 0.6 to 1, which the data must rule out. A slight fall is some lower term fading, but a steady
// rise, however slight, is a higher one on its way.
static bool has_steady_coefficient(CurveShape shape, MxPoints points) {
    static const double MOST_DRIFT = 0.4;
    static const double MOST_STEADY_RISE = 0.01;
    Curve curve = curve_fit(shape, points);
    CurveTerm leading = leading_term(shape);
    double n = size_of(&MX_LAST(points));
    if (curve.leading <= SIGNIFICANT * curve.uncertainty ||
        curve.leading * curve_term_at(leading, n) < 1)
        return false;
    shape.terms[shape.count++] = (CurveTerm){leading.power, leading.logs + 1};
    Curve wider = curve_fit(shape, points);
    double drift = wider.leading * log2(n) / curve.leading;
    double doubt = wider.uncertainty * log2(n) / curve.leading;
    return fabs(drift) + 2 * doubt < MOST_DRIFT &&
           drift < fmax(SIGNIFICANT * doubt, MOST_STEADY_RISE);
}

// Small sizes are ruled by lower terms and special cases, so any number of them may be left out.
static bool follows(CurveShape shape, MxPoints points, const MxPoint *unfinished) {
    for (size_t count = points.count; count >= shape.count + LEAST_SPARE_POINTS; count--) {
        MxPoints tail = last_of(points, count);
        if (predicts(shape, tail, unfinished) && has_steady_coefficient(shape, tail))
            return true;
    }
    return false;
}

// The point nearest to `share` of the size of `above`, below it. Never the first, which is the
// base.
static const MxPoint *point_below(MxPoints points, const MxPoint *above, double share) {
    double size = size_of(above) * share;
    const MxPoint *best = points.items + 1;
    for (const MxPoint *point = best; point < above; point++)
        if (fabs(log(size_of(point) / size)) < fabs(log(size_of(best) / size)))
            best = point;
    return best;
}

// The r for which steps = base + c·eʳⁿ passes through both.
static double rate_between(const MxPoint *a, const MxPoint *b, double base) {
    return log(fmax(steps_of(b) - base, 1) / fmax(steps_of(a) - base, 1)) /
           (size_of(b) - size_of(a));
}

// An exponential's rate holds as n grows. A polynomial's falls as 1/n, whatever its degree, and
// that of n! climbs.
static bool is_exponential(MxPoints points, const MxPoint *unfinished) {
    static const double LEAST_KEPT = 0.8;
    static const double MOST_KEPT = 1.12;
    static const double LEAST_RISE = 12; // from half the largest size: more than a cube's
    const MxPoint *last = &MX_LAST(points);
    const MxPoint *middle = point_below(points, last, 0.75);
    const MxPoint *half = point_below(points, middle, 0.5 * size_of(last) / size_of(middle));
    const MxPoint *quarter = point_below(points, half, 0.5);
    if (quarter == half)
        return false;
    double base = least_steps(points);
    double early = rate_between(quarter, half, base);
    double late = rate_between(half, last, base);
    return late * (size_of(last) - size_of(half)) > log(LEAST_RISE) && late > LEAST_KEPT * early &&
           late < MOST_KEPT * early &&
           rate_between(middle, last, base) > LEAST_KEPT * rate_between(half, middle, base) &&
           (!unfinished || rate_between(last, unfinished, base) < (1 + TOLERANCE) * late);
}

MxGrowthClass fit_class(MxPoints points, const MxPoint *unfinished) {
    if (!points.items || points.count < LEAST_POINTS)
        return MX_GROWTH_UNKNOWN;
    if (is_bounded(points, unfinished))
        return MX_GROWTH_CONSTANT;
    for (MxGrowthClass tried = MX_GROWTH_LOGARITHMIC; tried < MX_COUNT(shapes); tried++)
        if (follows(shapes[tried], points, unfinished))
            return tried;
    return is_exponential(points, unfinished) ? MX_GROWTH_EXPONENTIAL : MX_GROWTH_UNKNOWN;
}
