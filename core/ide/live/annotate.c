// Writes what an editor would show into the text, as comments, so that the result still runs.
#include "ide/live/wording.h"
#include "ide/refactor/realign.h"
#include "mx/format.h"

#include <string.h>

enum { HINT_WIDTH = 100 };

typedef struct {
    MxArena *arena;
    const char *source;
    const char *newline;
    MxLenses lenses; // those yet to be written
    MxHints hints;   // likewise
    MxEdits edits;
} Annotator;

// A string can hold what would open or close a comment. With `\&` between, it is the same string.
static const char *defused(MxArena *arena, const char *remark) {
    MxText text = mx_text(arena);
    for (const char *at = remark; *at; at++) {
        mx_text_add_bytes(&text, at, 1);
        if (strncmp(at, "{-", 2) == 0 || strncmp(at, "-}", 2) == 0)
            mx_text_add(&text, "\\&");
    }
    return mx_text_string(&text);
}

static void insert(Annotator *annotator, uint32_t offset, const char *text) {
    MX_PUSH(annotator->arena, annotator->edits, (MxEdit){{offset, offset}, text});
}

// A file has nothing to click.
static bool is_informative(const MxLens *lens) {
    return lens->command.kind == MX_COMMAND_NONE || lens->command.kind == MX_COMMAND_RUN ||
           lens->command.kind == MX_COMMAND_NEXT_CALL || lens->command.kind == MX_COMMAND_COST;
}

static void write_title(MxText *text, const char *title) {
    size_t length = strlen(title);
    size_t mark = strlen(NEXT_CALL_MARK);
    bool is_marked = length > mark && !strcmp(title + length - mark, NEXT_CALL_MARK);
    mx_text_add_bytes(text, title, is_marked ? length - mark : length);
}

static void insert_lens_row(Annotator *annotator, MxSpan line) {
    MxArena *arena = annotator->arena;
    MxLenses *lenses = &annotator->lenses;
    MxText row = mx_text(arena);
    for (; lenses->count > 0 && lenses->items->anchor.start <= line.end;
         lenses->items++, lenses->count--) {
        if (!is_informative(lenses->items))
            continue;
        mx_text_add(&row, row.length > 0 ? " | " : "");
        write_title(&row, lenses->items->command.title);
    }
    const char *start = annotator->source + line.start;
    if (row.length > 0)
        insert(annotator, line.start,
               mx_sprintf(arena, "%.*s-- %s%s", (int)strspn(start, " \t"), start,
                          defused(arena, mx_text_string(&row)), annotator->newline));
}

static void insert_hints(Annotator *annotator, MxSpan line) {
    MxHints *hints = &annotator->hints;
    for (; hints->count > 0 && hints->items->offset <= line.end; hints->items++, hints->count--) {
        uint32_t offset = hints->items->offset;
        bool at_end = offset + strspn(annotator->source + offset, " \t") >= line.end;
        insert(annotator, offset,
               mx_sprintf(annotator->arena, at_end ? "  -- %s" : " {- %s -}",
                          defused(annotator->arena, hints->items->label)));
    }
}

const char *mx_annotate(MxArena *arena, const MxView *view, size_t *length) {
    const MxProgram *program = view->program;
    const MxLines *lines = mx_program_lines(program);
    MxSpan whole = {0, (uint32_t)mx_program_length(program)};
    Annotator annotator = {arena, mx_program_text(program), mx_lines_ending(lines),
                           mx_lenses(arena, view),
                           .hints = mx_hints(arena, view, whole, HINT_WIDTH)};
    for (uint32_t number = 0; number < mx_lines_count(lines); number++) {
        insert_lens_row(&annotator, mx_lines_span(lines, number));
        insert_hints(&annotator, mx_lines_span(lines, number));
    }
    // A hint inside a line can move the start of a block.
    MxText text = mx_apply_edits(arena, program, realign(arena, program, annotator.edits));
    if (mx_lines_span(lines, mx_lines_count(lines) - 1).start < whole.end)
        mx_text_add(&text, annotator.newline);
    *length = text.length;
    return mx_text_string(&text);
}
