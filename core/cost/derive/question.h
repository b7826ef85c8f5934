// What is asked of the analysis, and how it goes about an answer.
#ifndef MX_COST_DERIVE_QUESTION_H
#define MX_COST_DERIVE_QUESTION_H

#include "cost/bounds/bound.h"
#include "cost/relations/loop.h"

typedef struct {
    Type *type;  // NULL if only this very value is meant
    Value value; // NO_VALUE if any is
} Operand;

// What a function costs when it is applied to some operands. The values are E's.
typedef struct {
    Evaluator *evaluator;
    MxCost blank; // with its name, fingerprint and machine
    MxCostBudget budget;
    Value function;
    MX_VECTOR(Operand) operands;
    bool has_values;
    uint64_t steps_before; // with values: those that computing them takes, beyond one each
} Question;

// What is taken to hold of the integers among the arguments.
typedef enum {
    ASSUME_NATURAL,
    ASSUME_POSITIVE,
    ASSUME_ASCENDING, // natural, and each no larger than the next
    ASSUME_DESCENDING,
    ASSUME_COUNT,
} Assumption;

typedef struct {
    unsigned means;
    Assumption assumption;
    bool assumes_elements; // that no list is empty
    Measures exempt;       // nothing is assumed of these
} Approach;

typedef struct {
    MxCallCost found;
    Approach approach;
    double typical; // the bound, at the values if there are any, or else at large sizes
    ObstacleKind obstacle;
    unsigned integers; // how many of them it follows
    bool is_linear;    // or less
    bool is_linearithmic;
    Measures idle; // something is assumed of these, which the bound may not need
} Answer;

// strategy.c: tries one approach after another, and keeps the best.
MxCallCost question_answer(MxArena *arena, const Question *question);

// attempt.c
Answer question_attempt(MxArena *arena, Analysis *analysis, const Question *question,
                        Approach approach);
// The number for one of the entry's parameters, when the question has values.
void question_measure(Analysis *analysis, const Question *question, const Measure *measure,
                      mpz_t result);

// result.c: fills in an answer from the entry's bounds.
void answer_with_bounds(MxArena *arena, Analysis *analysis, const Question *question,
                        const Loop *entry, Answer *answer);

#endif
