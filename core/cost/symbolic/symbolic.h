// Runs terms on abstract values, down every path at once, and counts the machine's steps on each.
// It enters every function but those that recur, whose calls it leaves to relations/call.c.
#ifndef MX_COST_SYMBOLIC_SYMBOLIC_H
#define MX_COST_SYMBOLIC_SYMBOLIC_H

#include "cost/abstract/unfold.h"

typedef struct Binding {
    const struct Binding *older;
    const Variable *variable;
    const Abstract *value;
} Binding;

// The calls that have been entered, and have yet to return.
typedef struct Entered {
    const struct Entered *outer;
    uint64_t skeleton;
    uint32_t count;
} Entered;

typedef struct {
    Analysis *analysis;
    const Binding *bindings;
    const Entered *entered;
    const Definition *home; // whose text is being accounted for
    const Code *site;       // the innermost of its code that is running, which the steps are put to
    bool is_tail;           // a saved environment is on top of the stack
} Setting;

typedef struct {
    Path path;
    const Abstract *value;
    bool is_raised; // the value is an exception, on its way up the stack
} Outcome;

typedef MX_VECTOR(Outcome) Outcomes;

// Each of these adds the ways in which it can end to `outcomes`.

// outcomes.c
void outcomes_add(Analysis *analysis, Outcomes *outcomes, Outcome outcome);
void outcomes_return(Analysis *analysis, Outcomes *outcomes, Path path, const Abstract *value);
// The run ends here with an error.
void symbolic_fail(Setting setting, Path path);
void symbolic_stop(Setting setting, ObstacleKind kind);
// Whether the run may go a level deeper. If so, the caller takes one off the depth when it is done.
bool symbolic_descend(Setting setting);

// evaluate.c
void symbolic_evaluate(Setting setting, const Term *term, Path path, Outcomes *outcomes);
Setting setting_bind(Setting setting, const Variable *variable, const Abstract *value);
const Abstract *symbolic_close(Setting setting, const Term *fun);
// Charges for restoring the environment that a rule saves in this setting, if it saves one.
void symbolic_leave(Setting setting, Outcomes inner, Outcomes *outcomes);

// apply.c
Setting setting_bind_group(Setting setting, const Code *letrec);
// From just after the step that makes the call.
void symbolic_apply(Setting setting, const Abstract *function, const Abstract *argument, Path path,
                    Outcomes *outcomes);
// The body of a closure that has all its arguments.
void symbolic_enter(Setting setting, const Abstract *closure, Path path, Outcomes *outcomes);

// match.c
typedef struct {
    Path path;
    const Binding *bindings;
} Matched;

typedef struct {
    MX_VECTOR(Matched) matched;
    Paths missed;
} Matching;

void symbolic_match(Setting setting, const Pattern *pattern, const Abstract *value, Path path,
                    Matching *matching);
// The value as built, once for each constructor of this one's type that it may have.
Outcomes symbolic_inspect(Setting setting, const Abstract *value, const Variant *like, Path path);
// A loop is steered by this size, so it is worth following unless it is incidental.
void symbolic_consult(Setting setting, Size size);

// These start from just after the operation's first step.

// operate.c
void symbolic_operate(Setting setting, Op op, const Abstract *const *operands, Path path,
                      Outcomes *outcomes);
// arithmetic.c
void symbolic_calculate(Setting setting, Op op, Size left, Size right, Path path,
                        Outcomes *outcomes);
// compare.c: True if the two are in one of these Orders.
void symbolic_compare(Setting setting, unsigned orders, const Abstract *left, const Abstract *right,
                      Path path, Outcomes *outcomes);
// From the next round on, preconditions say which side of this number a parameter is on.
void symbolic_note_landmark(Analysis *analysis, int64_t number);
// extent.c
void symbolic_charge_comparison(Setting setting, const Abstract *left, const Abstract *right,
                                Path *path);
void symbolic_show(Setting setting, const Abstract *value, Path path, Outcomes *outcomes);

#endif
