// The classes of character that names and spacing are made of.
#ifndef MX_BASE_UNICODE_H
#define MX_BASE_UNICODE_H

#include <stdbool.h>
#include <stdint.h>

#define UNICODE_BYTE_ORDER_MARK 0xFEFF

// The bytes of the byte order mark that a string starts with, or 0.
uint32_t unicode_mark_length(const char *text);

// These two are for characters beyond ASCII.
bool unicode_is_wide_letter(uint32_t character);
bool unicode_is_wide_mark_or_digit(uint32_t character);

static inline bool ascii_starts_name(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_';
}

static inline bool ascii_continues_name(char byte) {
    return ascii_starts_name(byte) || (byte >= '0' && byte <= '9') || byte == '\'';
}

static inline bool unicode_starts_name(uint32_t character) {
    return character < 0x80 ? ascii_starts_name((char)character)
                            : unicode_is_wide_letter(character);
}

static inline bool unicode_continues_name(uint32_t character) {
    return character < 0x80
               ? ascii_continues_name((char)character)
               : unicode_is_wide_letter(character) || unicode_is_wide_mark_or_digit(character);
}

bool unicode_is_capital(uint32_t character);
// Includes line ends, and the no-break and zero-width spaces that come with pasted text.
bool unicode_is_space(uint32_t character);

#endif
