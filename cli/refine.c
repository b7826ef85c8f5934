#include "mx/refine.h"

#include "cli/launch.h"
#include "cli/terminal.h"

#include <inttypes.h>

enum {
    USUAL_ROWS = 100,
    NUMBER_WIDTH = 6,
    NARROWEST_COLUMN = 16,
    TABLE_WIDTH = 200,
};

static const char no_step[] = "(no step)";

typedef struct {
    MxArena *arena;
    MX_VECTOR(MxRefineCell) cells; // row after row
} Table;

static void keep_row(void *context, const MxRefineCell *cells, size_t count) {
    Table *table = context;
    for (size_t i = 0; i < count; i++) {
        MxRefineCell cell = cells[i];
        cell.line = mx_strdup(table->arena, cell.line);
        MX_PUSH(table->arena, table->cells, cell);
    }
}

// Each column gets what its longest state needs, and the widest gives way until all fit.
static void choose_widths(const Table *table, size_t count, size_t *widths) {
    size_t total = count * (NUMBER_WIDTH + 2);
    for (size_t i = 0; i < table->cells.count; i++) {
        size_t width =
            mx_utf8_width(table->cells.items[i].line ? table->cells.items[i].line : no_step);
        widths[i % count] = MX_MAX(widths[i % count], width);
    }
    for (size_t i = 0; i < count; i++)
        total += widths[i];
    for (; total > TABLE_WIDTH; total--) {
        size_t widest = 0;
        for (size_t i = 1; i < count; i++)
            widest = widths[i] > widths[widest] ? i : widest;
        widths[widest] -= widths[widest] > NARROWEST_COLUMN;
    }
}

// A state's ends, the top of its stack and what it is working on, say more than its middle.
static const char *cut_middle(MxArena *arena, const char *line, size_t width) {
    size_t length = mx_utf8_width(line);
    if (length <= width)
        return line;
    const char *tail = line;
    for (size_t skipped = 0; skipped < length - width / 2; skipped++)
        tail += mx_utf8_decode(tail, SIZE_MAX, &(uint32_t){0});
    return mx_sprintf(arena, "%s%s", mx_shortened(arena, line, width - width / 2), tail);
}

static void print_cell(const char *number, const char *text, size_t width, bool last) {
    printf("%*s %s%*s", NUMBER_WIDTH - 1, number, text,
           last ? 0 : (int)(width - mx_utf8_width(text)), "");
    fputs(last ? "\n" : " │", stdout);
}

static void print_table(const Table *table, size_t count) {
    size_t widths[MX_MOST_COLUMNS] = {sizeof no_step, sizeof no_step, sizeof no_step};
    choose_widths(table, count, widths);
    for (size_t i = 0; i < count; i++)
        print_cell("", mx_machine_title(table->cells.items[i].machine), widths[i], i + 1 == count);
    for (size_t i = 0; i < table->cells.count; i++) {
        const MxRefineCell *cell = &table->cells.items[i];
        print_cell(cell->line ? mx_sprintf(table->arena, "%" PRIu64, cell->step) : "",
                   cell->line ? cut_middle(table->arena, cell->line, widths[i % count]) : no_step,
                   widths[i % count], (i + 1) % count == 0);
    }
}

static void print_verdict(MxArena *arena, const MxRefinement *result) {
    const MxRefineCell *cell = &result->last[result->failing_column];
    puts(mx_refinement_verdict(arena, result));
    if (result->verdict == MX_REFINEMENT_FAILS)
        printf("  %-8s %s\n  %-8s %s\n  %-8s %s\n", mx_machine_title(cell->machine), cell->line,
               "maps to", result->image, mx_machine_title(cell[1].machine), cell[1].line);
}

static json_t *refinement_json(Launch *launch, const MxRefinement *result) {
    json_t *json = launch_outcome_json(launch, &result->outcome);
    json_t *checked = json_object();
    for (size_t i = 0; i < result->column_count; i++)
        json_object_set_new(checked, mx_machine_name(result->last[i].machine),
                            json_count(result->last[i].step));
    json_object_set_new(json, "holds",
                        result->verdict == MX_REFINEMENT_UNDECIDED
                            ? json_null()
                            : json_boolean(result->verdict == MX_REFINEMENT_HOLDS));
    json_object_set_new(json, "checked", checked);
    const MxRefineCell *cell = &result->last[result->failing_column];
    if (result->verdict == MX_REFINEMENT_FAILS)
        json_object_set_new(
            json, "failure",
            json_pack("{s:s, s:o, s:s, s:s, s:o, s:o, s:o}", "machine",
                      mx_machine_name(cell->machine), "step", json_count(cell->step), "rule",
                      cell->rule, "reason", result->reason, "state", json_text(cell->line),
                      "mapsTo", json_text(result->image), "expected", json_text(cell[1].line)));
    return json;
}

static void print_result(Launch *launch, const Table *table, const MxRefinement *result) {
    size_t count = MX_MIN(result->column_count, (size_t)MX_MOST_COLUMNS);
    if (table->cells.count > 0 && count > 0) {
        print_table(table, count);
        uint64_t last_shown = table->cells.items[table->cells.count - count].step;
        if (last_shown < result->last[0].step)
            printf("… `--from %" PRIu64 "` shows the next rows.\n", last_shown + 1);
        putchar('\n');
    }
    if (count > 0)
        print_verdict(table->arena, result);
    if (result->outcome.value)
        printf("Value on %s: %s\n", mx_machine_title(result->outcome.machine),
               result->outcome.value);
    else
        launch_report(launch, &result->outcome);
}

// A line for each row, or JSON, as scripts expect.
static MxRefinement print_rows(Launch *launch) {
    const Arguments *arguments = launch->arguments;
    Table table = {.arena = &launch->source.arena};
    MxRefineWindow window = {.from = arguments->from,
                             .count =
                                 arguments->given & OPTION_COUNT ? arguments->count : USUAL_ROWS,
                             .notation = arguments->notation,
                             .emit = launch->json ? NULL : keep_row,
                             .context = &table};
    MxRefinement result = mx_refine(table.arena, launch->source.program, &launch->request, &window);
    if (launch->json)
        print_json(refinement_json(launch, &result));
    else
        print_result(launch, &table, &result);
    return result;
}

static MxRefinement print_transcript(Launch *launch) {
    MxTranscript transcript = transcript_to_stdout(launch->arguments, USUAL_ROWS);
    MxRefinement result =
        mx_transcribe_refinement(&launch->source.arena, launch->source.program, &launch->request,
                                 &transcript, !(launch->arguments->given & OPTION_FROM));
    if (!result.outcome.value)
        launch_report(launch, &result.outcome);
    return result;
}

static ExitStatus refine(Launch *launch) {
    MxRefinement result =
        is_for_reading(launch->arguments) ? print_transcript(launch) : print_rows(launch);
    return result.verdict == MX_REFINEMENT_HOLDS ? status_for_outcome(&result.outcome)
                                                 : EXIT_PROGRAM;
}

ExitStatus subcommand_refine(const Arguments *arguments) {
    if (arguments->machine == MX_MACHINE_M)
        complain("M is the machine that the others refine: choose c, e, e-tail or e-naive");
    else if (arguments->as_latex)
        complain("only `mx trace` writes LaTeX: choose abstract or source");
    else
        return launch(arguments, refine);
    return EXIT_USAGE;
}
