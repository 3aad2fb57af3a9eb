/* SVG plots through gnuplot. Titles and labels may be any text: none of it becomes a command. */
#ifndef KBP_CLI_PLOT_H
#define KBP_CLI_PLOT_H

#include "base/text.h"

typedef enum { PLOT_LINE, PLOT_DASHES, PLOT_POINTS } plot_style;
enum { PLOT_SKY_BLUE = 5, PLOT_BLACK = 6 };

/* Panels stacked one above another. Starts as {0}. */
typedef struct {
    text script;
    text data;       /* a block for each curve; they go before the script */
    text curves;     /* of the panel being drawn */
    text next_curve; /* waits for its first point, so that the key has no empty curve */
    int panels, blocks;
    double x_scale, y_scale;
} plot;

typedef struct {
    const char *name;
    const char *unit; /* may be empty; Pa is drawn as MPa */
    bool logarithmic;
} plot_axis;

void plot_panel(plot *p, const char *title, plot_axis x, plot_axis y);
/* An empty title keeps the curve out of the key. Colours are counted from 0. */
void plot_curve(plot *p, const char *title, plot_style style, int colour);
/* NaN breaks the line. */
void plot_point(plot *p, double x, double y);

/* Stops unless `path` names an SVG file. */
void plot_check_path(const char *path);
/* Replaces the file whole or stops, and frees the plot. */
void plot_save(plot *p, const char *path);

#endif
