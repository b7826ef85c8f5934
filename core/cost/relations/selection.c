// Why quicksort with two filters is quadratic. Sizes alone say that each may keep the whole list.
// But if a loop keeps only elements that are below a pivot, it keeps no more than there are of
// those; and those below, those equal and those above add up to the list.
#include "cost/relations/loop.h"

// An address says where a value is among closures and tuples: a byte for each part on the way.
enum {
    ADDRESS_BITS = 8,
    MOST_ADDRESSED_PARTS = 255,
    ORDER_COUNT = 3,
};

typedef MX_VECTOR(uint64_t) Addresses;

static bool has_fixed_parts(const Abstract *value) {
    return value->function || (value->variant && family_is_tuple(value->variant->family));
}

static const Abstract *value_at(const Abstract *value, uint64_t address) {
    if (address == 0 || !value)
        return value;
    const Abstract *whole = value_at(value, address >> ADDRESS_BITS);
    uint32_t index = (uint32_t)(address & MOST_ADDRESSED_PARTS) - 1;
    return whole && has_fixed_parts(whole) && index < whole->count ? whole->parts[index] : NULL;
}

static void add_addresses(MxArena *arena, const Abstract *value, uint64_t at,
                          Addresses *addresses) {
    MX_PUSH(arena, *addresses, at);
    if (!has_fixed_parts(value) || at >> (64 - ADDRESS_BITS) != 0)
        return;
    for (uint32_t i = 0; i < MX_MIN(value->count, (uint32_t)MOST_ADDRESSED_PARTS); i++)
        add_addresses(arena, value->parts[i], at << ADDRESS_BITS | (i + 1), addresses);
}

static unsigned mirrored(uint64_t orders) {
    return (orders & ORDER_EQUAL) | (orders & ORDER_LESS ? ORDER_GREATER : 0) |
           (orders & ORDER_GREATER ? ORDER_LESS : 0);
}

static unsigned possible_orders(const Path *path, const Abstract *key, const Abstract *pivot) {
    unsigned orders = ORDER_ANY;
    for (const Finding *finding = path->findings; finding; finding = finding->older) {
        if (finding->kind == FINDING_ORDER && finding->subject == key && finding->other == pivot)
            orders &= finding->detail;
        if (finding->kind == FINDING_ORDER && finding->subject == pivot && finding->other == key)
            orders &= mirrored(finding->detail);
    }
    return orders;
}

// The call of the loop itself that an ending makes on the list's tail, with the same pivot.
static const Call *call_on_tail(const Loop *loop, const Ending *ending, const Abstract *list,
                                const Selection *selection) {
    for (const Call *call = ending->path.calls; call && list->count == 2; call = call->older)
        if (call->callee == loop && call->returns &&
            value_at(call->closure, selection->list) == list->parts[1] &&
            value_at(call->closure, selection->pivot) == value_at(loop->self, selection->pivot))
            return call;
    return NULL;
}

// The orders for which an ending may keep the list's head. The induction is on the list.
static unsigned orders_kept(Analysis *analysis, const Loop *loop, const Ending *ending,
                            const Selection *selection) {
    const Path *path = &ending->path;
    const Abstract *list = abstract_as_found(path, value_at(loop->self, selection->list));
    const Call *call = call_on_tail(loop, ending, list, selection);
    Poly length = ending->values[loop_parameter_count(loop)];
    Poly from_tail = call ? call->values[loop_parameter_count(loop)] : (Poly){0};
    unsigned orders = list->count == 2
                          ? possible_orders(path, value_at(list->parts[0], selection->key),
                                            value_at(loop->self, selection->pivot))
                          : ORDER_ANY;
    if (path_proves_gap(analysis, path, from_tail, length, 0))
        return 0;
    return orders != ORDER_ANY && path_proves_gap(analysis, path, from_tail, length, -1)
               ? orders
               : ORDER_ANY;
}

static bool is_selection(Analysis *analysis, const Loop *loop, Selection *selection) {
    selection->orders = 0;
    MX_EACH (const Ending, ending, loop->endings)
        if (ending->kind == ENDING_RETURNS && selection->orders != ORDER_ANY)
            selection->orders |= orders_kept(analysis, loop, ending, selection);
    return selection->orders != ORDER_ANY && selection->orders != 0;
}

static bool find_pivot(Analysis *analysis, const Loop *loop, Addresses addresses,
                       Selection *selection) {
    const Contour *list = value_at(loop->self, selection->list)->contour;
    Addresses keys = {0};
    if (list->family == &list_family)
        add_addresses(analysis_arena(analysis), abstract_unknown(analysis, list->parts[0]), 0,
                      &keys);
    MX_EACH (const uint64_t, key, keys) {
        MX_EACH (const uint64_t, pivot, addresses) {
            *selection = (Selection){selection->list, *pivot, *key, 0};
            if (!value_at(loop->self, *pivot)->function && !analysis_has_stopped(analysis) &&
                is_selection(analysis, loop, selection))
                return true;
        }
    }
    return false;
}

Selection selection_find(Analysis *analysis, const Loop *loop) {
    Measures results = loop->results.followed;
    Addresses addresses = {0};
    if (results.count > 0 && results.items[0] == measure_size(analysis, &list_family))
        add_addresses(analysis_arena(analysis), loop->self, 0, &addresses);
    MX_EACH (const uint64_t, list, addresses) {
        Selection selection = {.list = *list};
        if (find_pivot(analysis, loop, addresses, &selection))
            return selection;
    }
    return (Selection){0};
}

// How many of a list's elements are below the pivot, equal to it, and above it.
static const Poly *take_census(Analysis *analysis, Path *path, Finding census, Poly length) {
    for (const Finding *known = path->findings; known; known = known->older)
        if (known->kind == FINDING_CENSUS && known->subject == census.subject &&
            known->other == census.other && known->detail == census.detail)
            return known->counts;
    MxArena *arena = analysis_arena(analysis);
    Poly *counts = MX_NEW_ARRAY(arena, Poly, ORDER_COUNT);
    counts[0] = path_new_variable(analysis, path);
    counts[2] = path_new_variable(analysis, path);
    counts[1] = poly_subtract(arena, length, poly_add(arena, counts[0], counts[2]));
    const Abstract *list = abstract_as_found(path, census.subject);
    bool holds_pivot = list->count == 2 && value_at(list->parts[0], census.detail) == census.other;
    for (uint32_t i = 0; i < ORDER_COUNT; i++)
        path_assume_gap(analysis, path, counts[i], (Poly){0}, i == 1 && holds_pivot);
    census.counts = counts;
    path_find(analysis, path, census);
    return counts;
}

void selection_assume(Analysis *analysis, Path *path, const Call *call) {
    const Selection *selection = &call->callee->selection;
    Finding census = {.kind = FINDING_CENSUS,
                      value_at(call->closure, selection->list),
                      value_at(call->closure, selection->pivot),
                      selection->key};
    if (!selection->orders || !census.subject || !census.other)
        return;
    Size length =
        abstract_measure(analysis, path, census.subject, measure_size(analysis, &list_family));
    if (!length.is_followed)
        return;
    const Poly *counts = take_census(analysis, path, census, length.form);
    Poly most = {0};
    for (uint32_t i = 0; i < ORDER_COUNT; i++)
        if (selection->orders & 1U << i)
            most = poly_add(analysis_arena(analysis), most, counts[i]);
    path_assume_gap(analysis, path, most, call->values[loop_parameter_count(call->callee)], 0);
}
