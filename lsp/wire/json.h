// jansson, made safe for text that is not valid Unicode.
#ifndef MX_LSP_WIRE_JSON_H
#define MX_LSP_WIRE_JSON_H

#include "mx/text.h"

#include <jansson.h>

// Invalid UTF-8 and lone surrogate escapes become U+FFFD, and a number that overflows becomes a
// large real. jansson would reject the whole message for them, and an edit would be lost.
json_t *json_parse_leniently(const char *bytes, size_t length, json_error_t *error);

// Likewise repairs the text, where json_string would give NULL and the field would vanish.
// NULL becomes null.
json_t *json_text(const char *text);
json_t *json_count(uint64_t number);
// An object of two fields, made faster than json_pack does. Takes the references.
json_t *json_pair(const char *first, json_t *one, const char *second, json_t *other);
// Sets a field unless the text is NULL.
void json_set_text(json_t *object, const char *key, const char *text);

// Writes any JSON value, compactly.
void json_append(MxText *text, const json_t *json);
// As json_append of json_text, and sooner.
void json_append_text(MxText *text, const char *string);

bool json_array_has_text(const json_t *array, const char *text);
// Follows keys separated by dots. NULL if any is missing.
json_t *json_path(const json_t *object, const char *path);

#endif
