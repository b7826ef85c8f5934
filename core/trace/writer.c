#include "trace/writer.h"

#include "runtime/print.h"

enum {
    ENTRIES_SHOWN = 6,
    // Bytes of one data value. It shrinks with the depth that is left, like everything else.
    VALUE_BYTES_FOR_A_LEVEL = 12,
};

// Whether there is room to go a level deeper. If so, the caller gives the level back afterwards.
static bool descend(Writer *writer) {
    if (writer->depth == 0 || writer->text->full) {
        mx_text_add(writer->text, "…");
        return false;
    }
    writer->depth--;
    return true;
}

void write_entry(Writer *writer, const Environment *entry) {
    mx_text_printf(writer->text, "%s = ", entry->variable->name);
    write_value(writer, entry->value, PRECEDENCE_NONE);
}

void write_environment(Writer *writer, const Environment *environment) {
    if (!environment) {
        mx_text_add(writer->text, "•");
        return;
    }
    if (!descend(writer))
        return;
    mx_text_add(writer->text, "(");
    for (unsigned shown = 0; environment && shown < ENTRIES_SHOWN; shown++) {
        write_entry(writer, environment);
        mx_text_add(writer->text, ", ");
        environment = environment->rest;
    }
    mx_text_add(writer->text, environment ? "…)" : "•)");
    writer->depth++;
}

static void write_function_value(void *context, Value function) {
    Writer *writer = context;
    const Term *fun = function_term(function);
    mx_text_add(writer->text, "⟨⟨");
    // A letrec's environment holds its own closures, so writing it out would never end.
    if (writer->closures && fun->code->letrec)
        mx_text_add(writer->text, "…");
    else if (writer->closures)
        write_environment(writer, ((const Closure *)value_to_object(function))->environment);
    mx_text_add(writer->text, writer->closures ? ", " : "");
    if (writer->notation == MX_NOTATION_ABSTRACT)
        write_abstract_function(writer, fun, "");
    else
        write_source_compound(writer, fun, NULL, PRECEDENCE_NONE);
    mx_text_add(writer->text, "⟩⟩");
}

void write_value(Writer *writer, Value value, Precedence context) {
    if (writer->text->full)
        return;
    if (value_is_function(value)) {
        write_function_value(writer, value);
        return;
    }
    bool bare_number = writer->notation == MX_NOTATION_ABSTRACT && value_is_integer(value);
    bool parenthesised = context > PRECEDENCE_NONE && value_is_compound(value) && !bare_number;
    MxText text =
        mx_text_limited(writer->text->arena, (size_t)(writer->depth + 2) * VALUE_BYTES_FOR_A_LEVEL);
    Writer inner = {&text, writer->notation, writer->closures, writer->depth / 2};
    print_value_with(&text, value, (FunctionWriter){write_function_value, &inner});
    mx_text_printf(writer->text, parenthesised ? "(%s)" : "%s", mx_text_string(&text));
}

// A value that substitution has put in a term's place reads as the term that it once was.
static void write_value_as_term(Writer *writer, Value value, Precedence context) {
    if (value_has_tag(value, OBJECT_MEMBER))
        mx_text_add(writer->text, function_term(value)->code->name);
    else if (value_is_function(value))
        write_term(writer, function_term(value), NULL, context);
    else if (writer->notation == MX_NOTATION_ABSTRACT)
        write_abstract_constant(writer, value);
    else
        write_value(writer, value, context);
}

void write_term(Writer *writer, const Term *term, const Frame *frame, Precedence context) {
    if (term_kind(term) == TERM_VALUE) {
        write_value_as_term(writer, term->value, context);
    } else if (term_part_count(term) == 0) {
        mx_text_add(writer->text, term->code->name);
    } else if (descend(writer)) {
        if (writer->notation == MX_NOTATION_ABSTRACT)
            write_abstract_compound(writer, term, frame);
        else
            write_source_compound(writer, term, frame, context);
        writer->depth++;
    }
}

void write_part(Writer *writer, const Term *term, const Frame *frame, unsigned part,
                Precedence context) {
    if (!frame || part > frame_hole(frame))
        write_term(writer, term->parts[part], NULL, context);
    else if (part == frame_hole(frame))
        mx_text_add(writer->text, "□");
    else
        write_value(writer, frame->value, context);
}

void write_binders(Writer *writer, const Term *term, unsigned part, const char *after) {
    const Variable *last = term_binders(term, part);
    if (term->code->binds[part] == 2)
        mx_text_printf(writer->text, "%s%s", last->outer->name, after);
    if (term->code->binds[part] > 0)
        mx_text_printf(writer->text, "%s%s", last->name, after);
}

void write_group(Writer *writer, const Term *letrec) {
    const Term *cell = letrec->parts[0];
    for (; cell && !writer->text->full; cell = group_rest(cell)) {
        mx_text_printf(writer->text, "%s = ", cell->code->name);
        write_term(writer, cell->parts[0], NULL, PRECEDENCE_NONE);
        mx_text_add(writer->text, group_rest(cell) ? "; " : "");
    }
}
