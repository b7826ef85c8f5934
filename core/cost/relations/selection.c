// Why quicksort with two filters is quadratic. Sizes alone say that each may keep the whole list.
// But if a loop keeps only elements that are below a pivot, it keeps no more than there are of
// those; and those below, those equal and those above add up to the list.
#include "cost/relations/loop.h"

enum { ORDER_COUNT = 3 };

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
        if (call->callee == loop && call->result &&
            abstract_at(call->closure, selection->list) == list->parts[1] &&
            abstract_at(call->closure, selection->pivot) ==
                abstract_at(loop->self, selection->pivot))
            return call;
    return NULL;
}

// The orders for which an ending may keep the list's head. The induction is on the list.
static unsigned orders_kept(Analysis *analysis, const Loop *loop, const Ending *ending,
                            const Selection *selection) {
    const Path *path = &ending->path;
    const Abstract *list = abstract_as_found(path, abstract_at(loop->self, selection->list));
    const Call *call = call_on_tail(loop, ending, list, selection);
    Poly length = ending->values[loop_parameter_count(loop)];
    Poly from_tail = call ? call->values[loop_parameter_count(loop)] : (Poly){0};
    unsigned orders = list->count == 2
                          ? possible_orders(path, abstract_at(list->parts[0], selection->key),
                                            abstract_at(loop->self, selection->pivot))
                          : ORDER_ANY;
    if (path_proves_gap(analysis, path, from_tail, length, 0))
        return 0;
    return orders != ORDER_ANY && path_proves_gap(analysis, path, from_tail, length, -1)
               ? orders
               : ORDER_ANY;
}

// If the pivot is in the list and is not its head, then it is in the tail.
static bool drops_pivot(Analysis *analysis, const Loop *loop, const Ending *ending,
                        const Selection *selection) {
    const Path *path = &ending->path;
    const Abstract *whole = abstract_at(loop->self, selection->list);
    const Abstract *list = abstract_as_found(path, whole);
    const Call *call = call_on_tail(loop, ending, list, selection);
    Poly length = ending->values[loop_parameter_count(loop)];
    if ((list->variant && list->count == 0) ||
        (whole->sizes[0].is_followed &&
         path_proves_gap(analysis, path, whole->sizes[0].form, length, 1)))
        return true;
    return call &&
           !(possible_orders(path, list->parts[0], abstract_at(loop->self, selection->pivot)) &
             ORDER_EQUAL) &&
           path_proves_gap(analysis, path, call->values[loop_parameter_count(loop)], length, -1);
}

static bool is_selection(Analysis *analysis, const Loop *loop, Selection *selection) {
    selection->drops_pivot = selection->key == 0;
    MX_EACH (const Ending, ending, loop->endings) {
        if (ending->kind == ENDING_RETURNS && selection->orders != ORDER_ANY)
            selection->orders |= orders_kept(analysis, loop, ending, selection);
        if (ending->kind == ENDING_RETURNS && selection->drops_pivot)
            selection->drops_pivot = drops_pivot(analysis, loop, ending, selection);
    }
    return selection->orders != 0 && (selection->orders != ORDER_ANY || selection->drops_pivot);
}

static bool find_pivot(Analysis *analysis, const Loop *loop, Addresses addresses,
                       Selection *selection) {
    const Contour *list = abstract_at(loop->self, selection->list)->contour;
    Addresses keys = {0};
    if (list->family == &list_family)
        keys = abstract_addresses(analysis_arena(analysis),
                                  abstract_unknown(analysis, list->parts[0]));
    MX_EACH (const Address, key, keys) {
        MX_EACH (const Address, pivot, addresses) {
            *selection = (Selection){selection->list, *pivot, .key = *key};
            const Abstract *value = abstract_at(loop->self, *pivot);
            if (!value->function && *pivot != selection->list && !analysis_has_stopped(analysis) &&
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
        addresses = abstract_addresses(analysis_arena(analysis), loop->self);
    MX_EACH (const Address, list, addresses) {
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
    bool holds_pivot =
        census.detail == 0
            ? pick_is_element(analysis, path, census.other, census.subject)
            : list->count == 2 && abstract_at(list->parts[0], census.detail) == census.other;
    for (uint32_t i = 0; i < ORDER_COUNT; i++)
        path_assume_gap(analysis, path, counts[i], (Poly){0}, i == 1 && holds_pivot);
    census.counts = counts;
    path_find(analysis, path, census);
    return counts;
}

void selection_assume(Analysis *analysis, Path *path, const Call *call) {
    const Selection *selection = &call->callee->selection;
    Finding census = {.kind = FINDING_CENSUS,
                      abstract_at(call->closure, selection->list),
                      abstract_at(call->closure, selection->pivot),
                      selection->key};
    if (!selection->orders || !census.subject || !census.other)
        return;
    Size length =
        abstract_measure(analysis, path, census.subject, measure_size(analysis, &list_family));
    if (!length.is_followed)
        return;
    Poly kept = call->values[loop_parameter_count(call->callee)];
    if (selection->drops_pivot && pick_is_element(analysis, path, census.other, census.subject))
        path_assume_gap(analysis, path, length.form, kept, 1);
    if (selection->orders == ORDER_ANY)
        return;
    const Poly *counts = take_census(analysis, path, census, length.form);
    Poly most = {0};
    for (uint32_t i = 0; i < ORDER_COUNT; i++)
        if (selection->orders & 1U << i)
            most = poly_add(analysis_arena(analysis), most, counts[i]);
    path_assume_gap(analysis, path, most, kept, 0);
}
