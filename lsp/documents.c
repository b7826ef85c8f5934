#include "lsp/documents.h"

#include "lsp/convert.h"
#include "lsp/errands.h"
#include "lsp/handlers.h"
#include "lsp/live.h"
#include "lsp/pins.h"

#include <stdlib.h>

Document *document_find(const Server *server, const json_t *uri) {
    Document *document = server->documents;
    while (document && !json_equal(document->uri, uri))
        document = document->next;
    return document;
}

const MxProgram *document_analyse(Document *document) {
    if (!document->edited)
        return document->program;
    mx_program_release(document->program);
    document->program = mx_program_new(mx_text_string(&document->draft), document->draft.length);
    document->edited = false;
    mx_arena_free(&document->draft_arena);
    live_follow_program(document);
    return document->program;
}

MxView document_view(MxArena *arena, Document *document) {
    MxView view = {.program = document->program,
                   .results = document->results,
                   .settings = &document->server->settings,
                   .selection = document->selection};
    pins_add_to_view(arena, document, &view);
    return view;
}

bool document_owes_answers(const Document *document) {
    return json_array_size(document->held) > 0 || pins_owe_answers(document) ||
           errands_owe_answers(document);
}

void document_close(Document *document) {
    Document **link = &document->server->documents;
    live_release_held(document);
    live_stop(document);
    pins_clear(document, NULL, NULL);
    errands_abandon(document, RPC_CANCELLED);
    while (*link != document)
        link = &(*link)->next;
    *link = document->next;

    mx_results_free(document->results);
    mx_program_release(document->program);
    mx_arena_free(&document->draft_arena);
    json_decref(document->uri);
    json_decref(document->version);
    json_decref(document->held);
    json_decref(document->published);
    free(document);
}

bool span_follow_edit(MxSpan *span, MxSpan replaced, uint32_t length) {
    uint32_t new_end = replaced.start + length;
    if (replaced.start >= span->end)
        return true;
    if (replaced.end <= span->start) {
        *span = (MxSpan){span->start - replaced.end + new_end, span->end - replaced.end + new_end};
        return true;
    }
    // Typing over exactly the span keeps it. An edit that overlaps one edge trims it.
    MxSpan old = *span;
    span->start = replaced.start < old.start ? new_end : old.start;
    span->end = replaced.end > old.end ? replaced.start : old.end - replaced.end + new_end;
    return span->start < span->end;
}

typedef struct {
    const char *bytes;
    size_t length;
} Bytes;

static Bytes current_text(const Document *document) {
    if (document->edited)
        return (Bytes){mx_text_string(&document->draft), document->draft.length};
    return (Bytes){mx_program_text(document->program), mx_program_length(document->program)};
}

// Clients often replace a whole line, or the whole text, to change a little of it.
static void narrow(Bytes old, MxSpan *span, Bytes *inserted) {
    while (span->start < span->end && inserted->length > 0 &&
           old.bytes[span->start] == inserted->bytes[0]) {
        span->start++;
        inserted->bytes++;
        inserted->length--;
    }
    while (span->start < span->end && inserted->length > 0 &&
           old.bytes[span->end - 1] == inserted->bytes[inserted->length - 1]) {
        span->end--;
        inserted->length--;
    }
}

static void replace(Document *document, Bytes old, MxSpan span, Bytes inserted) {
    narrow(old, &span, &inserted);
    MxArena previous = document->draft_arena;
    document->draft_arena = (MxArena){0};
    document->draft = mx_text(&document->draft_arena);
    mx_text_reserve(&document->draft, old.length - (span.end - span.start) + inserted.length);
    mx_text_add_bytes(&document->draft, old.bytes, span.start);
    mx_text_add_bytes(&document->draft, inserted.bytes, inserted.length);
    mx_text_add_bytes(&document->draft, old.bytes + span.end, old.length - span.end);
    document->edited = true;
    mx_arena_free(&previous);

    pins_follow_edit(document, span, (uint32_t)inserted.length);
    if (!span_follow_edit(&document->traced, span, (uint32_t)inserted.length))
        document->traced = (MxSpan){0, 0};
    document->selection = (MxSpan){0, 0};
}

static bool apply_change(Document *document, const json_t *change) {
    const json_t *text = json_object_get(change, "text");
    const json_t *range = json_object_get(change, "range");
    Bytes old = current_text(document);
    MxSpan span = {0, (uint32_t)old.length};
    bool valid = json_is_string(text);
    if (valid && range && !json_is_null(range)) {
        MxArena scratch = {0};
        const MxLines *lines = document->edited ? mx_lines_new(&scratch, old.bytes, old.length)
                                                : mx_program_lines(document->program);
        valid = span_from_json(lines, document->server->client.unit, range, &span);
        mx_arena_free(&scratch);
    }
    if (valid)
        replace(document, old, span, (Bytes){json_string_value(text), json_string_length(text)});
    return valid;
}

static void set_version(Document *document, const json_t *params) {
    json_t *version = json_path(params, "textDocument.version");
    json_decref(document->version);
    document->version = json_is_integer(version) ? json_incref(version) : NULL;
}

json_t *on_did_open(Request *request) {
    Server *server = request->server;
    json_t *uri = json_path(request->params, "textDocument.uri");
    const json_t *text = json_path(request->params, "textDocument.text");
    if (!json_is_string(uri) || !json_is_string(text))
        return request_fail(request, RPC_INVALID_PARAMS, "didOpen needs a `uri` and a `text`");
    if (document_find(server, uri))
        document_close(document_find(server, uri));

    Document *document = mx_alloc(sizeof *document);
    *document = (Document){.server = server,
                           .next = server->documents,
                           .uri = json_incref(uri),
                           .results = mx_results_new(),
                           .held = json_array()};
    server->documents = document;
    set_version(document, request->params);
    replace(document, (Bytes){"", 0}, (MxSpan){0, 0},
            (Bytes){json_string_value(text), json_string_length(text)});
    return NULL;
}

json_t *on_did_change(Request *request) {
    Document *document = request->document;
    const json_t *changes = json_object_get(request->params, "contentChanges");
    if (!json_is_array(changes))
        return request_fail(request, RPC_INVALID_PARAMS, "`contentChanges` must be an array");
    if (json_array_size(changes) == 0)
        return NULL;
    // What was asked about the old text is answered about the old text.
    live_release_held(document);
    pins_abandon_runs(document);
    errands_abandon(document, RPC_CONTENT_MODIFIED);
    set_version(document, request->params);
    for (size_t i = 0; i < json_array_size(changes); i++)
        if (!apply_change(document, json_array_get(changes, i)))
            return request_fail(request, RPC_INVALID_PARAMS,
                                "a change needs a `text` and a valid `range`");
    return NULL;
}

json_t *on_did_close(Request *request) {
    json_t *cleared = json_pack("{s:O, s:[]}", "uri", request->document->uri, "diagnostics");
    document_close(request->document);
    rpc_notify(request->server, "textDocument/publishDiagnostics", cleared);
    return NULL;
}
