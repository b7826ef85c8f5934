// Results of explicit runs, pinned to what was run. A pin follows edits, and runs again when one
// can have changed its result.
#ifndef MX_LSP_SESSION_PINS_H
#define MX_LSP_SESSION_PINS_H

#include "lsp/session/document.h"

// Pins a span, and answers the request `id` when its run ends. `token` is for progress, or NULL.
void pins_add(Document *document, MxSpan span, MxMachine machine, json_t *id, json_t *token);
// Removes those that meet the span and are on the machine. NULL means any. With `exact`, only
// those that have that very span.
void pins_clear(Document *document, const MxSpan *span, const MxMachine *machine, bool exact);

// Starts the runs that are missing or out of date.
void pins_update(Document *document);
void pins_follow_edit(Document *document, MxSpan replaced, uint32_t length);
// Before an edit: stops the runs, and fails their requests. The pins stay.
void pins_abandon_runs(Document *document);
void pins_forget_outcomes(Document *document);
void pins_cancel_request(Document *document, json_t *id);
// Tells a client that marks them where they are, if that or the version has changed.
void pins_publish(Document *document);

bool pins_are_settled(const Document *document);
bool pins_owe_answers(const Document *document);
// The document's view, with its pins.
MxView pins_view(MxArena *arena, const Document *document);

#endif
