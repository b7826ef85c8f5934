#include "lsp/session/settings.h"

#include "mx/limits.h"

// Every count up to here is exact in the doubles of JavaScript and Lua.
#define LARGEST_STEPS 9e15
#define LARGEST_MIB 1e6

typedef struct {
    Session *session;
    const json_t *section;
    bool complain;
} Reader;

// Clients give either nested objects or dotted keys.
static json_t *look_up(const Reader *reader, const char *name) {
    json_t *value = json_object_get(reader->section, name);
    value = value ? value : json_path(reader->section, name);
    return json_is_null(value) ? NULL : value;
}

static void reject(const Reader *reader, const char *name, const char *wanted) {
    MxArena arena = {0};
    if (reader->complain)
        rpc_show_message(&reader->session->rpc, MESSAGE_WARNING,
                         mx_sprintf(&arena, "mx: the setting mx.%s must be %s, so it is ignored.",
                                    name, wanted));
    mx_arena_free(&arena);
}

static void read_flag(const Reader *reader, const char *name, bool *flag) {
    json_t *value = look_up(reader, name);
    if (json_is_boolean(value))
        *flag = json_is_true(value);
    else if (value)
        reject(reader, name, "true or false");
}

static uint64_t read_count(const Reader *reader, const char *name, double largest,
                           uint64_t fallback) {
    json_t *value = look_up(reader, name);
    if (json_number_value(value) >= 1)
        return (uint64_t)MX_MIN(json_number_value(value), largest);
    if (value)
        reject(reader, name, "a number from 1 up");
    return fallback;
}

static void read_budget(const Reader *reader, const char *steps, const char *memory,
                        MxBudget *budget) {
    budget->steps = read_count(reader, steps, LARGEST_STEPS, budget->steps);
    budget->memory = read_count(reader, memory, LARGEST_MIB, budget->memory / MX_MIB) * MX_MIB;
}

static void read_machine(const Reader *reader, MxMachine *machine) {
    json_t *value = look_up(reader, "machine");
    MxMachine named;
    if (json_is_string(value) && mx_machine_named(json_string_value(value), &named) &&
        (named == MX_MACHINE_C || named == MX_MACHINE_E))
        *machine = named;
    else if (value)
        reject(reader, "machine", "\"c\" or \"e\"");
}

static void read_all(Session *session, const json_t *given, bool complain, MxSettings *settings) {
    const json_t *section = json_object_get(given, "mx");
    Reader reader = {session, section ? section : given, complain};
    read_machine(&reader, &settings->machine);
    read_budget(&reader, "budget.liveSteps", "budget.liveMemoryMiB", &settings->live);
    read_budget(&reader, "budget.runSteps", "budget.runMemoryMiB", &settings->run);
    read_flag(&reader, "hints.values", &settings->value_hints);
    read_flag(&reader, "hints.locals", &settings->local_hints);
    read_flag(&reader, "hints.types", &settings->type_hints);
    read_flag(&reader, "dimUnreached", &settings->dim_unreached);
}

void settings_initialise(Session *session, json_t *options) {
    session->initial_settings = json_incref(options);
    read_all(session, options, true, &session->settings);
}

void settings_pull(Session *session) {
    if (session->client.configuration)
        session->configuration_request_id =
            rpc_request(&session->rpc, "workspace/configuration",
                        json_pack("{s:[{s:s}]}", "items", "section", "mx"));
}

void settings_apply(Session *session, json_t *settings) {
    session->settings = mx_default_settings();
    read_all(session, session->initial_settings, false, &session->settings);
    read_all(session, settings, true, &session->settings);
}
