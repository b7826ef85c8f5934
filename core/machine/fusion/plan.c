#include "machine/fusion/plan.h"

#include "machine/machine.h"

// A farther lookup is charged as hidden work, which only single steps do.
enum { FARTHEST_FUSED_VARIABLE = 32 };

// From a body that is a Fun: one step makes the closure, and one restores the environment.
enum { STEPS_TO_RETURN_A_FUN = 2 };

static Code *part_of(const Code *code, unsigned index) {
    return code->term.parts[index]->code;
}

// `frames` of the plan's own lie under the operand while it is evaluated.
static void add_operand(Plan *plan, Code *operand, uint32_t frames) {
    plan->operands[plan->operand_count++] = operand;
    plan->steps += operand->plan.steps;
    plan->height = MX_MAX(plan->height, frames + operand->plan.height);
}

// One step pushes the frame, and one more follows each operand.
static Plan evaluate_parts(const Code *code, Shape shape, unsigned count) {
    Plan plan = {.shape = shape, .steps = 1 + count};
    for (unsigned i = 0; i < count; i++)
        add_operand(&plan, part_of(code, i), 1);
    return plan;
}

static Plan plan_simple_binary(const Code *code) {
    Plan plan = evaluate_parts(code, SHAPE_BINARY, 2);
    const Plan *left = &part_of(code, 0)->plan;
    const Plan *right = &part_of(code, 1)->plan;
    Op op = term_op(&code->term);
    if (left->shape != SHAPE_VARIABLE || primitive_is_constructor(op))
        return plan;
    plan.index = left->index;
    if (right->shape == SHAPE_VARIABLE)
        plan.shape = SHAPE_VARIABLE_OP_VARIABLE;
    if (right->shape != SHAPE_CONSTANT || !value_is_small(right->constant))
        return plan;
    plan.constant = right->constant;
    plan.shape = SHAPE_VARIABLE_OP_SMALL;
    if ((op == OP_ADD || op == OP_SUBTRACT) && value_to_small(right->constant) != SMALL_MIN) {
        int64_t addend = value_to_small(right->constant);
        plan.constant = value_from_small(op == OP_ADD ? addend : -addend);
        plan.shape = SHAPE_VARIABLE_PLUS_SMALL;
    }
    return plan;
}

// One more Apply around the plan: it pushes its frame, moves to the argument, and calls.
static void add_argument(Plan *plan, Code *argument) {
    plan->steps += 3;
    plan->height++;
    add_operand(plan, argument, 1);
}

// `f a b` after `f a`, if `f` turns out to be curried.
static Plan plan_further_argument(const Code *code) {
    Plan plan = part_of(code, 0)->plan;
    plan.shape = SHAPE_CALL_MANY;
    plan.steps += STEPS_TO_RETURN_A_FUN;
    add_argument(&plan, part_of(code, 1));
    return plan;
}

static bool continues_call(const Code *code) {
    const Code *inner = part_of(code, 0);
    // The profile counts a principal term itself, so that one cannot vanish into this.
    return term_kind(&code->term) == TERM_APPLY && !inner->principal &&
           (inner->plan.shape == SHAPE_CALL || inner->plan.shape == SHAPE_CALL_MANY) &&
           inner->plan.operand_count < MOST_OPERANDS && code_is_simple(part_of(code, 1));
}

// Whether this gives the next argument to a top-level function that is still taking them.
static bool extends_known_call(const Code *code) {
    const Code *inner = part_of(code, 0);
    if (term_kind(&code->term) != TERM_APPLY || !code_is_simple(part_of(code, 1)))
        return false;
    if (inner->plan.shape == SHAPE_GLOBAL)
        return inner->global->arity > 0;
    return inner->plan.shape == SHAPE_PARTIAL_CALL && !inner->principal &&
           inner->plan.operand_count < MOST_OPERANDS;
}

static Plan plan_known_call(const Code *code) {
    const Code *inner = part_of(code, 0);
    Plan plan = inner->plan;
    if (plan.shape == SHAPE_GLOBAL) {
        plan = evaluate_parts(code, SHAPE_CALL_KNOWN, 2);
        plan.callee = inner->global;
    } else {
        add_argument(&plan, part_of(code, 1));
    }
    bool complete = plan.operand_count - 1U == plan.callee->arity;
    plan.shape = complete ? SHAPE_CALL_KNOWN : SHAPE_PARTIAL_CALL;
    plan.steps += complete ? 0 : STEPS_TO_RETURN_A_FUN;
    return plan;
}

// Every comparison with a constant holds on one run of values, counting round from the largest to
// the smallest. So one subtraction and one test serve for all six.
static Plan plan_if(const Code *code) {
    const Code *condition = part_of(code, 0);
    Plan plan = evaluate_parts(code, SHAPE_IF, 1);
    if (condition->plan.shape != SHAPE_VARIABLE_OP_SMALL)
        return plan;
    const Value smallest = (Value)INT64_MIN;
    Value bound = condition->plan.constant;
    Op op = term_op(&condition->term);
    Value first = op == OP_LESS || op == OP_LESS_EQUAL       ? smallest
                  : op == OP_EQUAL || op == OP_GREATER_EQUAL ? bound
                                                             : bound + 1;
    Value end = op == OP_GREATER || op == OP_GREATER_EQUAL ? smallest
                : op == OP_LESS || op == OP_NOT_EQUAL      ? bound
                                                           : bound + 1;
    plan.shape = SHAPE_IF_COMPARE;
    plan.index = condition->plan.index;
    plan.constant = first;
    plan.range = end - first;
    // `<=` the largest small integer holds everywhere, which would read as nowhere.
    return bound + 1 == smallest ? evaluate_parts(code, SHAPE_IF, 1) : plan;
}

static Plan plan_push(const Code *code) {
    return (Plan){.shape = SHAPE_FIRST_PART,
                  .frame = (uint8_t)frame_for_first_part(&code->term),
                  .steps = 1,
                  .height = 1};
}

static Plan plan_two_parts(const Code *code) {
    bool applies = term_kind(&code->term) == TERM_APPLY;
    if (code_is_simple(part_of(code, 1)))
        return applies ? evaluate_parts(code, SHAPE_CALL, 2) : plan_simple_binary(code);
    Plan plan = evaluate_parts(code, SHAPE_SECOND_PART, 1);
    plan.frame = applies ? FRAME_ARGUMENT : FRAME_RIGHT;
    return plan;
}

static Plan plan_construct(const Code *code) {
    unsigned count = term_part_count(&code->term);
    for (unsigned i = 0; i < count; i++)
        if (i == MOST_OPERANDS || !code_is_simple(part_of(code, i)))
            return plan_push(code);
    return evaluate_parts(code, SHAPE_CONSTRUCT, count);
}

// `show`, `error` and `raise` never end in one step with a value, and a heavy Case is charged for.
static bool is_one_step(const Code *code) {
    Op op = term_op(&code->term);
    return op != OP_SHOW && op != OP_ERROR && op != OP_RAISE && !code->is_heavy;
}

static Plan plan_compound(const Code *code) {
    if (extends_known_call(code))
        return plan_known_call(code);
    if (continues_call(code))
        return plan_further_argument(code);
    if (!code_is_simple(part_of(code, 0)) || !is_one_step(code))
        return plan_push(code);
    switch (term_kind(&code->term)) {
    case TERM_CONSTRUCT:
        return plan_construct(code);
    case TERM_UNARY:
        return evaluate_parts(code, SHAPE_UNARY, 1);
    case TERM_BINARY:
    case TERM_APPLY:
        return plan_two_parts(code);
    case TERM_IF:
        return plan_if(code);
    case TERM_TRY:
        return plan_push(code);
    default:
        return evaluate_parts(code, SHAPE_BIND, 1);
    }
}

static Plan choose_plan(const Code *code) {
    const Term *term = &code->term;
    switch (term_kind(term)) {
    case TERM_VALUE:
        return (Plan){.shape = SHAPE_CONSTANT, .steps = 1, .constant = term->value};
    case TERM_VARIABLE:
        if (variable_index(term) > FARTHEST_FUSED_VARIABLE)
            return (Plan){.shape = SHAPE_UNFUSED};
        return (Plan){.shape = SHAPE_VARIABLE, .steps = 1, .index = variable_index(term)};
    case TERM_GLOBAL:
        return (Plan){.shape = SHAPE_GLOBAL, .steps = 1};
    case TERM_FUN:
        return (Plan){.shape = SHAPE_CLOSURE, .steps = 1};
    case TERM_LETREC:
    case TERM_GROUP:
    case TERM_ARM:
        return (Plan){.shape = SHAPE_UNFUSED};
    default:
        return plan_compound(code);
    }
}

void plan_code(Code *code) {
    code->plan = choose_plan(code);
    if (code->plan.steps > MOST_FUSED_STEPS)
        code->plan = plan_push(code);
}
