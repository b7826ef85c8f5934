// The lectures' abstract syntax: (If (Lt n (Num 2)) n …).
#include "trace/writer.h"

void write_abstract_constant(Writer *writer, Value value) {
    const char *wrapper = value_is_integer(value) ? "(Num " : value_is_bool(value) ? "(Lit " : "";
    if (value == VALUE_NIL) {
        mx_text_add(writer->text, "Nil");
        return;
    }
    mx_text_add(writer->text, wrapper);
    write_value(writer, value, *wrapper ? PRECEDENCE_NONE : PRECEDENCE_ATOM);
    mx_text_add(writer->text, *wrapper ? ")" : "");
}

// f.x.e, where a function that has no name for itself has `_`.
void write_abstract_function(Writer *writer, const Term *fun, const char *before_body) {
    mx_text_printf(writer->text, "%s.%s.%s", fun->code->name ? fun->code->name : "_",
                   term_binders(fun, 0)->name, before_body);
    write_term(writer, fun->parts[0], NULL, PRECEDENCE_NONE);
}

// A part that binds variables is written (x. e).
static void write_argument(Writer *writer, const Term *term, const Frame *frame, unsigned part) {
    bool binds = term->code->binds[part] > 0 && term_kind(term) != TERM_LETREC;
    mx_text_add(writer->text, binds ? " (" : " ");
    if (binds) {
        write_binders(writer, term, part, ".");
        mx_text_add(writer->text, " ");
    }
    write_part(writer, term, frame, part, PRECEDENCE_ATOM);
    mx_text_add(writer->text, binds ? ")" : "");
}

static const char *operator_name(const Term *term) {
    static const char *const names[] = {
        [TERM_FUN] = "Fun", [TERM_IF] = "If",          [TERM_APPLY] = "Apply",
        [TERM_LET] = "Let", [TERM_UNPAIR] = "LetPair", [TERM_LETREC] = "Letrec",
    };
    if (term_kind(term) == TERM_CASE)
        return term_op(term) == OP_NIL ? "ListCase" : "Case";
    return term_op(term) != OP_NONE ? primitives[term_op(term)].abstract : names[term_kind(term)];
}

void write_abstract_compound(Writer *writer, const Term *term, const Frame *frame) {
    mx_text_printf(writer->text, "(%s", operator_name(term));
    unsigned part = 0;
    if (term_kind(term) == TERM_FUN || term_kind(term) == TERM_LETREC) {
        mx_text_add(writer->text, " (");
        if (term_kind(term) == TERM_FUN)
            write_abstract_function(writer, term, " ");
        else
            write_group(writer, term);
        mx_text_add(writer->text, ")");
        part++;
    }
    for (; part < term_part_count(term); part++)
        write_argument(writer, term, frame, part);
    mx_text_add(writer->text, ")");
}
