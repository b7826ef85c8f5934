// Measures growth, and plots it.
#include "lsp/features/handlers.h"
#include "lsp/features/text_views.h"
#include "lsp/wire/results_json.h"

typedef struct {
    UserJob job;
    const char *name;
    MxMachine machine;
    MxBudget budget;
    MxSeries series;
} Experiment;

static bool lists(const json_t *ids, json_int_t id) {
    for (size_t i = 0; i < json_array_size(ids); i++)
        if (json_integer_value(json_array_get(ids, i)) == id)
            return true;
    return false;
}

// The latest measurement, with those of the earlier ones whose ids are in `against`.
static json_t *draw(const Measurements *all, const json_t *against, MxScale scale) {
    MxPlot plot = {{&all->items[0].series}, 1, scale};
    json_t *earlier = json_array();
    for (const Measurement *each = all->items + 1; each < all->items + all->count; each++) {
        const MxGrowth *growth = &each->series.growth;
        if (lists(against, each->id))
            plot.series[plot.count++] = &each->series;
        json_array_append_new(earlier, json_pack("{sI sO so ss sb}", "id", each->id, "uri",
                                                 each->uri, "name", json_text(growth->name),
                                                 "machine", mx_machine_name(growth->machine),
                                                 "shown", lists(against, each->id)));
    }
    MxArena arena = {0};
    json_t *json = plot_to_json(&plot);
    json_object_set(json, "uri", all->items[0].uri);
    json_object_set_new(json, "earlier", earlier);
    json_set_text(json, "scale", mx_scale_name(scale));
    json_set_text(json, "headline", mx_plot_headline(&arena, &plot));
    json_set_text(json, "text", mx_plot_text(&arena, &plot));
    json_set_text(json, "svg", mx_plot_svg(&arena, &plot));
    mx_arena_free(&arena);
    return json;
}

static void measure(UserJob *job) {
    Experiment *experiment = (Experiment *)job;
    experiment->series = mx_series(&job->arena, job->program, experiment->name, experiment->machine,
                                   experiment->budget);
}

static json_t *show(UserJob *job) {
    Session *session = job->session;
    const MxSeries *series = &((Experiment *)job)->series;
    if (!series->growth.problem)
        measurements_add(&session->measurements, job->document->uri, &job->arena, series);
    json_t *answer = series->growth.problem ? plot_to_json(&(MxPlot){{series}, .count = 1})
                                            : draw(&session->measurements, NULL, MX_SCALE_AUTO);
    view_show(session, "growth", session->client.views ? "mx/showGrowth" : NULL, answer);
    return answer;
}

json_t *command_growth(Request *request, Subject subject) {
    const char *name = subject_definition(request, subject);
    if (!name)
        return request_fail(request, RPC_REQUEST_FAILED, "There is no function here to measure.");
    Experiment *experiment = mx_alloc(sizeof *experiment);
    UserJob *job = &experiment->job;
    *job =
        (UserJob){.base.heavy = true, .work = measure, .finish = show, .title = "Measuring growth"};
    experiment->name = mx_strdup(&job->arena, name);
    experiment->machine = subject.machine;
    experiment->budget = job_budget(&job->base, request->session->settings.live);
    return request_start_job(request, job);
}

json_t *on_plot(Request *request) {
    const json_t *name = json_object_get(request->params, "scale");
    MxScale scale = MX_SCALE_AUTO;
    if (name && !(json_is_string(name) && mx_scale_named(json_string_value(name), &scale)))
        return request_fail(request, RPC_INVALID_PARAMS, "`scale` must be " MX_SCALE_NAMES);
    if (request->session->measurements.count == 0)
        return request_fail(request, RPC_REQUEST_FAILED,
                            "Nothing has been measured since the server started.");
    return draw(&request->session->measurements, json_object_get(request->params, "against"),
                scale);
}
