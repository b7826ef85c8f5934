#include "trace/text/wording.h"

#include "trace/text/paragraph.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    MxArena *arena;
    const MxPicture *picture;
    Defined *defined;
    MX_VECTOR(MxEnvironment) undefined; // those that the state needs
    StateWords words;
} Wording;

// Returns whether it is the first time.
static bool mark_defined(Defined *defined, uint32_t number) {
    while (defined->bits.count <= number / CHAR_BIT)
        MX_PUSH(defined->arena, defined->bits, 0);
    uint8_t *byte = &defined->bits.items[number / CHAR_BIT];
    uint8_t before = *byte;
    *byte |= (uint8_t)(1U << number % CHAR_BIT);
    return *byte != before;
}

static const char *definition_of(MxArena *arena, const MxEnvironment *environment) {
    MxText text = mx_text(arena);
    mx_text_printf(&text, "%s = (", mx_environment_name(arena, environment->number));
    MX_EACH (const MxBinding, binding, environment->bindings)
        mx_text_printf(&text, "%s = %s, ", binding->name, binding->value.text);
    if (environment->more_bindings > 0)
        mx_text_printf(&text, "… %zu more, ", environment->more_bindings);
    mx_text_printf(&text, "%s)", mx_environment_name(arena, environment->extends));
    return mx_text_string(&text);
}

static void define_mentioned(Wording *wording, const MxPhrase *phrase);

// With those that it mentions. A picture has few environments, which bounds the recursion.
static void define(Wording *wording, uint32_t number) {
    MX_EACH (const MxEnvironment, environment, wording->picture->environments) {
        if (environment->number != number || !mark_defined(wording->defined, number))
            continue;
        define(wording, environment->extends);
        MX_EACH (const MxBinding, binding, environment->bindings)
            define_mentioned(wording, &binding->value);
        MX_PUSH(wording->arena, wording->undefined, *environment);
    }
}

static void define_mentioned(Wording *wording, const MxPhrase *phrase) {
    MX_EACH (const MxPiece, piece, phrase->pieces)
        if (piece->environment != 0)
            define(wording, piece->environment);
}

static int by_number(const void *left, const void *right) {
    uint32_t a = ((const MxEnvironment *)left)->number;
    uint32_t b = ((const MxEnvironment *)right)->number;
    return (a > b) - (a < b);
}

static void add_definitions(Wording *wording) {
    if (wording->undefined.count > 0)
        qsort(wording->undefined.items, wording->undefined.count, sizeof(MxEnvironment), by_number);
    MX_EACH (const MxEnvironment, environment, wording->undefined)
        MX_PUSH(wording->arena, wording->words.definitions,
                definition_of(wording->arena, environment));
}

// On a line with others, a frame needs brackets to show where it ends.
static const char *frame_text(MxArena *arena, const MxFrame *frame) {
    const char *text = frame->phrase.text;
    bool is_closed =
        frame->kind == MX_FRAME_SAVED || (*text == '(' && text[strlen(text) - 1] == ')');
    return is_closed ? text : mx_sprintf(arena, "(%s)", text);
}

// The top frame is always there, cut if it must be.
static void add_stack(Wording *wording, size_t width) {
    MxArena *arena = wording->arena;
    MxStrings *parts = &wording->words.parts;
    uint64_t hidden = wording->picture->more_frames;
    size_t used = 0;
    MX_EACH (const MxCallFrames, call, wording->picture->calls) {
        MX_EACH (const MxFrame, frame, call->frames) {
            const char *part =
                mx_sprintf(arena, "%s ▷", cut_to(arena, frame_text(arena, frame), width - 2));
            used += columns_of(part) + 1;
            if (used > width && parts->count > 0) {
                hidden++;
                continue;
            }
            MX_PUSH(arena, *parts, part);
            define_mentioned(wording, &frame->phrase);
        }
    }
    MX_PUSH(arena, *parts,
            hidden > 0 ? mx_sprintf(arena, "… %s more ▷ ∘", mx_thousands(arena, hidden)) : "∘");
}

StateWords state_words(MxArena *arena, const MxPicture *picture, size_t stack_width,
                       Defined *defined) {
    Wording wording = {.arena = arena, .picture = picture, .defined = defined};
    const char *focus = picture->control.text;
    if (picture->mode != MX_MODE_REWRITE) {
        add_stack(&wording, stack_width);
        focus = mx_sprintf(arena, "%s %s", mx_mode_symbol(picture->mode), focus);
    }
    if (picture->has_environment)
        focus =
            mx_sprintf(arena, "| %s %s", mx_environment_name(arena, picture->environment), focus);
    MX_PUSH(arena, wording.words.parts, focus);
    define(&wording, picture->environment);
    define_mentioned(&wording, &picture->control);
    add_definitions(&wording);
    return wording.words;
}

bool loses_binding(const MxPicture *picture) {
    MX_EACH (const MxEnvironment, environment, picture->environments)
        MX_EACH (const MxBinding, binding, environment->bindings)
            if (binding->role == MX_BINDING_LOST)
                return true;
    return false;
}

MxStrings legend_for(MxArena *arena, MxMachine machine) {
    static const char *const of_stack[] = {
        "≻ evaluates,",          "≺ returns,",       "≼ raises,", "▷ is on top of,",
        "∘ is the empty stack,", "□ awaits a value,"};
    static const char *const of_environments[] = {"| η is the current environment,",
                                                  "η ▷ is a saved one,", "• is the empty one,"};
    MxStrings legend = {0};
    if (machine == MX_MACHINE_M)
        return legend;
    for (size_t i = 0; i < MX_COUNT(of_stack); i++)
        MX_PUSH(arena, legend, of_stack[i]);
    for (size_t i = 0; machine != MX_MACHINE_C && i < MX_COUNT(of_environments); i++)
        MX_PUSH(arena, legend, of_environments[i]);
    MX_PUSH(arena, legend,
            mx_machine_has_closures(machine) ? "⟨⟨η, code⟩⟩ is a closure."
                                             : "⟨⟨code⟩⟩ is a function value.");
    return legend;
}
