#include "syntax/literal.h"

#include "base/unicode.h"

#include <string.h>

enum {
    DELETE = 0x7F,
    SHIFT_OUT = 0x0E,
    // What reading can give in place of a character.
    NO_CHARACTER = LAST_CHARACTER + 1, // a gap, or `\&`, which only ends the escape before it
    BAD_CHARACTER,
};

static const char escape_letters[] = "abfnrtv\\\"'";
static const char escape_meanings[] = "\a\b\f\n\r\t\v\\\"'";

// Haskell's names for the control characters, by code.
static const char control_names[][4] = {
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
    "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
    "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "SP",
};

typedef struct {
    const char *at;
    const char *end;
} Reader;

static bool take(Reader *reader, const char *word) {
    size_t length = strlen(word);
    bool there = length <= (size_t)(reader->end - reader->at) && !memcmp(reader->at, word, length);
    reader->at += there ? length : 0;
    return there;
}

static unsigned digit_value(char digit) {
    char lower = (char)(digit | 0x20);
    if (digit >= '0' && digit <= '9')
        return (unsigned)(digit - '0');
    return lower >= 'a' && lower <= 'f' ? (unsigned)(lower - 'a' + 10) : UINT8_MAX;
}

static uint32_t read_code(Reader *reader, unsigned base) {
    const char *start = reader->at;
    uint32_t code = 0;
    for (; reader->at < reader->end && digit_value(*reader->at) < base; reader->at++)
        code = MX_MIN(code * base + digit_value(*reader->at), (uint32_t)BAD_CHARACTER);
    return reader->at == start || code > LAST_CHARACTER ? BAD_CHARACTER : code;
}

// A gap is white space between two backslashes, and lets a string go on in the next line.
static bool take_gap(Reader *reader) {
    const char *at = reader->at;
    while (at < reader->end && (*at == ' ' || *at == '\t' || *at == '\n' || *at == '\r'))
        at++;
    bool is_gap = at > reader->at && at < reader->end && *at == '\\';
    reader->at = is_gap ? at + 1 : reader->at;
    return is_gap;
}

// `\^@` to `\^_` are the codes 0 to 31.
static uint32_t read_control(Reader *reader) {
    bool is_letter = reader->at < reader->end && *reader->at >= '@' && *reader->at <= '_';
    return is_letter ? (uint32_t)(*reader->at++ - '@') : BAD_CHARACTER;
}

static uint32_t read_escape(Reader *reader) {
    if (take(reader, "^"))
        return read_control(reader);
    for (size_t i = 0; escape_letters[i]; i++)
        if (take(reader, (char[]){escape_letters[i], '\0'}))
            return (uint32_t)escape_meanings[i];
    for (uint32_t code = 0; code < MX_COUNT(control_names); code++)
        if (take(reader, control_names[code]))
            return code;
    if (take(reader, "DEL"))
        return DELETE;
    if (take(reader, "&") || take_gap(reader))
        return NO_CHARACTER;
    return read_code(reader, take(reader, "x") ? 16 : take(reader, "o") ? 8 : 10);
}

static uint32_t read_character(Reader *reader) {
    if (take(reader, "\\"))
        return read_escape(reader);
    uint32_t character;
    size_t size = mx_utf8_decode(reader->at, (size_t)(reader->end - reader->at), &character);
    reader->at += size;
    return character == MX_REPLACEMENT_CHARACTER && size == 1 ? BAD_CHARACTER : character;
}

static bool at_line_end(const Reader *reader) {
    return reader->at == reader->end || *reader->at == '\n' || *reader->at == '\r';
}

LiteralExtent literal_measure(const char *text, size_t length) {
    Reader reader = {text + 1, text + length};
    LiteralExtent extent = {.readable = true};
    while (!at_line_end(&reader) && *reader.at != text[0]) {
        uint32_t character = read_character(&reader);
        extent.count += character != NO_CHARACTER;
        extent.readable &= character != BAD_CHARACTER;
    }
    extent.closed = !at_line_end(&reader);
    extent.length = (uint32_t)(reader.at - text) + extent.closed;
    return extent;
}

Characters literal_read(MxArena *arena, const char *text, MxSpan span) {
    Reader reader = {text + span.start + 1, text + span.end - 1};
    Characters characters = {0};
    while (reader.at < reader.end) {
        uint32_t character = read_character(&reader);
        if (character != NO_CHARACTER)
            MX_PUSH(arena, characters, character);
    }
    return characters;
}

LiteralWriter literal_open(MxText *text, char quote, bool ascii) {
    mx_text_add_bytes(text, &quote, 1);
    return (LiteralWriter){text, quote, ascii, UINT32_MAX};
}

// Beyond ASCII, only what is sure to be visible and to keep to its line.
static bool reads_as_itself(const LiteralWriter *writer, uint32_t character) {
    if (character <= DELETE)
        return character >= ' ' && character < DELETE && character != '\\' &&
               character != (uint32_t)writer->quote;
    bool is_control = character < 0xA0 || (character >= 0x200B && character <= 0x200F) ||
                      (character >= 0x2028 && character <= 0x202F) ||
                      (character >= 0x2060 && character <= 0x206F);
    bool is_surrogate = character >= 0xD800 && character <= 0xDFFF;
    return !writer->ascii && !is_control && !is_surrogate && !unicode_is_space(character);
}

static void write_escape(MxText *text, uint32_t character) {
    const char *known =
        character > 0 && character < DELETE ? strchr(escape_meanings, (int)character) : NULL;
    if (known)
        mx_text_printf(text, "\\%c", escape_letters[known - escape_meanings]);
    else if (character <= DELETE)
        mx_text_printf(text, "\\%s", character == DELETE ? "DEL" : control_names[character]);
    else
        mx_text_printf(text, "\\%u", (unsigned)character);
}

static bool would_join_escape(uint32_t escaped, uint32_t next) {
    bool numeric = escaped > DELETE && escaped <= LAST_CHARACTER;
    return (numeric && next >= '0' && next <= '9') || (escaped == SHIFT_OUT && next == 'H');
}

void literal_write(LiteralWriter *writer, uint32_t character) {
    if (would_join_escape(writer->escaped, character))
        mx_text_add(writer->text, "\\&");
    bool plain = reads_as_itself(writer, character);
    if (plain)
        mx_text_add_character(writer->text, character);
    else
        write_escape(writer->text, character);
    writer->escaped = plain ? UINT32_MAX : character;
}

void literal_close(const LiteralWriter *writer) {
    mx_text_add_bytes(writer->text, &writer->quote, 1);
}
