#include "cost/plot.h"

#include <math.h>

enum {
    WIDTH = 680,
    HEIGHT = 420,
    LEFT = 100,
    RIGHT = WIDTH - 50,
    TOP = 70,
    BOTTOM = HEIGHT - 60,
};

// Readable on both light and dark backgrounds.
static const char accent[] = "#2f81d8";

// Whole pixels: a decimal point would depend on the locale.
static long x_at(double fraction) {
    return lround(LEFT + fraction * (RIGHT - LEFT));
}

static long y_at(double fraction) {
    return lround(BOTTOM - fraction * (BOTTOM - TOP));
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

static void write_grid(MxText *svg, const MxGrowth *growth, const Axes *axes) {
    for (unsigned division = 0; division <= PLOT_DIVISIONS; division++) {
        long x = x_at((double)division / PLOT_DIVISIONS);
        long y = y_at((double)division / PLOT_DIVISIONS);
        mx_text_printf(svg,
                       "<path d=\"M%d %ldH%dM%ld %dV%d\" stroke=\"currentColor\" "
                       "stroke-opacity=\"%s\"/>\n",
                       LEFT, y, RIGHT, x, TOP, BOTTOM, division == 0 ? "0.7" : "0.15");
        write_label(svg, LEFT - 8, y + 4, "text-anchor=\"end\"",
                    plot_steps_label(svg->arena, axes, division));
        write_label(svg, x, BOTTOM + 20, "text-anchor=\"middle\"",
                    plot_size_label(svg->arena, axes, division));
    }
    write_label(svg, LEFT - 8, TOP - 16, "text-anchor=\"end\"", "steps");
    write_label(svg, x_at(0.5), BOTTOM + 44, "text-anchor=\"middle\"",
                plot_size_title(svg->arena, growth, axes));
}

static void write_points(MxText *svg, const MxGrowth *growth, const Axes *axes) {
    mx_text_printf(svg, "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"1.5\" points=\"",
                   accent);
    MX_EACH (const MxPoint, point, growth->points)
        mx_text_printf(svg, "%ld,%ld ", x_at(plot_x(axes, point->size)),
                       y_at(plot_y(axes, point->steps)));
    mx_text_add(svg, "\"/>\n");
    MX_EACH (const MxPoint, point, growth->points)
        mx_text_printf(svg,
                       "<circle cx=\"%ld\" cy=\"%ld\" r=\"3.5\" fill=\"%s\"><title>n = %s: "
                       "%s</title></circle>\n",
                       x_at(plot_x(axes, point->size)), y_at(plot_y(axes, point->steps)), accent,
                       mx_thousands(svg->arena, point->size),
                       mx_counted(svg->arena, point->steps, "step"));
}

const char *mx_growth_svg(MxArena *arena, const MxGrowth *growth) {
    MxText svg = mx_text(arena);
    Axes axes = plot_axes(growth);
    const char *headline = mx_growth_headline(arena, growth);
    mx_text_printf(&svg,
                   "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" width=\"%d\" "
                   "height=\"%d\" role=\"img\" fill=\"currentColor\" font-family=\"sans-serif\" "
                   "font-size=\"13\">\n<title>",
                   WIDTH, HEIGHT, WIDTH, HEIGHT);
    write_escaped(&svg, headline);
    mx_text_add(&svg, "</title>\n");
    write_label(&svg, LEFT, 26, "font-size=\"16\" font-weight=\"bold\"", headline);
    if (growth->formula)
        write_label(&svg, LEFT, 48, "", mx_sprintf(arena, "steps = %s", growth->formula));
    write_grid(&svg, growth, &axes);
    write_points(&svg, growth, &axes);
    mx_text_add(&svg, "</svg>\n");
    return mx_text_string(&svg);
}
