#include "lsp/wire/json.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { ESCAPE_LENGTH = 6 }; // \uXXXX

// The code unit of the escape at the start of `bytes`, or 0.
static unsigned long escaped_unit(const char *bytes, size_t length) {
    if (length < ESCAPE_LENGTH || bytes[0] != '\\' || bytes[1] != 'u')
        return 0;
    char digits[] = {bytes[2], bytes[3], bytes[4], bytes[5], '\0'};
    return strtoul(digits, NULL, 16);
}

static bool is_surrogate(unsigned long unit, unsigned long first) {
    return unit >= first && unit < first + 0x400;
}

static size_t copy_escape(MxText *text, const char *bytes, size_t length) {
    unsigned long unit = escaped_unit(bytes, length);
    size_t size = MX_MIN(length, 2U);
    if (is_surrogate(unit, 0xD800) &&
        is_surrogate(escaped_unit(bytes + ESCAPE_LENGTH, length - ESCAPE_LENGTH), 0xDC00)) {
        size = (size_t)2 * ESCAPE_LENGTH;
    } else if (is_surrogate(unit, 0xD800) || is_surrogate(unit, 0xDC00)) {
        mx_text_add_character(text, MX_REPLACEMENT_CHARACTER);
        return ESCAPE_LENGTH;
    }
    mx_text_add_bytes(text, bytes, size);
    return size;
}

static size_t copy_character(MxText *text, const char *bytes, size_t length) {
    uint32_t character;
    size_t size = mx_utf8_decode(bytes, length, &character);
    mx_text_add_character(text, character);
    return size;
}

static bool overflows(const char *number, size_t length, size_t flags) {
    json_error_t error;
    json_t *json = json_loadb(number, length, flags | JSON_DECODE_ANY, &error);
    bool refused = !json && json_error_code(&error) == json_error_numeric_overflow;
    json_decref(json);
    return refused;
}

// From its first digit, so the sign stays.
static size_t copy_number(MxText *text, const char *bytes, size_t length) {
    size_t size = 0;
    while (size < length && bytes[size] && strchr("0123456789+-.eE", bytes[size]))
        size++;
    if (overflows(bytes, size, JSON_DECODE_INT_AS_REAL)) {
        mx_text_add(text, "1e308");
    } else {
        mx_text_add_bytes(text, bytes, size);
        mx_text_add(text, overflows(bytes, size, 0) ? ".0" : "");
    }
    return size;
}

static MxText repair_json(MxArena *arena, const char *bytes, size_t length) {
    MxText text = mx_text(arena);
    bool in_string = false;
    for (size_t at = 0; at < length;) {
        in_string ^= bytes[at] == '"';
        if (bytes[at] == '\\')
            at += copy_escape(&text, bytes + at, length - at);
        else if (!in_string && isdigit((unsigned char)bytes[at]))
            at += copy_number(&text, bytes + at, length - at);
        else
            at += copy_character(&text, bytes + at, length - at);
    }
    return text;
}

json_t *json_parse_leniently(const char *bytes, size_t length, json_error_t *error) {
    size_t flags = JSON_ALLOW_NUL | JSON_DECODE_ANY;
    json_t *json = json_loadb(bytes, length, flags, error);
    if (json)
        return json;
    MxArena arena = {0};
    MxText text = repair_json(&arena, bytes, length);
    json = json_loadb(mx_text_string(&text), text.length, flags, error);
    mx_arena_free(&arena);
    return json;
}

json_t *json_text(const char *text) {
    json_t *json = text ? json_string(text) : json_null();
    if (json)
        return json;
    MxArena arena = {0};
    MxText repaired = mx_text(&arena);
    for (size_t at = 0, length = strlen(text); at < length;)
        at += copy_character(&repaired, text + at, length - at);
    json = json_string(mx_text_string(&repaired));
    mx_arena_free(&arena);
    return json;
}

json_t *json_count(uint64_t number) {
    return json_integer((json_int_t)number);
}

json_t *json_pair(const char *first, json_t *one, const char *second, json_t *other) {
    json_t *object = json_object();
    json_object_set_new_nocheck(object, first, one);
    json_object_set_new_nocheck(object, second, other);
    return object;
}

void json_set_text(json_t *object, const char *key, const char *text) {
    if (text)
        json_object_set_new(object, key, json_text(text));
}

static int append_bytes(const char *bytes, size_t length, void *text) {
    mx_text_add_bytes(text, bytes, length);
    return 0;
}

void json_append(MxText *text, const json_t *json) {
    json_dump_callback(json, append_bytes, text, JSON_COMPACT | JSON_ENCODE_ANY);
}

static bool needs_no_escape(const char *string, size_t length) {
    for (size_t at = 0, size; at < length; at += size) {
        uint32_t character = (unsigned char)string[at];
        size = character < 0x80 ? 1 : mx_utf8_decode(string + at, length - at, &character);
        if (character < ' ' || character == '"' || character == '\\' ||
            character == MX_REPLACEMENT_CHARACTER)
            return false;
    }
    return true;
}

void json_append_text(MxText *text, const char *string) {
    size_t length = strlen(string);
    if (needs_no_escape(string, length)) {
        mx_text_add(text, "\"");
        mx_text_add_bytes(text, string, length);
        mx_text_add(text, "\"");
        return;
    }
    json_t *json = json_text(string);
    json_append(text, json);
    json_decref(json);
}

bool json_array_has_text(const json_t *array, const char *text) {
    for (size_t i = 0; i < json_array_size(array); i++) {
        const char *element = json_string_value(json_array_get(array, i));
        if (element && strcmp(element, text) == 0)
            return true;
    }
    return false;
}

json_t *json_path(const json_t *object, const char *path) {
    size_t length = strcspn(path, ".");
    json_t *value = json_object_getn(object, path, length);
    return path[length] == '\0' ? value : json_path(value, path + length + 1);
}
