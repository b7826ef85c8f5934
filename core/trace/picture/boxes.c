#include "trace/picture/boxes.h"

#include "trace/picture/phrase.h"

enum {
    MOST_BOXES = 48,
    MOST_BINDINGS = 12,
    // On e-naive a chain is as long as the stack, and must leave room for the others.
    MOST_IN_A_CHAIN = 16,
};

typedef struct {
    const Style *style;
    const Step *step;
    const Environment *read;
    Map lost; // entries
    MxPicture *picture;
} Sheet;

static bool is_drawn(const MxPicture *picture, const Environment *environment) {
    MX_EACH (const MxEnvironment, box, picture->environments)
        if (box->number == environment_number(environment))
            return true;
    return false;
}

static MxBinding binding_of(const Sheet *sheet, const Environment *entry) {
    MxArena *arena = sheet->style->arena;
    MxBindingRole role = entry == sheet->read                      ? MX_BINDING_READ
                         : map_get(&sheet->lost, (uintptr_t)entry) ? MX_BINDING_LOST
                                                                   : MX_BINDING_PLAIN;
    const char *value = fit_value(sheet->style, entry->value, PICTURE_VALUE_BYTES);
    return (MxBinding){entry->variable->name, phrase_from(arena, value), role};
}

// Returns the environment that it extends.
static const Environment *draw_box(const Sheet *sheet, const Environment *entry) {
    MxArena *arena = sheet->style->arena;
    MxEnvironment box = {.number = environment_number(entry)};
    box.is_new = sheet->step->rule != RULE_NONE && box.number > sheet->step->environments;
    do {
        if (box.bindings.count < MOST_BINDINGS || entry == sheet->read)
            MX_PUSH(arena, box.bindings, binding_of(sheet, entry));
        else
            box.more_bindings++;
        entry = entry->rest;
    } while (entry && environment_number(entry) == 0);
    box.extends = environment_number(entry);
    MX_PUSH(arena, sheet->picture->environments, box);
    return entry;
}

static void draw_chain(const Sheet *sheet, const Environment *environment) {
    MxPicture *picture = sheet->picture;
    for (unsigned length = 0;
         environment_number(environment) != 0 && !is_drawn(picture, environment); length++) {
        if (length == MOST_IN_A_CHAIN || picture->environments.count == MOST_BOXES) {
            picture->has_more_environments = true;
            return;
        }
        environment = draw_box(sheet, environment);
    }
}

void draw_boxes(const Style *style, const Step *step, const Machine *machine, MxPicture *picture) {
    Sheet sheet = {style, step, step_read(step, machine), .picture = picture};
    Variables lost = step_lost(style->arena, step, machine);
    MX_EACH (const Variable *, variable, lost) {
        const Environment *entry = entry_named(machine->environment, (*variable)->name);
        if (entry)
            map_put(style->arena, &sheet.lost, (uintptr_t)entry, &sheet);
    }
    draw_chain(&sheet, machine->environment);
    for (size_t i = 0; i < style->marks->mentioned.count; i++)
        draw_chain(&sheet, style->marks->mentioned.items[i]);
}
