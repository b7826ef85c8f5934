// Why `delete (minimum xs) xs` is shorter than `xs`: what `minimum` returns is in the list.
#include "cost/relations/loop.h"

enum { DEEPEST_SEARCH = 12 };

// The elements of a list, and maybe one more value.
typedef struct {
    Analysis *analysis;
    const Path *path;
    const Abstract *list;
    const Abstract *extra;
} Pool;

// NULL unless the list is known to have a head.
static const Abstract *cell_of(const Path *path, const Abstract *list) {
    list = abstract_as_found(path, list);
    return list->variant && list->variant->op == OP_CONS ? list : NULL;
}

static bool is_in_pool(const Pool *pool, const Abstract *value, unsigned depth);

static bool is_suffix(const Pool *pool, const Abstract *list) {
    const Abstract *suffix = pool->list;
    while (suffix != list && cell_of(pool->path, suffix))
        suffix = cell_of(pool->path, suffix)->parts[1];
    return suffix == list;
}

static bool are_all_in_pool(const Pool *pool, const Abstract *list, unsigned depth) {
    for (; !is_suffix(pool, list); list = cell_of(pool->path, list)->parts[1])
        if (!cell_of(pool->path, list) ||
            !is_in_pool(pool, cell_of(pool->path, list)->parts[0], depth))
            return list->variant && list->count == 0;
    return true;
}

static bool was_picked_from_pool(const Pool *pool, const Call *call, unsigned depth) {
    const Pick *pick = &call->callee->pick;
    const Abstract *list = pick->list ? abstract_at(call->closure, pick->list) : NULL;
    const Abstract *extra = pick->extra ? abstract_at(call->closure, pick->extra) : NULL;
    return list && are_all_in_pool(pool, list, depth) &&
           (!pick->extra || (extra && is_in_pool(pool, extra, depth)));
}

static bool is_in_pool(const Pool *pool, const Abstract *value, unsigned depth) {
    reasoner_spend(&pool->analysis->reasoner, 200);
    if (value == pool->extra)
        return true;
    if (depth == DEEPEST_SEARCH || analysis_has_stopped(pool->analysis))
        return false;
    for (const Abstract *cell = cell_of(pool->path, pool->list); cell;
         cell = cell_of(pool->path, cell->parts[1]))
        if (cell->parts[0] == value)
            return true;
    for (const Call *call = pool->path->calls; call; call = call->older)
        if (call->result == value)
            return was_picked_from_pool(pool, call, depth + 1);
    return value->either[0] && is_in_pool(pool, value->either[0], depth + 1) &&
           is_in_pool(pool, value->either[1], depth + 1);
}

bool pick_is_element(Analysis *analysis, const Path *path, const Abstract *value,
                     const Abstract *list) {
    return is_in_pool(&(Pool){analysis, path, list, NULL}, value, 0);
}

// The loop's own calls are taken to pick likewise, which is an induction on the calls of a run.
static bool always_picks(Analysis *analysis, const Loop *loop) {
    Pool pool = {analysis, NULL, abstract_at(loop->self, loop->pick.list),
                 loop->pick.extra ? abstract_at(loop->self, loop->pick.extra) : NULL};
    MX_EACH (const Ending, ending, loop->endings) {
        pool.path = &ending->path;
        if (ending->kind == ENDING_RETURNS &&
            (!ending->result || !is_in_pool(&pool, ending->result, 0)))
            return false;
    }
    return true;
}

void pick_find(Analysis *analysis, Loop *loop) {
    const Contour *result = loop->results.contour;
    Addresses addresses = abstract_addresses(analysis_arena(analysis), loop->self);
    MX_EACH (const Address, list, addresses) {
        const Contour *contour = abstract_at(loop->self, *list)->contour;
        if (contour->family != &list_family || contour->parts[0] != result)
            continue;
        MX_EACH (const Address, extra, addresses) {
            loop->pick = (Pick){*list, *extra};
            if ((*extra == 0 || abstract_at(loop->self, *extra)->contour == result) &&
                always_picks(analysis, loop))
                return;
        }
    }
    loop->pick = (Pick){0};
}
