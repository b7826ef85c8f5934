#include "lsp/session/workspace.h"

#include "lsp/session/costs.h"
#include "lsp/session/diagnostics.h"
#include "lsp/session/held_requests.h"
#include "lsp/session/live.h"
#include "lsp/session/pins.h"

// Between refreshes while results are still coming.
enum { REFRESH_INTERVAL_MS = 100 };

Document *workspace_find(const Session *session, const json_t *uri) {
    Document *document = session->documents;
    while (document && !json_equal(document->uri, uri))
        document = document->next;
    return document;
}

Document *workspace_open(Session *session, json_t *uri, const json_t *text) {
    Document *previous = workspace_find(session, uri);
    if (previous)
        workspace_close(previous);
    Document *document = document_new(session, uri, text);
    document->next = session->documents;
    session->documents = document;
    return document;
}

bool workspace_edit(Document *document, const json_t *changes) {
    // What is wrong with the text as it was opened is not the typing's doing.
    if (!document->program)
        workspace_analyse(document);
    // What was asked about the old text is answered about the old text.
    held_requests_answer_all(document);
    pins_abandon_runs(document);
    user_jobs_abandon(document, RPC_CONTENT_MODIFIED);
    for (size_t i = 0; i < json_array_size(changes); i++) {
        Change change;
        if (!document_change(document, json_array_get(changes, i), &change))
            return false;
        pins_follow_edit(document, change.replaced, change.length);
        diagnostics_follow_edit(document, change);
    }
    return true;
}

void workspace_close(Document *document) {
    held_requests_answer_all(document);
    live_stop(document);
    costs_stop(document);
    pins_clear(document, NULL, NULL, false);
    user_jobs_abandon(document, RPC_CANCELLED);
    Document **link = &document->session->documents;
    while (*link != document)
        link = &(*link)->next;
    *link = document->next;
    document_free(document);
}

void workspace_close_all(Session *session) {
    while (session->documents)
        workspace_close(session->documents);
}

const MxProgram *workspace_analyse(Document *document) {
    if (!document->edited)
        return document->program;
    document_parse(document);
    live_follow_program(document);
    costs_restart(document);
    pins_update(document);
    diagnostics_follow_program(document);
    return document->program;
}

static bool same_budget(MxBudget a, MxBudget b) {
    return a.steps == b.steps && a.memory == b.memory;
}

static void follow_settings(Document *document, const MxSettings *old) {
    const MxSettings *settings = &document->session->settings;
    workspace_analyse(document);
    document->changed = true;
    costs_restart(document);
    if (old->machine != settings->machine || !same_budget(old->live, settings->live))
        live_start_afresh(document);
    if (!same_budget(old->run, settings->run))
        pins_forget_outcomes(document);
}

void workspace_configure(Session *session, MxSettings settings) {
    MxSettings old = session->settings;
    session->settings = settings;
    for (Document *document = session->documents; document; document = document->next)
        follow_settings(document, &old);
}

void workspace_cancel_request(Session *session, json_t *id) {
    for (Document *document = session->documents; document; document = document->next) {
        held_requests_cancel(document, id);
        pins_cancel_request(document, id);
    }
    user_jobs_cancel_request(session, id);
}

bool workspace_owes_answers(const Session *session) {
    for (const Document *document = session->documents; document; document = document->next)
        if (document->held || pins_owe_answers(document) || user_jobs_owe_answers(document))
            return true;
    return false;
}

// Returns whether the client should be told of a change now.
static bool catch_up_with(Document *document) {
    Session *session = document->session;
    workspace_analyse(document);
    live_catch_up(document);
    if (document->changed) {
        pins_update(document);
        pins_publish(document);
    }
    uint64_t due = MX_MAX(session->next_refresh, document->patient_until);
    bool announce = document->changed && (awaited_has_come(document, AWAIT_SHOWN_RESULTS) ||
                                          host_now(session->host) >= due);
    if (announce) {
        document->changed = false;
        diagnostics_publish(document);
    } else if (document->changed) {
        host_wake_by(session->host, due);
    }
    diagnostics_catch_up(document);
    return announce;
}

void workspace_catch_up(Session *session) {
    bool refresh = false;
    bool has_classes = false;
    for (Document *document = session->documents; document; document = document->next) {
        refresh |= catch_up_with(document);
        // Hints do not wait while the costs are planned. Lenses may be ready only after that.
        held_requests_catch_up(document);
        has_classes |= costs_catch_up(document);
        held_requests_catch_up(document);
    }
    if (session->state != SESSION_RUNNING)
        return;
    if (refresh)
        session->next_refresh = host_now(session->host) + REFRESH_INTERVAL_MS;
    if ((refresh || has_classes) && session->client.lens_refresh)
        rpc_request(&session->rpc, "workspace/codeLens/refresh", NULL);
    if (refresh && session->client.hint_refresh)
        rpc_request(&session->rpc, "workspace/inlayHint/refresh", NULL);
}
