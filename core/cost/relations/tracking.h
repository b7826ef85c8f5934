// Which measures of a function's arguments, or of its result, get variables.
#ifndef MX_COST_RELATIONS_TRACKING_H
#define MX_COST_RELATIONS_TRACKING_H

#include "cost/abstract/abstract.h"

typedef enum {
    TRACKING_PARAMETERS,
    TRACKING_RESULT,
    TRACKING_ENTRY, // the arguments of the function that is being analysed
} TrackingKind;

typedef struct {
    const Contour *contour;
    const Size *unfollowed; // for each measure of the contour
    Measures followed;      // in the same order
} Tracking;

// Follows what earlier rounds wanted, for the function that has this skeleton.
Tracking tracking_new(Analysis *analysis, TrackingKind kind, uint64_t skeleton,
                      const Contour *contour);
// A value with a new variable for each followed measure. `forms`, unless NULL, gets those.
const Abstract *tracking_instantiate(Analysis *analysis, const Tracking *tracking, Path *path,
                                     Poly *forms);
// Fills `forms` with the followed measures of a value. Settle the path afterwards.
void tracking_measure(Analysis *analysis, const Tracking *tracking, Path *path,
                      const Abstract *value, Poly *forms);

#endif
