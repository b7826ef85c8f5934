// Growth for a terminal or a text buffer.
#include "cost/growth.h"
#include "cost/plot/plot.h"

#include <math.h>
#include <string.h>

enum {
    ROWS = 12,
    COLUMNS = 56,
    MOST_TABLE_ROWS = 12,
};

static const char *const symbols[MX_MOST_SERIES] = {"●", "▲", "■", "◆"};
#define BOUND_SYMBOL "-"

typedef struct {
    const char *cells[ROWS + 1][COLUMNS + 1];
} Canvas;

static void mark(Canvas *canvas, Spot spot, const char *symbol) {
    canvas->cells[lround(spot.y * ROWS)][lround(spot.x * COLUMNS)] = symbol;
}

static void draw_curve(Canvas *canvas, Spots spots, const char *symbol) {
    for (size_t i = 1; i < spots.count; i++) {
        Spot from = spots.items[i - 1];
        Spot to = spots.items[i];
        long dots = MX_MAX(lround((to.x - from.x) * COLUMNS), 1);
        for (long dot = 1; dot <= dots; dot++) {
            double share = (double)dot / (double)dots;
            mark(canvas, (Spot){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share},
                 symbol);
        }
    }
}

// A cell shows one thing: a point, or else a bound, or else the line between two points.
static void draw(Canvas *canvas, MxArena *arena, const MxPlot *plot, const Axes *axes) {
    for (size_t i = 0; i < plot->count; i++) {
        draw_curve(canvas, plot_measured(arena, axes, plot->series[i]), "·");
        draw_curve(canvas, plot_bound(arena, axes, plot->series[i]), BOUND_SYMBOL);
    }
    for (size_t i = plot->count; i-- > 0;) {
        Spots spots = plot_measured(arena, axes, plot->series[i]);
        MX_EACH (const Spot, spot, spots)
            mark(canvas, *spot, symbols[i]);
    }
}

static void write_row(MxText *text, const char *const *cells) {
    size_t length = COLUMNS + 1;
    while (length > 0 && !cells[length - 1])
        length--;
    for (size_t i = 0; i < length; i++)
        mx_text_add(text, cells[i] ? cells[i] : " ");
    mx_text_add(text, "\n");
}

static void write_size_axis(MxText *text, const MxPlot *plot, const Axes *axes, int margin) {
    enum { INTERVAL = COLUMNS / SIZE_DIVISIONS };
    mx_text_printf(text, "%*s └", margin, "");
    for (unsigned column = 0; column <= COLUMNS; column++)
        mx_text_add(text, column % INTERVAL == 0 ? "┬" : "─");
    mx_text_printf(text, "\n%*s  ", margin, "");
    for (unsigned division = 0; division <= SIZE_DIVISIONS; division++)
        mx_text_printf(text, "%-*s", division < SIZE_DIVISIONS ? INTERVAL : 0,
                       axis_label(text->arena, &axes->size, division));
    mx_text_printf(text, "\n%*s  %s\n", margin, "", plot_size_title(text->arena, plot, axes));
}

static void write_plot(MxText *text, const MxPlot *plot) {
    Axes axes = plot_axes(plot);
    const Axis *steps = &axes.steps;
    unsigned interval = ROWS / steps->divisions;
    Canvas canvas = {{{NULL}}};
    draw(&canvas, text->arena, plot, &axes);
    int margin = (int)MX_MAX(strlen(axis_label(text->arena, steps, steps->divisions)), 5U);
    mx_text_printf(text, "%*s\n", margin, plot_steps_title(&axes));
    for (unsigned row = ROWS + 1; row-- > 0;) {
        bool labelled = row % interval == 0;
        mx_text_printf(text, "%*s %s", margin,
                       labelled ? axis_label(text->arena, steps, row / interval) : "",
                       labelled ? "┤" : "│");
        write_row(text, canvas.cells[row]);
    }
    write_size_axis(text, plot, &axes, margin);
}

static void write_key(MxText *text, const MxPlot *plot, size_t index) {
    const MxSeries *series = plot->series[index];
    const char *proof = series_proof(text->arena, series);
    if (plot->count > 1)
        mx_text_printf(text, "%s %s\n", symbols[index], series_verdict(text->arena, series));
    else if (series->growth.formula)
        mx_text_printf(text, "steps = %s, exactly, at every size measured\n",
                       series->growth.formula);
    if (proof)
        mx_text_printf(text, "%s%s\n", series->at_most ? BOUND_SYMBOL " " : "", proof);
}

// The last column is the evidence: it settles when the class is right.
static void write_table(MxText *text, const MxGrowth *growth) {
    MxArena *arena = text->arena;
    MxGrowthClass class = growth->growth_class;
    bool with_ratio = class > MX_GROWTH_CONSTANT && class < MX_GROWTH_EXPONENTIAL;
    mx_text_printf(text, "%14s %14s", "n", "steps");
    if (with_ratio)
        mx_text_printf(text, " %18s",
                       mx_sprintf(arena, "steps / (%s)", mx_growth_class_name(class)));
    mx_text_add(text, MX_LAST(growth->points).input ? "  worst input\n" : "\n");
    size_t count = growth->points.count;
    size_t stride = (count + MOST_TABLE_ROWS - 1) / MOST_TABLE_ROWS;
    for (size_t i = (count - 1) % stride; i < count; i += stride) {
        const MxPoint *point = &growth->points.items[i];
        mx_text_printf(text, "%14s %14s", mx_thousands(arena, point->size),
                       mx_thousands(arena, point->steps));
        double divisor = growth_class_at(class, (double)point->size);
        if (with_ratio)
            mx_text_printf(text, " %18s",
                           divisor > 0 ? mx_sprintf(arena, "%.1f", (double)point->steps / divisor)
                                       : "-");
        mx_text_printf(text, "%s%s\n", point->input ? "  " : "", point->input ? point->input : "");
    }
}

const char *mx_plot_text(MxArena *arena, const MxPlot *plot) {
    const MxGrowth *growth = &plot->series[0]->growth;
    MxText text = mx_text(arena);
    mx_text_printf(&text, "%s\n", mx_plot_headline(arena, plot));
    for (size_t i = 0; i < plot->count; i++)
        write_key(&text, plot, i);
    mx_text_add(&text, "\n");
    write_plot(&text, plot);
    mx_text_add(&text, "\n");
    if (plot->count > 1)
        mx_text_printf(&text, "%s:\n", growth->name);
    write_table(&text, growth);
    if (growth->example)
        mx_text_printf(&text, "\nThe worst input found, at a small size:\n  %s\n", growth->example);
    if (growth->note)
        mx_text_printf(&text, "\n%s\n", growth->note);
    return mx_text_string(&text);
}
