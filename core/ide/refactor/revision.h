// A program beside what some edits make of it, and the way from each place in the one to the other.
#ifndef MX_IDE_REFACTOR_REVISION_H
#define MX_IDE_REFACTOR_REVISION_H

#include "types/program.h"

#define REVISION_NO_ORIGIN UINT32_MAX

typedef struct {
    MxArena arena;
    const MxProgram *before;
    MxProgram *after;
    MxSpans replaced; // for each edit, what it took from the old text
    MxSpans written;  // and what it put in the new
    Map origins;      // of the names that edits wrote: by offset + 1, what each was
} Revision;

// The same edits, with a space wherever their text would run into a token beside it.
MxEdits revision_pad(MxArena *arena, const MxProgram *program, MxEdits edits);

Revision revision_open(const MxProgram *program, MxEdits edits);
void revision_close(Revision *revision);

// Whether a token or comment still lies partly in what an edit wrote, and partly outside.
bool revision_fuses_tokens(const Revision *revision);
// Whether an edit wrote any of this span of the new text.
bool revision_wrote_in(const Revision *revision, MxSpan span);
// Where an offset in the new text was. All that an edit wrote was at the edit's start.
uint32_t revision_place_before(const Revision *revision, uint32_t offset);
// Where an offset in the old text is afterwards. All that an edit replaced is at its start.
uint32_t revision_place_after(const Revision *revision, uint32_t offset);
// Where the name at this offset in the new text was, even if an edit moved or respelt it.
uint32_t revision_origin(const Revision *revision, uint32_t offset);

#endif
