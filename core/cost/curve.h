// Least squares: the sum of given terms that lies nearest to some measurements.
#ifndef MX_COST_CURVE_H
#define MX_COST_CURVE_H

#include "mx/growth.h"

enum { CURVE_MOST_TERMS = 5 };

// nᵖᵒʷᵉʳ · (log₂ n)ˡᵒᵍˢ
typedef struct {
    int power;
    int logs;
} CurveTerm;

// Slowest first.
typedef struct {
    size_t count;
    CurveTerm terms[CURVE_MOST_TERMS];
} CurveShape;

typedef struct {
    CurveShape shape;
    double coefficients[CURVE_MOST_TERMS];
    double leading;     // the last of them
    double uncertainty; // its standard error
} Curve;

double curve_term_at(CurveTerm term, double n);
// There must be more points than terms. A miss counts in proportion to the last term's power of n.
Curve curve_fit(CurveShape shape, MxPoints points);
double curve_at(const Curve *curve, double n);

#endif
