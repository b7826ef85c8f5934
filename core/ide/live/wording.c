#include "ide/live/wording.h"

#include "run/outcome.h"

enum { ARGUMENT_WIDTH = 24 };

const char *describe_stack(MxRunaway runaway) {
    return runaway == MX_RUNAWAY_CERTAIN ? "stack only grows" : "stack still growing";
}

// Short enough for a hint, and with the function first, since that is what to look at.
static const char *summarise_failure(MxArena *arena, const MxOutcome *outcome) {
    if (outcome->needed)
        return mx_sprintf(arena, "needs %s", outcome->needed);
    if (!status_is_limit(outcome->status))
        return outcome->message;
    if (outcome->runaway != MX_RUNAWAY_NONE)
        return mx_sprintf(arena, "%s: %s", describe_stack(outcome->runaway), outcome->last_call);
    const char *what = outcome->status == MX_STATUS_STEP_LIMIT ? "still" : "out of memory";
    if (outcome->function)
        return mx_sprintf(arena, "%s in %s", what, outcome->function);
    return outcome->status == MX_STATUS_STEP_LIMIT ? "still running" : what;
}

Phrase phrase_for_outcome(MxArena *arena, const MxOutcome *outcome) {
    const char *cost = mx_counted(arena, outcome->steps, "step");
    if (outcome->status == MX_STATUS_VALUE)
        return (Phrase){"⇒", outcome->value, cost, outcome->value, NULL};
    bool shows_cost = outcome->steps > 0 && outcome->status != MX_STATUS_MEMORY_LIMIT &&
                      outcome->runaway == MX_RUNAWAY_NONE;
    return (Phrase){"✗", summarise_failure(arena, outcome), shows_cost ? cost : NULL,
                    outcome->message, NULL};
}

Phrase phrase_for_reading(MxArena *arena, const Reading *reading) {
    const char *value = reading->value ? reading->value : "<function>";
    const char *label = call_label(arena, reading->call);
    return (Phrase){"⇒", value,
                    reading->has_steps ? mx_counted(arena, reading->steps, "step") : NULL,
                    label ? mx_sprintf(arena, "%s\nIn the call %s", value, label) : value, NULL};
}

size_t phrase_overhead(const Phrase *phrase) {
    size_t cost = phrase->cost ? mx_utf8_width(" · ") + mx_utf8_width(phrase->cost) : 0;
    size_t subject = phrase->subject ? mx_utf8_width(phrase->subject) + 1 : 0;
    return subject + mx_utf8_width(phrase->mark) + 1 + cost;
}

const char *phrase_show(MxArena *arena, const Phrase *phrase, size_t text_width) {
    return mx_sprintf(arena, "%s%s%s %s%s%s", phrase->subject ? phrase->subject : "",
                      phrase->subject ? " " : "", phrase->mark,
                      mx_shortened(arena, phrase->text, text_width), phrase->cost ? " · " : "",
                      phrase->cost ? phrase->cost : "");
}

Title call_title(MxArena *arena, const MxView *view, const Node *function, CallRef call) {
    const char *name = program_function_name(view->program, function);
    Title title = {0};
    MX_PUSH(arena, title, (Piece){name ? mx_shortened(arena, name, NAME_WIDTH) : "λ", false});
    MX_EACH (const Argument, argument, call_at(call)->arguments) {
        MX_PUSH(arena, title, (Piece){" ", false});
        MX_PUSH(arena, title, (Piece){argument->written, true});
    }
    return title;
}

const char *call_text(MxArena *arena, const MxView *view, const Node *function, CallRef call) {
    return title_text(arena, call_title(arena, view, function, call), ARGUMENT_WIDTH);
}

const char *describe_calls(MxArena *arena, Usage usage) {
    if (usage.count == 0)
        return usage.partial ? "no calls recorded" : "0 calls";
    return mx_sprintf(arena, "%s%s, %s", usage.partial ? "at least " : "",
                      mx_counted(arena, usage.count, "call"),
                      mx_counted(arena, usage.steps, "step"));
}
