#include "runtime/print.h"

#include "mx/limits.h"
#include "runtime/integer.h"

typedef struct {
    MxText *text;
    FunctionWriter functions;
} Printer;

static void write_value(const Printer *printer, Value value, unsigned depth);

bool value_is_compound(Value value) {
    if (value_is_integer(value))
        return integer_compare(value, value_from_small(0)) < 0;
    return value_is_data(value, OP_INL) || value_is_data(value, OP_INR);
}

static void write_list(const Printer *printer, Value list, unsigned depth) {
    mx_text_add(printer->text, "[");
    while (value_is_data(list, OP_CONS) && !printer->text->full) {
        write_value(printer, value_field(list, 0), depth + 1);
        list = value_field(list, 1);
        mx_text_add(printer->text, list == VALUE_NIL ? "" : ", ");
    }
    mx_text_add(printer->text, "]");
}

static void write_pair(const Printer *printer, Value pair, unsigned depth) {
    mx_text_add(printer->text, "(");
    write_value(printer, value_field(pair, 0), depth + 1);
    mx_text_add(printer->text, ", ");
    write_value(printer, value_field(pair, 1), depth + 1);
    mx_text_add(printer->text, ")");
}

static void write_injection(const Printer *printer, Value sum, unsigned depth) {
    bool compound = value_is_compound(value_field(sum, 0));
    mx_text_add(printer->text, primitives[value_header(sum)->op].name);
    mx_text_add(printer->text, compound ? " (" : " ");
    write_value(printer, value_field(sum, 0), depth + 1);
    mx_text_add(printer->text, compound ? ")" : "");
}

// A value nests no deeper than its type, except on e-naive, which types do not bind.
static void write_value(const Printer *printer, Value value, unsigned depth) {
    if (printer->text->full)
        return;
    if (depth > mx_depth_limit())
        mx_text_add(printer->text, "…");
    else if (value_is_integer(value))
        integer_print(printer->text, value);
    else if (value_is_bool(value))
        mx_text_add(printer->text, value == VALUE_TRUE ? "True" : "False");
    else if (value == VALUE_UNIT)
        mx_text_add(printer->text, "()");
    else if (value == VALUE_NIL || value_is_data(value, OP_CONS))
        write_list(printer, value, depth);
    else if (value_is_data(value, OP_PAIR))
        write_pair(printer, value, depth);
    else if (value_has_tag(value, OBJECT_DATA))
        write_injection(printer, value, depth);
    else if (printer->functions.write)
        printer->functions.write(printer->functions.context, value);
    else
        mx_text_add(printer->text, "<function>");
}

void print_value_with(MxText *text, Value value, FunctionWriter functions) {
    write_value(&(Printer){text, functions}, value, 0);
}

void print_value(MxText *text, Value value) {
    print_value_with(text, value, (FunctionWriter){0});
}
