#include "lsp/wire/cost_json.h"

static json_t *line_to_json(const MxProgram *program, MxPlace place) {
    MxSpan span;
    return mx_place_find(program, place, &span)
               ? json_count(mx_lines_line_at(mx_program_lines(program), span.start) + 1)
               : json_null();
}

static json_t *case_to_json(const MxCostCase *each, const MxProgram *program) {
    json_t *terms = json_array();
    MX_EACH (const MxCostTerm, term, each->terms)
        json_array_append_new(terms, json_pack("{so so sb}", "text", json_text(term->text), "line",
                                               line_to_json(program, term->place), "recursive",
                                               term->is_recursive));
    return json_pack("{so so so so so sb so}", "function", json_text(each->function), "left",
                     json_text(each->left), "relation", json_text(each->relation), "right",
                     json_text(each->right), "condition", json_text(each->condition), "base",
                     each->is_base, "terms", terms);
}

json_t *cost_to_json(const MxCost *cost, const MxProgram *program) {
    json_t *sizes = json_object();
    json_t *assumes = json_array();
    json_t *cases = json_array();
    MX_EACH (const MxCostSize, size, cost->sizes)
        json_set_text(sizes, size->letter, size->meaning);
    MX_EACH (const char *, assumption, cost->assumes)
        json_array_append_new(assumes, json_text(*assumption));
    MX_EACH (const MxCostCase, each, cost->cases)
        json_array_append_new(cases, case_to_json(each, program));
    json_t *json =
        json_pack("{so ss so so so so so sb so}", "name", json_text(cost->name), "machine",
                  mx_machine_name(cost->machine), "sizes", sizes, "assumes", assumes, "recurrence",
                  json_text(cost->recurrence), "bound", json_text(cost->bound), "class",
                  json_text(cost->class_plain), "exact", cost->exact, "cases", cases);
    json_set_text(json, "message", cost->message);
    if (cost->obstacle.item)
        json_object_set_new(json, "line", line_to_json(program, cost->obstacle));
    return json;
}

json_t *call_cost_to_json(const MxCallCost *call, const MxProgram *program) {
    json_t *json = cost_to_json(&call->cost, program);
    json_object_set_new(json, "atMost", json_text(call->at_most.decimal));
    return json;
}
