#include "mx/forecast.h"

#include "cost/wording/formula.h"
#include "run/outcome.h"
#include "run/target.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_CALLS_TRIED = 8, // each has a budget of its own
    MOST_PLAIN_DIGITS = 12,
    CALL_WIDTH = 32,
};

typedef struct {
    MxArena *arena;
    const MxProgram *program;
    MxMachine machine;
    double most; // the steps that the run took, or the largest bound over that
    MxCostBudget budget;
    unsigned tries_left;
    const Node *whole;
    MxForecast found;
} Search;

bool mx_forecast_is_wanted(const MxOutcome *outcome) {
    return status_is_limit(outcome->status) && !outcome->needed &&
           outcome->runaway != MX_RUNAWAY_CERTAIN && mx_cost_has_model(outcome->machine);
}

// "2.7 × 10²⁰", rounded up so that it is still a bound.
static const char *scientific(MxArena *arena, const char *decimal) {
    bool has_more = decimal[2 + strspn(decimal + 2, "0")] != '\0';
    int tenths = (decimal[0] - '0') * 10 + (decimal[1] - '0') + has_more;
    size_t exponent = strlen(decimal) - 1 + (tenths == 100);
    tenths = tenths == 100 ? 10 : tenths;
    return mx_sprintf(arena, "%d.%d × 10%s", tenths / 10, tenths % 10,
                      formula_exponent(arena, mx_sprintf(arena, "%zu", exponent)));
}

static const char *describe_amount(MxArena *arena, const MxCallCost *call) {
    const char *decimal = call->at_most.decimal;
    if (strlen(decimal) > MOST_PLAIN_DIGITS)
        return mx_sprintf(arena, "at most %s steps", scientific(arena, decimal));
    return mx_sprintf(arena, "%s%s", call->cost.exact ? "" : "at most ",
                      mx_counted(arena, strtoull(decimal, NULL, 10), "step"));
}

static void try_call(Search *search, const Node *node) {
    MxArena scratch = {0};
    MxCallCost call =
        mx_cost_of_call(&scratch, search->program, node->span, search->machine, search->budget);
    search->tries_left = call.cost.status == MX_COST_CANCELLED ? 0 : search->tries_left - 1;
    if (call.at_most.decimal && call.at_most.approximate > search->most) {
        search->found = (MxForecast){
            mx_program_excerpt(search->arena, search->program, node->span, CALL_WIDTH),
            node == search->whole, describe_amount(search->arena, &call), call.at_most.approximate};
        search->most = call.at_most.approximate;
    }
    mx_arena_free(&scratch);
}

// How many of a node's first children are evaluated whatever their values, outside any new scope.
static uint32_t count_certain_children(const Node *node) {
    switch (node->kind) {
    case NODE_BINARY:
        return node->op == OP_AND || node->op == OP_OR ? 1 : 2;
    case NODE_APPLY:
    case NODE_INFIX:
    case NODE_LIST:
    case NODE_NEGATE:
    case NODE_RANGE:
    case NODE_TUPLE:
        return node->child_count;
    case NODE_CASE:
    case NODE_IF:
        return 1;
    default:
        return 0;
    }
}

// Arguments come first: if one is over budget, the calls around it can only waste tries.
static void search_in(Search *search, const Node *node) {
    node = program_essence(search->program, node);
    for (uint32_t i = 0; i < count_certain_children(node) && search->tries_left > 0; i++)
        search_in(search, node->children[i]);
    if (search->tries_left > 0 && (node->kind == NODE_APPLY || node->kind == NODE_INFIX))
        try_call(search, node);
}

MxForecast mx_forecast(MxArena *arena, const MxProgram *program, MxSpan span, MxMachine machine,
                       uint64_t steps, MxBudget budget) {
    Search search = {.arena = arena,
                     .program = program,
                     .machine = machine,
                     .most = (double)steps,
                     .budget = {MX_COST_WORK, budget},
                     .tries_left = MOST_CALLS_TRIED};
    const Node *node = target_snap(program, span);
    if (node) {
        search.whole = program_essence(program, node);
        search_in(&search, node);
    }
    return search.found;
}

const char *mx_forecast_sentence(MxArena *arena, const MxForecast *forecast) {
    // A call may have backticks of its own, which would end the quotation.
    const char *quote = strchr(forecast->call, '`') ? "" : "`";
    return mx_sprintf(arena, "%s%s%s needs %s.", quote, forecast->call, quote, forecast->amount);
}
