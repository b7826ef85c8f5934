#include "lsp/wire/results_json.h"

#include <math.h>

#define LARGEST_EXACT_DOUBLE 0x1p53

json_t *outcome_to_json(const MxOutcome *outcome) {
    json_t *json =
        json_pack("{s:s, s:s, s:o, s:o, s:o, s:o}", "status", mx_status_name(outcome->status),
                  "machine", mx_machine_name(outcome->machine), "type", json_text(outcome->type),
                  "value", json_text(outcome->value), "steps", json_count(outcome->steps),
                  "peakStack", json_count(outcome->peak_stack));
    json_set_text(json, "message", outcome->message);
    if (outcome->machine == MX_MACHINE_C || outcome->machine == MX_MACHINE_M)
        json_object_set_new(json, "nodesCopied", json_count(outcome->copied));
    if (outcome->machine == MX_MACHINE_M)
        json_object_set_new(json, "nodesSearched", json_count(outcome->searched));
    if (outcome->truncated)
        json_object_set_new(json, "truncated", json_true());
    return json;
}

json_t *state_to_json(const MxState *state) {
    return json_pack("{s:o, s:s, s:o}", "step", json_count(state->step), "rule", state->rule,
                     "state", json_text(state->line));
}

static json_t *sizes_to_json(const MxPoint *point) {
    json_t *sizes = json_array();
    MX_EACH (const MxArgumentSize, size, point->sizes)
        json_array_append_new(sizes, json_pack("{s:o, s:o, s:o}", "size", json_count(size->size),
                                               "height", json_count(size->height), "inner",
                                               json_count(size->inner)));
    return sizes;
}

static json_t *series_to_json(const MxSeries *series) {
    const MxGrowth *growth = &series->growth;
    json_t *points = json_array();
    MX_EACH (const MxPoint, point, growth->points) {
        json_t *json = json_pack("{s:o, s:o}", "n", json_count(point->size), "steps",
                                 json_count(point->steps));
        json_set_text(json, "input", point->input);
        json_set_text(json, "call", point->call);
        json_object_set_new(json, "sizes", sizes_to_json(point));
        double at_most = series->at_most ? series->at_most[point - growth->points.items] : INFINITY;
        if (at_most <= LARGEST_EXACT_DOUBLE)
            json_object_set_new(json, "atMost", json_count((uint64_t)at_most));
        json_array_append_new(points, json);
    }
    json_t *json = json_pack("{s:o, s:s, s:s, s:o, s:o}", "name", json_text(growth->name),
                             "machine", mx_machine_name(growth->machine), "class",
                             mx_growth_class_name(growth->growth_class), "formula",
                             json_text(growth->formula), "points", points);
    json_set_text(json, "bound", series->cost.bound);
    json_set_text(json, "size", growth->size_meaning);
    json_set_text(json, "example", growth->example);
    json_set_text(json, "note", growth->note);
    json_set_text(json, "message", growth->problem);
    return json;
}

json_t *plot_to_json(const MxPlot *plot) {
    json_t *json = series_to_json(plot->series[0]);
    if (plot->count > 1)
        json_object_set_new(json, "against", json_array());
    for (size_t i = 1; i < plot->count; i++)
        json_array_append_new(json_object_get(json, "against"), series_to_json(plot->series[i]));
    return json;
}
