#include "trace/picture/artist.h"

#include "machine/substitute.h"
#include "trace/picture/boxes.h"
#include "trace/picture/calls.h"
#include "trace/picture/phrase.h"

// The levels of M's term that are shown around its redex.
enum { LEVELS_AROUND_REDEX = 12 };

const char *mx_mode_symbol(MxMode mode) {
    static const char *const symbols[] = {"≻", "≺", "≼", ""};
    return symbols[mode];
}

static Style style_for(MxArena *arena, const Artist *artist) {
    return (Style){arena, artist->notation, mx_machine_has_closures(artist->machine->kind),
                   MX_NEW(arena, Marks)};
}

Artist artist_start(Machine *machine, Numbering numbering, MxNotation notation) {
    return (Artist){.machine = machine, .notation = notation, .numbering = numbering};
}

Rule artist_step(Artist *artist) {
    mx_arena_free(&artist->arena);
    Style style = style_for(&artist->arena, artist);
    artist->step = step_before(&style, artist->machine);
    artist->step.environments = artist->numbering.latest;
    artist->step.rule = numbering_step(&artist->numbering, artist->machine);
    return artist->step.rule;
}

void artist_end(Artist *artist) {
    mx_arena_free(&artist->arena);
}

// Plugs the redex back into the frames nearest to it, and marks the way there.
static const char *show_whole_term(const Style *style, const Machine *machine) {
    MxArena *arena = style->arena;
    Marks *marks = style->marks;
    marks->changed = machine->contractum;
    if (!machine->term)
        return fit_value(style, machine->value, PICTURE_TERM_BYTES);
    const Term *term = marks->redex = machine->term;
    size_t levels = MX_MIN(machine->depth, (uint64_t)LEVELS_AROUND_REDEX);
    for (size_t i = 0; i < levels; i++) {
        const Frame *frame = machine_top(machine) - i;
        Region region = region_in(arena, words_for_plug(frame));
        MX_PUSH(arena, marks->path, term);
        term = plug(&region, frame, term);
        marks->changed = frame->term == machine->contractum ? term : marks->changed;
    }
    MX_PUSH(arena, marks->path, term);
    const char *shown = fit_term(style, term, PICTURE_TERM_BYTES);
    return levels < machine->depth ? mx_sprintf(arena, "… (%s) …", shown) : shown;
}

static const char *show_control(Style style, const Step *step, const Machine *machine) {
    if (machine->kind == MX_MACHINE_M)
        return show_whole_term(&style, machine);
    if (!machine->term)
        return fit_value(&style, machine->value, PICTURE_CONTROL_BYTES);
    Variables bound = step_bound(style.arena, step, machine);
    style.marks = MX_NEW(style.arena, Marks);
    MX_EACH (const Variable *, variable, bound)
        map_put(style.arena, &style.marks->substituted, (uintptr_t)*variable, style.marks);
    return fit_term(&style, machine->term, PICTURE_CONTROL_BYTES);
}

// A step changes the top of the stack and no more. One that takes a term or an exception to a body
// replaces the top frame by a saved environment, unless it saves none.
static void mark_top(MxArena *arena, const Step *step, const Machine *machine, MxPicture *picture) {
    bool rewrites = step->rule == RULE_OP_SECOND || step->rule == RULE_OP_LATER ||
                    step->rule == RULE_APPLY_ARGUMENT || step->rule == RULE_OP;
    bool enters = step->rule > RULE_IF_FALSE && step->rule != RULE_LETREC;
    bool is_level = machine->depth == step->depth;
    if (step->rule == RULE_NONE)
        return;
    if (machine->depth < step->depth || enters) {
        MxFrame popped = {.kind = step->top_kind, .phrase = phrase_from(arena, step->top)};
        picture->popped = mx_arena_copy(arena, &popped, sizeof popped);
    }
    MX_EACH (MxCallFrames, call, picture->calls) {
        if (call->frames.count > 0) {
            call->frames.items[0].is_changed =
                machine->depth > step->depth || (is_level && (rewrites || enters));
            return;
        }
    }
}

static MxMode mode_of(const Machine *machine) {
    return machine->kind == MX_MACHINE_M ? MX_MODE_REWRITE
           : machine->term               ? MX_MODE_EVALUATE
           : machine->raise              ? MX_MODE_RAISE
                                         : MX_MODE_RETURN;
}

const MxPicture *artist_draw(MxArena *arena, const Artist *artist) {
    const Machine *machine = artist->machine;
    const Step *step = &artist->step;
    Style style = style_for(arena, artist);
    Style aside = style_for(arena, artist);
    MxPicture *picture = MX_NEW(arena, MxPicture);
    picture->mode = mode_of(machine);
    picture->has_environment = machine->representation != AS_TERMS;
    picture->environment = environment_number(machine->environment);
    picture->sentence = phrase_from(arena, step_sentence(&aside, step, machine));
    picture->control = phrase_from(arena, show_control(style, step, machine));
    step_write_rule(arena, step, machine, picture);
    if (machine->kind != MX_MACHINE_M) {
        draw_calls(&style, machine, picture);
        mark_top(arena, step, machine, picture);
        draw_boxes(&style, step, machine, picture);
    }
    return picture;
}
