#include "output/plot.h"

#include "base/system.h"
#include "output/output.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 760, HEIGHT = 500, STACKED_HEIGHT = 340, SHELL_FOUND_NOTHING = 127 };

/* All but letters go as octal escapes, which gnuplot reads only after it has dealt with quotes,
 * backquotes and macros. */
static void add_string(text *script, const char *string)
{
    text_put(script, '"');
    for (const char *c = string; *c != '\0'; c++) {
        unsigned char byte = (unsigned char)*c;
        if (is_letter(*c)) {
            text_put(script, *c);
        } else {
            text_format(script, "\\%03o", byte < ' ' ? ' ' : byte);
        }
        if (c[0] == '&' && c[1] == '#') {
            text_add(script, "\\040"); /* gnuplot would pass &#x into the SVG as markup */
        }
    }
    text_put(script, '"');
}

/* Returns what the values are to be multiplied by. */
static double add_axis(text *script, char which, plot_axis axis)
{
    bool in_pascals = strcmp(axis.unit, "Pa") == 0;
    char *label = *axis.unit != '\0'
                      ? formatted("%s [%s]", axis.name, in_pascals ? "MPa" : axis.unit)
                      : formatted("%s", axis.name);
    text_format(script, "\n%s logscale %c\nset %clabel ", axis.logarithmic ? "set" : "unset", which,
                which);
    add_string(script, label);
    free(label);
    return in_pascals ? 1e-6 : 1;
}

static void end_panel(plot *p)
{
    if (p->curves.length > 0) {
        text_format(&p->script, "\nplot %s\n", p->curves.bytes);
    }
    text_free(&p->curves);

    text_free(&p->next_curve);
}

void plot_panel(plot *p, const char *title, plot_axis x, plot_axis y)
{
    end_panel(p);
    text_add(&p->script, "\nset title ");
    add_string(&p->script, title);
    p->x_scale = add_axis(&p->script, 'x', x);
    p->y_scale = add_axis(&p->script, 'y', y);
}

void plot_curve(plot *p, const char *title, plot_style style, int colour)
{
    /* Okabe and Ito's colours, which stay apart for colour-blind readers. */
    static const char *const colours[] = {"0072B2", "D55E00", "009E73", "CC79A7",
                                          "E69F00", "56B4E9", "000000"};
    static const char *const styles[] = {"lines lw 2", "lines lw 2 dt 2", "points pt 7 ps 0.7"};
    text_cut(&p->next_curve, 0);
    text_format(&p->next_curve, "with %s lc rgb '#%s' title ", styles[style],
                colours[colour % LENGTH(colours)]);
    add_string(&p->next_curve, title);
}

void plot_point(plot *p, double x, double y)
{
    if (!isfinite(x) || !isfinite(y)) {
        text_add(&p->data, p->data.length > 0 ? "\n" : "");
        return;
    }
    if (p->next_curve.length > 0) {
        bool first = p->curves.length == 0;
        p->panels += first;
        text_format(&p->curves, "%s$curve%d %s", first ? "" : ", ", p->blocks, p->next_curve.bytes);
        text_format(&p->data, "%s$curve%d << END\n", p->blocks > 0 ? "END\n" : "", p->blocks);
        p->blocks++;
        text_cut(&p->next_curve, 0);
    }
    text_format(&p->data, "%.10g %.10g\n", x * p->x_scale, y * p->y_scale);
}

void plot_check_path(const char *path)
{
    const char *ending = strrchr(path, '.');
    if (ending == NULL || !same_name(ending, ".svg")) {
        stop("--plot writes SVG, so '%s' should end in .svg", path);
    }
}

/* gnuplot does not report a failed write, so see that the file ends as it should. */
static bool is_whole(FILE *svg)
{
    char tail[16] = "";
    return fseek(svg, 1 - (long)sizeof tail, SEEK_END) == 0 &&
           fread(tail, 1, sizeof tail - 1, svg) > 0 && strstr(tail, "</svg>") != NULL;
}

void plot_save(plot *p, const char *path)
{
    end_panel(p);
    if (p->panels == 0) {
        remark("there is no point to plot, so %s is not written", path);
        text_free(&p->script);
        return;
    }
    char *script = formatted(
        "set encoding utf8\n"
        "set terminal svg size %d,%d noenhanced font 'sans-serif,13' background 'white'\n"
        "set grid lc rgb '#d0d0d0' dt 1\nset key below Left reverse height 1\nset format '%%g'\n"
        "set lmargin 13\nset rmargin 4\n%sEND\nset multiplot layout %d,1%s\nunset multiplot\n",
        WIDTH, p->panels > 1 ? p->panels * STACKED_HEIGHT : HEIGHT, p->data.bytes, p->panels,
        p->script.bytes);
    output o = output_open(path);
    int status = run_filter("gnuplot --default-settings", script, o.file);
    if (status != 0) {
        stop("%s is not written: gnuplot %s. --plot needs it on the PATH (on Debian: apt install "
             "gnuplot-nox)",
             path, status == SHELL_FOUND_NOTHING ? "was not found" : "failed or was not found");
    }
    if (!is_whole(o.file)) {
        stop("cannot write to %s: the plot was cut short; is the disk full?", path);
    }
    output_close(&o);
    free(script);
    text_free(&p->data);
    text_free(&p->script);
}
