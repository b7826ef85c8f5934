#include "ide/live/pins.h"

#include "run/target.h"

#include <string.h>

enum { SUBJECT_WIDTH = 24 };

static bool has_value(const MxPin *pin) {
    return pin->outcome && pin->outcome->status == MX_STATUS_VALUE;
}

static Phrase phrase_for_pin(MxArena *arena, const MxPin *pin) {
    if (pin->outcome)
        return phrase_for_outcome(arena, pin->outcome);
    const char *text = mx_sprintf(arena, "running on %s…", mx_machine_title(pin->machine));
    return (Phrase){"⇒", text, NULL, text, NULL};
}

static bool agree(MxArena *arena, const MxPin *a, const MxPin *b) {
    return mx_spans_equal(a->span, b->span) && has_value(a) == has_value(b) &&
           !strcmp(phrase_for_pin(arena, a).text, phrase_for_pin(arena, b).text);
}

// Those that agree with a pin, itself included, by machine.
static void find_agreeing(MxArena *arena, const MxView *view, const MxPin *pin,
                          const MxPin *agreeing[MX_MACHINE_COUNT]) {
    MX_EACH (const MxPin, other, view->pins)
        if (agree(arena, pin, other))
            agreeing[other->machine] = other;
}

// "C 1,961 · E 2,070 steps"
static const char *join_costs(MxArena *arena, const MxPin *const *pins, size_t count) {
    MxText costs = mx_text(arena);
    for (size_t i = 0; i < count; i++) {
        uint64_t steps = pins[i]->outcome->steps;
        mx_text_printf(&costs, "%s%s %s", i > 0 ? " · " : "", mx_machine_title(pins[i]->machine),
                       i + 1 < count ? mx_thousands(arena, steps)
                                     : mx_counted(arena, steps, "step"));
    }
    return mx_text_string(&costs);
}

static const char *name_subject(MxArena *arena, const MxProgram *program, MxSpan span) {
    const Node *node = target_snap(program, span);
    return tree_excerpt(arena, &program->tree,
                        node && node->kind == NODE_BINDING ? node->head : span, SUBJECT_WIDTH);
}

static PinnedResult merge(MxArena *arena, const MxView *view, const MxPin *const *pins,
                          size_t count) {
    const MxPin *pin = pins[0];
    Phrase phrase = phrase_for_pin(arena, pin);
    phrase.subject = name_subject(arena, view->program, pin->span);
    if (phrase.cost) {
        phrase.cost = join_costs(arena, pins, count);
        phrase.detail = mx_sprintf(arena, "%s\n%s", phrase.detail, phrase.cost);
    }
    if (phrase.cost && pin->context)
        phrase.detail = mx_sprintf(arena, "%s\nIn the call %s", phrase.detail, pin->context);
    return (PinnedResult){pin, count > 1, phrase};
}

PinnedResults pinned_results(MxArena *arena, const MxView *view) {
    PinnedResults results = {0};
    MX_EACH (const MxPin, pin, view->pins) {
        const MxPin *pins[MX_MACHINE_COUNT] = {0};
        find_agreeing(arena, view, pin, pins);
        size_t count = 0;
        for (MxMachine machine = 0; machine < MX_MACHINE_COUNT; machine++)
            if (pins[machine])
                pins[count++] = pins[machine];
        if (pins[0] == pin)
            MX_PUSH(arena, results, merge(arena, view, pins, count));
    }
    return results;
}
