#include "run/arguments.h"

#include "runtime/print.h"

enum {
    SAMPLE_BYTES = 80,
    LABEL_BYTES = 4 * SAMPLE_BYTES,
    MOST_ARGUMENTS = 24,
};

const char *sample_text(MxArena *arena, Value value) {
    MxText text = mx_text_limited(arena, SAMPLE_BYTES);
    print_value(&text, value);
    return mx_text_string(&text);
}

const Environment *innermost_call(const Environment *environment) {
    while (environment && !environment->variable->is_parameter)
        environment = environment->rest;
    return environment;
}

const Environment *enclosing_call(const Environment *call) {
    while (call && !call->variable->is_first)
        call = call->rest;
    return call ? innermost_call(call->rest) : NULL;
}

static const char *as_written(MxArena *arena, Value value, const char *text) {
    if (!value_is_function(value))
        return value_is_compound(value) ? mx_sprintf(arena, "(%s)", text) : text;
    const char *name = function_term(value)->code->name;
    return name ? mx_strdup(arena, name) : "λ";
}

static void add(MxArena *arena, CallArguments *arguments, const Variable *parameter, Value value) {
    if (parameter->is_itself || arguments->count == MOST_ARGUMENTS)
        return;
    Argument argument = {mx_strdup(arena, parameter->name), "_", "_"};
    if (value != NO_VALUE) {
        argument.value = sample_text(arena, value);
        argument.written = as_written(arena, value, argument.value);
    }
    MX_PUSH(arena, *arguments, argument);
}

// Parameters are written outermost first, so this recurses before it adds.
static void add_entries(MxArena *arena, CallArguments *arguments, const Environment *entry) {
    if (!entry || !entry->variable->is_parameter)
        return;
    if (!entry->variable->is_first)
        add_entries(arena, arguments, entry->rest);
    add(arena, arguments, entry->variable, entry->value);
}

CallArguments arguments_in_environment(MxArena *arena, const Environment *environment) {
    CallArguments arguments = {0};
    add_entries(arena, &arguments, innermost_call(environment));
    return arguments;
}

// A value that took a variable's place still points to that variable's code.
static Value substituted(const Term *term, const Variable *variable) {
    const Code *code = term->code;
    if (term_kind(term) == TERM_VALUE && term_kind(&code->term) == TERM_VARIABLE) {
        const Variable *replaced = code->scope;
        for (uint32_t index = variable_index(&code->term); index > 0; index--)
            replaced = replaced->outer;
        return replaced == variable ? term->value : NO_VALUE;
    }
    Value value = NO_VALUE;
    for (unsigned i = 0; i < term_part_count(term) && value == NO_VALUE; i++)
        value = substituted(term->parts[i], variable);
    return value;
}

static void add_variables(MxArena *arena, CallArguments *arguments, const Term *term,
                          const Variable *variable) {
    if (!variable->is_first)
        add_variables(arena, arguments, term, variable->outer);
    if (arguments->count < MOST_ARGUMENTS)
        add(arena, arguments, variable, substituted(term, variable));
}

CallArguments arguments_in_term(MxArena *arena, const Term *term) {
    CallArguments arguments = {0};
    const Variable *variable = term->code->scope;
    while (variable && !variable->is_parameter)
        variable = variable->outer;
    if (variable)
        add_variables(arena, &arguments, term, variable);
    return arguments;
}

const char *arguments_label(MxArena *arena, CallArguments arguments) {
    MxText label = mx_text_limited(arena, LABEL_BYTES);
    MX_EACH (const Argument, argument, arguments)
        mx_text_printf(&label, "%s%s = %s", label.length > 0 ? ", " : "", argument->parameter,
                       argument->value);
    return arguments.count > 0 ? mx_text_string(&label) : NULL;
}
