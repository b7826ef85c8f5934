// A Case's patterns, flattened into lists of tests and bindings for the fused E machine.
//
// A function's clauses match a tuple of its arguments. If every arm takes that apart, its parts are
// the *subjects*, and the tuple need never be made.
#ifndef MX_MACHINE_FUSION_MATCHER_H
#define MX_MACHINE_FUSION_MATCHER_H

#include "machine/fusion/plan.h"

#include <string.h>

enum { MOST_SUBJECTS = 4 };

// A field of one of the nodes that the arm's tests have found. Node 0 has the subjects as fields.
typedef struct {
    uint8_t node;
    uint8_t field;
} Place;

typedef struct {
    Place place;
    uint8_t finds;  // the node that the value is if it passes; 0 if the pattern is a constant
    Value expected; // that constant, or the node's header
} Test;

typedef struct {
    Place place;
    const Variable *variable;
} Capture;

typedef struct {
    const Test *tests;
    const Test *tests_end;
    const Capture *captures;
    const Capture *captures_end;
    const Term *body; // NULL after the last arm
} FlatArm;

typedef struct Matcher {
    uint32_t subject_count;
    const Code *subjects[MOST_SUBJECTS]; // if the scrutinee is simple
    FlatArm arms[];
} Matcher;

// For a Case that is not heavy. It lives as long as the code.
const Matcher *matcher_for(const Code *code);

// The subjects of a tuple that has been made after all.
INLINE void matcher_take_apart(const Matcher *matcher, Value value, Value *subjects) {
    for (uint32_t i = 1; i < matcher->subject_count; i++, value = value_field(value, 1))
        *subjects++ = value_field(value, 0);
    *subjects = value;
}

// Types rule out what pattern_match has to check: only `[]` can be no object where one is tested.
INLINE bool arm_accepts(const FlatArm *arm, const Value **nodes) {
    for (const Test *test = arm->tests; test != arm->tests_end; test++) {
        Value value = nodes[test->place.node][test->place.field];
        if (test->finds) {
            if (value == VALUE_NIL)
                return false;
            nodes[test->finds] = (const Value *)value_to_object(value) + 1;
            memcpy(&value, value_to_object(value), sizeof value);
        }
        if (value != test->expected)
            return false;
    }
    return true;
}

// The body of the first arm that matches, whose variables then extend `environment`; or NULL.
INLINE const Term *matcher_choose(const Matcher *matcher, const Value *subjects, Region *region,
                                  const Environment **environment) {
    const Value *nodes[1 + MOST_LIGHT_PATTERN_NODES];
    nodes[0] = subjects;
    const FlatArm *arm = matcher->arms;
    while (!arm_accepts(arm, nodes))
        arm++;
    for (const Capture *capture = arm->captures; capture != arm->captures_end; capture++)
        *environment =
            environment_new(region, capture->variable,
                            nodes[capture->place.node][capture->place.field], *environment);
    return arm->body;
}

#endif
