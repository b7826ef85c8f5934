// Solves by Givens rotations, a point at a time. The terms are nearly parallel, and the normal
// equations would lose the digits that tell them apart.
#include "cost/curve.h"

#include <math.h>

// A row has a value for each term, and then the steps.
typedef double Row[CURVE_MOST_TERMS + 1];

double curve_term_at(CurveTerm term, double n) {
    return pow(n, term.power) * pow(log2(n), term.logs);
}

// Rotates the row into the triangle, and returns the part of its steps that no term accounts for.
static double absorb(Row triangle[], Row row, size_t count) {
    for (size_t i = 0; i < count; i++) {
        double length = hypot(triangle[i][i], row[i]);
        if (length == 0)
            continue;
        double cosine = triangle[i][i] / length;
        double sine = row[i] / length;
        for (size_t j = i; j <= count; j++) {
            double above = triangle[i][j];
            triangle[i][j] = cosine * above + sine * row[j];
            row[j] = cosine * row[j] - sine * above;
        }
    }
    return row[count];
}

static void solve(Curve *curve, Row triangle[]) {
    size_t count = curve->shape.count;
    for (size_t i = count; i-- > 0;) {
        double rest = triangle[i][count];
        for (size_t j = i + 1; j < count; j++)
            rest -= triangle[i][j] * curve->coefficients[j];
        curve->coefficients[i] = rest / triangle[i][i];
    }
}

Curve curve_fit(CurveShape shape, MxPoints points) {
    size_t last = shape.count - 1;
    Row triangle[CURVE_MOST_TERMS] = {{0}};
    double misses = 0;
    MX_EACH (const MxPoint, point, points) {
        double n = (double)point->size;
        double scale = pow(n, shape.terms[last].power);
        Row row = {0};
        for (size_t i = 0; i < shape.count; i++)
            row[i] = curve_term_at(shape.terms[i], n) / scale;
        row[shape.count] = (double)point->steps / scale;
        misses = hypot(misses, absorb(triangle, row, shape.count));
    }
    Curve curve = {.shape = shape};
    solve(&curve, triangle);
    curve.leading = curve.coefficients[last];
    curve.uncertainty = misses / sqrt((double)(points.count - shape.count)) / triangle[last][last];
    return curve;
}

double curve_at(const Curve *curve, double n) {
    double sum = 0;
    for (size_t i = 0; i < curve->shape.count; i++)
        sum += curve->coefficients[i] * curve_term_at(curve->shape.terms[i], n);
    return sum;
}
