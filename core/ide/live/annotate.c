// Writes what an editor would show into the text, as comments, so that the result still runs.
#include "ide/live/wording.h"

#include <string.h>

enum { HINT_WIDTH = 100 };

typedef struct {
    MxText text;
    const char *source;
    const char *newline;
    MxLenses lenses; // those yet to be written
    MxHints hints;   // likewise
} Annotator;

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

static void write_lens_row(Annotator *annotator, MxSpan line) {
    MxLenses *lenses = &annotator->lenses;
    size_t written = 0;
    for (; lenses->count > 0 && lenses->items->anchor.start <= line.end;
         lenses->items++, lenses->count--) {
        if (!is_informative(lenses->items))
            continue;
        const char *start = annotator->source + line.start;
        if (written == 0)
            mx_text_add_bytes(&annotator->text, start, strspn(start, " \t"));
        mx_text_add(&annotator->text, written++ == 0 ? "-- " : " | ");
        write_title(&annotator->text, lenses->items->command.title);
    }
    mx_text_add(&annotator->text, written > 0 ? annotator->newline : "");
}

static void write_line(Annotator *annotator, MxSpan line) {
    MxHints *hints = &annotator->hints;
    uint32_t at = line.start;
    for (; hints->count > 0 && hints->items->offset <= line.end; hints->items++, hints->count--) {
        uint32_t offset = hints->items->offset;
        bool at_end = offset + strspn(annotator->source + offset, " \t") >= line.end;
        mx_text_add_bytes(&annotator->text, annotator->source + at, offset - at);
        mx_text_printf(&annotator->text, at_end ? "  -- %s" : " {- %s -}", hints->items->label);
        at = offset;
    }
    mx_text_add_bytes(&annotator->text, annotator->source + at, line.end - at);
}

const char *mx_annotate(MxArena *arena, const MxView *view, size_t *length) {
    const MxLines *lines = mx_program_lines(view->program);
    MxSpan whole = {0, (uint32_t)mx_program_length(view->program)};
    Annotator annotator = {mx_text(arena), mx_program_text(view->program), mx_lines_ending(lines),
                           mx_lenses(arena, view), mx_hints(arena, view, whole, HINT_WIDTH)};
    for (uint32_t number = 0; number < mx_lines_count(lines); number++) {
        MxSpan line = mx_lines_span(lines, number);
        write_lens_row(&annotator, line);
        write_line(&annotator, line);
        uint32_t next = mx_lines_span(lines, number + 1).start;
        bool unterminated = next == line.end && line.start < line.end;
        mx_text_add_bytes(&annotator.text, annotator.source + line.end, next - line.end);
        mx_text_add(&annotator.text, unterminated ? annotator.newline : "");
    }
    *length = annotator.text.length;
    return mx_text_string(&annotator.text);
}
