#include "cost/relations/address.h"

enum {
    ADDRESS_BITS = 8,
    MOST_PARTS_IN_AN_ADDRESS = 255,
};

static bool has_fixed_parts(const Abstract *value) {
    return value->function || (value->variant && family_is_tuple(value->variant->family));
}

const Abstract *abstract_at(const Abstract *value, Address address) {
    if (address == 0 || !value)
        return value;
    const Abstract *whole = abstract_at(value, address >> ADDRESS_BITS);
    uint32_t index = (uint32_t)(address & MOST_PARTS_IN_AN_ADDRESS) - 1;
    return whole && has_fixed_parts(whole) && index < whole->count ? whole->parts[index] : NULL;
}

static void add_addresses(MxArena *arena, const Abstract *value, Address at, Addresses *addresses) {
    MX_PUSH(arena, *addresses, at);
    if (!has_fixed_parts(value) || at >> (64 - ADDRESS_BITS) != 0)
        return;
    for (uint32_t i = 0; i < value->count && i < MOST_PARTS_IN_AN_ADDRESS; i++)
        add_addresses(arena, value->parts[i], at << ADDRESS_BITS | (i + 1), addresses);
}

Addresses abstract_addresses(MxArena *arena, const Abstract *value) {
    Addresses addresses = {0};
    add_addresses(arena, value, 0, &addresses);
    return addresses;
}
