#include "cost/plot/plot.h"

#include <math.h>

enum {
    WIDTH = 560,
    MARGIN = 8,
    LEFT = 88,
    RIGHT = WIDTH - 48,
    LINE_HEIGHT = 18,
    GRID_HEIGHT = 240,
    FOOT = 52,
    SWATCH = 24,
    KEY_WIDTH = 80, // in characters
};

// Readable on both light and dark backgrounds, and distinct to the colour-blind.
static const char *const colours[MX_MOST_SERIES] = {"#2f81d8", "#d9730d", "#1a9e77", "#c2579a"};
static const char solid[] = "stroke-width=\"1.5\"";
static const char dashed[] = "stroke-width=\"2\" stroke-dasharray=\"6 4\"";

typedef struct {
    MxText svg;
    const MxPlot *plot;
    Axes axes;
    long top; // of the grid, or of the next line while the key above it is written
} Figure;

// Whole pixels: a decimal point would depend on the locale.
static long x_at(double fraction) {
    return lround(LEFT + fraction * (RIGHT - LEFT));
}

static long y_at(const Figure *figure, double fraction) {
    return figure->top + lround((1 - fraction) * GRID_HEIGHT);
}

static void write_escaped(MxText *svg, const char *text) {
    for (; *text; text++) {
        if (*text == '<' || *text == '>' || *text == '&' || *text == '"' || *text == '\'')
            mx_text_printf(svg, "&#%d;", *text);
        else
            mx_text_add_bytes(svg, text, 1);
    }
}

static void write_label(MxText *svg, long x, long y, const char *attributes, const char *text) {
    mx_text_printf(svg, "<text x=\"%ld\" y=\"%ld\" %s>", x, y, attributes);
    write_escaped(svg, text);
    mx_text_add(svg, "</text>\n");
}

// With a sample of its curve, unless `style` is NULL.
static void write_key_line(Figure *figure, const char *colour, const char *style,
                           const char *text) {
    MxText *svg = &figure->svg;
    if (!text)
        return;
    if (style)
        mx_text_printf(svg, "<path d=\"M%d %ldh%d\" stroke=\"%s\" %s/>\n", MARGIN, figure->top - 4,
                       SWATCH, colour, style);
    write_label(svg, 2 * MARGIN + SWATCH, figure->top, "",
                mx_shortened(svg->arena, text, KEY_WIDTH));
    figure->top += LINE_HEIGHT;
}

static void write_key(Figure *figure, size_t index) {
    MxArena *arena = figure->svg.arena;
    const MxSeries *series = figure->plot->series[index];
    const char *formula = series->growth.formula;
    write_key_line(figure, colours[index], solid,
                   figure->plot->count > 1 ? series_verdict(arena, series)
                   : formula               ? mx_sprintf(arena, "measured: steps = %s", formula)
                                           : "measured");
    write_key_line(figure, colours[index], series->at_most ? dashed : NULL,
                   series_proof(arena, series));
}

static void write_rule(MxText *svg, const char *path, unsigned division) {
    mx_text_printf(svg, "<path d=\"%s\" stroke=\"currentColor\" stroke-opacity=\"%s\"/>\n", path,
                   division == 0 ? "0.7" : "0.15");
}

static void write_grid(Figure *figure) {
    MxText *svg = &figure->svg;
    const Axes *axes = &figure->axes;
    long bottom = y_at(figure, 0);
    for (unsigned i = 0; i <= axes->steps.divisions; i++) {
        long y = y_at(figure, (double)i / axes->steps.divisions);
        write_rule(svg, mx_sprintf(svg->arena, "M%d %ldH%d", LEFT, y, RIGHT), i);
        write_label(svg, LEFT - 8, y + 4, "text-anchor=\"end\"",
                    axis_label(svg->arena, &axes->steps, i));
    }
    for (unsigned i = 0; i <= axes->size.divisions; i++) {
        long x = x_at((double)i / axes->size.divisions);
        write_rule(svg, mx_sprintf(svg->arena, "M%ld %ldV%ld", x, figure->top, bottom), i);
        write_label(svg, x, bottom + 20, "text-anchor=\"middle\"",
                    axis_label(svg->arena, &axes->size, i));
    }
    write_label(svg, MARGIN, figure->top - 14, "", plot_steps_title(axes));
    write_label(svg, x_at(0.5), bottom + 42, "text-anchor=\"middle\"",
                plot_size_title(svg->arena, figure->plot, axes));
}

static void write_curve(Figure *figure, Spots spots, const char *colour, const char *style) {
    if (spots.count == 0)
        return;
    mx_text_printf(&figure->svg, "<polyline fill=\"none\" stroke=\"%s\" %s points=\"", colour,
                   style);
    MX_EACH (const Spot, spot, spots)
        mx_text_printf(&figure->svg, "%ld,%ld ", x_at(spot->x), y_at(figure, spot->y));
    mx_text_add(&figure->svg, "\"/>\n");
}

static void write_series(Figure *figure, const MxSeries *series, const char *colour) {
    MxArena *arena = figure->svg.arena;
    Spots spots = plot_measured(arena, &figure->axes, series);
    write_curve(figure, spots, colour, solid);
    write_curve(figure, plot_bound(arena, &figure->axes, series), colour, dashed);
    for (size_t i = 0; i < spots.count; i++) {
        const MxPoint *point = &series->growth.points.items[i];
        mx_text_printf(&figure->svg,
                       "<circle cx=\"%ld\" cy=\"%ld\" r=\"3\" fill=\"%s\"><title>n = %s: "
                       "%s</title></circle>\n",
                       x_at(spots.items[i].x), y_at(figure, spots.items[i].y), colour,
                       mx_thousands(arena, point->size), mx_counted(arena, point->steps, "step"));
    }
}

const char *mx_plot_svg(MxArena *arena, const MxPlot *plot) {
    Figure figure = {mx_text(arena), plot, plot_axes(plot), 24};
    const char *headline = mx_plot_headline(arena, plot);
    mx_text_add(&figure.svg, "<title>");
    write_escaped(&figure.svg, headline);
    mx_text_add(&figure.svg, "</title>\n");
    write_label(&figure.svg, MARGIN, figure.top, "font-size=\"16\" font-weight=\"bold\"", headline);
    figure.top += LINE_HEIGHT + 4;
    for (size_t i = 0; i < plot->count; i++)
        write_key(&figure, i);
    figure.top += LINE_HEIGHT + 4;
    write_grid(&figure);
    for (size_t i = 0; i < plot->count; i++)
        write_series(&figure, plot->series[i], colours[i]);
    long height = y_at(&figure, 0) + FOOT;
    return mx_sprintf(arena,
                      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %ld\" "
                      "width=\"%d\" height=\"%ld\" role=\"img\" fill=\"currentColor\" "
                      "font-family=\"sans-serif\" font-size=\"13\">\n%s</svg>\n",
                      WIDTH, height, WIDTH, height, mx_text_string(&figure.svg));
}
