#include "lsp/wire/json.h"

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

static MxText repair(MxArena *arena, const char *bytes, size_t length, bool has_escapes) {
    MxText text = mx_text(arena);
    for (size_t at = 0; at < length;) {
        if (has_escapes && bytes[at] == '\\') {
            at += copy_escape(&text, bytes + at, length - at);
            continue;
        }
        uint32_t character;
        at += mx_utf8_decode(bytes + at, length - at, &character);
        mx_text_add_character(&text, character);
    }
    return text;
}

json_t *json_parse_leniently(const char *bytes, size_t length, json_error_t *error) {
    size_t flags = JSON_ALLOW_NUL | JSON_DECODE_ANY;
    json_t *json = json_loadb(bytes, length, flags, error);
    if (json)
        return json;
    MxArena arena = {0};
    MxText text = repair(&arena, bytes, length, true);
    json = json_loadb(mx_text_string(&text), text.length, flags, error);
    mx_arena_free(&arena);
    return json;
}

json_t *json_text(const char *text) {
    json_t *json = text ? json_string(text) : json_null();
    if (json)
        return json;
    MxArena arena = {0};
    MxText repaired = repair(&arena, text, strlen(text), false);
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

json_t *json_path(const json_t *object, const char *path) {
    size_t length = strcspn(path, ".");
    json_t *value = json_object_getn(object, path, length);
    return path[length] == '\0' ? value : json_path(value, path + length + 1);
}
