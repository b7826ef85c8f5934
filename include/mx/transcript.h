// Runs written out for a person to read, with the names that their pictures give to environments.
#ifndef MX_TRANSCRIPT_H
#define MX_TRANSCRIPT_H

#include "mx/refine.h"

typedef enum {
    MX_TONE_STATE,
    MX_TONE_ASIDE,   // explains the states
    MX_TONE_WARNING, // a machine has gone wrong
} MxTone;

typedef struct {
    uint64_t from;
    uint64_t count; // UINT64_MAX for all the rest
    MxNotation notation;
    size_t width; // in columns, and never taken as less than 60
    // Gets text without its last line break. False stops the run.
    bool (*write)(void *context, MxTone tone, const char *text);
    void *context;
} MxTranscript;

// These two return what mx_trace does.
bool mx_transcribe(MxArena *arena, const MxProgram *program, const MxRequest *request,
                   const MxTranscript *transcript, MxOutcome *outcome);
// As a whole document, which LaTeX lays out to the width of its own page.
bool mx_transcribe_latex(MxArena *arena, const MxProgram *program, const MxRequest *request,
                         const MxTranscript *transcript, MxOutcome *outcome);

// The machines side by side, and the verdict. With `seeks_failure`, the window moves on as far as
// it must to show the step that fails.
MxRefinement mx_transcribe_refinement(MxArena *arena, const MxProgram *program,
                                      const MxRequest *request, const MxTranscript *transcript,
                                      bool seeks_failure);
// In a sentence or two.
const char *mx_refinement_verdict(MxArena *arena, const MxRefinement *refinement);

#endif
