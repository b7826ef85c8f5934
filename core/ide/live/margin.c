#include "ide/live/margin.h"

#include <stdlib.h>
#include <string.h>

enum {
    // A value shorter than this says nothing, so a less important hint makes way.
    LEAST_TEXT_WIDTH = 6,
    LEAST_SUBJECT_WIDTH = 11,
};

static int compare_candidates(const void *left, const void *right) {
    const Candidate *a = left;
    const Candidate *b = right;
    if (a->offset != b->offset)
        return a->offset < b->offset ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

// Sets a named result off from the hint before it.
static const char separator[] = "| ";

static size_t least_text_width(const Candidate *hint) {
    return MX_MIN(mx_utf8_width(hint->phrase.text), (size_t)LEAST_TEXT_WIDTH);
}

static size_t least_width(const Candidate *line, const Candidate *hint) {
    size_t gap = hint->phrase.subject && hint > line ? strlen(separator) : 0;
    return gap + phrase_overhead(&hint->phrase) + least_text_width(hint);
}

static bool pins_fit(const Candidate *line, size_t count, size_t width) {
    size_t needed = 0;
    for (const Candidate *hint = line; hint < line + count; hint++)
        needed += hint->purpose == FOR_PIN ? least_width(line, hint) : 0;
    return needed <= width;
}

static void drop_unit(MxArena *arena, Phrase *phrase) {
    if (phrase->cost)
        phrase->cost =
            mx_strndup(arena, phrase->cost, (size_t)(strrchr(phrase->cost, ' ') - phrase->cost));
}

static void shorten_subject(MxArena *arena, Phrase *phrase) {
    if (phrase->subject)
        phrase->subject = mx_shortened(arena, phrase->subject, LEAST_SUBJECT_WIDTH);
}

static void drop_cost(MxArena *arena, Phrase *phrase) {
    (void)arena;
    phrase->cost = NULL;
}

// The user asked for each pin, so they all say less before one is left out.
static void abridge_pins(MxArena *arena, Candidate *line, size_t count, size_t width) {
    static void (*const cuts[])(MxArena *, Phrase *) = {drop_unit, shorten_subject, drop_cost};
    for (size_t cut = 0; cut < MX_COUNT(cuts) && !pins_fit(line, count, width); cut++)
        for (Candidate *hint = line; hint < line + count; hint++)
            if (hint->purpose == FOR_PIN)
                cuts[cut](arena, &hint->phrase);
}

// Gives each hint the least that it needs, by importance, and then hands out what is left.
static void share_width(Candidate *line, size_t count, size_t width) {
    for (Purpose purpose = FOR_PIN; purpose <= FOR_TYPE; purpose++) {
        for (Candidate *hint = line; hint < line + count; hint++) {
            if (hint->purpose == purpose && least_width(line, hint) <= width) {
                hint->width = least_text_width(hint);
                width -= least_width(line, hint);
            }
        }
    }
    for (Purpose purpose = FOR_PIN; purpose <= FOR_TYPE; purpose++) {
        for (Candidate *hint = line; hint < line + count; hint++) {
            if (hint->purpose != purpose || hint->width == 0)
                continue;
            size_t more = MX_MIN(mx_utf8_width(hint->phrase.text) - hint->width, width);
            hint->width += more;
            width -= more;
        }
    }
}

static void add_hint(MxArena *arena, MxHints *hints, const Candidate *hint) {
    const char *label = phrase_show(arena, &hint->phrase, hint->width);
    if (hint->phrase.subject && hints->count > 0 && MX_LAST(*hints).offset == hint->offset)
        label = mx_sprintf(arena, "%s%s", separator, label);
    MX_PUSH(arena, *hints,
            (MxHint){hint->offset, label, hint->phrase.detail, hint->purpose == FOR_TYPE});
}

MxHints margins_fit(MxArena *arena, const MxLines *lines, Candidates candidates, MxSpan range,
                    size_t width) {
    Candidate *all = candidates.items;
    size_t count = candidates.count;
    MxHints hints = {0};
    if (count == 0)
        return hints;
    qsort(all, count, sizeof *all, compare_candidates);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && mx_lines_line_at(lines, all[end].offset) ==
                                  mx_lines_line_at(lines, all[first].offset))
            end++;
        abridge_pins(arena, all + first, end - first, width);
        share_width(all + first, end - first, width);
    }
    MX_EACH (const Candidate, hint, candidates)
        if (hint->width > 0 && mx_span_touches(range, hint->offset))
            add_hint(arena, &hints, hint);
    return hints;
}
