#include "lsp/wire/picture_json.h"

#include "lsp/wire/results_json.h"

static void set_if(json_t *object, const char *key, bool truth) {
    if (truth)
        json_object_set_new(object, key, json_true());
}

static json_t *phrase_to_json(const MxPhrase *phrase) {
    json_t *pieces = json_array();
    MX_EACH (const MxPiece, piece, phrase->pieces) {
        json_t *json = json_object();
        json_set_text(json, "text", piece->text);
        if (piece->environment != 0)
            json_object_set_new(json, "environment", json_count(piece->environment));
        set_if(json, "code", piece->is_code);
        set_if(json, "redex", piece->is_redex);
        set_if(json, "changed", piece->is_changed);
        json_array_append_new(pieces, json);
    }
    return pieces;
}

static json_t *frame_to_json(const MxFrame *frame) {
    static const char *const kinds[] = {"work", "handler", "saved"};
    return json_pack("{s:s, s:o, s:b}", "kind", kinds[frame->kind], "phrase",
                     phrase_to_json(&frame->phrase), "changed", frame->is_changed);
}

static json_t *call_to_json(const MxCallFrames *call) {
    json_t *frames = json_array();
    MX_EACH (const MxFrame, frame, call->frames)
        json_array_append_new(frames, frame_to_json(frame));
    json_t *json = json_pack("{s:o}", "frames", frames);
    json_set_text(json, "title", call->title);
    return json;
}

static json_t *environment_to_json(const MxEnvironment *environment) {
    static const char *const roles[] = {"plain", "read", "lost"};
    json_t *bindings = json_array();
    MX_EACH (const MxBinding, binding, environment->bindings)
        json_array_append_new(
            bindings, json_pack("{s:o, s:o, s:s}", "name", json_text(binding->name), "value",
                                phrase_to_json(&binding->value), "role", roles[binding->role]));
    MxArena arena = {0};
    json_t *json =
        json_pack("{s:o, s:s, s:o, s:o, s:o, s:b}", "number", json_count(environment->number),
                  "name", mx_environment_name(&arena, environment->number), "extends",
                  json_count(environment->extends), "bindings", bindings, "moreBindings",
                  json_count(environment->more_bindings), "new", environment->is_new);
    mx_arena_free(&arena);
    return json;
}

json_t *picture_to_json(const MxPicture *picture) {
    static const char *const modes[] = {"evaluate", "return", "raise", "rewrite"};
    json_t *calls = json_array();
    MX_EACH (const MxCallFrames, call, picture->calls)
        json_array_append_new(calls, call_to_json(call));
    json_t *environments = json_array();
    MX_EACH (const MxEnvironment, environment, picture->environments)
        json_array_append_new(environments, environment_to_json(environment));
    json_t *json = json_pack("{s:o, s:s, s:o, s:o, s:o, s:o, s:b}", "sentence",
                             phrase_to_json(&picture->sentence), "mode", modes[picture->mode],
                             "control", phrase_to_json(&picture->control), "calls", calls,
                             "moreFrames", json_count(picture->more_frames), "environments",
                             environments, "moreEnvironments", picture->has_more_environments);
    if (picture->rule_from)
        json_object_set_new(
            json, "rule",
            json_pair("from", json_text(picture->rule_from), "to", json_text(picture->rule_to)));
    if (picture->popped)
        json_object_set_new(json, "popped", frame_to_json(picture->popped));
    if (picture->has_environment)
        json_object_set_new(json, "environment", json_count(picture->environment));
    return json;
}

json_t *overview_to_json(const MxOverview *overview) {
    json_t *depths = json_array();
    MX_EACH (const uint64_t, depth, overview->depths)
        json_array_append_new(depths, json_count(*depth));
    json_t *json =
        json_pack("{s:o, s:o, s:o}", "depths", depths, "stride", json_count(overview->stride),
                  "steps", json_count(overview->outcome.steps));
    if (overview->is_whole)
        json_object_set_new(json, "outcome", outcome_to_json(&overview->outcome));
    if (overview->has_expected)
        json_object_set_new(json, "expected", outcome_to_json(&overview->expected));
    if (overview->goes_wrong)
        json_object_set_new(json, "wrongStep", json_count(overview->wrong_step));
    return json;
}

json_t *lockstep_row_to_json(const MxRefineCell *cells, size_t count) {
    json_t *row = json_array();
    for (const MxRefineCell *cell = cells; cell < cells + count; cell++)
        json_array_append_new(row, cell->picture
                                       ? json_pack("{s:o, s:s, s:o}", "step",
                                                   json_count(cell->step), "rule", cell->rule,
                                                   "picture", picture_to_json(cell->picture))
                                       : json_null());
    return row;
}

json_t *lockstep_to_json(const MxRefinement *refinement, json_t *rows) {
    json_t *machines = json_array();
    for (size_t i = 0; i < refinement->column_count; i++)
        json_array_append_new(machines, json_string(mx_machine_name(refinement->last[i].machine)));
    json_t *json = json_pair("machines", machines, "rows", rows);
    if (refinement->verdict == MX_REFINEMENT_FAILS)
        json_object_set_new(
            json, "failure",
            json_pack("{s:o, s:s, s:s}", "step", json_count(refinement->last[0].step), "machine",
                      mx_machine_name(refinement->last[refinement->failing_column].machine),
                      "reason", refinement->reason));
    return json;
}
