// Patterns, which both notations show as they were written.
#include "trace/writer.h"

#include "syntax/literal.h"

static bool is_cons(const Pattern *pattern) {
    return pattern->kind == PATTERN_DATA;
}

static void write_string_pattern(Writer *writer, const Pattern *pattern) {
    LiteralWriter literal = literal_open(writer->text, '"', false);
    for (; is_cons(pattern) && !writer->text->full; pattern = pattern->parts[1])
        literal_write(&literal, value_to_character(pattern->parts[0]->constant));
    literal_close(&literal);
}

static void write_list_pattern(Writer *writer, const Pattern *pattern) {
    mx_text_add(writer->text, "[");
    for (; is_cons(pattern) && !writer->text->full; pattern = pattern->parts[1]) {
        write_pattern(writer, pattern->parts[0], PRECEDENCE_NONE);
        mx_text_add(writer->text, is_cons(pattern->parts[1]) ? ", " : "");
    }
    mx_text_add(writer->text, "]");
}

static void write_tuple_pattern(Writer *writer, const Pattern *pattern) {
    mx_text_add(writer->text, "(");
    for (; pattern->spelling == SPELT_AS_TUPLE && !writer->text->full;
         pattern = pattern->parts[1]) {
        write_pattern(writer, pattern->parts[0], PRECEDENCE_NONE);
        mx_text_add(writer->text, ", ");
    }
    write_pattern(writer, pattern, PRECEDENCE_NONE);
    mx_text_add(writer->text, ")");
}

static void write_constructor_pattern(Writer *writer, const Pattern *pattern) {
    const char *name =
        pattern->op == OP_CONSTRUCT ? pattern->constructor->name : primitives[pattern->op].name;
    if (pattern->spelling == SPELT_INFIX) {
        write_pattern(writer, pattern->parts[0], PRECEDENCE_APPLICATION);
        mx_text_printf(writer->text, " %s ", pattern->op == OP_CONS ? ":" : name);
        bool chains = pattern->op == OP_CONS && pattern->parts[1]->op == OP_CONS;
        write_pattern(writer, pattern->parts[1], chains ? PRECEDENCE_NONE : PRECEDENCE_APPLICATION);
        return;
    }
    write_name(writer, name, NULL);
    for (uint32_t i = 0; i < pattern->part_count; i++) {
        mx_text_add(writer->text, " ");
        write_pattern(writer, pattern->parts[i], PRECEDENCE_ATOM);
    }
}

void write_pattern(Writer *writer, const Pattern *pattern, Precedence context) {
    if (writer->text->full)
        return;
    if (pattern->spelling == SPELT_AS_STRING) {
        write_string_pattern(writer, pattern);
    } else if (pattern->spelling == SPELT_AS_LIST) {
        write_list_pattern(writer, pattern);
    } else if (pattern->spelling == SPELT_AS_TUPLE) {
        write_tuple_pattern(writer, pattern);
    } else if (pattern->kind == PATTERN_ANY) {
        mx_text_add(writer->text, "_");
    } else if (pattern->kind == PATTERN_VARIABLE) {
        write_binder(writer, pattern->variable);
        mx_text_add(writer->text, pattern->part_count > 0 ? "@" : "");
        if (pattern->part_count > 0)
            write_pattern(writer, pattern->parts[0], PRECEDENCE_ATOM);
    } else if (pattern->kind == PATTERN_CONSTANT && pattern->constant == VALUE_NIL) {
        mx_text_add(writer->text, "Nil");
    } else if (pattern->kind == PATTERN_CONSTANT) {
        write_data(writer, pattern->constant, context > PRECEDENCE_NONE);
    } else {
        Precedence own =
            pattern->spelling == SPELT_INFIX ? PRECEDENCE_CONS : PRECEDENCE_APPLICATION;
        mx_text_add(writer->text, own < context ? "(" : "");
        write_constructor_pattern(writer, pattern);
        mx_text_add(writer->text, own < context ? ")" : "");
    }
}
