// Where a value lies among closures and tuples, whose parts are always there.
#ifndef MX_COST_RELATIONS_ADDRESS_H
#define MX_COST_RELATIONS_ADDRESS_H

#include "cost/abstract/abstract.h"

// A byte for each part on the way, so 0 is the whole.
typedef uint64_t Address;
typedef MX_VECTOR(Address) Addresses;

// NULL if there is nothing there, or the value is NULL.
const Abstract *abstract_at(const Abstract *value, Address address);
// The whole first.
Addresses abstract_addresses(MxArena *arena, const Abstract *value);

#endif
