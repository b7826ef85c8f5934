#include "machine/fusion/plan.h"

#include "machine/fusion/matcher.h"
#include "machine/machine.h"

// A farther lookup is charged as hidden work, which only single steps do.
enum { FARTHEST_FUSED_VARIABLE = 32 };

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

static bool is_small_constant(const Plan *plan) {
    return plan->shape == SHAPE_CONSTANT && value_is_small(plan->constant);
}

static Plan plan_simple_unary(const Code *code) {
    Plan plan = evaluate_parts(code, SHAPE_UNARY, 1);
    const Plan *operand = &part_of(code, 0)->plan;
    Op op = term_op(&code->term);
    bool takes_second = op == OP_TAIL || op == OP_SND;
    if (operand->shape == SHAPE_VARIABLE && (takes_second || op == OP_HEAD || op == OP_FST)) {
        plan.shape = SHAPE_FIELD_OF_VARIABLE;
        plan.index = operand->index;
        plan.other = takes_second;
    }
    return plan;
}

static Plan plan_simple_binary(const Code *code) {
    Plan plan = evaluate_parts(code, SHAPE_BINARY, 2);
    const Plan *left = &part_of(code, 0)->plan;
    const Plan *right = &part_of(code, 1)->plan;
    Op op = term_op(&code->term);
    if (left->shape != SHAPE_VARIABLE || (op != OP_ADD && op != OP_SUBTRACT))
        return plan;
    plan.index = left->index;
    plan.other = right->index;
    if (right->shape == SHAPE_VARIABLE)
        plan.shape = op == OP_ADD ? SHAPE_VARIABLE_PLUS_OTHER : SHAPE_VARIABLE_MINUS_OTHER;
    if (is_small_constant(right) && value_to_small(right->constant) != SMALL_MIN) {
        int64_t addend = value_to_small(right->constant);
        plan.constant = value_from_small(op == OP_ADD ? addend : -addend) - 1;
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
static Plan test_range(Plan plan, Op op, Value bound) {
    const Value smallest = (Value)INT64_MIN;
    Value first = op == OP_LESS || op == OP_LESS_EQUAL       ? smallest
                  : op == OP_EQUAL || op == OP_GREATER_EQUAL ? bound
                                                             : bound + 1;
    Value end = op == OP_GREATER || op == OP_GREATER_EQUAL ? smallest
                : op == OP_LESS || op == OP_NOT_EQUAL      ? bound
                                                           : bound + 1;
    plan.shape = SHAPE_IF_IN_RANGE;
    plan.constant = first;
    plan.range = end - first;
    return plan;
}

static Plan test_constant(Plan plan, Value constant, bool is_negated) {
    plan.shape = SHAPE_IF_IS;
    plan.constant = constant;
    plan.is_negated = is_negated;
    return plan;
}

// a > b is b < a, and a >= b is not (a < b).
static Plan test_sides(Plan plan, Op op, Code *left, Code *right) {
    bool swaps = op == OP_GREATER || op == OP_LESS_EQUAL;
    plan.shape = op == OP_EQUAL || op == OP_NOT_EQUAL ? SHAPE_IF_EQUAL : SHAPE_IF_LESS;
    plan.is_negated = op == OP_NOT_EQUAL || op == OP_LESS_EQUAL || op == OP_GREATER_EQUAL;
    plan.operands[1] = swaps ? right : left;
    plan.operands[2] = swaps ? left : right;
    return plan;
}

static Plan plan_if(const Code *code) {
    const Code *condition = part_of(code, 0);
    Plan plan = evaluate_parts(code, SHAPE_IF, 1);
    Op op = term_op(&condition->term);
    if (op != OP_NULL && !primitive_is_comparison(op))
        return plan;
    Code *left = part_of(condition, 0);
    bool reads_variable = left->plan.shape == SHAPE_VARIABLE;
    plan.index = left->plan.index;
    if (op == OP_NULL)
        return reads_variable ? test_constant(plan, VALUE_NIL, false) : plan;
    Code *right = part_of(condition, 1);
    if (!reads_variable || right->plan.shape != SHAPE_CONSTANT)
        return test_sides(plan, op, left, right);
    Value constant = right->plan.constant;
    // `<=` the largest small integer holds everywhere, which would read as nowhere.
    if (value_is_small(constant))
        return value_to_small(constant) == SMALL_MAX ? plan : test_range(plan, op, constant);
    bool is_one_word = !value_is_object(constant) && (op == OP_EQUAL || op == OP_NOT_EQUAL);
    return is_one_word ? test_constant(plan, constant, op == OP_NOT_EQUAL) : plan;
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
    unsigned arity = term_part_count(&code->term);
    unsigned count = 0;
    while (count < MX_MIN(arity, (unsigned)MOST_OPERANDS) && code_is_simple(part_of(code, count)))
        count++;
    return evaluate_parts(code, count == arity ? SHAPE_CONSTRUCT : SHAPE_LATER_FIELD, count);
}

// The first of a constructor's last fields that are all simple, and few enough steps together.
static uint8_t simple_from(const Code *code) {
    unsigned from = term_part_count(&code->term);
    for (uint32_t steps = 1; from > 0 && code_is_simple(part_of(code, from - 1)); from--) {
        steps += 1 + part_of(code, from - 1)->plan.steps;
        if (steps > MOST_FUSED_STEPS)
            break;
    }
    return (uint8_t)from;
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
        return plan_simple_unary(code);
    case TERM_BINARY:
    case TERM_APPLY:
        return plan_two_parts(code);
    case TERM_IF:
        return plan_if(code);
    case TERM_TRY:
        return plan_push(code);
    default:
        return evaluate_parts(code, term_kind(&code->term) == TERM_LET ? SHAPE_LET : SHAPE_CASE, 1);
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
        return (Plan){.shape = SHAPE_VARIABLE, .steps = 1, .index = (uint8_t)variable_index(term)};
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

static bool are_operands_flat(const Plan *plan) {
    for (unsigned i = 0; i < plan->operand_count; i++)
        if (!code_is_flat(plan->operands[i]))
            return false;
    return true;
}

void plan_code(Code *code) {
    Plan *plan = &code->plan;
    *plan = choose_plan(code);
    if (plan->steps > MOST_FUSED_STEPS)
        *plan = plan_push(code);
    plan->operands_flat = are_operands_flat(plan);
    if (term_kind(&code->term) == TERM_CONSTRUCT)
        plan->simple_from = simple_from(code);
    if (term_kind(&code->term) == TERM_CASE && !code->is_heavy)
        plan->matcher = matcher_for(code);
}
