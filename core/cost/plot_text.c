// Growth for a terminal or a text buffer.
#include "cost/growth.h"
#include "cost/plot.h"

#include <math.h>
#include <string.h>

enum {
    ROWS = 12,
    COLUMNS = 56,
    MOST_TABLE_ROWS = 12,
};

typedef struct {
    const char *cells[ROWS + 1][COLUMNS + 1];
} Canvas;

static void mark(Canvas *canvas, double x, double y, const char *symbol) {
    canvas->cells[lround(y * ROWS)][lround(x * COLUMNS)] = symbol;
}

static void draw(Canvas *canvas, const MxGrowth *growth, const Axes *axes) {
    for (size_t i = 1; i < growth->points.count; i++) {
        const MxPoint *to = &growth->points.items[i];
        double x = plot_x(axes, to[-1].size);
        double y = plot_y(axes, to[-1].steps);
        double width = plot_x(axes, to->size) - x;
        long dots = lround(width * COLUMNS);
        for (long dot = 1; dot < dots; dot++) {
            double along = (double)dot / (double)dots;
            mark(canvas, x + width * along, y + (plot_y(axes, to->steps) - y) * along, "·");
        }
    }
    MX_EACH (const MxPoint, point, growth->points)
        mark(canvas, plot_x(axes, point->size), plot_y(axes, point->steps), "●");
}

static void write_row(MxText *text, const char *const *cells) {
    size_t length = COLUMNS + 1;
    while (length > 0 && !cells[length - 1])
        length--;
    for (size_t i = 0; i < length; i++)
        mx_text_add(text, cells[i] ? cells[i] : " ");
    mx_text_add(text, "\n");
}

static void write_size_axis(MxText *text, const MxGrowth *growth, const Axes *axes, int margin) {
    enum { INTERVAL = COLUMNS / PLOT_DIVISIONS };
    mx_text_printf(text, "%*s └", margin, "");
    for (unsigned column = 0; column <= COLUMNS; column++)
        mx_text_add(text, column % INTERVAL == 0 ? "┬" : "─");
    mx_text_printf(text, "\n%*s  ", margin, "");
    for (unsigned division = 0; division <= PLOT_DIVISIONS; division++)
        mx_text_printf(text, "%-*s", division < PLOT_DIVISIONS ? INTERVAL : 0,
                       plot_size_label(text->arena, axes, division));
    mx_text_printf(text, "\n%*s  %s\n", margin, "", plot_size_title(text->arena, growth, axes));
}

static void write_plot(MxText *text, const MxGrowth *growth) {
    enum { INTERVAL = ROWS / PLOT_DIVISIONS };
    Axes axes = plot_axes(growth);
    Canvas canvas = {{{NULL}}};
    draw(&canvas, growth, &axes);
    int margin = (int)MX_MAX(strlen(plot_steps_label(text->arena, &axes, PLOT_DIVISIONS)), 5U);
    mx_text_printf(text, "%*s\n", margin, "steps");
    for (unsigned row = ROWS + 1; row-- > 0;) {
        bool labelled = row % INTERVAL == 0;
        mx_text_printf(text, "%*s %s", margin,
                       labelled ? plot_steps_label(text->arena, &axes, row / INTERVAL) : "",
                       labelled ? "┤" : "│");
        write_row(text, canvas.cells[row]);
    }
    write_size_axis(text, growth, &axes, margin);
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

const char *mx_growth_text(MxArena *arena, const MxGrowth *growth) {
    MxText text = mx_text(arena);
    mx_text_printf(&text, "%s\n", mx_growth_headline(arena, growth));
    if (growth->formula)
        mx_text_printf(&text, "steps = %s, exactly, at every size measured\n", growth->formula);
    mx_text_add(&text, "\n");
    write_plot(&text, growth);
    mx_text_add(&text, "\n");
    write_table(&text, growth);
    if (growth->example)
        mx_text_printf(&text, "\nThe worst input found, at a small size:\n  %s\n", growth->example);
    if (growth->note)
        mx_text_printf(&text, "\n%s\n", growth->note);
    return mx_text_string(&text);
}
