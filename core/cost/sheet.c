#include "mx/cost_sheet.h"

#include "types/program.h"

#include <string.h>

enum {
    SOURCE_WIDTH = 48,   // which leaves room for the terms in 80 columns
    MOST_BARE_LINES = 3, // between two lines that have terms; a longer stretch is left out
};

#define NO_LINE UINT32_MAX

const char *mx_cost_headline(MxArena *arena, const MxCost *cost) {
    return cost->bound ? mx_sprintf(arena, "%s: %s, proved for the %s machine", cost->name,
                                    cost->class_display, mx_machine_title(cost->machine))
                       : mx_sprintf(arena, "%s: no bound found", cost->name);
}

static const char *joint(size_t index, size_t count) {
    return index == 0 ? "" : index + 1 < count ? ", " : " and ";
}

const char *mx_cost_legend(MxArena *arena, const MxCost *cost) {
    MxText text = mx_text(arena);
    for (size_t i = 0; i < cost->sizes.count; i++)
        mx_text_printf(&text, "%s%s is %s", joint(i, cost->sizes.count),
                       cost->sizes.items[i].letter, cost->sizes.items[i].meaning);
    if (cost->assumes.count > 0)
        mx_text_add(&text, text.length > 0 ? ", assuming " : "Assuming ");
    for (size_t i = 0; i < cost->assumes.count; i++)
        mx_text_printf(&text, "%s%s", joint(i, cost->assumes.count), cost->assumes.items[i]);
    return text.length > 0 ? mx_sprintf(arena, "%s.", mx_text_string(&text)) : NULL;
}

static uint32_t line_of(const MxProgram *program, MxPlace place) {
    MxSpan span;
    return mx_place_find(program, place, &span) ? mx_lines_line_at(program->lines, span.start)
                                                : NO_LINE;
}

const char *mx_cost_obstacle(MxArena *arena, const MxProgram *program, const MxCost *cost) {
    uint32_t line = line_of(program, cost->obstacle);
    return line == NO_LINE ? mx_sprintf(arena, "The obstacle: %s.", cost->message)
                           : mx_sprintf(arena, "The obstacle is on line %u: %s.",
                                        (unsigned)line + 1, cost->message);
}

static bool draws_on(const MxCost *cost, uint64_t fingerprint) {
    MX_EACH (const MxCostCase, each, cost->cases)
        MX_EACH (const MxCostTerm, term, each->terms)
            if (term->place.item == fingerprint)
                return true;
    return cost->fingerprint == fingerprint || cost->obstacle.item == fingerprint;
}

static const char *line_text(MxArena *arena, const MxProgram *program, uint32_t number) {
    MxSpan span = mx_lines_span(program->lines, number);
    return mx_strndup(arena, mx_program_text(program) + span.start, span.end - span.start);
}

MxSourceLines mx_cost_source(MxArena *arena, const MxProgram *program, const MxCost *cost) {
    MxSourceLines lines = {0};
    MX_EACH (const Item, item, program->tree.items) {
        if (!item_is_code(item) || !draws_on(cost, program_item_facts(program, item)->fingerprint))
            continue;
        uint32_t last = mx_lines_line_at(program->lines, item->span.end);
        for (uint32_t at = mx_lines_line_at(program->lines, item->span.start); at <= last; at++)
            if (lines.count == 0 || MX_LAST(lines).number < at)
                MX_PUSH(arena, lines, (MxSourceLine){at, line_text(arena, program, at)});
    }
    return lines;
}

typedef struct {
    MxText text;
    const MxProgram *program;
    MxSourceLines lines; // as they are shown
    size_t width;        // of the longest
} Sheet;

// Tabs become spaces, so that the terms line up. Other control characters would act on a terminal.
static const char *fit_line(MxArena *arena, const char *line) {
    enum { TAB_WIDTH = 8 };
    MxText text = mx_text(arena);
    for (; *line; line++) {
        if (*line == '\t')
            mx_text_repeat(&text, " ", TAB_WIDTH - text.length % TAB_WIDTH);
        else
            mx_text_add_bytes(&text, (unsigned char)*line < ' ' ? " " : line, 1);
    }
    return mx_shortened(arena, mx_text_string(&text), SOURCE_WIDTH);
}

static void write_row(Sheet *sheet, const MxSourceLine *line, const char *remark) {
    MxText *text = &sheet->text;
    mx_text_printf(
        text, "  %4s  %s",
        line->number == NO_LINE ? "" : mx_sprintf(text->arena, "%u", (unsigned)line->number + 1),
        line->text);
    mx_text_repeat(text, " ", sheet->width - mx_utf8_width(line->text));
    mx_text_printf(text, " │%s\n", remark);
}

// " + T(n − 1) + 4", or nothing if the line has no terms.
static const char *terms_on(Sheet *sheet, const MxCostCase *each, uint32_t line, bool is_first) {
    MxText sum = mx_text(sheet->text.arena);
    MX_EACH (const MxCostTerm, term, each->terms)
        if (line_of(sheet->program, term->place) == line)
            mx_text_printf(&sum, " %s %s", is_first && sum.length == 0 ? " " : "+", term->text);
    return mx_text_string(&sum);
}

static void write_bare_lines(Sheet *sheet, const MxSourceLine *from, const MxSourceLine *to) {
    if (to->number - from[-1].number > MOST_BARE_LINES + 1)
        write_row(sheet, &(MxSourceLine){NO_LINE, "…"}, "");
    else
        for (; from < to; from++)
            write_row(sheet, from, "");
}

static void write_case(Sheet *sheet, const MxCostCase *each) {
    mx_text_printf(&sheet->text, "\n  %s %s %s%s%s\n", each->left, each->relation, each->right,
                   each->condition ? "  if " : "", each->condition ? each->condition : "");
    const MxSourceLine *written = NULL;
    MX_EACH (const MxSourceLine, line, sheet->lines) {
        const char *sum = terms_on(sheet, each, line->number, !written);
        if (!*sum)
            continue;
        if (written)
            write_bare_lines(sheet, written + 1, line);
        write_row(sheet, line, sum);
        written = line;
    }
    const char *rest = terms_on(sheet, each, NO_LINE, !written);
    if (*rest)
        write_row(sheet, &(MxSourceLine){NO_LINE, "(the prelude)"}, rest);
}

static void write_obstacle(Sheet *sheet, const MxCost *cost) {
    mx_text_printf(&sheet->text, "  %s\n",
                   mx_cost_obstacle(sheet->text.arena, sheet->program, cost));
    MX_EACH (const MxSourceLine, line, sheet->lines)
        if (line->number == line_of(sheet->program, cost->obstacle))
            write_row(sheet, line, " ✗");
}

const char *mx_cost_text(MxArena *arena, const MxProgram *program, const MxCost *cost) {
    Sheet sheet = {mx_text(arena), program, mx_cost_source(arena, program, cost),
                   strlen("(the prelude)")};
    MX_EACH (MxSourceLine, line, sheet.lines) {
        line->text = fit_line(arena, line->text);
        sheet.width = MX_MAX(sheet.width, mx_utf8_width(line->text));
    }
    mx_text_printf(&sheet.text, "%s\n", mx_cost_headline(arena, cost));
    if (cost->bound)
        mx_text_printf(&sheet.text, "  %s\n", cost->statement);
    else
        write_obstacle(&sheet, cost);
    const char *legend = mx_cost_legend(arena, cost);
    if (legend && (cost->bound || cost->cases.count > 0))
        mx_text_printf(&sheet.text, "  %s\n", legend);
    MX_EACH (const MxCostCase, each, cost->cases)
        write_case(&sheet, each);
    return mx_text_string(&sheet.text);
}
