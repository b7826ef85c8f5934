#include "syntax/format/spacer.h"

#include "base/unicode.h"

#include <string.h>

enum { MOST_LINE_BREAKS = 2 }; // one blank line

Spacer spacer_new(MxArena *arena, const Tree *tree, const char *newline) {
    return (Spacer){.arena = arena,
                    .tree = tree,
                    .newline = newline,
                    .token = tree->lexed.tokens.items,
                    .at = unicode_mark_length(tree->text)};
}

bool spacer_at_line_start(const Spacer *spacer) {
    return spacer->token->first_on_line;
}

// Copies the gap's own line terminators, so that a file of mixed endings keeps them.
static size_t copy_line_breaks(const Spacer *spacer, uint32_t end, size_t most, MxText *gap) {
    const char *text = spacer->tree->text;
    size_t count = 0;
    for (uint32_t at = spacer->at; at < end && count < most; at++) {
        if (text[at] != '\n' && text[at] != '\r')
            continue;
        size_t length = text[at] == '\r' && text[at + 1] == '\n' ? 2 : 1;
        mx_text_add_bytes(gap, text + at, length);
        at += (uint32_t)length - 1;
        count++;
    }
    return count;
}

static void replace_gap(Spacer *spacer, uint32_t end, const MxText *gap) {
    if (gap->length != end - spacer->at ||
        memcmp(spacer->tree->text + spacer->at, mx_text_string(gap), gap->length) != 0)
        MX_PUSH(spacer->arena, spacer->edits, (MxEdit){{spacer->at, end}, mx_text_string(gap)});
}

static void pass_over(Spacer *spacer, MxSpan span) {
    spacer->column = spacer->end_column;
    for (uint32_t at = span.start; at < span.end; at++)
        spacer->end_column = column_after(spacer->end_column, spacer->tree->text[at]);
    spacer->at = span.end;
    spacer->started = true;
}

static void place(Spacer *spacer, MxSpan span, Placement placement, size_t spaces) {
    MxText gap = mx_text(spacer->arena);
    bool breaks =
        spacer->started && copy_line_breaks(spacer, span.start, MOST_LINE_BREAKS, &gap) > 0;
    if (spacer->started && !breaks && placement.on_new_line) {
        mx_text_add(&gap, spacer->newline);
        breaks = true;
    }
    if (breaks || !spacer->started) {
        spaces = MX_MIN(placement.indent, spacer->deepest_indent);
        spacer->line++;
        spacer->end_column = 0;
        spacer->line_indent = (uint32_t)spaces;
    }
    mx_text_repeat(&gap, " ", spaces);
    spacer->end_column += (uint32_t)spaces;
    replace_gap(spacer, span.start, &gap);
    pass_over(spacer, span);
}

// Returns whether there were any. A comment after code keeps its distance, as people align those.
static bool place_comments(Spacer *spacer, uint32_t indent) {
    const MxSpans *comments = &spacer->tree->lexed.comments;
    size_t first = spacer->comment;
    for (; spacer->comment < comments->count; spacer->comment++) {
        MxSpan comment = comments->items[spacer->comment];
        if (comment.start >= spacer->token->span.start)
            break;
        size_t distance = strspn(spacer->tree->text + spacer->at, " ");
        place(spacer, comment, (Placement){.indent = indent}, MX_MAX(distance, 1U));
    }
    return spacer->comment > first;
}

static void end_last_line(Spacer *spacer) {
    MxText gap = mx_text(spacer->arena);
    if (spacer->started && copy_line_breaks(spacer, spacer->tree->length, 1, &gap) == 0)
        mx_text_add(&gap, spacer->newline);
    replace_gap(spacer, spacer->tree->length, &gap);
}

void spacer_place(Spacer *spacer, Placement placement) {
    bool after_comment = place_comments(spacer, placement.indent);
    if (spacer->token->kind == TOKEN_END) {
        end_last_line(spacer);
        return;
    }
    placement.on_new_line &= !spacer_at_line_start(spacer);
    place(spacer, spacer->token->span, placement,
          placement.padding + (after_comment || !placement.tight));
    spacer->token++;
}
