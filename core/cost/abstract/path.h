// One way through a function's body: what holds on it, and what it has cost so far. Its lists share
// their older parts, so a copy is a fork.
#ifndef MX_COST_ABSTRACT_PATH_H
#define MX_COST_ABSTRACT_PATH_H

#include "cost/abstract/measure.h"
#include "cost/abstract/size.h"

typedef struct Abstract Abstract;

// The rest of MOST_VARS are for the logarithms and powers of a bound.
enum { MOST_PATH_VARS = 48 };

typedef struct Charge {
    const struct Charge *older;
    const Code *site;
    uint32_t steps;
    Poly more;
} Charge;

// Of a recursive function, which is not entered.
typedef struct Call {
    const struct Call *older;
    Loop *callee;
    const Code *site;
    const Abstract *closure; // with all its arguments
    const Poly *values;      // of the callee's parameters; and then, if it returns, its results
    const Abstract *result;  // NULL unless it returns
} Call;

// What linear facts cannot say.
typedef enum {
    NOTE_MAXIMUM,  // result = max(left, right), which the path is yet to be split for
    NOTE_PRODUCT,  // result = left × right
    NOTE_QUOTIENT, // result = left / right
    NOTE_REMAINDER,
    NOTE_DIGITS,  // result = ⌈log₁₀ left⌉
    NOTE_AT_MOST, // result ≤ left, which need not be linear
} NoteKind;

typedef struct Note {
    const struct Note *older;
    NoteKind kind;
    Poly result;
    Poly left;
    Poly right;
} Note;

typedef enum {
    ORDER_LESS = 1 << 0,
    ORDER_EQUAL = 1 << 1,
    ORDER_GREATER = 1 << 2,
    ORDER_ANY = ORDER_LESS | ORDER_EQUAL | ORDER_GREATER,
} Order;

// What the path has found out about particular values. To forget one is always sound.
typedef enum {
    FINDING_FORM,   // `subject` is `other`, which has a constructor or is a constant
    FINDING_ORDER,  // `subject` compares with `other` in one of the Orders of `detail`
    FINDING_CENSUS, // of the list `subject` against the pivot `other`: see relations/selection.c
} FindingKind;

typedef struct Finding {
    const struct Finding *older;
    uint32_t count; // with those older
    FindingKind kind;
    const Abstract *subject;
    const Abstract *other;
    uint64_t detail;
    const Poly *counts;
} Finding;

typedef struct {
    const Premises *premises; // NULL once the path is known to be impossible
    uint32_t variable_count;
    bool is_inexact; // the cost is only an upper bound
    int64_t steps;
    Poly more; // the steps that depend on sizes, apart from calls
    const Charge *charges;
    const Call *calls;
    const Note *notes;
    const Finding *findings;
} Path;

typedef MX_VECTOR(Path) Paths;

void path_charge(Analysis *analysis, Path *path, const Code *site, uint32_t steps);
void path_charge_at_most(Analysis *analysis, Path *path, const Code *site, Poly steps);

Poly path_new_variable(Analysis *analysis, Path *path);
// With the bounds that any such measure has.
Poly path_new_measure(Analysis *analysis, Path *path, const Measure *measure);
// The form of a size that is needed: a new variable if it is not followed yet.
Poly path_require(Analysis *analysis, Path *path, Size size, const Measure *measure);

// These return whether the path is still possible.
bool path_assume(Analysis *analysis, Path *path, Poly fact);
// larger ≥ smaller + gap
bool path_assume_gap(Analysis *analysis, Path *path, Poly larger, Poly smaller, int64_t gap);
bool path_assume_equal(Analysis *analysis, Path *path, Poly a, Poly b);
bool path_proves_gap(Analysis *analysis, const Path *path, Poly larger, Poly smaller, int64_t gap);

void path_note(Analysis *analysis, Path *path, Note note);
// The result that was noted of these operands, or NULL.
const Poly *path_recall(const Path *path, NoteKind kind, Poly left, Poly right);
void path_find(Analysis *analysis, Path *path, Finding finding);

Size path_maximum(Analysis *analysis, Path *path, Size a, Size b);
Size path_minimum(Analysis *analysis, Path *path, Size a, Size b);
// The ways in which the maxima so far can turn out.
Paths path_settle(Analysis *analysis, Path path);

// Makes one path stand for another too, if they differ only in their steps and findings.
bool path_absorb(Path *path, const Path *other);

#endif
