#include "lsp/session/diagnostics.h"

#include "lsp/session/convert.h"
#include "lsp/session/pins.h"
#include "mx/typing.h"

enum {
    // A file of stray bytes can have a million, and an editor would choke on them.
    MAX_PUBLISHED_DIAGNOSTICS = 2000,
    // Longer than the gap between the keys of a slow typist.
    PAUSE_MS = 1000,
    // A client may send several keys as one edit. More than this was pasted, and is finished.
    MOST_TYPED_BYTES = 40,
};

// Returns the diagnostics to show now, and notes the places of all.
static json_t *choose(MxArena *arena, Document *document) {
    Diagnostics *state = &document->diagnostics;
    MxView view = pins_view(arena, document);
    MxDiagnostics all = mx_live_diagnostics(arena, &view);
    const MxTyping *typing =
        state->typing_until && all.count > 0
            ? mx_typing_at(arena, document->program, state->typed.end, state->shown)
            : NULL;
    json_t *array = json_array();
    state->places.count = 0;
    for (size_t i = 0; i < MX_MIN(all.count, MAX_PUBLISHED_DIAGNOSTICS); i++) {
        const MxDiagnostic *diagnostic = &all.items[i];
        MX_PUSH(&state->arena, state->places, diagnostic->span);
        if (!typing || !mx_typing_excuses(typing, diagnostic))
            json_array_append_new(array, document_diagnostic(arena, document, diagnostic));
    }
    return array;
}

void diagnostics_publish(Document *document) {
    MxArena arena = {0};
    json_t *array = choose(&arena, document);
    mx_arena_free(&arena);
    if (!json_equal(array, document->diagnostics.published))
        rpc_notify(&document->session->rpc, "textDocument/publishDiagnostics",
                   json_pack("{s:O, s:O*, s:O}", "uri", document->uri, "version", document->version,
                             "diagnostics", array));
    json_decref(document->diagnostics.published);
    document->diagnostics.published = array;
}

void diagnostics_follow_program(Document *document) {
    json_decref(document->diagnostics.published);
    document->diagnostics.published = NULL;
    diagnostics_publish(document);
}

// Drops those that the edit touches: they are being worked on.
static void move_places(MxSpans *places, Change change) {
    size_t kept = 0;
    MX_EACH (MxSpan, place, *places)
        if (!mx_spans_meet(*place, change.replaced) &&
            span_follow_edit(place, change.replaced, change.length))
            places->items[kept++] = *place;
    places->count = kept;
}

static void begin_typing(Diagnostics *state) {
    state->shown.count = 0;
    MX_EACH (const MxSpan, place, state->places)
        MX_PUSH(&state->arena, state->shown, *place);
}

void diagnostics_follow_edit(Document *document, Change change) {
    Diagnostics *state = &document->diagnostics;
    MxSpan typed = {change.replaced.start, change.replaced.start + change.length};
    move_places(&state->places, change);
    move_places(&state->shown, change);
    bool moved_on = span_follow_edit(&state->typed, change.replaced, change.length) &&
                    !document_spans_share_line(document, state->typed, typed);
    if (moved_on || !state->typing_until)
        begin_typing(state);
    state->typed = typed;
    state->typing_until =
        change.length <= MOST_TYPED_BYTES ? host_now(document->session->host) + PAUSE_MS : 0;
}

static void stop_typing(Document *document) {
    Diagnostics *state = &document->diagnostics;
    state->typing_until = 0;
    if (json_array_size(state->published) < state->places.count)
        diagnostics_publish(document);
}

void diagnostics_follow_selection(Document *document, MxSpan selected) {
    if (!document_spans_share_line(document, document->diagnostics.typed, selected))
        stop_typing(document);
}

void diagnostics_catch_up(Document *document) {
    Host *host = document->session->host;
    if (host_now(host) < document->diagnostics.typing_until)
        host_wake_by(host, document->diagnostics.typing_until);
    else
        stop_typing(document);
}
