#include "lsp/session/held_requests.h"

#include "lsp/session/costs.h"
#include "lsp/session/pins.h"

#include <stdlib.h>

struct HeldRequest {
    HeldRequest *next;
    json_t *message;
    Handler *handle;
    Awaited awaited;
};

bool awaited_has_come(const Document *document, Awaited awaited) {
    switch (awaited) {
    case AWAIT_SHOWN_RESULTS:
        return mx_results_settled(document->results) && pins_are_settled(document);
    case AWAIT_COSTS:
        return awaited_has_come(document, AWAIT_SHOWN_RESULTS) && costs_are_settled(document);
    case AWAIT_LIVE_RUNS:
        return !document->live && costs_are_settled(document);
    default:
        return true;
    }
}

static bool is_worth_waiting(const Document *document, Awaited awaited) {
    return !awaited_has_come(document, awaited) &&
           host_now(document->session->host) < document->patient_until;
}

bool held_requests_add(Request *request, json_t *message, Handler *handle, Awaited awaited) {
    if (!is_worth_waiting(request->document, awaited))
        return false;
    HeldRequest **link = &request->document->held;
    while (*link)
        link = &(*link)->next;
    *link = mx_alloc(sizeof **link);
    **link = (HeldRequest){NULL, json_incref(message), handle, awaited};
    request->deferred = true;
    return true;
}

static void drop(HeldRequest **link) {
    HeldRequest *held = *link;
    *link = held->next;
    json_decref(held->message);
    free(held);
}

static void answer(Document *document, HeldRequest **link) {
    MxArena arena = {0};
    Request request = request_begin(document->session, &arena, (*link)->message);
    request.document = document;
    request.program = document->program;
    request_finish(&request, (*link)->handle(&request));
    mx_arena_free(&arena);
    drop(link);
}

void held_requests_catch_up(Document *document) {
    for (HeldRequest **link = &document->held; *link;) {
        if (is_worth_waiting(document, (*link)->awaited))
            link = &(*link)->next;
        else
            answer(document, link);
    }
    if (document->held)
        host_wake_by(document->session->host, document->patient_until);
}

void held_requests_answer_all(Document *document) {
    while (document->held)
        answer(document, &document->held);
}

void held_requests_cancel(Document *document, json_t *id) {
    HeldRequest **link = &document->held;
    while (*link && !json_equal(json_object_get((*link)->message, "id"), id))
        link = &(*link)->next;
    if (!*link)
        return;
    rpc_respond_error(&document->session->rpc, id, RPC_CANCELLED, "cancelled");
    drop(link);
}
