#include "mx/text.h"

#include <stdio.h>
#include <string.h>

static const char ellipsis[] = "…";

static bool is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

MxText mx_text(MxArena *arena) {
    return mx_text_limited(arena, SIZE_MAX);
}

MxText mx_text_limited(MxArena *arena, size_t limit) {
    return (MxText){.arena = arena, .limit = limit};
}

void mx_text_reserve(MxText *text, size_t length) {
    size_t needed = text->length + length + 1;
    if (text->bytes && needed <= text->capacity)
        return;
    text->capacity = MX_MAX(needed, text->capacity * 2 + 16);
    char *grown = mx_arena_alloc(text->arena, text->capacity);
    text->bytes = text->bytes ? memcpy(grown, text->bytes, text->length) : grown;
}

static void append(MxText *text, const char *bytes, size_t length) {
    if (text->length + length >= text->capacity)
        mx_text_reserve(text, length);
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void mx_text_add_bytes(MxText *text, const char *bytes, size_t length) {
    if (text->full || length == 0)
        return;
    size_t room = text->limit - text->length;
    if (length <= room) {
        append(text, bytes, length);
        return;
    }
    while (room > 0 && is_continuation(bytes[room]))
        room--;
    append(text, bytes, room);
    append(text, ellipsis, strlen(ellipsis));
    text->full = true;
}

void mx_text_add_character(MxText *text, uint32_t character) {
    static const unsigned char lead[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    char bytes[4];
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    bytes[0] = (char)(lead[length] | character);
    mx_text_add_bytes(text, bytes, length);
}

void mx_text_repeat(MxText *text, const char *string, size_t times) {
    for (size_t i = 0; i < times && !text->full; i++)
        mx_text_add(text, string);
}

void mx_text_vprintf(MxText *text, const char *format, va_list arguments) {
    char small[256];
    va_list again;
    va_copy(again, arguments);
    int written = vsnprintf(small, sizeof small, format, arguments);
    size_t length = written < 0 ? 0 : (size_t)written;
    char *bytes = small;
    if (length >= sizeof small) {
        bytes = mx_arena_alloc(text->arena, length + 1);
        vsnprintf(bytes, length + 1, format, again);
    }
    va_end(again);
    mx_text_add_bytes(text, bytes, length);
}

void mx_text_printf(MxText *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    mx_text_vprintf(text, format, arguments);
    va_end(arguments);
}

const char *mx_text_string(const MxText *text) {
    return text->bytes ? text->bytes : "";
}

const char *mx_vsprintf(MxArena *arena, const char *format, va_list arguments) {
    MxText text = mx_text(arena);
    mx_text_vprintf(&text, format, arguments);
    return mx_text_string(&text);
}

const char *mx_sprintf(MxArena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *string = mx_vsprintf(arena, format, arguments);
    va_end(arguments);
    return string;
}

const char *mx_strndup(MxArena *arena, const char *bytes, size_t length) {
    char *copy = mx_arena_alloc(arena, length + 1);
    return length ? memcpy(copy, bytes, length) : copy;
}

const char *mx_strdup(MxArena *arena, const char *string) {
    return string ? mx_strndup(arena, string, strlen(string)) : NULL;
}

// A large file's lenses hold a hundred thousand numbers, and printf is several times slower.
static void add_digits(MxText *text, uint64_t number, bool grouped) {
    char digits[sizeof "18,446,744,073,709,551,615"];
    size_t start = sizeof digits;
    do {
        if (grouped && (sizeof digits - start) % 4 == 3)
            digits[--start] = ',';
        digits[--start] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    mx_text_add_bytes(text, digits + start, sizeof digits - start);
}

void mx_text_add_number(MxText *text, uint64_t number) {
    add_digits(text, number, false);
}

const char *mx_thousands(MxArena *arena, uint64_t number) {
    MxText text = mx_text(arena);
    add_digits(&text, number, true);
    return mx_text_string(&text);
}

const char *mx_counted(MxArena *arena, uint64_t number, const char *noun) {
    MxText text = mx_text(arena);
    add_digits(&text, number, true);
    mx_text_add(&text, " ");
    mx_text_add(&text, noun);
    mx_text_add(&text, number == 1 ? "" : "s");
    return mx_text_string(&text);
}

const char *mx_shortened(MxArena *arena, const char *string, size_t width) {
    if (strlen(string) <= width || mx_utf8_width(string) <= width)
        return string;
    size_t length = 0;
    for (size_t kept = 0; kept + 1 < width; kept++) {
        length++;
        while (is_continuation(string[length]))
            length++;
    }
    return mx_sprintf(arena, "%.*s%s", (int)length, string, ellipsis);
}

size_t mx_utf8_decode(const char *bytes, size_t length, uint32_t *character) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char lead = (unsigned char)bytes[0];
    *character = lead < 0x80 ? lead : MX_REPLACEMENT_CHARACTER;
    size_t size = lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (size == 1 || size > length || lead > 0xF4)
        return 1;
    uint32_t code = lead & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if (!is_continuation(bytes[i]))
            return 1;
        code = code << 6 | ((unsigned char)bytes[i] & 0x3FU);
    }
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (code < smallest[size] || code > 0x10FFFF || surrogate)
        return 1;
    *character = code;
    return size;
}

// Eight bytes at a time: subtracting a space from a control character sets its top bit.
size_t mx_plain_length(const char *bytes, size_t length) {
    const uint64_t each = UINT64_MAX / 0xFF;
    size_t at = 0;
    for (uint64_t word; at + sizeof word <= length; at += sizeof word) {
        memcpy(&word, bytes + at, sizeof word);
        if ((word | (word - each * ' ')) & each * 0x80)
            break;
    }
    while (at < length && (signed char)bytes[at] >= ' ')
        at++;
    return at;
}

size_t mx_utf8_width(const char *string) {
    size_t width = 0;
    for (; *string; string++)
        width += !is_continuation(*string);
    return width;
}
