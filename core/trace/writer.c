#include "trace/writer.h"

#include "runtime/print.h"

#include <inttypes.h>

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

static void write_prefix(Writer *writer, const char *name) {
    mx_text_printf(writer->text, name_is_operator(name) ? "(%s)" : "%s", name);
}

void write_name(Writer *writer, const char *name, const Variable *variable) {
    if (!writer->text->full)
        naming_mention(writer->naming, name, variable);
    write_prefix(writer, name);
}

void write_binder(Writer *writer, const Variable *variable) {
    write_prefix(writer, naming_of(writer->naming, variable));
}

void write_entry(Writer *writer, const Environment *entry) {
    mx_text_printf(writer->text, "%s = ", entry->variable->name);
    write_value(writer, entry->value, PRECEDENCE_NONE);
}

void write_environment_name(MxText *text, const Environment *environment) {
    uint32_t number = environment_number(environment);
    if (number == 0)
        mx_text_add(text, environment ? "η" : "•");
    else
        mx_text_printf(text, "%c%" PRIu32 "%c", MARK_ENVIRONMENT, number, MARK_ENVIRONMENT);
}

void write_environment(Writer *writer, const Environment *environment) {
    if (writer->marks && !writer->text->full)
        MX_PUSH(writer->text->arena, writer->marks->mentioned, environment);
    if (!environment || writer->marks) {
        write_environment_name(writer->text, environment);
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

// In a picture, a function that is a whole top-level definition goes by its name.
static bool goes_by_name(const Writer *writer, const Term *fun) {
    const Definition *home = fun->code->home;
    return writer->marks && home->name && fun->code == home->code && fun->code->scope_size == 0 &&
           home->arity > 0;
}

static void write_function_value(void *context, Value function) {
    Writer *writer = context;
    const Term *fun = function_term(function);
    if (goes_by_name(writer, fun)) {
        mx_text_printf(writer->text, "⟨⟨%s⟩⟩", fun->code->home->name);
        return;
    }
    mx_text_add(writer->text, "⟨⟨");
    // A letrec's environment holds its own closures, so writing it out would never end.
    if (writer->closures && fun->code->letrec && !writer->marks)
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

void write_data(Writer *writer, Value value, bool as_argument) {
    MxText text =
        mx_text_limited(writer->text->arena, (size_t)(writer->depth + 2) * VALUE_BYTES_FOR_A_LEVEL);
    Writer inner = *writer;
    inner.text = &text;
    inner.depth /= 2;
    print_value_with(&text, value, &(PrintStyle){.functions = {write_function_value, &inner}});
    mx_text_printf(writer->text, as_argument && value_is_compound(value) ? "(%s)" : "%s",
                   mx_text_string(&text));
}

void write_value(Writer *writer, Value value, Precedence context) {
    if (writer->text->full)
        return;
    bool bare_number = writer->notation == MX_NOTATION_ABSTRACT && value_is_integer(value);
    if (value_is_function(value))
        write_function_value(writer, value);
    else
        write_data(writer, value, context > PRECEDENCE_NONE && !bare_number);
}

// A value that substitution has put in a term's place reads as the term that it once was.
static void write_value_as_term(Writer *writer, Value value, Precedence context) {
    if (value_has_tag(value, OBJECT_MEMBER))
        write_name(writer, function_term(value)->code->name, NULL);
    else if (value_is_function(value) && goes_by_name(writer, function_term(value)))
        write_name(writer, function_term(value)->code->home->name, NULL);
    else if (value_is_function(value))
        write_term(writer, function_term(value), NULL, context);
    else if (writer->notation == MX_NOTATION_ABSTRACT)
        write_abstract_constant(writer, value);
    else
        write_value(writer, value, context);
}

static void write_unmarked(Writer *writer, const Term *term, const Frame *frame,
                           Precedence context) {
    if (term_kind(term) == TERM_VALUE) {
        Writer inner = *writer;
        inner.in_value = true;
        write_value_as_term(&inner, term->value, context);
    } else if (term_kind(term) == TERM_VARIABLE) {
        const Variable *variable = term->code->variable;
        write_name(writer, naming_of(writer->naming, variable), variable);
    } else if (term_kind(term) == TERM_GLOBAL) {
        write_name(writer, term->code->name, NULL);
    } else if (descend(writer)) {
        if (writer->notation == MX_NOTATION_ABSTRACT)
            write_abstract_compound(writer, term, frame);
        else
            write_source_compound(writer, term, frame, context);
        writer->depth++;
    }
}

// A value that took a variable's place still has that variable's code. One in a hole has none.
static bool is_changed(const Marks *marks, const Term *term) {
    const Code *code = term->code;
    return term == marks->changed ||
           (term_kind(term) == TERM_VALUE && code && term_kind(&code->term) == TERM_VARIABLE &&
            map_get(&marks->substituted, (uintptr_t)code->variable));
}

static void write_marks(Writer *writer, const Term *term) {
    if (term == writer->marks->redex)
        mx_text_add_character(writer->text, MARK_REDEX);
    if (is_changed(writer->marks, term))
        mx_text_add_character(writer->text, MARK_CHANGED);
}

void write_term(Writer *writer, const Term *term, const Frame *frame, Precedence context) {
    if (!writer->marks || writer->in_value) {
        write_unmarked(writer, term, frame, context);
        return;
    }
    Writer inner = *writer;
    MX_EACH (const Term *, kept, writer->marks->path)
        inner.depth += *kept == term;
    write_marks(writer, term);
    write_unmarked(&inner, term, frame, context);
    write_marks(writer, term);
}

void write_part(Writer *writer, const Term *term, const Frame *frame, unsigned part,
                Precedence context) {
    naming_enter(writer->naming, term_binders(term, part), term_binds(term, part));
    if (!frame || part > frame_hole(frame) ||
        (part < frame_hole(frame) && frame->value == NO_VALUE))
        write_term(writer, term->parts[part], NULL, context);
    else if (part == frame_hole(frame))
        mx_text_add(writer->text, "□");
    else
        write_value(writer, frame_operand(frame, part), context);
    naming_leave(writer->naming, term_binds(term, part));
}

void write_binders(Writer *writer, const Term *term, unsigned part, const char *after) {
    const Variable *last = term_binders(term, part);
    for (uint32_t left = term_binds(term, part); left > 0; left--) {
        write_binder(writer, left == 2 ? last->outer : last);
        mx_text_add(writer->text, after);
    }
}

void write_group(Writer *writer, const Term *letrec) {
    Naming *naming = writer->naming;
    size_t member = naming->bound.count;
    naming_enter(naming, term_binders(letrec, 0), term_binds(letrec, 0));
    const Term *cell = letrec->parts[0];
    for (; cell && !writer->text->full; cell = term_next_cell(cell)) {
        write_binder(writer, naming->bound.items[member++]);
        mx_text_add(writer->text, " = ");
        write_term(writer, cell->parts[0], NULL, PRECEDENCE_NONE);
        mx_text_add(writer->text, term_next_cell(cell) ? "; " : "");
    }
    naming_leave(naming, term_binds(letrec, 0));
}
