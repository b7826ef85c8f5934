// The steps of each kind of term, as in machine/c_machine.c and machine/e_machine.c. A term with
// parts takes one to push its frame, and one more each time that a part comes back to that. An
// exception that comes back takes the one step too, and pops the frame.
#include "cost/abstract/concrete.h"
#include "cost/symbolic/symbolic.h"

Setting setting_bind(Setting setting, const Variable *variable, const Abstract *value) {
    Binding binding = {setting.bindings, variable, value};
    setting.bindings = mx_arena_copy(analysis_arena(setting.analysis), &binding, sizeof binding);
    return setting;
}

void symbolic_leave(Setting setting, Outcomes inner, Outcomes *outcomes) {
    MxMachine machine = setting.analysis->machine;
    bool restores = machine == MX_MACHINE_E || (machine == MX_MACHINE_E_TAIL && !setting.is_tail);
    MX_EACH (Outcome, outcome, inner) {
        if (restores)
            path_charge(setting.analysis, &outcome->path, setting.site, 1);
        outcomes_add(setting.analysis, outcomes, *outcome);
    }
}

// Of a `let`, an arm or a handler.
static void evaluate_body(Setting setting, const Term *body, Path path, Outcomes *outcomes) {
    Outcomes inner = {0};
    Setting within = setting;
    within.is_tail = true;
    symbolic_evaluate(within, body, path, &inner);
    symbolic_leave(setting, inner, outcomes);
}

// The ways in which a part gives its frame a value. Its exceptions go to `raised`.
static Outcomes evaluate_part(Setting setting, const Term *part, Path path, Outcomes *raised) {
    Outcomes all = {0};
    setting.is_tail = false;
    symbolic_evaluate(setting, part, path, &all);
    Outcomes values = {all.items, 0, all.capacity};
    MX_EACH (Outcome, outcome, all) {
        path_charge(setting.analysis, &outcome->path, setting.site, 1);
        if (outcome->is_raised)
            outcomes_add(setting.analysis, raised, *outcome);
        else
            values.items[values.count++] = *outcome;
    }
    return values;
}

// A comprehension's inner generator is run as if nothing followed it, and what does follow is run
// afterwards. The steps are the same, and the two are then loops one inside the other.
static void draw_and_go_on(Setting setting, const Term *sequel, const Abstract *const *operands,
                           Path path, Outcomes *outcomes) {
    Outcomes drawn = {0};
    symbolic_apply(setting, operands[0], operands[1], path, &drawn);
    setting.is_tail = true;
    MX_EACH (const Outcome, front, drawn) {
        Outcomes rest = {0};
        if (front->is_raised)
            outcomes_add(setting.analysis, outcomes, *front);
        else
            symbolic_evaluate(setting, sequel, front->path, &rest);
        MX_EACH (Outcome, back, rest) {
            if (!back->is_raised)
                back->value =
                    abstract_appended(setting.analysis, &back->path, front->value, back->value);
            outcomes_add(setting.analysis, outcomes, *back);
        }
    }
}

static void finish_operands(Setting setting, const Term *term, const Abstract *const *operands,
                            Path path, Outcomes *outcomes) {
    Analysis *analysis = setting.analysis;
    const Term *first = term->parts[0];
    const Term *sequel = term_kind(first) == TERM_FUN ? generator_sequel(first->parts[0]) : NULL;
    if (term_kind(term) == TERM_APPLY && sequel) {
        draw_and_go_on(setting, sequel, operands, path, outcomes);
    } else if (term_kind(term) == TERM_APPLY) {
        symbolic_apply(setting, operands[0], operands[1], path, outcomes);
    } else if (term_kind(term) == TERM_CONSTRUCT) {
        const Variant *variant = variant_of(analysis, OP_CONSTRUCT, term->code->constructor);
        const Abstract *value = abstract_constructed(analysis, &path, variant, operands);
        outcomes_return(analysis, outcomes, path, value);
    } else {
        symbolic_operate(setting, term_op(term), operands, path, outcomes);
    }
}

// `done` are the values of the parts before `index`.
static void evaluate_operands(Setting setting, const Term *term, const Abstract *const *done,
                              unsigned index, Path path, Outcomes *outcomes) {
    if (index == term_part_count(term)) {
        finish_operands(setting, term, done, path, outcomes);
        return;
    }
    Outcomes values = evaluate_part(setting, term->parts[index], path, outcomes);
    setting.analysis->depth += index > 1;
    MX_EACH (const Outcome, outcome, values) {
        const Abstract **operands =
            MX_NEW_ARRAY(analysis_arena(setting.analysis), const Abstract *, index + 1);
        for (unsigned i = 0; i <= index; i++)
            operands[i] = i < index ? done[i] : outcome->value;
        evaluate_operands(setting, term, operands, index + 1, outcome->path, outcomes);
    }
    setting.analysis->depth -= index > 1;
}

static void evaluate_if(Setting setting, const Term *term, Path path, Outcomes *outcomes) {
    static const Pattern truth = {PATTERN_CONSTANT, .constant = VALUE_TRUE};
    Outcomes conditions = evaluate_part(setting, term->parts[0], path, outcomes);
    MX_EACH (const Outcome, condition, conditions) {
        Matching matching = {0};
        symbolic_match(setting, &truth, condition->value, condition->path, &matching);
        MX_EACH (const Matched, matched, matching.matched)
            symbolic_evaluate(setting, term->parts[1], matched->path, outcomes);
        MX_EACH (const Path, missed, matching.missed)
            symbolic_evaluate(setting, term->parts[2], *missed, outcomes);
    }
}

static void bind_and_evaluate(Setting setting, const Term *term, Outcomes values,
                              Outcomes *outcomes) {
    MX_EACH (const Outcome, outcome, values)
        evaluate_body(setting_bind(setting, term_binders(term, 1), outcome->value), term->parts[1],
                      outcome->path, outcomes);
}

static void evaluate_try(Setting setting, const Term *term, Path path, Outcomes *outcomes) {
    Outcomes raised = {0};
    Outcomes values = evaluate_part(setting, term->parts[0], path, &raised);
    MX_EACH (const Outcome, outcome, values)
        outcomes_add(setting.analysis, outcomes, *outcome);
    bind_and_evaluate(setting, term, raised, outcomes);
}

static void evaluate_arm(Setting setting, const Term *term, const Term *arm, Matched matched,
                         Outcomes *outcomes) {
    setting.bindings = matched.bindings;
    if (arm->parts[0] != generator_sequel(term)) {
        evaluate_body(setting, arm->parts[0], matched.path, outcomes);
        return;
    }
    Outcome empty = {matched.path, concrete_lift(setting.analysis, VALUE_NIL), false};
    symbolic_leave(setting, (Outcomes){&empty, 1, 1}, outcomes);
}

static void try_arms(Setting setting, const Term *term, Outcome subject, Outcomes *outcomes) {
    Paths untried = {&subject.path, 1, 1};
    for (const Term *arm = case_arms(term); arm && untried.count > 0; arm = term_next_cell(arm)) {
        Matching matching = {0};
        MX_EACH (const Path, path, untried)
            symbolic_match(setting, arm->code->pattern, subject.value, *path, &matching);
        MX_EACH (const Matched, matched, matching.matched)
            evaluate_arm(setting, term, arm, *matched, outcomes);
        untried = matching.missed;
    }
    MX_EACH (const Path, path, untried)
        symbolic_fail(setting, *path);
}

static void evaluate_case(Setting setting, const Term *term, Path path, Outcomes *outcomes) {
    Outcomes subjects = evaluate_part(setting, term->parts[0], path, outcomes);
    MX_EACH (const Outcome, subject, subjects)
        try_arms(setting, term, *subject, outcomes);
}

static const Abstract *look_up(Setting setting, const Variable *variable) {
    const Binding *binding = setting.bindings;
    for (; binding->variable != variable; binding = binding->older)
        reasoner_spend(&setting.analysis->reasoner, 2);
    return binding->value;
}

const Abstract *symbolic_close(Setting setting, const Term *fun) {
    Function *function = function_of(setting.analysis, fun);
    const Abstract **parts =
        MX_NEW_ARRAY(analysis_arena(setting.analysis), const Abstract *, function->captured);
    for (uint32_t i = 0; i < function->captured; i++)
        parts[i] = look_up(setting, function->variables.items[i]);
    return abstract_closure(setting.analysis, function, parts, function->captured);
}

// NULL for a term that takes more than one step.
static const Abstract *immediate_value(Setting setting, const Term *term) {
    switch (term_kind(term)) {
    case TERM_VALUE:
        return concrete_lift_kept(setting.analysis, term->value);
    case TERM_GLOBAL:
        return concrete_lift_kept(setting.analysis, term->code->global->values[AS_CLOSURES]);
    case TERM_VARIABLE:
        return look_up(setting, term->code->variable);
    case TERM_FUN:
        return symbolic_close(setting, term);
    default:
        return NULL;
    }
}

static void evaluate_compound(Setting setting, const Term *term, Path path, Outcomes *outcomes) {
    static const Abstract *const none_done[2];
    switch (term_kind(term)) {
    case TERM_UNARY:
    case TERM_BINARY:
    case TERM_CONSTRUCT:
    case TERM_APPLY:
        evaluate_operands(setting, term, none_done, 0, path, outcomes);
        break;
    case TERM_IF:
        evaluate_if(setting, term, path, outcomes);
        break;
    case TERM_LET:
        bind_and_evaluate(setting, term, evaluate_part(setting, term->parts[0], path, outcomes),
                          outcomes);
        break;
    case TERM_TRY:
        evaluate_try(setting, term, path, outcomes);
        break;
    case TERM_CASE:
        evaluate_case(setting, term, path, outcomes);
        break;
    case TERM_LETREC:
        evaluate_body(setting_bind_group(setting, term->code), term->parts[1], path, outcomes);
        break;
    default:
        symbolic_stop(setting, OBSTACLE_UNKNOWN_TERM);
    }
}

void symbolic_evaluate(Setting setting, const Term *term, Path path, Outcomes *outcomes) {
    Analysis *analysis = setting.analysis;
    if (term->code->home == setting.home)
        setting.site = term->code;
    if (!symbolic_descend(setting))
        return;
    path_charge(analysis, &path, setting.site, 1);
    const Abstract *value = immediate_value(setting, term);
    if (value)
        outcomes_return(analysis, outcomes, path, value);
    else
        evaluate_compound(setting, term, path, outcomes);
    analysis->depth--;
}
