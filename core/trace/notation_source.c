// Terms as source: if n < 2 then n else ….
#include "trace/writer.h"

static Precedence precedence_of(const Term *term) {
    Op op = term_op(term);
    switch (term_kind(term)) {
    case TERM_BINARY:
        if (op == OP_PAIR)
            return PRECEDENCE_ATOM;
        return op == OP_CONS ? PRECEDENCE_APPLICATION : primitives[op].precedence;
    case TERM_UNARY:
    case TERM_APPLY:
        return PRECEDENCE_APPLICATION;
    default:
        return PRECEDENCE_NONE;
    }
}

// Writes some fixed text, and then a part that needs no parentheses.
static void write_after(Writer *writer, const char *text, const Term *term, const Frame *frame,
                        unsigned part) {
    mx_text_add(writer->text, text);
    write_part(writer, term, frame, part, PRECEDENCE_NONE);
}

static void write_operation(Writer *writer, const Term *term, const Frame *frame) {
    const Primitive *primitive = &primitives[term_op(term)];
    Precedence precedence = primitive->precedence;
    if (term_op(term) == OP_PAIR) {
        write_after(writer, "(", term, frame, 0);
        write_after(writer, ", ", term, frame, 1);
        mx_text_add(writer->text, ")");
    } else if (precedence != PRECEDENCE_NONE) {
        write_part(writer, term, frame, 0, precedence + (precedence == PRECEDENCE_COMPARISON));
        mx_text_printf(writer->text, " %s ", primitive->name);
        write_part(writer, term, frame, 1, precedence + 1);
    } else {
        mx_text_add(writer->text, primitive->name);
        for (unsigned i = 0; i < primitive->arity; i++) {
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
    const Variable *last = term_binders(term, 1);
    if (term_kind(term) == TERM_LET)
        mx_text_printf(writer->text, "let %s", last->name);
    else
        mx_text_printf(writer->text, "let (%s, %s)", last->outer->name, last->name);
    write_after(writer, " = ", term, frame, 0);
    write_after(writer, " in ", term, frame, 1);
}

static void write_case(Writer *writer, const Term *term, const Frame *frame) {
    bool on_list = term_op(term) == OP_NIL;
    write_after(writer, "case ", term, frame, 0);
    mx_text_add(writer->text, on_list ? " of Nil " : " of Inl ");
    write_binders(writer, term, 1, " ");
    write_after(writer, "-> ", term, frame, 1);
    mx_text_add(writer->text, on_list ? "; Cons " : "; Inr ");
    write_binders(writer, term, 2, " ");
    write_after(writer, "-> ", term, frame, 2);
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
    case TERM_APPLY:
        write_part(writer, term, frame, 0, PRECEDENCE_APPLICATION);
        mx_text_add(writer->text, " ");
        write_part(writer, term, frame, 1, PRECEDENCE_ATOM);
        break;
    case TERM_LET:
    case TERM_UNPAIR:
        write_let(writer, term, frame);
        break;
    case TERM_CASE:
        write_case(writer, term, frame);
        break;
    case TERM_LETREC:
        mx_text_add(writer->text, "letrec ");
        write_group(writer, term);
        write_after(writer, " in ", term, frame, 1);
        break;
    default:
        write_operation(writer, term, frame);
    }
}

void write_source_compound(Writer *writer, const Term *term, const Frame *frame,
                           Precedence context) {
    bool parenthesised = precedence_of(term) < context;
    mx_text_add(writer->text, parenthesised ? "(" : "");
    write_bare(writer, term, frame);
    mx_text_add(writer->text, parenthesised ? ")" : "");
}
