#include "ide/live/wording.h"

#include "ide/cost/costs.h"
#include "run/outcome.h"

enum {
    ARGUMENT_WIDTH = 24,
    LABEL_BYTES = 320,
};

const char *describe_stack(MxRunaway runaway) {
    return runaway == MX_RUNAWAY_CERTAIN ? "stack only grows" : "stack still growing";
}

// Short enough for a hint, and with the function first, since that is what to look at.
static const char *summarise_failure(MxArena *arena, const MxOutcome *outcome) {
    if (outcome->needed)
        return mx_sprintf(arena, "needs %s", outcome->needed);
    if (!status_is_limit(outcome->status))
        return outcome->message;
    if (outcome->is_put_off)
        return "paused: click ▶";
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

Phrase phrase_for_item(MxArena *arena, const MxView *view, const Item *item,
                       const MxOutcome *outcome) {
    const MxForecast *forecast = costs_forecast(view, item);
    if (!forecast)
        return phrase_for_outcome(arena, outcome);
    const char *detail =
        mx_sprintf(arena, "%s\n%s needs %s", outcome->message, forecast->call, forecast->amount);
    // The call gives way to the number, which is the news.
    if (!forecast->is_whole)
        return (Phrase){"✗", forecast->call, forecast->amount, detail, NULL};
    return (Phrase){"✗", mx_sprintf(arena, "needs %s", forecast->amount), NULL, detail, NULL};
}

const char *reading_text(const Reading *reading) {
    return reading->value ? reading->value : "<function>";
}

Phrase phrase_for_reading(MxArena *arena, const MxView *view, const Reading *reading) {
    const char *value = reading_text(reading);
    const char *label = call_label(arena, view, reading->call);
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

// The parameter, or the generator's pattern, that an argument is for.
static const Node *receiver_of(const MxView *view, CallRef call, const Argument *argument) {
    const Node *node = program_find_node(view->program, call.visit->profile->item, argument->node);
    return node->kind == NODE_GENERATOR ? node->children[0] : node;
}

// A function with no name is `λ`, unless it was written as `(+)`, `Just` or `(> 0)`.
static const char *as_written(MxArena *arena, const MxProgram *program, const Argument *argument) {
    const Node *source = argument->source.item ? program_find_node(program, argument->source.item,
                                                                   argument->source.node)
                                               : NULL;
    if (source && (source->kind == NODE_LEFT_SECTION || source->kind == NODE_RIGHT_SECTION ||
                   (argument->source.is_whole &&
                    (source->kind == NODE_NAME || source->kind == NODE_OPERATOR))))
        return tree_excerpt(arena, &program->tree, source->span, ARGUMENT_WIDTH);
    return argument->written;
}

Title call_title(MxArena *arena, const MxView *view, const Node *function, CallRef call) {
    const char *name = program_function_name(view->program, function);
    CallArguments arguments = {0};
    MX_EACH (const Argument, argument, call_at(call)->arguments)
        MX_PUSH(arena, arguments,
                (Argument){.written = as_written(arena, view->program, argument)});
    size_t name_at;
    CallWords words = call_words(arena, name ? name : "λ", arguments, &name_at);
    Title title = {0};
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (i > 0)
            MX_PUSH(arena, title, piece_of(" ", false));
        MX_PUSH(
            arena, title,
            piece_of(i == name_at ? mx_shortened(arena, word, NAME_WIDTH) : word, i != name_at));
    }
    return title;
}

const char *call_label(MxArena *arena, const MxView *view, CallRef call) {
    MxText label = mx_text_limited(arena, LABEL_BYTES);
    MX_EACH (const Argument, argument, call_at(call)->arguments) {
        const Node *receiver = receiver_of(view, call, argument);
        if (receiver->parent->kind == NODE_CLAUSE) {
            const Node *function = program_enclosing_function(view->program, receiver);
            return mx_shortened(
                arena, title_text(arena, call_title(arena, view, function, call), SIZE_MAX),
                LABEL_BYTES);
        }
        mx_text_printf(&label, "%s%s = %s", label.length > 0 ? ", " : "",
                       tree_excerpt(arena, &view->program->tree, receiver->span, LABEL_BYTES),
                       argument->value);
    }
    return label.length > 0 ? mx_text_string(&label) : NULL;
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
