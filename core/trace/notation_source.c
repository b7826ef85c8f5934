// Terms as source: if n < 2 then n else ….
#include "trace/writer.h"

#include "machine/match.h"

// The operator of a call that was written infix, while that is still a name and both its operands
// are still there; else NULL.
static const Term *called_operator(const Term *term, const Frame *frame) {
    const Term *inner = term->parts[0];
    bool is_whole =
        !frame && term_kind(inner) == TERM_APPLY && inner->code == term->code->term.parts[0]->code;
    return is_whole && term_kind(inner->parts[0]) == TERM_GLOBAL ? inner->parts[0] : NULL;
}

// PRECEDENCE_NONE unless it is written with an operator.
static Fixity fixity_of(const Term *term, const Frame *frame) {
    if (term_kind(term) == TERM_APPLY && term->code->fixity.precedence &&
        !called_operator(term, frame))
        return (Fixity){PRECEDENCE_NONE, GROUPS_LEFT};
    return term_kind(term) == TERM_BINARY && primitive_is_operator(term_op(term))
               ? primitive_fixity(term_op(term))
               : term->code->fixity;
}

static Precedence precedence_of(const Term *term, const Frame *frame) {
    TermKind kind = term_kind(term);
    if (kind != TERM_UNARY && kind != TERM_BINARY && kind != TERM_CONSTRUCT && kind != TERM_APPLY)
        return PRECEDENCE_NONE;
    Precedence infix = fixity_of(term, frame).precedence;
    return infix != PRECEDENCE_NONE   ? infix
           : term_op(term) == OP_PAIR ? PRECEDENCE_ATOM
                                      : PRECEDENCE_APPLICATION;
}

// Writes some fixed text, and then a part that needs no parentheses.
static void write_after(Writer *writer, const char *text, const Term *term, const Frame *frame,
                        unsigned part) {
    mx_text_add(writer->text, text);
    write_part(writer, term, frame, part, PRECEDENCE_NONE);
}

static const char *operation_name(const Term *term) {
    if (term_kind(term) == TERM_CONSTRUCT)
        return term->code->constructor->name;
    bool as_symbol = term->code->fixity.precedence != PRECEDENCE_NONE;
    return !as_symbol ? primitives[term_op(term)].name : term_op(term) == OP_CONS ? ":" : "-";
}

static void write_infix(Writer *writer, const Term *term, const Frame *frame, Fixity fixity) {
    bool is_call = term_kind(term) == TERM_APPLY;
    const char *name = is_call ? called_operator(term, frame)->code->name : operation_name(term);
    write_part(writer, is_call ? term->parts[0] : term, frame, is_call,
               fixity.precedence + (fixity.grouping != GROUPS_LEFT));
    naming_mention(writer->naming, name, NULL);
    mx_text_printf(writer->text, name_is_operator(name) ? " %s " : " `%s` ", name);
    write_part(writer, term, frame, 1, fixity.precedence + (fixity.grouping != GROUPS_RIGHT));
}

// An operation, a constructor or a call.
static void write_application(Writer *writer, const Term *term, const Frame *frame) {
    Fixity fixity = fixity_of(term, frame);
    if (term_op(term) == OP_PAIR) {
        write_after(writer, "(", term, frame, 0);
        write_after(writer, ", ", term, frame, 1);
        mx_text_add(writer->text, ")");
    } else if (fixity.precedence != PRECEDENCE_NONE && term_kind(term) == TERM_UNARY) {
        mx_text_add(writer->text, operation_name(term));
        write_part(writer, term, frame, 0, PRECEDENCE_APPLICATION);
    } else if (fixity.precedence != PRECEDENCE_NONE) {
        write_infix(writer, term, frame, fixity);
    } else {
        bool is_call = term_kind(term) == TERM_APPLY;
        if (is_call)
            write_part(writer, term, frame, 0, PRECEDENCE_APPLICATION);
        else
            write_name(writer, operation_name(term), NULL);
        for (unsigned i = is_call; i < term_part_count(term); i++) {
            mx_text_add(writer->text, " ");
            write_part(writer, term, frame, i, PRECEDENCE_ATOM);
        }
    }
}

static void write_function(Writer *writer, const Term *fun) {
    mx_text_add(writer->text, fun_binds_itself(fun) ? "recfun " : "\\");
    write_binders(writer, fun, 0, " ");
    write_after(writer, fun_binds_itself(fun) ? "= " : "-> ", fun, NULL, 0);
}

static void write_let(Writer *writer, const Term *term, const Frame *frame) {
    const Term *arm = term_kind(term) == TERM_CASE ? case_arms(term) : NULL;
    mx_text_add(writer->text, "let ");
    if (arm)
        write_pattern(writer, arm->code->pattern, PRECEDENCE_NONE);
    else
        write_binder(writer, term_binders(term, 1));
    write_after(writer, " = ", term, frame, 0);
    write_after(writer, " in ", arm ? arm : term, NULL, !arm);
}

// Braces show where the arms end, unless they are the course's two, which end by themselves.
static void write_case(Writer *writer, const Term *term, const Frame *frame) {
    bool braced = term_op(term) == OP_NONE;
    write_after(writer, "case ", term, frame, 0);
    mx_text_add(writer->text, braced ? " of {" : " of ");
    const Term *arm = case_arms(term);
    for (; arm && !writer->text->full; arm = term_next_cell(arm)) {
        write_pattern(writer, arm->code->pattern, PRECEDENCE_NONE);
        write_after(writer, " -> ", arm, NULL, 0);
        mx_text_add(writer->text, term_next_cell(arm) ? "; " : "");
    }
    mx_text_add(writer->text, braced ? "}" : "");
}

static void write_bare(Writer *writer, const Term *term, const Frame *frame) {
    switch (term_kind(term)) {
    case TERM_FUN:
        write_function(writer, term);
        break;
    case TERM_IF:
        write_after(writer, "if ", term, frame, 0);
        write_after(writer, " then ", term, frame, 1);
        write_after(writer, " else ", term, frame, 2);
        break;
    case TERM_LET:
    case TERM_CASE:
        (term_reads_as_let(term) ? write_let : write_case)(writer, term, frame);
        break;
    case TERM_TRY:
        write_after(writer, "try ", term, frame, 0);
        mx_text_add(writer->text, " handle ");
        write_binder(writer, term_binders(term, 1));
        write_after(writer, " => ", term, frame, 1);
        break;
    case TERM_LETREC:
        mx_text_add(writer->text, "letrec ");
        write_group(writer, term);
        write_after(writer, " in ", term, frame, 1);
        break;
    default:
        write_application(writer, term, frame);
    }
}

void write_source_compound(Writer *writer, const Term *term, const Frame *frame,
                           Precedence context) {
    bool parenthesised = precedence_of(term, frame) < context;
    mx_text_add(writer->text, parenthesised ? "(" : "");
    write_bare(writer, term, frame);
    mx_text_add(writer->text, parenthesised ? ")" : "");
}
