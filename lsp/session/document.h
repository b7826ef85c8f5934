// An open document: its text, and room for the results that follow it.
#ifndef MX_LSP_SESSION_DOCUMENT_H
#define MX_LSP_SESSION_DOCUMENT_H

#include "lsp/session/session.h"
#include "mx/live_costs.h"
#include "mx/trace.h"

typedef struct Pin Pin;
typedef struct LiveJob LiveJob;
typedef struct CostJob CostJob;
typedef struct HeldRequest HeldRequest;

// What the client has been told of a document's diagnostics, and what it has been spared.
typedef struct {
    json_t *published; // for this version, or NULL
    MxArena arena;
    MxSpans places;        // of them all, sent or not; these follow edits
    MxSpans shown;         // those places as they were when the typing began
    MxSpan typed;          // what the last edit put in
    uint64_t typing_until; // 0 once the user has paused or moved on
} Diagnostics;

typedef struct {
    MxCosts *known;
    CostJob *job;
    bool is_stale;    // a job must start, when the values have come and the last job has ended
    bool are_awaited; // the client has lenses from before they had all come
    bool has_news;    // some have come since
} Costs;

struct Document {
    Session *session;
    Document *next;
    json_t *uri; // an opaque key, echoed as it came
    json_t *version;

    // Edits wait here, so that a burst of them is analysed once. Empty while `program` is current.
    MxArena draft_arena;
    MxText draft;
    bool edited;
    MxProgram *program;

    MxResults *results;
    MxWorker *worker;       // NULL while a job has it
    LiveJob *live;          // that job
    bool live_is_stale;     // it must start again when that job has ended
    uint64_t patient_until; // the time after which requests stop waiting for results
    HeldRequest *held;      // the requests that are waiting
    bool changed;           // lenses and hints differ from when the client was last told

    Costs costs;
    Diagnostics diagnostics;
    Pin *pins;
    json_t *published_pins; // the last `mx/pins`, unless it was empty
    MxSpan selection;
    MxSpan traced;    // what the stepper shows; follows edits
    MxTracer *tracer; // of `program`, from the latest page; NULL while a job has it
};

// An edit put `length` bytes in the place of `replaced`.
typedef struct {
    MxSpan replaced;
    uint32_t length;
} Change;

// `text` is a JSON string.
Document *document_new(Session *session, json_t *uri, const json_t *text);
void document_free(Document *document);
void document_set_version(Document *document, json_t *version);
// Applies one of the protocol's content changes. False if it is malformed.
bool document_change(Document *document, const json_t *json, Change *change);
// Whether they are on one line, or reach one, in the text as edited so far.
bool document_spans_share_line(const Document *document, MxSpan a, MxSpan b);
// Makes a program of the edits so far.
void document_parse(Document *document);
// In place of the one that it has. It may be NULL.
void document_keep_tracer(Document *document, MxTracer *tracer);
// Without the pins.
MxView document_view(const Document *document);

// Moves a span along with an edit. False if the edit left nothing of it.
bool span_follow_edit(MxSpan *span, MxSpan replaced, uint32_t length);

#endif
