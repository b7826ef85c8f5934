// Fits the lenses of each line into a laptop's window.
#ifndef MX_IDE_LIVE_ROW_H
#define MX_IDE_LIVE_ROW_H

#include "mx/live.h"

// Least important first: the order in which lenses make way.
typedef enum {
    RANK_PLOT, // `growth`, where the cost view offers it too
    RANK_TYPE,
    RANK_CONTEXT,
    RANK_GROWTH,
    RANK_USAGE,
    RANK_CLASS,
    RANK_PREVIOUS_CALL,
    RANK_TRACE,
    RANK_RUN,
    RANK_RESULT,
    RANK_TRACE_SELECTION,
    RANK_CLEAR,
    RANK_PIN,
    RANK_RUN_SELECTION,
    RANK_COUNT,
} Rank;

typedef struct {
    const char *text;
    uint32_t width;
    bool elastic; // it may be cut short
} Piece;

Piece piece_of(const char *text, bool elastic);

typedef MX_VECTOR(Piece) Title;

// With each elastic piece cut to `cap` characters.
const char *title_text(MxArena *arena, Title title, size_t cap);

// A lens whose title is not yet cut to size.
typedef struct {
    MxLens lens;
    Rank rank;
    Title title;
    size_t least_width; // below which lesser lenses make way for it
    bool dropped;
    size_t width; // of the whole title, once its row is being fitted
} Draft;

typedef MX_VECTOR(Draft) Drafts;

// In source order, and each line that has a draft keeps a lens.
MxLenses rows_fit(MxArena *arena, const MxLines *lines, Drafts drafts);

#endif
