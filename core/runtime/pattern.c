#include "runtime/pattern.h"

#include "runtime/integer.h"

static bool is_constant(Value constant, Value value) {
    return value == constant ||
           (value_has_tag(constant, OBJECT_INTEGER) && value_has_tag(value, OBJECT_INTEGER) &&
            integer_compare(value, constant) == 0);
}

static bool has_constructor(const Pattern *pattern, Value value) {
    return value_is_data(value, pattern->op) &&
           (pattern->op != OP_CONSTRUCT || value_constructor(value) == pattern->constructor);
}

bool pattern_match(const Pattern *pattern, Value value, Value **slot) {
    switch (pattern->kind) {
    case PATTERN_ANY:
        return true;
    case PATTERN_VARIABLE:
        *--*slot = value;
        return pattern->part_count == 0 || pattern_match(pattern->parts[0], value, slot);
    case PATTERN_CONSTANT:
        return is_constant(pattern->constant, value);
    default:
        if (!has_constructor(pattern, value))
            return false;
        for (uint32_t i = 0; i < pattern->part_count; i++)
            if (!pattern_match(pattern->parts[i], value_field(value, i), slot))
                return false;
        return true;
    }
}
