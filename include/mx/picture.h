// A state as the tutorial sheets draw it, and the step that led to it, in parts that an editor can
// draw and a terminal can print.
//
// Environments are numbered from 1 in the order that the run makes them, so η₇ is the same one at
// every step and in every run. The empty environment is number 0.
#ifndef MX_PICTURE_H
#define MX_PICTURE_H

#include "mx/text.h"

typedef struct {
    const char *text;
    uint32_t environment; // the one that `text` names, or 0
    bool is_code;         // in a sentence
    bool is_redex;        // on M: what the next step contracts
    bool is_changed;      // on C what the step substituted, and on M what it left for its redex
} MxPiece;

// A function is ⟨⟨η₁, \y -> x + y⟩⟩ in it, or ⟨⟨fib⟩⟩ if it is a top-level one.
typedef struct {
    const char *text; // all the pieces; in a sentence, with code in backticks
    MX_VECTOR(MxPiece) pieces;
} MxPhrase;

typedef enum {
    MX_FRAME_WORK,    // a term with a hole
    MX_FRAME_HANDLER, // likewise, and an exception stops at it
    MX_FRAME_SAVED,   // an environment
} MxFrameKind;

typedef struct {
    MxFrameKind kind;
    MxPhrase phrase;
    bool is_changed; // the step pushed or rewrote it
} MxFrame;

typedef MX_VECTOR(MxFrame) MxFrames;

// The frames that one call has left on the stack.
typedef struct {
    const char *title; // "fib 3", or "fib" where no environment has the arguments; NULL for no call
    MxFrames frames;   // top first
} MxCallFrames;

typedef enum {
    MX_BINDING_PLAIN,
    MX_BINDING_READ, // the step looked it up
    MX_BINDING_LOST, // on e-naive: the step made a function that needs it, and does not keep it
} MxBindingRole;

typedef struct {
    const char *name;
    MxPhrase value;
    MxBindingRole role;
} MxBinding;

// What one step added to an environment.
typedef struct {
    uint32_t number;
    uint32_t extends;
    MX_VECTOR(MxBinding) bindings; // innermost first, as in the rules
    size_t more_bindings;          // that are left out
    bool is_new;                   // the step made it
} MxEnvironment;

typedef enum {
    MX_MODE_EVALUATE, // ≻
    MX_MODE_RETURN,   // ≺
    MX_MODE_RAISE,    // ≼
    MX_MODE_REWRITE,  // on M, which has only a term
} MxMode;

typedef struct {
    // The rule as the lectures write it, on each side of its ↦. NULL in the initial state.
    const char *rule_from;
    const char *rule_to;
    MxPhrase sentence; // what this very step did

    MxMode mode;
    MxPhrase control; // on M the whole term, or as much of it as lies near the redex

    // Top first. The first is the call that is running, which may have no frames. None on M.
    MX_VECTOR(MxCallFrames) calls;
    uint64_t more_frames;  // under those
    const MxFrame *popped; // what the step took off the stack, or NULL

    bool has_environment; // the machine does
    uint32_t environment; // the current one
    // Those that the picture mentions, and those that they do: the current one and its chain, and
    // then the rest, nearest first.
    MX_VECTOR(MxEnvironment) environments;
    bool has_more_environments;
} MxPicture;

// "η₁₂", or "•" for 0.
const char *mx_environment_name(MxArena *arena, uint32_t number);
// "≻", "≺", "≼", or "" on M.
const char *mx_mode_symbol(MxMode mode);

#endif
