#include "cli/output.h"
#include "lsp/wire/cost_json.h"
#include "mx/cost_sheet.h"

static void print_cost(const Source *source, const MxCost *cost) {
    MxArena arena = {0};
    fputs(mx_cost_text(&arena, source->program, cost), stdout);
    if (!cost->bound && mx_growth_can_measure(source->program, cost->name))
        puts("  `mx growth` can measure it instead.");
    mx_arena_free(&arena);
}

// Finding no bound is an answer, and no failure.
static ExitStatus present(const Arguments *arguments, const Source *source, const MxCost *cost) {
    if (cost->status == MX_COST_REFUSED)
        complain("%s", cost->message);
    else if (!(arguments->given & OPTION_JSON))
        print_cost(source, cost);
    return cost->status == MX_COST_REFUSED ? EXIT_PROGRAM : EXIT_FINE;
}

static MxCostBudget budget_of(const Arguments *arguments) {
    return (MxCostBudget){MX_COST_WORK, arguments->budget};
}

static ExitStatus derive_for_call(const Arguments *arguments, Source *source) {
    MxSpan span = {0};
    mx_program_entry(source->program, &span);
    MxCallCost call = mx_cost_of_call(&source->arena, source->program, span, arguments->machine,
                                      budget_of(arguments));
    if (arguments->given & OPTION_JSON)
        print_json(call_cost_to_json(&call, source->program));
    else if (call.cost.bound && call.at_most.decimal)
        printf("%s %s steps\n", call.cost.exact ? "exactly" : "at most", call.at_most.decimal);
    else if (call.cost.bound)
        puts(call.cost.message);
    return present(arguments, source, &call.cost);
}

static ExitStatus derive_for_name(const Arguments *arguments, Source *source, const char *name,
                                  json_t *list) {
    MxArena arena = {0};
    MxCost cost = mx_cost(&arena, source->program, name, arguments->machine, budget_of(arguments));
    if (list)
        json_array_append_new(list, cost_to_json(&cost, source->program));
    else if (arguments->given & OPTION_JSON)
        print_json(cost_to_json(&cost, source->program));
    ExitStatus status = present(arguments, source, &cost);
    mx_arena_free(&arena);
    return status;
}

static ExitStatus derive_for_all(const Arguments *arguments, Source *source) {
    MxDefinitions functions = mx_cost_functions(&source->arena, source->program);
    json_t *list = arguments->given & OPTION_JSON ? json_array() : NULL;
    ExitStatus worst = EXIT_FINE;
    MX_EACH (const MxDefinition, function, functions) {
        if (!list && function != functions.items)
            putchar('\n');
        ExitStatus status = derive_for_name(arguments, source, function->name, list);
        worst = MX_MAX(worst, status);
    }
    if (list)
        print_json(list);
    else if (functions.count == 0)
        complain("%s defines no function", source->name);
    return worst;
}

ExitStatus subcommand_cost(const Arguments *arguments) {
    MxStrings operands = arguments->operands;
    if (operands.count > 1 && arguments->expression) {
        complain("`mx cost` takes a NAME or -e EXPR, and not both");
        return EXIT_USAGE;
    }
    if (!mx_cost_has_model(arguments->machine)) {
        complain("`mx cost` takes the machine c, e or e-tail, not `%s`",
                 mx_machine_name(arguments->machine));
        return EXIT_USAGE;
    }
    Source source;
    if (!source_open(&source, operands.count > 0 ? operands.items[0] : NULL, arguments->expression))
        return EXIT_USAGE;
    bool has_errors = print_diagnostics(&source, mx_program_diagnostics(source.program), true);
    ExitStatus status = arguments->expression ? derive_for_call(arguments, &source)
                        : operands.count > 1
                            ? derive_for_name(arguments, &source, operands.items[1], NULL)
                            : derive_for_all(arguments, &source);
    source_close(&source);
    return has_errors ? EXIT_PROGRAM : status;
}
