#include "lsp/session/pins.h"

#include "lsp/session/convert.h"
#include "lsp/session/user_jobs.h"
#include "lsp/wire/results_json.h"
#include "mx/limits.h"

#include <stdlib.h>

// The request is answered with the whole value, but a pin shows only its start.
enum { PINNED_VALUE_WIDTH = 2000 };

typedef struct {
    UserJob job;
    Pin *pin;
    MxRequest request;
    MxOutcome outcome;
} PinRun;

struct Pin {
    Pin *next;
    MxSpan tracked; // never snapped again, or it would grow while the code around it is broken
    MxMachine machine;
    bool visible; // it lies in an item
    MxSpan span;

    PinRun *run;
    uint64_t key; // of the run, or of the outcome; 0 if there is neither
    MxArena arena;
    const MxOutcome *outcome;
    const char *context;

    json_t *id; // of the request that made it, until that is answered
    json_t *token;
};

static void fail_request(Document *document, Pin *pin, RpcError reason) {
    if (pin->id)
        rpc_respond_error(&document->session->rpc, pin->id, reason, describe_abandonment(reason));
    json_decref(pin->id);
    pin->id = NULL;
}

static void forget_outcome(Pin *pin) {
    if (pin->run)
        user_job_abandon(&pin->run->job, RPC_CANCELLED);
    mx_arena_free(&pin->arena);
    pin->run = NULL;
    pin->key = 0;
    pin->outcome = NULL;
    pin->context = NULL;
}

static void remove_pin(Document *document, Pin *pin) {
    Pin **link = &document->pins;
    while (*link != pin)
        link = &(*link)->next;
    *link = pin->next;
    forget_outcome(pin);
    fail_request(document, pin, RPC_CANCELLED);
    json_decref(pin->token);
    free(pin);
    document->changed = true;
}

// In one line of a status bar, with the value and the cost first.
static void announce(Document *document, const Pin *pin) {
    enum { VALUE_WIDTH = 40 };
    MxArena arena = {0};
    const MxOutcome *outcome = pin->outcome;
    MxText line = mx_text(&arena);
    if (outcome->value)
        mx_text_printf(&line, "⇒ %s", mx_shortened(&arena, outcome->value, VALUE_WIDTH));
    else
        mx_text_printf(&line, "✗ %s", outcome->message);
    if (outcome->steps > 0)
        mx_text_printf(&line, " · %s %s", mx_machine_title(pin->machine),
                       mx_counted(&arena, outcome->steps, "step"));
    if (pin->context)
        mx_text_printf(&line, ", in the call %s", pin->context);
    rpc_show_message(&document->session->rpc, MESSAGE_INFO, mx_text_string(&line));
    mx_arena_free(&arena);
}

static void settle(Document *document, Pin *pin, const MxOutcome *outcome) {
    MxArena scratch = {0};
    MxOutcome shown = *outcome;
    shown.value = shown.value ? mx_shortened(&scratch, shown.value, PINNED_VALUE_WIDTH) : NULL;
    shown = mx_outcome_copy(&pin->arena, shown);
    pin->outcome = mx_arena_copy(&pin->arena, &shown, sizeof shown);
    mx_arena_free(&scratch);
    if (!pin->id)
        return;
    if (!client_takes_refreshes(&document->session->client))
        announce(document, pin);
    json_t *result = outcome_to_json(outcome);
    json_object_set_new(result, "range", document_range(document, pin->span));
    json_set_text(result, "call", pin->context);
    rpc_respond(&document->session->rpc, pin->id, result);
    json_decref(pin->id);
    pin->id = NULL;
}

static void run_pin(UserJob *job) {
    PinRun *run = (PinRun *)job;
    run->outcome = mx_run(&job->arena, job->program, &run->request);
}

static json_t *finish_run(UserJob *job) {
    PinRun *run = (PinRun *)job;
    run->pin->run = NULL;
    settle(job->document, run->pin, &run->outcome);
    job->document->changed = true;
    return NULL;
}

static void cancel_run(UserJob *job) {
    remove_pin(job->document, ((PinRun *)job)->pin);
}

static void start_run(Document *document, Pin *pin, const MxSelection *selection) {
    PinRun *run = mx_alloc(sizeof *run);
    UserJob *job = &run->job;
    *job = (UserJob){
        .base.heavy = true, .work = run_pin, .finish = finish_run, .on_cancel = cancel_run};
    job->title =
        mx_sprintf(&job->arena, "Running on the %s machine", mx_machine_title(pin->machine));
    // Where the result comes as a message, the end of a late progress report would wipe it.
    job->announced = pin->id && client_takes_refreshes(&document->session->client);
    run->pin = pin;
    run->request = (MxRequest){selection->span, selection->moment, pin->machine,
                               job_budget(&job->base, document->session->settings.run),
                               MX_MAX_PRINTED_VALUE_BYTES};
    pin->run = run;
    pin->key = selection->key;
    user_job_start(job, document, NULL, pin->id ? pin->token : NULL);
    // A token serves once, and the run may have to start again.
    json_decref(pin->token);
    pin->token = NULL;
}

static void update_pin(MxArena *arena, Document *document, const MxView *view, Pin *pin) {
    MxSelection selection = {0};
    pin->visible = mx_resolve_selection(arena, view, pin->tracked, &selection);
    pin->span = selection.span;
    bool runnable = pin->visible && !selection.waiting && !selection.problem;
    if (runnable && selection.key == pin->key)
        return;
    forget_outcome(pin);
    pin->context = mx_strdup(&pin->arena, selection.context);
    if (runnable)
        start_run(document, pin, &selection);
    else if (selection.problem)
        settle(document, pin,
               &(MxOutcome){MX_STATUS_ERROR, pin->machine, .message = selection.problem});
}

void pins_update(Document *document) {
    MxArena arena = {0};
    MxView view = pins_view(&arena, document);
    for (Pin *pin = document->pins; pin; pin = pin->next)
        update_pin(&arena, document, &view, pin);
    mx_arena_free(&arena);
}

void pins_add(Document *document, MxSpan span, MxMachine machine, json_t *id, json_t *token) {
    Pin **link = &document->pins;
    while (*link && !((*link)->machine == machine && mx_spans_equal((*link)->span, span)))
        link = &(*link)->next;
    if (*link)
        remove_pin(document, *link);
    Pin *pin = mx_alloc(sizeof *pin);
    *pin = (Pin){.next = *link,
                 .tracked = span,
                 .machine = machine,
                 .id = json_incref(id),
                 .token = json_incref(token)};
    *link = pin;
    document->changed = true;
    pins_update(document);
}

void pins_clear(Document *document, const MxSpan *span, const MxMachine *machine, bool exact) {
    // A lens names its own pin exactly, and that must not take the pins inside it along.
    for (const Pin *pin = document->pins; pin && span && machine; pin = pin->next)
        exact |= mx_spans_equal(pin->span, *span);
    Pin *next;
    for (Pin *pin = document->pins; pin; pin = next) {
        next = pin->next;
        bool is_there =
            !span || (exact ? mx_spans_equal(pin->span, *span) : mx_spans_meet(pin->span, *span));
        if (is_there && (!machine || pin->machine == *machine))
            remove_pin(document, pin);
    }
}

void pins_follow_edit(Document *document, MxSpan replaced, uint32_t length) {
    Pin *next;
    for (Pin *pin = document->pins; pin; pin = next) {
        next = pin->next;
        pin->visible = false;
        if (!span_follow_edit(&pin->tracked, replaced, length))
            remove_pin(document, pin);
    }
}

void pins_abandon_runs(Document *document) {
    for (Pin *pin = document->pins; pin; pin = pin->next) {
        if (pin->run)
            forget_outcome(pin);
        fail_request(document, pin, RPC_CONTENT_MODIFIED);
    }
}

void pins_forget_outcomes(Document *document) {
    for (Pin *pin = document->pins; pin; pin = pin->next)
        forget_outcome(pin);
}

void pins_cancel_request(Document *document, json_t *id) {
    Pin *pin = document->pins;
    while (pin && !json_equal(pin->id, id))
        pin = pin->next;
    if (pin)
        remove_pin(document, pin);
}

static bool is_first_at_its_span(const Document *document, const Pin *pin) {
    const Pin *first = document->pins;
    while (first != pin && !(first->visible && mx_spans_equal(first->span, pin->span)))
        first = first->next;
    return first == pin;
}

void pins_publish(Document *document) {
    if (!document->session->client.pins)
        return;
    json_t *ranges = json_array();
    for (const Pin *pin = document->pins; pin; pin = pin->next)
        if (pin->visible && is_first_at_its_span(document, pin))
            json_array_append_new(ranges, document_range(document, pin->span));
    json_t *params = json_pack("{s:O, s:O?, s:o}", "uri", document->uri, "version",
                               document->version, "ranges", ranges);
    json_t *news = json_array_size(ranges) > 0 ? json_incref(params) : NULL;
    if (news != document->published_pins && !json_equal(news, document->published_pins))
        rpc_notify(&document->session->rpc, "mx/pins", json_incref(params));
    json_decref(params);
    json_decref(document->published_pins);
    document->published_pins = news;
}

bool pins_are_settled(const Document *document) {
    for (const Pin *pin = document->pins; pin; pin = pin->next)
        if (pin->visible && !pin->outcome)
            return false;
    return true;
}

bool pins_owe_answers(const Document *document) {
    for (const Pin *pin = document->pins; pin; pin = pin->next)
        if (pin->id)
            return true;
    return false;
}

MxView pins_view(MxArena *arena, const Document *document) {
    MxView view = document_view(document);
    for (const Pin *pin = document->pins; pin; pin = pin->next)
        if (pin->visible)
            MX_PUSH(arena, view.pins, (MxPin){pin->span, pin->machine, pin->outcome, pin->context});
    return view;
}
