#include "trace/picture/calls.h"

#include "run/arguments.h"
#include "trace/picture/phrase.h"

// Whether one call can get from `whole` to `part`.
static bool leads_to(const Code *whole, const Code *part) {
    if (whole == part)
        return true;
    for (unsigned i = 0; term_kind(&whole->term) != TERM_FUN && i < term_part_count(&whole->term);
         i++)
        if (leads_to(whole->term.parts[i]->code, part))
            return true;
    return false;
}

typedef struct {
    const char *name; // NULL outside any function
    size_t parameters;
} Function;

// Finds the function that `part` is in, given the one that `whole` is in.
static bool find_function(const Code *whole, const Code *part, bool is_curried, Function *found) {
    if (whole == part)
        return true;
    bool is_function = term_kind(&whole->term) == TERM_FUN;
    Function around = *found;
    if (is_function)
        around = is_curried && !whole->name ? (Function){around.name, around.parameters + 1}
                                            : (Function){whole->name ? whole->name : "λ", 1};
    for (unsigned i = 0; i < term_part_count(&whole->term); i++) {
        *found = around;
        if (find_function(whole->term.parts[i]->code, part, is_function, found))
            return true;
    }
    return false;
}

// On e-naive the entries under a call's own are its caller's.
static CallArguments arguments_of(MxArena *arena, const Machine *machine, Function function,
                                  const Environment *environment) {
    const Environment *call = innermost_call(environment);
    if (!call || call->variable->is_drawn ||
        (machine->kind == MX_MACHINE_E_NAIVE && function.parameters > 1))
        return (CallArguments){0};
    CallArguments arguments = arguments_in_environment(arena, environment);
    size_t count = MX_MIN(arguments.count, function.parameters);
    return count > 0 ? (CallArguments){arguments.items + arguments.count - count, count, count}
                     : arguments;
}

static const char *title_of(MxArena *arena, const Machine *machine, const Code *code,
                            const Environment *environment) {
    Function function = {0};
    if (!code || !find_function(code->home->code, code, false, &function) || !function.name)
        return NULL;
    size_t name_at;
    CallWords words = call_words(arena, function.name,
                                 arguments_of(arena, machine, function, environment), &name_at);
    MxText title = mx_text_limited(arena, PICTURE_FRAME_BYTES);
    MX_EACH (const char *, word, words)
        mx_text_printf(&title, word == words.items ? "%s" : " %s", *word);
    return mx_text_string(&title);
}

// A walk down the stack.
typedef struct {
    const Code *above;              // what the frame above stands for, or else what is running
    bool above_is_saved;            // it is a body that was entered
    const Environment *environment; // in force
} Descent;

// A saved environment is the bottom frame of its call. On e-tail, that is the latest call to have
// used it, whichever body it was saved for.
static bool starts_another_call(const Descent *descent, const Frame *frame) {
    const Code *awaited = frame_focus(frame);
    if (frame->kind != FRAME_ENVIRONMENT)
        return !leads_to(awaited, descent->above);
    return descent->above_is_saved &&
           (awaited == descent->above || !leads_to(awaited, descent->above));
}

static void pass(Descent *descent, const Frame *frame) {
    descent->above_is_saved = frame->kind == FRAME_ENVIRONMENT;
    if (!descent->above_is_saved || leads_to(frame->term->code, descent->above))
        descent->above = frame->term->code;
    if (descent->above_is_saved)
        descent->environment = value_to_object(frame->value);
}

void draw_calls(const Style *style, const Machine *machine, MxPicture *picture) {
    MxArena *arena = style->arena;
    Descent descent = {machine_focus(machine), false, machine->environment};
    MX_PUSH(arena, picture->calls,
            (MxCallFrames){.title = title_of(arena, machine, descent.above, descent.environment)});
    size_t count = machine_frame_count(machine);
    size_t shown = 0;
    for (; shown < MX_MIN(count, (size_t)MOST_FRAMES_DRAWN); shown++) {
        const Frame *frame = &machine->stack[count - 1 - shown];
        if (frame->kind == FRAME_ENVIRONMENT && frame->count > 1)
            break;
        if (starts_another_call(&descent, frame)) {
            descent.above = frame_focus(frame);
            MX_PUSH(arena, picture->calls,
                    (MxCallFrames){
                        .title = title_of(arena, machine, descent.above, descent.environment)});
        }
        MxFrame drawn = {.kind = frame_kind_shown(frame),
                         .phrase =
                             phrase_from(arena, fit_frame(style, frame, PICTURE_FRAME_BYTES))};
        MX_PUSH(arena, MX_LAST(picture->calls).frames, drawn);
        pass(&descent, frame);
    }
    picture->more_frames = machine->depth - shown;
}
