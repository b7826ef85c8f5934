#include "run/arguments.h"

#include "base/map.h"
#include "runtime/print.h"

#include <string.h>

enum {
    SAMPLE_BYTES = 80,
    MOST_ARGUMENTS = 24,
};

const char *sample_text(MxArena *arena, Value value, const Outline *outline) {
    MxText text = mx_text_limited(arena, SAMPLE_BYTES);
    print_value_with(&text, value, &(PrintStyle){.outline = outline});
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

static const char *name_alone(MxArena *arena, const char *name) {
    return mx_sprintf(arena, name_is_operator(name) ? "(%s)" : "%s", name);
}

static void describe_function(MxArena *arena, Argument *argument, const Code *code) {
    argument->written = code->name ? name_alone(arena, code->name) : "λ";
    if (code->name || code->home->is_imported)
        return;
    argument->source.item = code->home->fingerprint;
    argument->source.node = code->node;
    argument->source.is_whole = code->principal;
}

static void add(MxArena *arena, CallArguments *arguments, const Variable *parameter, Value value) {
    if (parameter->is_itself || arguments->count == MOST_ARGUMENTS)
        return;
    Argument argument = {.node = parameter->node};
    argument.written = argument.value =
        value == NO_VALUE ? "_" : sample_text(arena, value, parameter->outline);
    if (value_is_function(value))
        describe_function(arena, &argument, function_term(value)->code);
    else if (value_is_compound(value))
        argument.written = mx_sprintf(arena, "(%s)", argument.value);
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
    const Environment *call = innermost_call(environment);
    while (call && call->variable->is_drawn)
        call = enclosing_call(call);
    CallArguments arguments = {0};
    add_entries(arena, &arguments, call);
    return arguments;
}

static void add_draws(MxArena *arena, CallArguments *draws, const Environment *call) {
    if (!call || !call->variable->is_drawn)
        return;
    add_draws(arena, draws, enclosing_call(call));
    if (call->value != VALUE_NIL)
        add(arena, draws, call->variable, value_field(call->value, 0));
}

CallArguments arguments_or_draws(MxArena *arena, const Environment *environment) {
    CallArguments draws = {0};
    add_draws(arena, &draws, innermost_call(environment));
    return draws.count > 0 ? draws : arguments_in_environment(arena, environment);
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
    while (variable && (!variable->is_parameter || variable->is_drawn || variable->node == NO_NODE))
        variable = variable->outer;
    if (variable)
        add_variables(arena, &arguments, term, variable);
    return arguments;
}

MxCallKey call_key(uint64_t item, CallArguments arguments) {
    MxCallKey key = {hash_word(item, arguments.count > 0 ? MX_LAST(arguments).node : NO_NODE), item,
                     arguments.count < MOST_ARGUMENTS};
    MX_EACH (const Argument, argument, arguments) {
        key.arguments = hash_bytes(key.arguments, argument->written, strlen(argument->written));
        key.arguments = hash_word(key.arguments, argument->source.node);
        key.is_exact &= !strstr(argument->value, "…") && !strstr(argument->value, "<function>");
    }
    return key;
}

CallWords call_words(MxArena *arena, const char *name, CallArguments arguments, size_t *name_at) {
    *name_at = name_is_operator(name) && arguments.count == 2;
    CallWords words = {0};
    for (size_t i = 0; i <= arguments.count; i++) {
        if (i == *name_at)
            MX_PUSH(arena, words, i > 0 ? name : name_alone(arena, name));
        if (i < arguments.count)
            MX_PUSH(arena, words, arguments.items[i].written);
    }
    return words;
}
