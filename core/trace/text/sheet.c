#include "trace/text/sheet.h"

// Three machines side by side have no room in less.
enum { LEAST_WIDTH = 60, MOST_WIDTH = 10000 };

Sheet sheet_start(MxArena *arena, const MxTranscript *transcript) {
    size_t width = MX_MIN(MX_MAX(transcript->width, (size_t)LEAST_WIDTH), (size_t)MOST_WIDTH);
    return (Sheet){.transcript = transcript, .width = width, .defined.arena = arena};
}

MxWindow sheet_window(const Sheet *sheet, bool (*emit)(void *, const MxState *), void *context) {
    const MxTranscript *transcript = sheet->transcript;
    return (MxWindow){.from = transcript->from,
                      .count = transcript->count,
                      .notation = transcript->notation,
                      .emit = emit,
                      .context = context,
                      .with_pictures = true};
}

void sheet_write(Sheet *sheet, MxTone tone, const char *line) {
    const MxTranscript *transcript = sheet->transcript;
    sheet->is_stopped = sheet->is_stopped || !transcript->write(transcript->context, tone, line);
}

void sheet_hang(Sheet *sheet, MxTone tone, const char *label, const char *text) {
    size_t margin = columns_of(label);
    MxStrings lines = wrapped(&sheet->row, text, sheet->width - margin);
    MX_EACH (const char *, line, lines) {
        const char *start = padded_to(&sheet->row, line == lines.items ? label : "", margin);
        sheet_write(sheet, tone, mx_sprintf(&sheet->row, "%s%s", start, *line));
    }
}

bool sheet_end_row(Sheet *sheet) {
    mx_arena_free(&sheet->row);
    sheet->has_rows = true;
    return !sheet->is_stopped;
}

void sheet_write_legend(Sheet *sheet, MxMachine machine) {
    MxStrings entries = legend_for(&sheet->row, machine);
    if (!sheet->has_rows || entries.count == 0)
        return;
    Paragraph legend = {.arena = &sheet->row, .width = sheet->width};
    MX_EACH (const char *, entry, entries)
        paragraph_add(&legend, *entry);
    sheet_write(sheet, MX_TONE_ASIDE, "");
    MX_EACH (const char *, line, legend.lines)
        sheet_write(sheet, MX_TONE_ASIDE, *line);
}

void sheet_end(Sheet *sheet) {
    mx_arena_free(&sheet->row);
}
