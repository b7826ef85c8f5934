#include "trace/picture/phrase.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

const char *mx_environment_name(MxArena *arena, uint32_t number) {
    enum { SUBSCRIPT_ZERO = 0x2080 };
    if (number == 0)
        return "•";
    MxText name = mx_text(arena);
    mx_text_add(&name, "η");
    for (const char *digit = mx_sprintf(arena, "%" PRIu32, number); *digit; digit++)
        mx_text_add_character(&name, SUBSCRIPT_ZERO + (uint32_t)(*digit - '0'));
    return mx_text_string(&name);
}

const char *marked_as_code(MxArena *arena, const char *marked) {
    return mx_sprintf(arena, "%c%s%c", MARK_CODE, marked, MARK_CODE);
}

const char *marked_environment(MxArena *arena, const Environment *environment) {
    MxText text = mx_text(arena);
    write_environment_name(&text, environment);
    return mx_text_string(&text);
}

typedef struct {
    MxArena *arena;
    MxPhrase phrase;
    MxText whole;
    MxPiece style; // of the text to come
} Reader;

static void add_piece(Reader *reader, const char *text, uint32_t environment) {
    MxPiece piece = reader->style;
    piece.text = text;
    piece.environment = environment;
    MX_PUSH(reader->arena, reader->phrase.pieces, piece);
    mx_text_add(&reader->whole, text);
}

// Text that was cut can end in the middle of the number, which is then dropped.
static const char *read_environment(Reader *reader, const char *digits) {
    char *end;
    uint32_t number = (uint32_t)strtoul(digits, &end, 10);
    if (*end != MARK_ENVIRONMENT)
        return end;
    add_piece(reader, mx_environment_name(reader->arena, number), number);
    return end + 1;
}

// Returns what follows the mark.
static const char *read_mark(Reader *reader, const char *mark) {
    MxPiece *style = &reader->style;
    if (*mark == MARK_ENVIRONMENT)
        return read_environment(reader, mark + 1);
    style->is_redex ^= *mark == MARK_REDEX;
    style->is_changed ^= *mark == MARK_CHANGED;
    if (*mark == MARK_CODE) {
        *style = (MxPiece){.is_code = !style->is_code};
        mx_text_add(&reader->whole, "`");
    }
    return mark + 1;
}

MxPhrase phrase_from(MxArena *arena, const char *marked) {
    static const char marks[] = {MARK_REDEX, MARK_CHANGED, MARK_ENVIRONMENT, MARK_CODE, '\0'};
    Reader reader = {.arena = arena, .whole = mx_text(arena)};
    while (*marked) {
        size_t length = strcspn(marked, marks);
        if (length > 0)
            add_piece(&reader, mx_strndup(arena, marked, length), 0);
        marked = length > 0 ? marked + length : read_mark(&reader, marked);
    }
    reader.phrase.text = mx_text_string(&reader.whole);
    return reader.phrase;
}
