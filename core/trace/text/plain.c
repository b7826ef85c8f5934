// One machine's trace, for a terminal. Each rule is explained under the first step that uses it.
#include "base/map.h"
#include "mx/overview.h"
#include "trace/text/sheet.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    MxArena *arena;
    Sheet sheet;
    Map explained; // by the hash of the rule's left side
} Listing;

static bool is_new_rule(Listing *listing, const char *rule) {
    uint64_t key = hash_bytes(1, rule, strlen(rule));
    bool is_new = !map_get(&listing->explained, key);
    map_put(listing->arena, &listing->explained, key, listing);
    return is_new;
}

static void write_parts(Sheet *sheet, MxTone tone, const char *label, MxStrings parts) {
    size_t margin = strlen(label);
    Paragraph paragraph = {.arena = &sheet->row, .width = sheet->width - margin};
    MX_EACH (const char *, part, parts)
        paragraph_add(&paragraph, *part);
    MX_EACH (const char *, line, paragraph.lines) {
        sheet_write(sheet, tone, mx_sprintf(&sheet->row, "%*s%s", (int)margin, label, *line));
        label = "";
    }
}

static void explain(Listing *listing, const char *margin, const MxPicture *picture) {
    Sheet *sheet = &listing->sheet;
    bool is_new = picture->rule_from && is_new_rule(listing, picture->rule_from);
    if (is_new) {
        MxStrings sides = {0};
        MX_PUSH(&sheet->row, sides, picture->rule_from);
        MX_PUSH(&sheet->row, sides, mx_sprintf(&sheet->row, "↦ %s", picture->rule_to));
        write_parts(sheet, MX_TONE_ASIDE, margin, sides);
    }
    if (loses_binding(picture))
        sheet_hang(sheet, MX_TONE_WARNING, margin, picture->sentence.text);
    else if (is_new)
        sheet_hang(sheet, MX_TONE_ASIDE, margin, picture->sentence.text);
}

static bool write_state(void *context, const MxState *state) {
    Listing *listing = context;
    Sheet *sheet = &listing->sheet;
    const char *label = mx_sprintf(&sheet->row, "%5" PRIu64 "  %-9s  ", state->step, state->rule);
    size_t margin = strlen(label);
    StateWords words = state_words(&sheet->row, state->picture,
                                   STACK_LINES * (sheet->width - margin), &sheet->defined);
    write_parts(sheet, MX_TONE_STATE, label, words.parts);
    const char *where = mx_sprintf(&sheet->row, "%*s", (int)margin, "where  ");
    MX_EACH (const char *, definition, words.definitions)
        sheet_hang(sheet, MX_TONE_STATE, where, *definition);
    explain(listing, mx_sprintf(&sheet->row, "%*s", (int)margin, "-- "), state->picture);
    return sheet_end_row(sheet);
}

bool mx_transcribe(MxArena *arena, const MxProgram *program, const MxRequest *request,
                   const MxTranscript *transcript, MxOutcome *outcome) {
    Listing listing = {.arena = arena, .sheet = sheet_start(arena, transcript)};
    MxWindow window = sheet_window(&listing.sheet, write_state, &listing);
    bool ended = mx_trace(arena, program, request, &window, outcome);
    sheet_write_legend(&listing.sheet, request->machine);
    const char *warning = ended ? mx_disagreement_with_e(arena, program, request, outcome) : NULL;
    if (warning)
        sheet_hang(&listing.sheet, MX_TONE_WARNING, "", warning);
    sheet_end(&listing.sheet);
    return ended;
}
