#include "lsp/session/settings.h"

#include "mx/limits.h"

#include <string.h>

// Every count up to here is exact in the doubles of JavaScript and Lua.
#define LARGEST_STEPS UINT64_C(9000000000000000)
#define LARGEST_MIB MX_MIN(SIZE_MAX / MX_MIB, 1000000U)

typedef struct {
    MxArena arena;
    const json_t *given;
    json_t *warnings; // or NULL
    bool found_any;
} Reader;

// Each dot of the name may stand between two nested objects, or inside a key.
static json_t *find(const json_t *object, const char *name) {
    json_t *value = json_object_get(object, name);
    for (const char *dot = strchr(name, '.'); dot && !value; dot = strchr(dot + 1, '.'))
        value = find(json_object_getn(object, name, (size_t)(dot - name)), dot + 1);
    return value;
}

static json_t *look_up(Reader *reader, const char *name) {
    json_t *value = find(reader->given, name);
    // Beside an `mx` section, a bare name is another tool's.
    if (!value && !json_object_get(reader->given, "mx"))
        value = find(reader->given, name + strlen("mx."));
    reader->found_any |= value != NULL;
    return json_is_null(value) ? NULL : value;
}

static void reject(const Reader *reader, const char *name, const char *wanted) {
    json_array_append_new(
        reader->warnings,
        json_sprintf("mx: the setting %s must be %s, so it is ignored.", name, wanted));
}

static void read_flag(Reader *reader, const char *name, bool *flag) {
    json_t *value = look_up(reader, name);
    if (json_is_boolean(value))
        *flag = json_is_true(value);
    else if (value)
        reject(reader, name, "true or false");
}

static uint64_t read_count(Reader *reader, const char *name, uint64_t largest, uint64_t fallback) {
    json_t *value = look_up(reader, name);
    if (json_number_value(value) > (double)largest) {
        json_array_append_new(reader->warnings,
                              json_sprintf("mx: the setting %s is too large, so %s is used.", name,
                                           mx_thousands(&reader->arena, largest)));
        return largest;
    }
    if (json_number_value(value) >= 1)
        return (uint64_t)json_number_value(value);
    if (value)
        reject(reader, name, "a number from 1 up");
    return fallback;
}

static void read_budget(Reader *reader, const char *steps, const char *memory, MxBudget *budget) {
    budget->steps = read_count(reader, steps, LARGEST_STEPS, budget->steps);
    budget->memory =
        (size_t)read_count(reader, memory, LARGEST_MIB, budget->memory / MX_MIB) * MX_MIB;
}

static void read_machine(Reader *reader, const char *name, MxMachine *machine) {
    json_t *value = look_up(reader, name);
    MxMachine named;
    if (json_is_string(value) && mx_machine_named(json_string_value(value), &named) &&
        mx_machine_has_profiles(named))
        *machine = named;
    else if (value)
        reject(reader, name, "\"c\", \"e\" or \"e-tail\"");
}

// Returns whether any was given.
static bool read_all(const json_t *given, MxSettings *settings, json_t *warnings) {
    Reader reader = {.given = given, .warnings = warnings};
    read_machine(&reader, "mx.machine", &settings->machine);
    read_budget(&reader, "mx.budget.liveSteps", "mx.budget.liveMemoryMiB", &settings->live);
    read_budget(&reader, "mx.budget.runSteps", "mx.budget.runMemoryMiB", &settings->run);
    read_flag(&reader, "mx.hints.values", &settings->value_hints);
    read_flag(&reader, "mx.hints.locals", &settings->local_hints);
    read_flag(&reader, "mx.hints.types", &settings->type_hints);
    read_flag(&reader, "mx.dimUnreached", &settings->dim_unreached);
    read_flag(&reader, "mx.deriveCosts", &settings->derive_costs);
    mx_arena_free(&reader.arena);
    return reader.found_any;
}

bool settings_are_ours(const json_t *given) {
    MxSettings unused = mx_default_settings();
    return json_object_get(given, "mx") || read_all(given, &unused, NULL);
}

void settings_read(const json_t *given, MxSettings *settings, json_t *warnings) {
    read_all(given, settings, warnings);
}
