#include "types/names/library.h"

#include "base/unicode.h"

#include <string.h>

#include "library.inc"

// The start of a name's paragraph, or NULL.
static const char *find_definition(const char *name) {
    size_t length = strlen(name);
    for (const char *gap = strstr(library_text, "\n\n"); gap; gap = strstr(gap + 2, "\n\n"))
        if (strncmp(gap + 2, name, length) == 0 && strncmp(gap + 2 + length, " ::", 3) == 0)
            return gap + 2;
    return NULL;
}

bool library_has(const char *name) {
    return find_definition(name) != NULL;
}

// The item's own signature belongs with it, and so does what is before it on its line.
static const Item *first_item_of_group(const Tree *tree, const Item *item) {
    while (item > tree->items.items &&
           (item[-1].kind == NODE_SIGNATURE || !item->first_token->first_on_line))
        item--;
    return item;
}

// An item's line, or the first of the comments that stand directly above it.
static uint32_t first_line_of(const MxProgram *program, const Item *item) {
    const Lexed *lexed = &program->tree.lexed;
    const MxLines *lines = program->lines;
    uint32_t line = mx_lines_line_at(lines, item->span.start);
    const Token *token = item->first_token;
    uint32_t first_free_line =
        token > lexed->tokens.items ? mx_lines_line_at(lines, token[-1].span.end) + 1 : 0;
    for (size_t i = lexed->comments.count; i-- > 0;) {
        MxSpan comment = lexed->comments.items[i];
        uint32_t start = mx_lines_line_at(lines, comment.start);
        if (start < first_free_line || mx_lines_line_at(lines, comment.end) + 1 < line)
            break;
        line = MX_MIN(line, start);
    }
    return line;
}

static bool follows_text(const MxLines *lines, uint32_t line) {
    MxSpan before = line > 0 ? mx_lines_span(lines, line - 1) : (MxSpan){0};
    return before.end > before.start;
}

// With the file's own margin and line endings, and then an empty line.
static const char *copy_paragraph(MxProgram *program, const char *line) {
    const char *ending = mx_lines_ending(program->lines);
    MxText text = mx_text(&program->arena);
    for (size_t length; (length = strcspn(line, "\n")) > 0; line += length + 1) {
        mx_text_repeat(&text, " ", program->tree.lexed.margin);
        mx_text_printf(&text, "%.*s%s", (int)length, line, ending);
    }
    mx_text_add(&text, ending);
    return mx_text_string(&text);
}

void library_offer_definition(MxProgram *program, const Node *name) {
    const Item *item = first_item_of_group(&program->tree, program_item_of(program, name));
    uint32_t line = first_line_of(program, item);
    const char *gap = follows_text(program->lines, line) ? mx_lines_ending(program->lines) : "";
    const char *definition = copy_paragraph(program, find_definition(node_name(name)));
    report_fix(&program->report, "Add a definition of `%s`", node_name(name));
    uint32_t start = mx_lines_span(program->lines, line).start;
    report_insert(&program->report, MX_MAX(start, unicode_mark_length(program->tree.text)),
                  mx_sprintf(&program->arena, "%s%s", gap, definition));
}
