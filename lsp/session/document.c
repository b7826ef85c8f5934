#include "lsp/session/document.h"

#include "lsp/wire/positions.h"

#include <stdlib.h>

void document_keep_tracer(Document *document, MxTracer *tracer) {
    mx_tracer_free(document->tracer);
    document->tracer = tracer;
}

void document_parse(Document *document) {
    document_keep_tracer(document, NULL);
    mx_program_release(document->program);
    document->program =
        mx_program_new_or_prelude(mx_text_string(&document->draft), document->draft.length);
    document->edited = false;
    mx_arena_free(&document->draft_arena);
}

MxView document_view(const Document *document) {
    return (MxView){.program = document->program,
                    .results = document->results,
                    .costs = document->costs.known,
                    .settings = &document->session->settings,
                    .marks_pins = document->session->client.pins,
                    .selection = document->selection};
}

void document_free(Document *document) {
    mx_tracer_free(document->tracer);
    mx_results_free(document->results);
    mx_costs_free(document->costs.known);
    mx_program_release(document->program);
    mx_arena_free(&document->draft_arena);
    json_decref(document->uri);
    json_decref(document->version);
    json_decref(document->diagnostics.published);
    mx_arena_free(&document->diagnostics.arena);
    json_decref(document->published_pins);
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

bool document_spans_share_line(const Document *document, MxSpan a, MxSpan b) {
    Bytes text = current_text(document);
    size_t end = MX_MIN(MX_MAX(a.start, b.start), text.length);
    for (size_t at = MX_MIN(a.end, b.end); at < end; at++)
        if (text.bytes[at] == '\n' || text.bytes[at] == '\r')
            return false;
    return true;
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

static Change replace(Document *document, Bytes old, MxSpan span, Bytes inserted) {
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

    if (!span_follow_edit(&document->traced, span, (uint32_t)inserted.length))
        document->traced = (MxSpan){0, 0};
    document->selection = (MxSpan){0, 0};
    return (Change){span, (uint32_t)inserted.length};
}

bool document_change(Document *document, const json_t *json, Change *change) {
    const json_t *text = json_object_get(json, "text");
    const json_t *range = json_object_get(json, "range");
    Bytes old = current_text(document);
    MxSpan span = {0, (uint32_t)old.length};
    bool valid = json_is_string(text);
    if (valid && range && !json_is_null(range)) {
        MxArena scratch = {0};
        const MxLines *lines = document->edited ? mx_lines_new(&scratch, old.bytes, old.length)
                                                : mx_program_lines(document->program);
        valid = span_from_json(lines, document->session->client.unit, range, &span);
        mx_arena_free(&scratch);
    }
    if (valid)
        *change = replace(document, old, span,
                          (Bytes){json_string_value(text), json_string_length(text)});
    return valid;
}

void document_set_version(Document *document, json_t *version) {
    json_decref(document->version);
    document->version = json_is_integer(version) ? json_incref(version) : NULL;
}

Document *document_new(Session *session, json_t *uri, const json_t *text) {
    Document *document = mx_alloc(sizeof *document);
    *document = (Document){.session = session,
                           .uri = json_incref(uri),
                           .results = mx_results_new(),
                           .costs.known = mx_costs_new()};
    replace(document, (Bytes){"", 0}, (MxSpan){0, 0},
            (Bytes){json_string_value(text), json_string_length(text)});
    return document;
}
