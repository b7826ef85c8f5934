// What the two notations share.
#ifndef MX_TRACE_WRITER_H
#define MX_TRACE_WRITER_H

#include "machine/machine.h"
#include "mx/trace.h"
#include "trace/naming.h"

// A picture's text has one of these on each side of what is marked. No name or literal is written
// with a control character in it.
enum {
    MARK_REDEX = 1,
    MARK_CHANGED,
    MARK_ENVIRONMENT, // around its number
    MARK_CODE,
};

// What to mark in a picture, where environments and top-level functions go by their names.
typedef struct {
    const Term *redex;
    const Term *changed;
    MX_VECTOR(const Term *) path;             // terms that are never elided
    Map substituted;                          // variables whose values count as changed
    MX_VECTOR(const Environment *) mentioned; // grows as they are written
} Marks;

// 0 unless picture/numbering.c has given it one.
static inline uint32_t environment_number(const Environment *environment) {
    return environment ? environment->object.extra : 0;
}

typedef struct {
    MxText *text;
    MxNotation notation;
    bool closures;  // function values hold environments
    unsigned depth; // levels that may still be written; what is deeper becomes "…"
    Naming *naming;
    Marks *marks;  // NULL except in a picture
    bool in_value; // nothing in there is marked
} Writer;

// `frame` is NULL, or the frame whose hole and value stand in the term's first parts.
// `context` is the loosest precedence that needs no parentheses, which source notation alone uses.
void write_term(Writer *writer, const Term *term, const Frame *frame, Precedence context);
void write_part(Writer *writer, const Term *term, const Frame *frame, unsigned part,
                Precedence context);
void write_value(Writer *writer, Value value, Precedence context);
// A value that is no function, in parentheses if it is compound and `as_argument`.
void write_data(Writer *writer, Value value, bool as_argument);
// A use of a name, which means `variable`, or with NULL something that is not local.
void write_name(Writer *writer, const char *name, const Variable *variable);
void write_binder(Writer *writer, const Variable *variable);
void write_pattern(Writer *writer, const Pattern *pattern, Precedence context);
void write_environment(Writer *writer, const Environment *environment);
void write_environment_name(MxText *text, const Environment *environment);
void write_entry(Writer *writer, const Environment *entry);
// The variables that a term binds in one part, outermost first, each followed by `after`.
void write_binders(Writer *writer, const Term *term, unsigned part, const char *after);
// The `name = function` of each member of a letrec.
void write_group(Writer *writer, const Term *letrec);

// Each notation's terms with parts, constants, and the inside of a function value's ⟨⟨ ⟩⟩.
void write_abstract_compound(Writer *writer, const Term *term, const Frame *frame);
void write_abstract_constant(Writer *writer, Value value);
void write_abstract_function(Writer *writer, const Term *fun, const char *before_body);
void write_source_compound(Writer *writer, const Term *term, const Frame *frame,
                           Precedence context);

#endif
