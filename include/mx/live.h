// Live evaluation: the runs that an editor shows without being asked.
//
// There are two halves, so that they can be on two threads. MxResults belongs to the thread that
// answers the editor. MxWorker belongs to the one that evaluates. All that passes between them is
// a program, a list of tasks, and finished results, none of which changes afterwards.
#ifndef MX_LIVE_H
#define MX_LIVE_H

#include "mx/run.h"

typedef struct {
    MxMachine machine; // whose costs the hints show: one that has profiles
    MxBudget live;
    MxBudget run;
    bool value_hints;
    bool local_hints;
    bool type_hints;
    bool dim_unreached;
    bool derive_costs;
} MxSettings;

MxSettings mx_default_settings(void);

// One item's run on one machine.
typedef struct MxResult MxResult;
void mx_result_free(MxResult *result);

typedef struct MxResults MxResults;
MxResults *mx_results_new(void);
void mx_results_free(MxResults *results);
// Moves to a new version, keeping the results that the edit cannot have affected.
void mx_results_adopt(MxResults *results, MxProgram *program);
// For when a budget or the machine has changed.
void mx_results_clear(MxResults *results);
// Takes ownership. A result that the current version has no use for is dropped.
void mx_results_add(MxResults *results, MxResult *result);
// Whether every item has its results on C and E.
bool mx_results_settled(const MxResults *results);

typedef struct {
    uint32_t item;
    MxMachine machine;
} MxTask;

typedef struct {
    MX_VECTOR(MxTask) tasks; // in dependency order
    size_t profile_bytes;    // held by the results that stay
} MxAgenda;

MxAgenda mx_results_missing(MxArena *arena, const MxResults *results);

typedef struct MxWorker MxWorker;
MxWorker *mx_worker_new(void);
void mx_worker_free(MxWorker *worker);

typedef void MxPublish(void *context, MxResult *result);

// Hands over each result as it is ready, short runs first. It stops early if the live budget's
// poll says so. Once a few runs have used up their budgets, the other long ones are put off.
void mx_worker_run(MxWorker *worker, const MxProgram *program, MxAgenda agenda,
                   const MxSettings *settings, MxPublish *publish, void *context);

// Both halves on this thread, to the end. No run is put off, as there will be no click.
MxResults *mx_results_compute(MxProgram *program, const MxSettings *settings);

// The result of running a selection, shown where it was selected.
typedef struct {
    MxSpan span;
    MxMachine machine;
    const MxOutcome *outcome; // NULL while it runs
    const char *context;      // the call that lent its variables, as "n = 10"; or NULL
} MxPin;

// See mx/live_costs.h.
typedef struct MxCosts MxCosts;

// All that the live features draw from.
typedef struct {
    const MxProgram *program;
    MxResults *results;
    MxCosts *costs; // or NULL
    const MxSettings *settings;
    MX_VECTOR(MxPin) pins;
    bool marks_pins;  // the editor highlights their text
    MxSpan selection; // what the user has selected, if the editor says; else empty
} MxView;

// How a selection would run now.
typedef struct {
    bool waiting; // it needs local variables, and the live runs have yet to find them
    MxSpan span;
    MxMoment moment;
    const char *context;
    const char *title;   // the call that a trace of a function follows, as "fib 10"; or NULL
    const char *problem; // why it has no environment to run in, or NULL
    uint64_t key;        // equal keys give equal outcomes on one machine
} MxSelection;

// False if the span lies in no single item.
bool mx_resolve_selection(MxArena *arena, const MxView *view, MxSpan span, MxSelection *selection);
// Likewise, but a function stands for its body in the call that it shows.
bool mx_resolve_trace(MxArena *arena, const MxView *view, MxSpan span, MxSelection *selection);

// Shows another call of the function at an offset, wrapping around. False if there is none.
bool mx_show_other_call(const MxView *view, uint32_t offset, int direction);

// Makes each function that a stepper is in show that call, or none if it was not recorded. With no
// keys, the user's choices show again. Returns whether the keys differ from the last.
#define MX_MOST_FOLLOWED 16
bool mx_follow_calls(const MxView *view, MxCallKeys keys);
// Makes the calls that are followed the user's own choices, and follows none.
void mx_keep_followed_calls(const MxView *view);
// As mx_resolve_trace, by the user's choices alone: a trace must not move its own subject.
bool mx_resolve_open_trace(MxArena *arena, const MxView *view, MxSpan span, MxSelection *selection);

// The call that the function at an offset shows, as "fib 10"; or NULL.
const char *mx_shown_call_text(MxArena *arena, const MxView *view, uint32_t offset);
// The name of the definition at an offset, or NULL.
const char *mx_definition_at(const MxProgram *program, uint32_t offset);

// The program's own diagnostics, with those of its runs.
MxDiagnostics mx_live_diagnostics(MxArena *arena, const MxView *view);

typedef enum {
    MX_COMMAND_NONE,
    MX_COMMAND_RUN,
    MX_COMMAND_CLEAR,
    MX_COMMAND_TRACE,
    MX_COMMAND_GROWTH,
    MX_COMMAND_NEXT_CALL,
    MX_COMMAND_PREVIOUS_CALL,
    MX_COMMAND_COST,
    MX_COMMAND_COUNT,
} MxCommandKind;

typedef struct {
    const char *title;
    MxCommandKind kind;
    MxSpan span;
    MxMachine machine;
    bool all_machines; // it clears every pin of exactly this span
} MxCommand;

typedef struct {
    MxSpan anchor;
    MxCommand command;
} MxLens;

typedef MX_VECTOR(MxLens) MxLenses;

// The most characters that the lenses of a line take, with " | " between them.
#define MX_ROW_WIDTH 80

// In source order. Which lines have lenses depends only on the syntax and the pins, so that the
// text does not jump as results come and go.
MxLenses mx_lenses(MxArena *arena, const MxView *view);

typedef struct {
    uint32_t offset;
    const char *label;
    const char *tooltip; // the text in full, or NULL
    bool is_type;
} MxHint;

typedef MX_VECTOR(MxHint) MxHints;

// VS Code cuts the hints of a line, all together, at this many characters.
#define MX_HINT_WIDTH 43

// In source order. Values are shortened so that each line's hints fit `width`.
MxHints mx_hints(MxArena *arena, const MxView *view, MxSpan range, size_t width);

// The file with its lenses and hints written in as comments.
const char *mx_annotate(MxArena *arena, const MxView *view, size_t *length);

#endif
