// What has been derived from a function's text.
#include "cost/growth.h"
#include "ide/cost/costs.h"
#include "ide/hover/page.h"
#include "mx/cost_sheet.h"

enum { MOST_CASES = 6 }; // more would push the calls out of sight, and the cost view has them all

static const char *describe_bound(MxArena *arena, const MxCost *cost) {
    const char *legend = mx_cost_legend(arena, cost);
    return mx_sprintf(arena, "%s on %s, proved: %s steps%s%s", cost->class_display,
                      mx_machine_title(cost->machine), cost->statement,
                      legend && cost->sizes.count > 0 ? ", where "
                      : legend                        ? ". "
                                                      : ".",
                      legend ? legend : "");
}

static const char *describe_obstacle(Page *page, const Node *binder, const MxCost *cost) {
    bool is_measurable =
        growth_is_measurable(page->program, program_facts(page->program, binder)->type);
    return mx_sprintf(page->arena, "No bound found. %s%s",
                      mx_cost_obstacle(page->arena, page->program, cost),
                      is_measurable ? " Its growth can be measured instead." : "");
}

void add_cost(Page *page, const Node *binder, bool with_recurrence) {
    const Item *item = program_item_of(page->program, binder);
    const MxCost *cost = item->binder == binder ? costs_of_function(page->view, item) : NULL;
    if (!cost)
        return;
    add_text(page, MX_BLOCK_NOTE,
             cost->bound ? describe_bound(page->arena, cost)
                         : describe_obstacle(page, binder, cost));
    if (with_recurrence && cost->bound && cost->cases.count <= MOST_CASES)
        add_text(page, MX_BLOCK_FORMULA, cost->recurrence);
}
