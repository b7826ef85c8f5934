// Machine terms. A variable is a de Bruijn index, and only closed values are ever substituted, so
// nothing is renamed or shifted.
//
// Lowering makes each term once, as part of a Code. The E machine runs those directly. C and M
// run copies that substitution makes on the heap; a copy points back to its Code, which keeps all
// that no substitution changes.
#ifndef MX_RUNTIME_TERM_H
#define MX_RUNTIME_TERM_H

#include "mx/limits.h"
#include "mx/run.h"
#include "runtime/pattern.h"

// Beside each kind, its parts.
typedef enum {
    TERM_VALUE,     // a literal, or a value put there by substitution
    TERM_VARIABLE,  //
    TERM_GLOBAL,    // a top-level name, whose value is known before the run starts
    TERM_FUN,       // body; binds its parameter and, in a recfun, itself
    TERM_UNARY,     // operand
    TERM_BINARY,    // left, right
    TERM_CONSTRUCT, // the fields of a constructor of a `data` type, one or more
    TERM_IF,        // condition, then, else
    TERM_APPLY,     // function, argument
    TERM_LET,       // value, body
    TERM_TRY,       // body, handler; binds the exception in the handler
    // Scrutinee and, unless it has no arms, the first. For the course's forms `op` says which: Nil
    // or Inl, whose arm then comes first, or Pair.
    TERM_CASE,
    TERM_ARM,    // body and, unless this is the last, the next arm; binds its pattern's variables
    TERM_LETREC, // group, body
    TERM_GROUP,  // a Fun and, unless that is the last, the rest of the group
} TermKind;

enum {
    TERM_HEADER_WORDS = 2,
    MOST_PARTS = 3, // except for a TERM_CONSTRUCT
};

typedef struct Code Code;
typedef struct Definition Definition;

// A term has a word for each of its parts and no more. Where pointers are narrower
// than words, the parts lie together at the start of those.
struct Term {
    Object object;
    Code *code;
    union {
        const Term *parts[MX_MAX_FIELDS];
        Value value;
    };
};

static_assert(offsetof(Term, parts) == TERM_HEADER_WORDS * sizeof(Value),
              "the parts follow the header's words");

#define NO_NODE UINT32_MAX

// A name in scope, and those outside it.
struct Variable {
    const char *name;
    const Variable *outer;
    uint32_t node;          // its binder, counted from its item's first node; or NO_NODE
    const Outline *outline; // of its value; for a generator's list, of an element
    bool is_parameter;      // bound by a call
    bool is_itself;         // the name of a recfun, within that recfun
    bool is_made_up;        // an argument that has patterns, and no name in the source
    bool is_first;          // the outermost that a run of directly nested functions binds
    bool is_drawn; // the list that a generator has yet to draw from; `node` is the generator
};

// How the fused machines take several steps of this term at once. See machine/fusion/plan.c.
enum { MOST_OPERANDS = 5 };

typedef struct {
    uint8_t shape; // a Shape
    uint8_t operand_count;
    uint8_t frame;       // the FrameKind that it leaves on the stack, if it does
    uint8_t index;       // of the variable that the shape reads directly, if it does
    uint8_t other;       // that of a second, or a field; see each shape
    bool is_negated;     // of an If: the branches go the other way from its shape's test
    bool operands_flat;  // none of them calls a function, even in part
    uint8_t simple_from; // of a constructor: its fields from this one on can be taken at once
    uint32_t steps;      // those taken at once, on E
    uint32_t height;     // how far they raise the stack
    Value constant;      // that the shape uses directly, if it does
    union {
        uint64_t range;     // with `constant`, the values for which a direct comparison holds
        Definition *callee; // of a call to a top-level function
        const struct Matcher *matcher; // of a Case
    };
    Code *operands[MOST_OPERANDS]; // the subterms that they evaluate completely
} Plan;

// The profile's counters for this term during one run. See profile.c.
typedef struct {
    uint32_t cold;    // entries left in which it may be sampled, and so must be single-stepped
    bool open;        // an evaluation is being timed, so that one inside it is not counted twice
    uint64_t stepped; // entries by single steps
    uint64_t fused;   // entries by fused steps
    uint64_t timed;   // entries that were inside no other
    uint64_t opened_at;
    uint64_t steps;
} Tally;

struct Code {
    Plan plan;
    Tally tally;
    uint32_t binds[MOST_PARTS]; // how many variables come into scope in each part
    uint32_t copy_words;        // the most that a substitution into it can allocate
    const Variable *scope;      // innermost first, so in the order of de Bruijn indices
    uint32_t scope_size;
    uint32_t most_bound; // of a Let, Try or Case: the most variables that it binds
    union {
        Definition *global;             // of a TERM_GLOBAL
        const Variable *variable;       // of a TERM_VARIABLE
        const Constructor *constructor; // of a TERM_CONSTRUCT
        const Pattern *pattern;         // of a TERM_ARM
    };
    const Code *letrec; // of a Fun that is a member of a group
    bool is_heavy;      // of a Case: it has so many patterns that trying them is work to charge for
    bool matches_arguments; // of a Case: it stands for a function's clauses
    const Outline *shown;   // of a `show`: its operand's
    Fixity fixity;    // of an operation or call that traces write infix, beyond the course's own
    const char *name; // of a variable, a group's cell, or a Fun that has one

    // Where it comes from. Both `node` and `span` are counted from the start of the item.
    Definition *home;
    uint32_t node;
    MxSpan span;
    bool principal; // it stands for the whole of that node, and not for a piece of its desugaring
    bool is_body;   // a function has all its parameters when it starts
    uint32_t introduced; // how many variables of its scope are new since the enclosing expression
    // The clauses, guards or `where` around that node that come to nothing more than this term, and
    // that it so stands for as well; or NO_NODE.
    uint32_t wrapper;
    // A binding of a `where` has a term at each place that needs it. The first is timed for them
    // all, since recursion can evaluate one inside another. Any other term is its own first.
    Code *first_copy;
    const Outline *outline; // of its value, if it is principal
    uint32_t copy;          // which of them this is

    Term term; // last, since it is only as long as its parts
};

static inline TermKind term_kind(const Term *term) {
    return term->object.kind;
}

static inline Op term_op(const Term *term) {
    return term->object.op;
}

// One more than the highest free index: 0 for a closed term.
static inline uint32_t term_reach(const Term *term) {
    return term->object.extra;
}

static inline uint32_t variable_index(const Term *variable) {
    return term_reach(variable) - 1;
}

static inline unsigned term_part_count(const Term *term) {
    return term_kind(term) <= TERM_GLOBAL ? 0 : term->object.words - TERM_HEADER_WORDS;
}

// The Code that holds a term. Only for terms that are not copies; saves following `code`.
static inline Code *code_headed_by(const Term *term) {
    return (Code *)((uintptr_t)term - offsetof(Code, term));
}

static inline uint32_t term_binds(const Term *term, unsigned part) {
    return part < MOST_PARTS ? term->code->binds[part] : 0;
}

// The variables that a term binds in one part, innermost first.
static inline const Variable *term_binders(const Term *term, unsigned part) {
    return term->code->term.parts[part]->code->scope;
}

// (x₁ = v₁, …, outer), where the variables and values both come innermost first.
static inline const Environment *environment_extend(Region *region, const Variable *variable,
                                                    const Value *values, uint32_t count,
                                                    const Environment *outer) {
    const Environment *innermost = count > 0 ? (const Environment *)region->next : outer;
    for (uint32_t i = 1; i <= count; i++, variable = variable->outer)
        environment_new(region, variable, values[i - 1], i < count ? innermost + i : outer);
    return innermost;
}

static inline bool fun_binds_itself(const Term *fun) {
    return fun->code->binds[0] == 2;
}

// The next cell of a letrec's group, or the next arm of a Case; or NULL.
static inline const Term *term_next_cell(const Term *cell) {
    return term_part_count(cell) == 2 ? cell->parts[1] : NULL;
}

// The first arm, or NULL.
static inline const Term *case_arms(const Term *term) {
    return term_next_cell(term);
}

enum { VALUE_TERM_WORDS = TERM_HEADER_WORDS + 1 };

// `code` is that of the term whose place the value takes.
static inline const Term *term_from_value(Region *region, Code *code, Value value) {
    Term *term = region_take(region, VALUE_TERM_WORDS);
    term->object = (Object){.tag = OBJECT_TERM, .kind = TERM_VALUE, .words = VALUE_TERM_WORDS};
    term->code = code;
    term->value = value;
    return term;
}

// The Fun term of a function value on any machine.
static inline const Term *function_term(Value function) {
    const void *object = value_to_object(function);
    switch (value_header(function)->tag) {
    case OBJECT_CLOSURE:
        return ((const Closure *)object)->function;
    case OBJECT_MEMBER:
        return ((const Member *)object)->function;
    default:
        return object;
    }
}

// A function is a different thing on different machines, so a definition has a value for each.
typedef enum {
    AS_TERMS, // C and M
    AS_CLOSURES,
    AS_BARE_FUNCTIONS, // e-naive
    REPRESENTATION_COUNT,
} Representation;

// What evaluating a definition gave, in one representation.
typedef struct {
    void *storage; // the objects of the value
    size_t storage_size;
    const Definition *culprit; // the definition, maybe this one, that failed; or NULL
    MxOutcome failure;         // if it was this one
    MxBudget failed_within;
} Evaluation;

// An item or selection, lowered.
struct Definition {
    MxArena arena; // holds the Definition itself
    uint64_t fingerprint;
    const char *name;
    bool is_imported;          // it is the prelude's
    Constructor *constructors; // of a `data` declaration
    Code *code;
    const Outline *outline; // of its value
    uint32_t arity; // the parameters that it takes before it does anything, if it is a function
    // What is left of `code` once it has had 0, 1, … of those arguments, and the latest's name.
    struct {
        const Term *term;
        const Variable *parameter;
        const struct Stencil *stencil; // made when C first needs it
    } stages[MOST_OPERANDS];
    MX_VECTOR(Code *) codes;            // parts before wholes
    Value values[REPRESENTATION_COUNT]; // NO_VALUE until it is needed
    Evaluation evaluations[REPRESENTATION_COUNT];
    bool profiled; // by the current run
};

#endif
