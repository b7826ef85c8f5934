#include "lsp/wire/markup.h"

#include <string.h>

static size_t longest_backtick_run(const char *text) {
    size_t longest = 0;
    while ((text = strchr(text, '`'))) {
        size_t run = strspn(text, "`");
        longest = MX_MAX(longest, run);
        text += run;
    }
    return longest;
}

static void write_fenced(MxText *out, const char *language, const char *code) {
    size_t fence = MX_MAX(longest_backtick_run(code) + 1, 3U);
    mx_text_repeat(out, "`", fence);
    mx_text_printf(out, "%s\n%s\n", language, code);
    mx_text_repeat(out, "`", fence);
}

// Some marks mean something only at the start of a line, and escaping them elsewhere would litter
// the clients that show Markdown raw.
static bool is_markup(const char *line, const char *at) {
    bool leading = line + strspn(line, " \t") == at;
    bool after_number = at > line && line + strspn(line, " \t0123456789") == at;
    bool in_address = (*at == ':' && at[1] == '/') ||
                      (*at == '.' && at - line >= 3 && !strncmp(at - 3, "www", 3));
    return strchr("\\`*_[]<>&|~$@", *at) || (leading && strchr("#+-=:", *at)) ||
           (after_number && strchr(".)", *at)) || in_address;
}

static void write_escaped(MxText *out, const char *text, size_t length) {
    const char *line = text;
    for (const char *at = text; at < text + length; at++) {
        if (*at == '\n')
            line = at + 1;
        else if (is_markup(line, at))
            mx_text_add(out, "\\");
        mx_text_add_bytes(out, at, 1);
    }
}

// Markdown takes such a line for code, in which an escape would show.
static bool is_indented(const char *line) {
    size_t spaces = strspn(line, " ");
    return spaces >= 4 || line[spaces] == '\t';
}

// The length of the lines that are all indented or all not, without the last line break.
static size_t measure_alike_lines(const char *text) {
    const char *end = text + strcspn(text, "\n");
    while (*end && is_indented(end + 1) == is_indented(text))
        end += 1 + strcspn(end + 1, "\n");
    return (size_t)(end - text);
}

// The user's prose, in which indented lines keep their shape.
static void write_prose(MxText *out, const char *text) {
    while (*text) {
        size_t length = measure_alike_lines(text);
        if (is_indented(text))
            write_fenced(out, "mx", mx_strndup(out->arena, text, length));
        else
            write_escaped(out, text, length);
        text += length;
        if (*text)
            mx_text_add_bytes(out, text++, 1);
    }
}

// Our own prose, in which a pair of backticks holds a name.
static void write_note(MxText *out, const char *note) {
    for (const char *open; (open = strchr(note, '`')) && strchr(open + 1, '`');) {
        const char *end = strchr(open + 1, '`') + 1;
        write_escaped(out, note, (size_t)(open - note));
        mx_text_add_bytes(out, open, (size_t)(end - open));
        note = end;
    }
    write_escaped(out, note, strlen(note));
}

static const char *cell_text(MxArena *arena, const MxBlock *table, size_t row, size_t column,
                             Markup markup) {
    const char *text = table->rows.items[row].cells[column];
    // A code cell holds names and values, which have no backticks or bars.
    bool is_code =
        markup != MARKUP_PLAIN && row > 0 && table->columns[column] == MX_COLUMN_CODE && *text;
    const char *gap = markup == MARKUP_RENDERED_MARKDOWN && column > 0 ? "&emsp;" : "";
    return mx_sprintf(arena, is_code ? "%s`%s`" : "%s%s", gap, text);
}

static void write_row(MxText *out, const MxBlock *table, size_t row, const size_t *widths,
                      Markup markup) {
    bool markdown = markup != MARKUP_PLAIN;
    for (size_t column = 0; column < table->column_count; column++) {
        const char *text = cell_text(out->arena, table, row, column, markup);
        size_t padding = widths[column] - mx_utf8_width(text);
        bool on_right = table->columns[column] == MX_COLUMN_NUMBER;
        bool last = column + 1 == table->column_count;
        mx_text_add(out, markdown ? "| " : "");
        mx_text_repeat(out, " ", on_right ? padding : 0);
        mx_text_add(out, text);
        mx_text_repeat(out, " ", on_right || (last && !markdown) ? 0 : padding);
        mx_text_add(out, markdown ? (last ? " |" : " ") : (last ? "" : "  "));
    }
}

static void write_rule(MxText *out, const MxBlock *table, const size_t *widths) {
    mx_text_add(out, "\n|");
    for (size_t column = 0; column < table->column_count; column++) {
        bool on_right = table->columns[column] == MX_COLUMN_NUMBER;
        mx_text_add(out, on_right ? "-" : ":");
        mx_text_repeat(out, "-", widths[column]);
        mx_text_add(out, on_right ? ":|" : "-|");
    }
}

// Padded even in Markdown, since terminal editors show that as it is.
static void write_table(MxText *out, const MxBlock *table, Markup markup) {
    size_t widths[MX_MOST_TABLE_COLUMNS] = {0};
    for (size_t row = 0; row < table->rows.count; row++) {
        for (size_t column = 0; column < table->column_count; column++) {
            size_t width = mx_utf8_width(cell_text(out->arena, table, row, column, markup));
            widths[column] = MX_MAX(widths[column], width);
        }
    }
    for (size_t row = 0; row < table->rows.count; row++) {
        mx_text_add(out, row > 0 ? "\n" : "");
        write_row(out, table, row, widths, markup);
        if (row == 0 && markup != MARKUP_PLAIN)
            write_rule(out, table, widths);
    }
}

const char *markup_render(MxArena *arena, MxBlocks blocks, Markup markup) {
    MxText out = mx_text(arena);
    MX_EACH (const MxBlock, block, blocks) {
        mx_text_add(&out, block == blocks.items ? "" : "\n\n");
        if (block->kind == MX_BLOCK_TABLE)
            write_table(&out, block, markup);
        else if (markup == MARKUP_PLAIN)
            mx_text_add(&out, block->text);
        else if (block->kind == MX_BLOCK_CODE || block->kind == MX_BLOCK_FORMULA)
            write_fenced(&out, block->kind == MX_BLOCK_CODE ? "mx" : "text", block->text);
        else if (block->kind == MX_BLOCK_NOTE)
            write_note(&out, block->text);
        else
            write_prose(&out, block->text);
    }
    return mx_text_string(&out);
}
