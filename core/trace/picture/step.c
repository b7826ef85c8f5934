#include "trace/picture/step.h"

#include "trace/picture/phrase.h"

#include <string.h>

MxFrameKind frame_kind_shown(const Frame *frame) {
    return frame->kind == FRAME_ENVIRONMENT ? MX_FRAME_SAVED
           : frame->kind == FRAME_TRY       ? MX_FRAME_HANDLER
                                            : MX_FRAME_WORK;
}

static void note_call(const Style *style, Step *step, Value function, Value argument) {
    if (!value_is_function(function))
        return;
    step->callee = function_term(function)->code;
    step->function = fit_value(style, function, PICTURE_QUOTE_BYTES);
    step->argument = fit_value(style, argument, PICTURE_QUOTE_BYTES);
    if (value_has_tag(function, OBJECT_CLOSURE))
        step->closure_environment = marked_environment(
            style->arena, ((const Closure *)value_to_object(function))->environment);
}

static void note_top(const Style *style, Step *step, const Machine *machine) {
    const Frame *top = machine_top(machine);
    step->top_kind = frame_kind_shown(top);
    step->top = fit_frame(style, top, PICTURE_FRAME_BYTES);
    if (machine->term || top->kind == FRAME_ENVIRONMENT)
        return;
    step->code = top->term->code;
    CState filled = {top, 1, NULL, machine->value, NULL};
    step->redex = fit_term(style, abstract_c_state(style->arena, filled), PICTURE_QUOTE_BYTES);
    if (top->kind == FRAME_ARGUMENT)
        note_call(style, step, top->value, machine->value);
}

Step step_before(const Style *style, const Machine *machine) {
    const Term *term = machine->term;
    Step step = {.code = term ? term->code : NULL,
                 .was_raising = machine->raise != NULL,
                 .depth = machine->depth,
                 .environment = marked_environment(style->arena, machine->environment)};
    step.redex = step.control = term ? fit_term(style, term, PICTURE_QUOTE_BYTES)
                                     : fit_value(style, machine->value, PICTURE_QUOTE_BYTES);
    if (machine->depth > 0)
        note_top(style, &step, machine);
    if (machine->kind == MX_MACHINE_M && term && term_kind(term) == TERM_APPLY)
        note_call(style, &step, m_value_of(machine, term->parts[0]),
                  m_value_of(machine, term->parts[1]));
    if (machine->kind == MX_MACHINE_M && term && term_op(term) == OP_RAISE && machine->depth > 0)
        step.code = machine_top(machine)->term->code;
    return step;
}

Variables step_bound(MxArena *arena, const Step *step, const Machine *machine) {
    Variables bound = {0};
    Rule rule = step->rule;
    if (rule != RULE_CALL && rule != RULE_BIND && rule != RULE_MATCH && rule != RULE_LETREC &&
        rule != RULE_HANDLE)
        return bound;
    const Code *body = (machine->kind == MX_MACHINE_M ? machine->contractum : machine->term)->code;
    const Code *around = rule == RULE_CALL ? step->callee : step->code;
    const Variable *variable = body->scope;
    for (uint32_t i = around->scope_size; i < body->scope_size; i++, variable = variable->outer)
        MX_PUSH(arena, bound, variable);
    return bound;
}

static void add_free_variables(MxArena *arena, Variables *free, const Term *term, uint32_t bound) {
    if (term_reach(term) <= bound)
        return;
    for (unsigned i = 0; i < term_part_count(term); i++)
        add_free_variables(arena, free, term->parts[i], bound + term_binds(term, i));
    if (term_kind(term) != TERM_VARIABLE)
        return;
    MX_EACH (const Variable *, known, *free)
        if (*known == term->code->variable)
            return;
    MX_PUSH(arena, *free, term->code->variable);
}

Variables step_lost(MxArena *arena, const Step *step, const Machine *machine) {
    Variables lost = {0};
    if (machine->kind != MX_MACHINE_E_NAIVE)
        return lost;
    if (step->rule == RULE_FUN)
        add_free_variables(arena, &lost, &step->code->term, 0);
    else if (step->rule == RULE_LETREC)
        add_free_variables(arena, &lost, step->code->term.parts[0], step->code->binds[0]);
    return lost;
}

const Environment *entry_named(const Environment *environment, const char *name) {
    while (environment && strcmp(environment->variable->name, name) != 0)
        environment = environment->rest;
    return environment;
}

const Environment *step_read(const Step *step, const Machine *machine) {
    if (step->rule != RULE_VARIABLE || term_kind(&step->code->term) != TERM_VARIABLE)
        return NULL;
    return machine->kind == MX_MACHINE_E_NAIVE
               ? entry_named(machine->environment, step->code->name)
               : environment_at(machine->environment, variable_index(&step->code->term));
}

bool step_saved_nothing(const Step *step, const Machine *machine) {
    return machine->depth < step->depth + (step->rule == RULE_LETREC);
}
