// The machines in lockstep, in columns that share a terminal's width.
#include "mx/overview.h"
#include "trace/text/sheet.h"

#include <inttypes.h>
#include <string.h>

enum {
    // M's term is the whole program. Where it would take more lines, its redex stands for it.
    MOST_TERM_LINES = 4,
    ROWS_BEFORE_FAILURE = 10,
};

static const char divider[] = " │ ";

typedef struct {
    Sheet sheet;
    int digits; // of a step's number
} Table;

// What is left of a column beside its numbers.
static size_t cell_width(const Table *table, size_t count) {
    return (table->sheet.width - (count - 1) * columns_of(divider)) / count -
           (size_t)table->digits - 1;
}

static const char *redex_of(MxArena *arena, const MxPhrase *term) {
    MxText redex = mx_text(arena);
    MX_EACH (const MxPiece, piece, term->pieces)
        mx_text_add(&redex, piece->is_redex ? piece->text : "");
    return redex.length > 0 ? mx_sprintf(arena, "… %s …", mx_text_string(&redex)) : term->text;
}

typedef struct {
    const char *number;
    MxStrings lines;
    MxStrings definitions;
} Cell;

static Cell cell_for(Sheet *sheet, const MxRefineCell *cell, size_t width) {
    MxArena *arena = &sheet->row;
    if (!cell->picture)
        return (Cell){"", wrapped(arena, "(no step)", width), {0}};
    StateWords words = state_words(arena, cell->picture, STACK_LINES * width, &sheet->defined);
    if (cell->machine == MX_MACHINE_M && columns_of(words.parts.items[0]) > MOST_TERM_LINES * width)
        words.parts.items[0] = redex_of(arena, &cell->picture->control);
    Paragraph paragraph = {.arena = arena, .width = width};
    paragraph_add(&paragraph, mx_sprintf(arena, "%s:", cell->rule));
    MX_EACH (const char *, part, words.parts)
        paragraph_add(&paragraph, *part);
    return (Cell){mx_sprintf(arena, "%" PRIu64, cell->step), paragraph.lines, words.definitions};
}

static void write_cells(Table *table, const Cell *cells, size_t count) {
    MxArena *arena = &table->sheet.row;
    size_t height = 0;
    for (size_t i = 0; i < count; i++)
        height = MX_MAX(height, cells[i].lines.count);
    for (size_t line = 0; line < height; line++) {
        MxText text = mx_text(arena);
        for (size_t i = 0; i < count; i++) {
            const char *part = line < cells[i].lines.count ? cells[i].lines.items[line] : "";
            mx_text_printf(&text, "%s%*s %s", i > 0 ? divider : "", table->digits,
                           line == 0 ? cells[i].number : "",
                           padded_to(arena, part, cell_width(table, count)));
        }
        while (text.bytes[text.length - 1] == ' ')
            text.length--;
        sheet_write(&table->sheet, MX_TONE_STATE, mx_strndup(arena, text.bytes, text.length));
    }
}

static void write_heading(Table *table, const MxRefineCell *row, size_t count) {
    Cell cells[MX_MOST_COLUMNS];
    for (size_t i = 0; i < count; i++)
        cells[i] =
            (Cell){"", wrapped(&table->sheet.row, mx_machine_title(row[i].machine), SIZE_MAX), {0}};
    write_cells(table, cells, count);
}

static void write_row(void *context, const MxRefineCell *row, size_t count) {
    Table *table = context;
    Sheet *sheet = &table->sheet;
    if (!sheet->has_rows)
        write_heading(table, row, count);
    Cell cells[MX_MOST_COLUMNS] = {{0}};
    for (size_t i = 0; i < count; i++)
        cells[i] = cell_for(sheet, &row[i], cell_width(table, count));
    write_cells(table, cells, count);
    const char *margin = padded_to(&sheet->row, "", (size_t)table->digits + 1);
    MX_EACH (const char *, definition, cells[0].definitions)
        sheet_hang(sheet, MX_TONE_STATE, mx_sprintf(&sheet->row, "%swhere ", margin), *definition);
    if (loses_binding(row->picture))
        sheet_hang(sheet, MX_TONE_WARNING, mx_sprintf(&sheet->row, "%s-- ", margin),
                   row->picture->sentence.text);
    sheet_end_row(sheet);
}

const char *mx_refinement_verdict(MxArena *arena, const MxRefinement *refinement) {
    const MxRefineCell *cell = &refinement->last[refinement->failing_column];
    if (refinement->verdict == MX_REFINEMENT_FAILS)
        return mx_sprintf(arena, "%s does not refine %s. At step %" PRIu64 " (%s), %s.",
                          mx_machine_title(cell->machine), mx_machine_title(cell[1].machine),
                          cell->step, cell->rule, refinement->reason);
    MxText text = mx_text(arena);
    mx_text_add(&text, refinement->verdict == MX_REFINEMENT_HOLDS
                           ? "Refinement holds at every step:"
                           : "Undecided: a budget ran out, with no failure so far:");
    for (size_t i = 0; i < refinement->column_count; i++)
        mx_text_printf(&text, " %s %s%s", mx_machine_title(refinement->last[i].machine),
                       mx_counted(arena, refinement->last[i].step, "step"),
                       i + 1 < refinement->column_count ? "," : ".");
    return mx_text_string(&text);
}

static void write_verdict(Sheet *sheet, const MxRefinement *result) {
    bool fails = result->verdict == MX_REFINEMENT_FAILS;
    sheet_hang(sheet, fails ? MX_TONE_WARNING : MX_TONE_STATE, "",
               mx_refinement_verdict(&sheet->row, result));
    if (!fails)
        return;
    const MxRefineCell *next = &result->last[result->failing_column + 1];
    sheet_hang(sheet, MX_TONE_STATE, "  it maps to  ", result->image);
    sheet_hang(sheet, MX_TONE_STATE,
               mx_sprintf(&sheet->row, "  %s is at     ", mx_machine_title(next->machine)),
               next->line);
}

static void write_value(Sheet *sheet, const MxProgram *program, const MxRequest *request,
                        const MxOutcome *outcome) {
    const char *warning = mx_disagreement_with_e(&sheet->row, program, request, outcome);
    if (warning)
        sheet_hang(sheet, MX_TONE_WARNING, "", warning);
    else if (outcome->value)
        sheet_write(sheet, MX_TONE_STATE,
                    mx_sprintf(&sheet->row, "Value on %s: %s", mx_machine_title(outcome->machine),
                               outcome->value));
}

static void write_table(Table *table, const MxProgram *program, const MxRequest *request,
                        MxRefineWindow window, uint64_t last) {
    Sheet *sheet = &table->sheet;
    uint64_t next = window.from + MX_MIN(window.count, last + 1);
    table->digits = (int)strlen(mx_sprintf(&sheet->row, "%" PRIu64, MX_MIN(next, last)));
    MxArena arena = {0};
    mx_refine(&arena, program, request, &window);
    mx_arena_free(&arena);
    if (sheet->has_rows && next <= last)
        sheet_write(sheet, MX_TONE_ASIDE,
                    mx_sprintf(&sheet->row, "… `--from %" PRIu64 "` shows the next rows.", next));
    sheet_write_legend(sheet, request->machine);
}

// A first run finds the verdict, and with it which rows to draw and how wide their numbers are.
MxRefinement mx_transcribe_refinement(MxArena *arena, const MxProgram *program,
                                      const MxRequest *request, const MxTranscript *transcript,
                                      bool seeks_failure) {
    MxRefineWindow window = {.notation = transcript->notation};
    MxRefinement result = mx_refine(arena, program, request, &window);
    if (result.column_count == 0)
        return result;
    Table table = {.sheet = sheet_start(arena, transcript)};
    uint64_t last = result.last[0].step;
    window = (MxRefineWindow){.from = transcript->from,
                              .count = transcript->count,
                              .notation = transcript->notation,
                              .emit = write_row,
                              .context = &table,
                              .with_pictures = true,
                              .stops_after = true};
    if (seeks_failure && result.verdict == MX_REFINEMENT_FAILS && last >= window.count)
        window.from = last + 1 - MX_MIN(window.count, (uint64_t)ROWS_BEFORE_FAILURE);
    write_table(&table, program, request, window, last);
    write_verdict(&table.sheet, &result);
    write_value(&table.sheet, program, request, &result.outcome);
    sheet_end(&table.sheet);
    return result;
}
