#include "lsp/settings.h"

#include "lsp/handlers.h"
#include "lsp/live.h"

// Every count up to here is exact in the doubles of JavaScript and Lua.
#define LARGEST_STEPS 9e15
#define LARGEST_MIB 1e6

typedef struct {
    Server *server;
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
        rpc_show_message(reader->server, MESSAGE_WARNING,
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

static void read_all(Server *server, const json_t *given, bool complain, MxSettings *settings) {
    const json_t *section = json_object_get(given, "mx");
    Reader reader = {server, section ? section : given, complain};
    read_machine(&reader, &settings->machine);
    read_budget(&reader, "budget.liveSteps", "budget.liveMemoryMiB", &settings->live);
    read_budget(&reader, "budget.runSteps", "budget.runMemoryMiB", &settings->run);
    read_flag(&reader, "hints.values", &settings->value_hints);
    read_flag(&reader, "hints.locals", &settings->local_hints);
    read_flag(&reader, "hints.types", &settings->type_hints);
    read_flag(&reader, "dimUnreached", &settings->dim_unreached);
}

void settings_initialise(Server *server, json_t *options) {
    server->initial_settings = json_incref(options);
    read_all(server, options, true, &server->settings);
}

void settings_pull(Server *server) {
    if (server->client.configuration)
        server->configuration_request_id = rpc_request(
            server, "workspace/configuration", json_pack("{s:[{s:s}]}", "items", "section", "mx"));
}

static bool same_budget(MxBudget a, MxBudget b) {
    return a.steps == b.steps && a.memory == b.memory;
}

void settings_apply(Server *server, json_t *settings) {
    if (!json_is_object(settings))
        return;
    MxSettings old = server->settings;
    server->settings = mx_default_settings();
    read_all(server, server->initial_settings, false, &server->settings);
    read_all(server, settings, true, &server->settings);
    bool live_differs =
        old.machine != server->settings.machine || !same_budget(old.live, server->settings.live);
    for (Document *document = server->documents; document; document = document->next)
        live_follow_settings(document, live_differs, !same_budget(old.run, server->settings.run));
}

json_t *on_did_change_configuration(Request *request) {
    json_t *settings = json_object_get(request->params, "settings");
    if (json_object_size(settings) > 0)
        settings_apply(request->server, settings);
    else
        settings_pull(request->server);
    return NULL;
}
