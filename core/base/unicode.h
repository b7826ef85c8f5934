// The classes of character that names and spacing are made of.
#ifndef MX_BASE_UNICODE_H
#define MX_BASE_UNICODE_H

#include <stdbool.h>
#include <stdint.h>

#define UNICODE_BYTE_ORDER_MARK 0xFEFF

bool unicode_starts_name(uint32_t character);
bool unicode_continues_name(uint32_t character);
bool unicode_is_capital(uint32_t character);
// Includes line ends, and the no-break and zero-width spaces that come with pasted text.
bool unicode_is_space(uint32_t character);

#endif
