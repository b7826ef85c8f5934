// Says in plain words what one step did, with its own names and values.
#include "trace/picture/phrase.h"
#include "trace/picture/step.h"

enum { MOST_NAMES = 4 };

typedef struct {
    const Style *style;
    MxArena *arena;
    const Step *step;
    const Machine *machine;
    MxText text;
} Teller;

#define SAY(teller, ...) mx_text_printf(&(teller)->text, __VA_ARGS__)

static const char *code(const Teller *teller, const char *marked) {
    return marked_as_code(teller->arena, marked);
}

static const char *quote_value(const Teller *teller, Value value) {
    return code(teller, fit_value(teller->style, value, PICTURE_QUOTE_BYTES));
}

// What the step led to.
static const char *result(const Teller *teller) {
    const Machine *machine = teller->machine;
    const Term *term = machine->kind == MX_MACHINE_M ? machine->contractum : machine->term;
    return term ? code(teller, fit_term(teller->style, term, PICTURE_QUOTE_BYTES))
                : quote_value(teller, machine->value);
}

static const char *top_frame(const Teller *teller) {
    return code(teller,
                fit_frame(teller->style, machine_top(teller->machine), PICTURE_QUOTE_BYTES));
}

static const char *current_environment(const Teller *teller) {
    const Environment *environment = teller->machine->environment;
    return environment ? marked_environment(teller->arena, environment) : "the empty environment •";
}

// The environment whose box an entry is in.
static const char *holder_of(const Teller *teller, const Environment *entry) {
    const Environment *holder = teller->machine->environment;
    for (const Environment *at = holder; at != entry; at = at->rest)
        holder = environment_number(at->rest) != 0 ? at->rest : holder;
    return marked_environment(teller->arena, holder);
}

// "`x = 1` and `y = 2`", as far as the current environment has their values.
static const char *list(const Teller *teller, Variables variables) {
    MxText text = mx_text(teller->arena);
    size_t count = MX_MIN(variables.count, (size_t)MOST_NAMES);
    for (size_t i = 0; i < count; i++) {
        const Variable *variable = variables.items[variables.count - 1 - i];
        const Environment *entry = entry_named(teller->machine->environment, variable->name);
        const char *item = variable->name;
        if (entry && !value_is_function(entry->value))
            item = mx_sprintf(teller->arena, "%s = %s", item,
                              fit_value(teller->style, entry->value, PICTURE_QUOTE_BYTES / 2));
        mx_text_add(&text, i == 0 ? "" : i + 1 == variables.count ? " and " : ", ");
        mx_text_add(&text, code(teller, item));
    }
    if (count < variables.count)
        mx_text_printf(&text, " and %zu more", variables.count - count);
    return mx_text_string(&text);
}

static void tell_loss(Teller *teller) {
    Variables lost = step_lost(teller->arena, teller->step, teller->machine);
    if (lost.count > 0)
        SAY(teller, " It needs %s, which is lost here: a call will use whatever its caller has.",
            list(teller, lost));
}

static void tell_function(Teller *teller) {
    const char *function = code(teller, teller->step->control);
    if (teller->machine->kind == MX_MACHINE_E_NAIVE)
        SAY(teller, "%s becomes a value that keeps no environment.", function);
    else if (teller->machine->kind == MX_MACHINE_C)
        SAY(teller, "%s is a function, so it is returned as a value.", function);
    else
        SAY(teller, "%s becomes a closure: its code, with %s for the variables that it may need.",
            function, current_environment(teller));
    tell_loss(teller);
}

static void tell_variable(Teller *teller) {
    const Step *step = teller->step;
    const Environment *entry = step_read(step, teller->machine);
    const char *name = code(teller, step->control);
    if (!entry && value_is_function(teller->machine->value))
        SAY(teller, "%s is defined at the top level, so its function is returned.", name);
    else if (!entry)
        SAY(teller, "%s is defined at the top level: it is %s.", name, result(teller));
    else
        SAY(teller, "%s is looked up, and %s says that it is %s.", name, holder_of(teller, entry),
            result(teller));
    if (entry && teller->machine->kind == MX_MACHINE_E_NAIVE &&
        entry->variable != step->code->variable)
        SAY(teller, " That is another %s: the one that this code means was lost.", name);
}

static void tell_extension(Teller *teller, Variables bound) {
    const Step *step = teller->step;
    const char *now = current_environment(teller);
    if (bound.count == 0)
        SAY(teller, " It binds nothing, so it runs in %s.", now);
    else if (step->rule != RULE_CALL)
        SAY(teller, " The new %s adds %s to %s.", now, list(teller, bound), step->environment);
    else if (teller->machine->kind == MX_MACHINE_E_NAIVE)
        SAY(teller, " Its body runs in the new %s, which adds %s to the caller's %s.", now,
            list(teller, bound), step->environment);
    else
        SAY(teller, " Its body runs in the new %s, which adds %s to the closure's %s.", now,
            list(teller, bound), step->closure_environment);
    if (step_saved_nothing(step, teller->machine))
        SAY(teller, " Nothing is saved, since a saved environment is on top already.");
    else
        SAY(teller, " The stack saves %s for afterwards.", step->environment);
}

// The second half of each rule that binds.
static void tell_binding(Teller *teller) {
    Variables bound = step_bound(teller->arena, teller->step, teller->machine);
    if (teller->machine->representation != AS_TERMS)
        tell_extension(teller, bound);
    else if (bound.count == 0)
        SAY(teller, " That leaves %s.", result(teller));
    else
        SAY(teller, " Substituting for %s leaves %s.", list(teller, bound), result(teller));
}

static void tell_call(Teller *teller) {
    const Step *step = teller->step;
    SAY(teller, "%s is called with %s.",
        code(teller, step->callee->name ? step->callee->name : step->function),
        code(teller, step->argument));
}

static void tell_entry(Teller *teller) {
    const Step *step = teller->step;
    bool on_m = teller->machine->kind == MX_MACHINE_M;
    const char *control = code(teller, step->control);
    if (step->rule == RULE_CALL)
        tell_call(teller);
    else if (step->rule == RULE_LETREC)
        SAY(teller, "The functions of the %s are bound together.", code(teller, "letrec"));
    else if (step->rule == RULE_HANDLE)
        SAY(teller, "The handler catches %s.", control);
    else if (step->rule == RULE_MATCH)
        SAY(teller,
            on_m ? "%s takes the first arm that fits." : "The first arm that fits %s is taken.",
            control);
    else
        SAY(teller, on_m ? "%s has its value." : "The waiting binding gets its value, %s.",
            control);
    tell_binding(teller);
    tell_loss(teller);
}

static void tell_restore(Teller *teller) {
    const Step *step = teller->step;
    if (step->was_raising)
        SAY(teller,
            "The exception %s leaves the code that ran in %s, so %s is restored. It goes on "
            "down the stack to find a handler.",
            result(teller), step->environment, current_environment(teller));
    else
        SAY(teller, "The code that ran in %s has its value, %s, so %s is restored from the stack.",
            step->environment, result(teller), current_environment(teller));
}

static void tell_operation(Teller *teller) {
    const Step *step = teller->step;
    const Machine *machine = teller->machine;
    const char *redex = code(teller, step->redex);
    if (machine->kind == MX_MACHINE_M)
        SAY(teller, "%s is rewritten to %s.", redex, result(teller));
    else if (machine->depth == step->depth)
        SAY(teller, "%s works through its data a part at a time, and has more to do.", redex);
    else if (step->rule == RULE_CONSTRUCT)
        SAY(teller, "All its parts are values now, so %s is built and returned.", result(teller));
    else
        SAY(teller, "The value fills the hole, and %s gives %s.", redex, result(teller));
}

static void tell_push(Teller *teller, const char *part) {
    SAY(teller, "%s %s is evaluated first, while %s waits on the stack.", part, result(teller),
        top_frame(teller));
}

static void tell_next_part(Teller *teller, const char *done, const char *next) {
    SAY(teller, "The %s is %s, which the frame keeps. The %s %s is next.", done,
        code(teller, teller->step->control), next, result(teller));
}

static void tell_start(Teller *teller) {
    if (teller->machine->steps > 0)
        SAY(teller, "No rule applies.");
    else if (teller->machine->kind == MX_MACHINE_M)
        SAY(teller, "The run starts with the whole term. Each step rewrites its leftmost redex.");
    else
        SAY(teller, "The run starts with the whole expression to evaluate, and an empty stack.");
}

static void tell_branch(Teller *teller) {
    const Step *step = teller->step;
    SAY(teller, "The condition is %s, so the branch %s is taken.",
        code(teller, step->rule == RULE_IF_TRUE ? "True" : "False"), result(teller));
}

static void tell_unwind(Teller *teller) {
    const Step *step = teller->step;
    SAY(teller,
        "%s is no handler, so the exception %s throws it away, and that work is never done.",
        code(teller, step->top), code(teller, step->control));
}

static void tell(Teller *teller) {
    const Step *step = teller->step;
    switch (step->rule) {
    case RULE_NONE:
        tell_start(teller);
        break;
    case RULE_VALUE:
        SAY(teller, "%s is a value already, so it is returned.", result(teller));
        break;
    case RULE_VARIABLE:
        tell_variable(teller);
        break;
    case RULE_FUN:
        tell_function(teller);
        break;
    case RULE_OP_FIRST:
        tell_push(teller, "The operand");
        break;
    case RULE_IF:
        tell_push(teller, "The condition");
        break;
    case RULE_APPLY_FUNCTION:
        tell_push(teller, "The function");
        break;
    case RULE_LET:
    case RULE_CASE:
        tell_push(teller, "The expression");
        break;
    case RULE_TRY:
        tell_push(teller, "The body");
        break;
    case RULE_OP_SECOND:
    case RULE_OP_LATER:
        tell_next_part(teller, "operand", "operand");
        break;
    case RULE_APPLY_ARGUMENT:
        tell_next_part(teller, "function", "argument");
        break;
    case RULE_CONSTRUCT:
    case RULE_OP:
        tell_operation(teller);
        break;
    case RULE_IF_TRUE:
    case RULE_IF_FALSE:
        tell_branch(teller);
        break;
    case RULE_CALL:
    case RULE_BIND:
    case RULE_MATCH:
    case RULE_LETREC:
    case RULE_HANDLE:
        tell_entry(teller);
        break;
    case RULE_RESTORE:
        tell_restore(teller);
        break;
    case RULE_RAISE:
        SAY(teller, "%s is raised. Frames are now thrown away until one is a handler.",
            result(teller));
        break;
    case RULE_UNWIND:
        tell_unwind(teller);
        break;
    case RULE_LEAVE_TRY:
        SAY(teller, "The body gave %s and raised nothing, so its handler is dropped.",
            result(teller));
        break;
    }
}

const char *step_sentence(const Style *style, const Step *step, const Machine *machine) {
    Teller teller = {style, style->arena, step, machine, mx_text(style->arena)};
    tell(&teller);
    return mx_text_string(&teller.text);
}
