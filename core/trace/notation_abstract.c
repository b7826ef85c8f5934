// The lectures' abstract syntax: (If (Lt n (Num 2)) n …).
#include "trace/writer.h"

// Bare, `Just Nothing` would read back as the term that builds it.
static bool looks_like_term(Value value) {
    if (value_is_data(value, OP_CONSTRUCT))
        return value_field_count(value) > 0;
    while (value_is_data(value, OP_INL) || value_is_data(value, OP_INR))
        value = value_field(value, 0);
    return value_is_data(value, OP_CONSTRUCT);
}

void write_abstract_constant(Writer *writer, Value value) {
    const char *wrapper =
        value_is_integer(value)                                                       ? "(Num "
        : value_is_bool(value) || value_is_character(value) || looks_like_term(value) ? "(Lit "
                                                                                      : "";
    if (value == VALUE_NIL) {
        mx_text_add(writer->text, "Nil");
        return;
    }
    mx_text_add(writer->text, wrapper);
    write_value(writer, value, PRECEDENCE_ATOM);
    mx_text_add(writer->text, *wrapper ? ")" : "");
}

// f.x.e, where a function that has no name for itself has `_`. That of a definition is shown too,
// and binds nothing but what means the function anyway.
void write_abstract_function(Writer *writer, const Term *fun, const char *before_body) {
    const char *name = fun->code->name;
    name = name && name == name_without_qualifier(name) ? name : "_";
    if (!fun_binds_itself(fun))
        mx_text_printf(writer->text, name_is_operator(name) ? "(%s)." : "%s.", name);
    write_binders(writer, fun, 0, ".");
    mx_text_add(writer->text, before_body);
    write_part(writer, fun, NULL, 0, PRECEDENCE_NONE);
}

// A part that binds variables is written (x. e).
static void write_argument(Writer *writer, const Term *term, const Frame *frame, unsigned part) {
    bool binds = term_binds(term, part) > 0 && term_kind(term) != TERM_LETREC;
    mx_text_add(writer->text, binds ? " (" : " ");
    if (binds) {
        write_binders(writer, term, part, ".");
        mx_text_add(writer->text, " ");
    }
    write_part(writer, term, frame, part, PRECEDENCE_ATOM);
    mx_text_add(writer->text, binds ? ")" : "");
}

// (p. e) for each arm. The course's forms have their names alone.
static void write_arms(Writer *writer, const Term *term) {
    const Term *arm = case_arms(term);
    for (; arm && !writer->text->full; arm = term_next_cell(arm)) {
        if (term_op(term) != OP_NONE) {
            write_argument(writer, arm, NULL, 0);
            continue;
        }
        mx_text_add(writer->text, " (");
        write_pattern(writer, arm->code->pattern, PRECEDENCE_ATOM);
        mx_text_add(writer->text, ". ");
        write_part(writer, arm, NULL, 0, PRECEDENCE_ATOM);
        mx_text_add(writer->text, ")");
    }
}

static const char *operator_name(const Term *term) {
    static const char *const names[] = {
        [TERM_FUN] = "Fun", [TERM_IF] = "If",   [TERM_APPLY] = "Apply",
        [TERM_LET] = "Let", [TERM_TRY] = "Try", [TERM_LETREC] = "Letrec"};
    static const char *const cases[] = {
        [OP_NONE] = "Match", [OP_NIL] = "ListCase", [OP_PAIR] = "LetPair", [OP_INL] = "Case"};
    if (term_kind(term) == TERM_CASE)
        return cases[term_op(term)];
    if (term_kind(term) == TERM_CONSTRUCT)
        return term->code->constructor->name;
    return term_op(term) != OP_NONE ? primitives[term_op(term)].abstract : names[term_kind(term)];
}

void write_abstract_compound(Writer *writer, const Term *term, const Frame *frame) {
    mx_text_add(writer->text, "(");
    write_name(writer, operator_name(term), NULL);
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
    bool is_case = term_kind(term) == TERM_CASE;
    for (; part < (is_case ? 1 : term_part_count(term)); part++)
        write_argument(writer, term, frame, part);
    if (is_case)
        write_arms(writer, term);
    mx_text_add(writer->text, ")");
}
