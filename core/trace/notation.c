#include "trace/notation.h"

#include <string.h>

enum {
    FRAMES_ON_A_LINE = 8,
    MOST_ENTRIES_SHOWN = 24,
    // Widths, in bytes, for one piece of a state.
    FRAME_BYTES = 140,
    CONTROL_BYTES = 240,
    WHOLE_TERM_BYTES = 400,
    // A piece is first tried whole, as far as that can fit its width, and then from here down.
    WHOLE_DEPTH = 64,
    ELIDED_DEPTH = 8,
};

const char *rule_name(Rule rule) {
    static const char *const names[] = {
        [RULE_NONE] = "start",
        [RULE_VALUE] = "value",
        [RULE_VARIABLE] = "variable",
        [RULE_FUN] = "function",
        [RULE_OP_FIRST] = "operand-1",
        [RULE_OP_SECOND] = "operand-2",
        [RULE_OP_LATER] = "operand-n",
        [RULE_CONSTRUCT] = "construct",
        [RULE_IF] = "if",
        [RULE_APPLY_FUNCTION] = "apply",
        [RULE_APPLY_ARGUMENT] = "argument",
        [RULE_LET] = "let",
        [RULE_CASE] = "case",
        [RULE_TRY] = "try",
        [RULE_RAISE] = "raise",
        [RULE_RESTORE] = "restore",
        [RULE_OP] = "operate",
        [RULE_IF_TRUE] = "if-true",
        [RULE_IF_FALSE] = "if-false",
        [RULE_CALL] = "call",
        [RULE_BIND] = "bind",
        [RULE_MATCH] = "match",
        [RULE_LETREC] = "letrec",
        [RULE_LEAVE_TRY] = "leave-try",
        [RULE_UNWIND] = "unwind",
        [RULE_HANDLE] = "handle",
    };
    return names[rule];
}

bool mx_notation_named(const char *name, MxNotation *notation) {
    *notation = strcmp(name, "source") == 0 ? MX_NOTATION_SOURCE : MX_NOTATION_ABSTRACT;
    return *notation == MX_NOTATION_SOURCE || strcmp(name, "abstract") == 0;
}

typedef void Piece(Writer *writer, const void *thing);

static MxText write_without_capture(const Style *style, Piece *write, const void *thing,
                                    size_t width, unsigned depth) {
    Naming naming = {.arena = style->arena};
    MxText text;
    do {
        naming.captured = false;
        text = mx_text_limited(style->arena, width);
        write(
            &(Writer){&text, style->notation, style->closures, depth, &naming, style->marks, false},
            thing);
    } while (naming.captured);
    return text;
}

// Drops the deepest levels until it fits, which keeps the shape that cutting the end would lose.
static const char *fit(const Style *style, Piece *write, const void *thing, size_t width) {
    for (unsigned depth = WHOLE_DEPTH;; depth = MX_MIN(depth - 1, (unsigned)ELIDED_DEPTH)) {
        MxText text = write_without_capture(style, write, thing, width, depth);
        if (!text.full || depth == 1)
            return mx_text_string(&text);
    }
}

static void term_piece(Writer *writer, const void *term) {
    write_term(writer, term, NULL, PRECEDENCE_NONE);
}

static void operand_piece(Writer *writer, const void *term) {
    write_term(writer, term, NULL, PRECEDENCE_ATOM);
}

static void value_piece(Writer *writer, const void *value) {
    write_value(writer, *(const Value *)value, PRECEDENCE_NONE);
}

static void environment_piece(Writer *writer, const void *environment) {
    write_environment(writer, environment);
}

static void entry_piece(Writer *writer, const void *entry) {
    write_entry(writer, entry);
}

static void frame_piece(Writer *writer, const void *thing) {
    const Frame *frame = thing;
    if (frame->kind == FRAME_ENVIRONMENT)
        write_environment(writer, value_to_object(frame->value));
    else // a picture puts each frame in a box, so it needs no parentheses
        write_term(writer, frame->term, frame, writer->marks ? PRECEDENCE_NONE : PRECEDENCE_ATOM);
}

const char *fit_term(const Style *style, const Term *term, size_t width) {
    return fit(style, term_piece, term, width);
}

const char *fit_value(const Style *style, Value value, size_t width) {
    return fit(style, value_piece, &value, width);
}

const char *fit_frame(const Style *style, const Frame *frame, size_t width) {
    return fit(style, frame_piece, frame, width);
}

// Top first. Of a run of saved environments kept as one frame, only the oldest is known.
static MxStrings show_frames(const Style *style, CState state, size_t most) {
    MxStrings shown = {0};
    for (size_t i = state.frame_count; i-- > 0 && shown.count < most;) {
        const Frame *frame = &state.frames[i];
        uint32_t count = frame->kind == FRAME_ENVIRONMENT ? frame->count : 1;
        for (uint32_t merged = 1; merged < count && shown.count < most; merged++)
            MX_PUSH(style->arena, shown, "η");
        if (shown.count < most)
            MX_PUSH(style->arena, shown, fit(style, frame_piece, frame, FRAME_BYTES));
    }
    return shown;
}

static const char *show_control(const Style *style, CState state) {
    return state.term ? fit(style, term_piece, state.term, CONTROL_BYTES)
                      : fit(style, value_piece, &state.value, CONTROL_BYTES);
}

// `environment` is NULL on C.
static const char *show_state(const Style *style, CState state, uint64_t depth,
                              const char *environment) {
    MxText line = mx_text(style->arena);
    MxStrings frames = show_frames(style, state, FRAMES_ON_A_LINE);
    MX_EACH (const char *, frame, frames)
        mx_text_printf(&line, "%s ▷ ", *frame);
    if (depth > frames.count)
        mx_text_printf(&line, "… %s more ▷ ", mx_thousands(style->arena, depth - frames.count));
    mx_text_add(&line, "∘");
    if (environment)
        mx_text_printf(&line, " | %s", environment);
    mx_text_printf(&line, " %s %s",
                   state.term    ? "≻"
                   : state.raise ? "≼"
                                 : "≺",
                   show_control(style, state));
    return mx_text_string(&line);
}

const char *notation_c_state(MxArena *arena, CState state, MxNotation notation) {
    return show_state(&(Style){arena, notation, false, NULL}, state, state.frame_count, NULL);
}

const char *notation_term(MxArena *arena, const Term *term, MxNotation notation) {
    return fit(&(Style){arena, notation, false, NULL}, term_piece, term, WHOLE_TERM_BYTES);
}

const char *notation_whole_term(MxArena *arena, const Term *term, MxNotation notation,
                                bool as_operand) {
    MxText text = write_without_capture(&(Style){arena, notation, false, NULL},
                                        as_operand ? operand_piece : term_piece, term,
                                        MX_MAX_SOURCE_BYTES, mx_depth_limit());
    return text.full ? NULL : mx_text_string(&text);
}

const char *notation_line(MxArena *arena, const Machine *machine, MxNotation notation) {
    CState state = c_state_of(machine);
    if (machine->kind == MX_MACHINE_M) {
        // What lies deeper than this would be elided anyway.
        if (state.frame_count > WHOLE_DEPTH)
            state =
                (CState){state.frames, WHOLE_DEPTH, state.frames[WHOLE_DEPTH].term, NO_VALUE, NULL};
        return notation_term(arena, abstract_c_state(arena, state), notation);
    }
    if (machine->kind == MX_MACHINE_C)
        return notation_c_state(arena, state, notation);
    Style style = {arena, notation, mx_machine_has_closures(machine->kind), NULL};
    return show_state(&style, state, machine->depth,
                      fit(&style, environment_piece, machine->environment, CONTROL_BYTES));
}

void notation_parts(MxArena *arena, const Machine *machine, MxNotation notation, MxState *state) {
    Style style = {arena, notation, mx_machine_has_closures(machine->kind), NULL};
    state->returning = !machine->term;
    state->raising = machine->raise != NULL;
    if (machine->kind == MX_MACHINE_M) {
        state->control = notation_line(arena, machine, notation);
        return;
    }
    state->control = show_control(&style, c_state_of(machine));
    state->depth = machine->depth;
    state->stack = show_frames(&style, c_state_of(machine), MOST_FRAMES_SHOWN);
    const Environment *entry = machine->environment;
    for (; entry && state->environment.count < MOST_ENTRIES_SHOWN; entry = entry->rest)
        MX_PUSH(arena, state->environment, fit(&style, entry_piece, entry, FRAME_BYTES));
    if (entry)
        MX_PUSH(arena, state->environment, "…");
}
