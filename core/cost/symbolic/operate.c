// The predefined operations, as in machine/operation.c.
#include "cost/symbolic/symbolic.h"

static unsigned orders_for(Op op) {
    static const unsigned orders[] = {
        [OP_LESS] = ORDER_LESS,       [OP_LESS_EQUAL] = ORDER_LESS | ORDER_EQUAL,
        [OP_GREATER] = ORDER_GREATER, [OP_GREATER_EQUAL] = ORDER_GREATER | ORDER_EQUAL,
        [OP_EQUAL] = ORDER_EQUAL,     [OP_NOT_EQUAL] = ORDER_LESS | ORDER_GREATER,
    };
    return orders[op];
}

// `head`, `tail`, `null`, `fst` and `snd`.
static void take_apart(Setting setting, Op op, const Abstract *value, Path path,
                       Outcomes *outcomes) {
    Analysis *analysis = setting.analysis;
    const Family *family = op == OP_FST || op == OP_SND ? &pair_family : &list_family;
    Outcomes forms = symbolic_inspect(setting, value, family->variants, path);
    MX_EACH (const Outcome, form, forms) {
        bool is_empty = form->value->count == 0;
        if (op == OP_NULL)
            outcomes_return(analysis, outcomes, form->path, abstract_boolean(analysis, is_empty));
        else if (is_empty)
            symbolic_fail(setting, form->path);
        else
            outcomes_return(analysis, outcomes, form->path,
                            form->value->parts[op == OP_TAIL || op == OP_SND]);
    }
}

// Anything but an integer may have no value that far along.
static void skip(Setting setting, Size distance, const Abstract *from, Path path,
                 Outcomes *outcomes) {
    Analysis *analysis = setting.analysis;
    const Contour *contour = from->contour;
    Size place = size_add(analysis, abstract_number(from), 1, distance);
    if (contour != contour_integer(analysis))
        symbolic_fail(setting, path);
    if (contour->values > 0 && place.is_followed) {
        path_assume(analysis, &path, place.form);
        path_assume_gap(analysis, &path, (Poly){0}, place.form, 1 - (int64_t)contour->values);
    }
    outcomes_return(analysis, outcomes, path,
                    contour->kind == CONTOUR_SCALAR ? abstract_scalar(analysis, contour, place)
                                                    : abstract_unknown(analysis, contour));
}

// Those that always have one result; NULL for any other.
static const Abstract *result_of(Analysis *analysis, Op op, const Abstract *const *operands,
                                 Path *path) {
    Size number = abstract_number(abstract_as_found(path, operands[0]));
    switch (op) {
    case OP_NEGATE:
        return abstract_scalar(analysis, contour_integer(analysis),
                               size_add(analysis, size_of_number(analysis, 0), -1, number));
    case OP_NOT:
        return abstract_scalar(analysis, contour_boolean(analysis),
                               size_add(analysis, size_of_number(analysis, 1), -1, number));
    case OP_FROM_ENUM:
        return abstract_scalar(analysis, contour_integer(analysis), number);
    case OP_CONS:
    case OP_PAIR:
    case OP_INL:
    case OP_INR:
        return abstract_constructed(analysis, path, variant_of(analysis, op, NULL), operands);
    default:
        return NULL;
    }
}

static void operate_otherwise(Setting setting, Op op, const Abstract *const *operands, Path path,
                              Outcomes *outcomes) {
    switch (op) {
    case OP_HEAD:
    case OP_TAIL:
    case OP_NULL:
    case OP_FST:
    case OP_SND:
        take_apart(setting, op, operands[0], path, outcomes);
        break;
    case OP_SUCC:
        skip(setting, size_of_number(setting.analysis, 1), operands[0], path, outcomes);
        break;
    case OP_ENUM_SKIP:
        skip(setting, abstract_number(operands[0]), operands[1], path, outcomes);
        break;
    case OP_SHOW:
        symbolic_show(setting, operands[0], path, outcomes);
        break;
    case OP_RAISE:
        outcomes_add(setting.analysis, outcomes, (Outcome){path, operands[0], true});
        break;
    case OP_ERROR:
        symbolic_fail(setting, path);
        break;
    default:
        symbolic_stop(setting, OBSTACLE_UNKNOWN_TERM);
    }
}

void symbolic_operate(Setting setting, Op op, const Abstract *const *operands, Path path,
                      Outcomes *outcomes) {
    const Abstract *result = result_of(setting.analysis, op, operands, &path);
    if (result)
        outcomes_return(setting.analysis, outcomes, path, result);
    else if (op >= OP_ADD && op <= OP_REMAINDER)
        symbolic_calculate(setting, op, abstract_number(operands[0]), abstract_number(operands[1]),
                           path, outcomes);
    else if (primitive_is_comparison(op))
        symbolic_compare(setting, orders_for(op), operands[0], operands[1], path, outcomes);
    else
        operate_otherwise(setting, op, operands, path, outcomes);
}
