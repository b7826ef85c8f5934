#include "ide/live/wording.h"

#include "run/outcome.h"

// Short enough for a hint, and with the function first, since that is what to look at.
static const char *summarise_failure(MxArena *arena, const MxOutcome *outcome) {
    if (outcome->needed)
        return mx_sprintf(arena, "needs %s", outcome->needed);
    if (!status_is_limit(outcome->status))
        return outcome->message;
    const char *what = outcome->status == MX_STATUS_STEP_LIMIT ? "still" : "out of memory";
    if (outcome->function)
        return mx_sprintf(arena, "%s in %s", what, outcome->function);
    return outcome->status == MX_STATUS_STEP_LIMIT ? "still running" : what;
}

Phrase phrase_for_outcome(MxArena *arena, const MxOutcome *outcome, bool with_machine) {
    const char *cost = mx_counted(arena, outcome->steps, "step");
    if (with_machine)
        cost = mx_sprintf(arena, "%s %s", mx_machine_title(outcome->machine), cost);
    if (outcome->status == MX_STATUS_VALUE)
        return (Phrase){"⇒", outcome->value, cost, outcome->value};
    bool shows_cost = outcome->steps > 0 && outcome->status != MX_STATUS_MEMORY_LIMIT;
    return (Phrase){"✗", summarise_failure(arena, outcome), shows_cost ? cost : NULL,
                    outcome->message};
}

Phrase phrase_for_pin(MxArena *arena, const MxPin *pin) {
    if (!pin->outcome) {
        const char *text = mx_sprintf(arena, "running on %s…", mx_machine_title(pin->machine));
        return (Phrase){"⇒", text, NULL, text};
    }
    Phrase phrase = phrase_for_outcome(arena, pin->outcome, true);
    if (pin->context && pin->outcome->steps > 0)
        phrase.detail = mx_sprintf(arena, "%s\nIn the call %s", phrase.detail, pin->context);
    return phrase;
}

Phrase phrase_for_reading(MxArena *arena, const Reading *reading) {
    const char *value = reading->value ? reading->value : "<function>";
    const char *label = call_label(reading->call);
    return (Phrase){"⇒", value,
                    reading->has_steps ? mx_counted(arena, reading->steps, "step") : NULL,
                    label ? mx_sprintf(arena, "%s\nIn the call %s", value, label) : value};
}

size_t phrase_overhead(const Phrase *phrase) {
    size_t cost = phrase->cost ? mx_utf8_width(" · ") + mx_utf8_width(phrase->cost) : 0;
    return mx_utf8_width(phrase->mark) + 1 + cost;
}

const char *phrase_show(MxArena *arena, const Phrase *phrase, size_t text_width) {
    return mx_sprintf(arena, "%s %s%s%s", phrase->mark,
                      mx_shortened(arena, phrase->text, text_width), phrase->cost ? " · " : "",
                      phrase->cost ? phrase->cost : "");
}

const char *describe_calls(MxArena *arena, Usage usage) {
    if (usage.count == 0)
        return usage.partial ? "no calls recorded" : "0 calls";
    return mx_sprintf(arena, "%s%s, %s", usage.partial ? "at least " : "",
                      mx_counted(arena, usage.count, "call"),
                      mx_counted(arena, usage.steps, "step"));
}
