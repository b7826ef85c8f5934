// Spans of source, text under construction, and UTF-8.
#ifndef MX_TEXT_H
#define MX_TEXT_H

#include "mx/arena.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define MX_PRINTF(format_index, first) __attribute__((format(printf, format_index, first)))

// Byte offsets; `end` is one past the last byte.
typedef struct {
    uint32_t start;
    uint32_t end;
} MxSpan;

typedef MX_VECTOR(MxSpan) MxSpans;
typedef MX_VECTOR(const char *) MxStrings;

static inline bool mx_span_covers(MxSpan outer, MxSpan inner) {
    return outer.start <= inner.start && inner.end <= outer.end;
}

// True at either edge too, since a cursor just after a name is still on it.
static inline bool mx_span_touches(MxSpan span, uint32_t offset) {
    return span.start <= offset && offset <= span.end;
}

static inline bool mx_spans_meet(MxSpan a, MxSpan b) {
    return a.start <= b.end && b.start <= a.end;
}

static inline bool mx_spans_equal(MxSpan a, MxSpan b) {
    return a.start == b.start && a.end == b.end;
}

// Replaces a span; an empty span inserts.
typedef struct {
    MxSpan span;
    const char *text;
} MxEdit;

typedef MX_VECTOR(MxEdit) MxEdits;

// Text that grows in an arena. Past its limit it ends in "…" and takes nothing more, so that a
// printer needs only to watch `full`.
typedef struct {
    MxArena *arena;
    char *bytes;
    size_t length;
    size_t capacity;
    size_t limit;
    bool full;
} MxText;

MxText mx_text(MxArena *arena);
MxText mx_text_limited(MxArena *arena, size_t limit);
// Makes room for this many more bytes at once.
void mx_text_reserve(MxText *text, size_t length);
void mx_text_add_bytes(MxText *text, const char *bytes, size_t length);
void mx_text_add_character(MxText *text, uint32_t character);
void mx_text_add_number(MxText *text, uint64_t number);
void mx_text_repeat(MxText *text, const char *string, size_t times);
void mx_text_printf(MxText *text, const char *format, ...) MX_PRINTF(2, 3);
void mx_text_vprintf(MxText *text, const char *format, va_list arguments) MX_PRINTF(2, 0);
// NUL-terminated and never NULL.
const char *mx_text_string(const MxText *text);

// Inline, so that the compiler counts a literal's bytes.
static inline void mx_text_add(MxText *text, const char *string) {
    mx_text_add_bytes(text, string, strlen(string));
}

const char *mx_sprintf(MxArena *arena, const char *format, ...) MX_PRINTF(2, 3);
const char *mx_vsprintf(MxArena *arena, const char *format, va_list arguments) MX_PRINTF(2, 0);
const char *mx_strndup(MxArena *arena, const char *bytes, size_t length);
// NULL stays NULL.
const char *mx_strdup(MxArena *arena, const char *string);

// "3,358"
const char *mx_thousands(MxArena *arena, uint64_t number);
// "1 step", "3,358 steps"
const char *mx_counted(MxArena *arena, uint64_t number, const char *noun);
// At most `width` characters, the last of which is "…" if any were cut.
const char *mx_shortened(MxArena *arena, const char *string, size_t width);

#define MX_REPLACEMENT_CHARACTER 0xFFFD

// Reads one character from a non-empty buffer and returns its length in bytes. A byte that starts
// no valid sequence reads as U+FFFD of length 1.
size_t mx_utf8_decode(const char *bytes, size_t length, uint32_t *character);
// How many bytes at the start are ASCII from the space up, and so take one column each.
size_t mx_plain_length(const char *bytes, size_t length);
// The number of characters.
size_t mx_utf8_width(const char *string);

#endif
