// A transcript that is being written.
#ifndef MX_TRACE_TEXT_SHEET_H
#define MX_TRACE_TEXT_SHEET_H

#include "mx/transcript.h"
#include "trace/text/paragraph.h"
#include "trace/text/wording.h"

typedef struct {
    const MxTranscript *transcript;
    size_t width;
    Defined defined;
    MxArena row; // for what the next row does not need
    bool has_rows;
    bool is_stopped;
} Sheet;

Sheet sheet_start(MxArena *arena, const MxTranscript *transcript);
// The states that the transcript asks for, with their pictures.
MxWindow sheet_window(const Sheet *sheet, bool (*emit)(void *, const MxState *), void *context);
void sheet_write(Sheet *sheet, MxTone tone, const char *line);
// Wraps the text, with `label` before its first line and as much space before the others.
void sheet_hang(Sheet *sheet, MxTone tone, const char *label, const char *text);
// Returns whether more rows are wanted.
bool sheet_end_row(Sheet *sheet);
// Under the rows, if there are any.
void sheet_write_legend(Sheet *sheet, MxMachine machine);
void sheet_end(Sheet *sheet);

#endif
