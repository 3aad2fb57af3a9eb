/* The commands that trace a curve: envelope, pxy and txy. */
#include "commands/commands.h"
#include "output/plot.h"
#include "run/display.h"
#include "run/state.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *const answers[] = {"no", "yes"};
static const char *const kinds[] = {"dew",          "bubble",         "critical",
                                    "cricondenbar", "cricondentherm", "water-dew"};

static void add_column(sheet *sh, const session *s, const char *name, const char *si_unit)
{
    sheet_add_column(sh, name, session_unit(s, si_unit), NULL);
}

static void add_fraction_column(sheet *sh, const char *symbol, const char *compound)
{
    char *name = formatted("%s[%s]", symbol, compound);
    sheet_add_column(sh, name, "", NULL);
    free(name);
}

/* The columns are those of the library's points, in its order. Returns whether there are any. */
static bool add_points(sheet *sh, const session *s, int32_t status, const double *points, int count)
{
    char message[KBP_MESSAGE_SIZE] = "";
    (void)kbp_message(s->workspace, message, sizeof message, NULL);
    if (status < 0) {
        remark("%s", message);
        return false;
    }
    /* The library warns of the curve as a whole, not of each point. */
    char *note = formatted("%s%s", status > 0 ? "somewhere on this curve, " : "", message);
    for (int i = 0; i < count; i++) {
        memcpy(sheet_add_row(sh, status, note), points + i * sh->width,
               (size_t)sh->width * sizeof *points);
    }
    free(note);

    return true;
}

static plot_axis axis_of(const sheet *sh, int index)
{
    return (plot_axis){sh->columns[index].name, sh->columns[index].unit, false};
}

/* Segment i runs from point i - 1 to point i. It belongs to the curve `member(i)` names. */
typedef int segment_curve(const sheet *sh, int i);

static void plot_segments(plot *p, const sheet *sh, int x, int y, segment_curve *member, int curve)
{
    bool drawing = false;
    for (int i = 1; i < sh->rows; i++) {
        bool drawn = member(sh, i) == curve;
        if (drawn && !drawing) {
            plot_point(p, NAN, NAN);
            plot_point(p, sheet_value(sh, i - 1, x), sheet_value(sh, i - 1, y));
        }
        if (drawn) {
            plot_point(p, sheet_value(sh, i, x), sheet_value(sh, i, y));
        }
        drawing = drawn;
    }
}

enum { CURVE_DEW, CURVE_BUBBLE, CURVE_UNSTABLE, CURVE_WATER, CURVE_NONE };

static int envelope_curve(const sheet *sh, int i)
{
    if (sheet_value(sh, i, KBP_POINT_KIND) == KBP_KIND_WATER_DEW) {
        return sheet_value(sh, i - 1, KBP_POINT_KIND) == KBP_KIND_WATER_DEW ? CURVE_WATER
                                                                            : CURVE_NONE;
    }
    if (!sheet_value(sh, i, KBP_POINT_STABLE) || !sheet_value(sh, i - 1, KBP_POINT_STABLE)) {
        return CURVE_UNSTABLE;
    }
    /* A special point takes the side of the ordinary points before it, up to the critical point. */
    for (int k = i; k >= 0; k--) {
        int kind = (int)sheet_value(sh, k, KBP_POINT_KIND);
        if (kind == KBP_KIND_BUBBLE || (kind == KBP_KIND_CRITICAL && k < i)) {
            return CURVE_BUBBLE;
        }
        if (kind == KBP_KIND_DEW) {
            break;
        }
    }
    return CURVE_DEW;
}

static void plot_envelope(const sheet *sh, const char *mixture, const char *path)
{
    static const char *const curves[] = {"dew", "bubble", "a third phase appears first",
                                         "water dew"};
    plot p = {0};
    plot_panel(&p, mixture, axis_of(sh, KBP_POINT_T), axis_of(sh, KBP_POINT_P));
    for (int curve = 0; curve < LENGTH(curves); curve++) {
        plot_curve(&p, curves[curve], curve == CURVE_UNSTABLE ? PLOT_DASHES : PLOT_LINE,
                   curve == CURVE_WATER ? PLOT_SKY_BLUE : curve);
        plot_segments(&p, sh, KBP_POINT_T, KBP_POINT_P, envelope_curve, curve);
    }
    for (int kind = KBP_KIND_CRITICAL; kind <= KBP_KIND_CRICONDENTHERM; kind++) {
        plot_curve(&p, kinds[kind], PLOT_POINTS, kind == KBP_KIND_CRITICAL ? PLOT_BLACK : kind);
        for (int i = 0; i < sh->rows; i++) {
            if (sheet_value(sh, i, KBP_POINT_KIND) == kind) {
                plot_point(&p, sheet_value(sh, i, KBP_POINT_T), sheet_value(sh, i, KBP_POINT_P));
            }
        }
    }
    plot_save(&p, path);
}

static const double *whole_feed(const void *amounts, int row)
{
    (void)row;
    return amounts;
}

static const double *incipient_phase(const void *context, int row)
{
    const sheet *sh = context;
    return sh->values + (size_t)row * sh->width + KBP_POINT_X;
}

static void show_envelope_in_units(sheet *sh, const session *s, const double *feed)
{
    convert_column(sh, KBP_POINT_T, s, NULL, NULL);
    convert_column(sh, KBP_POINT_P, s, NULL, NULL);
    convert_column(sh, KBP_POINT_DENSITY, s, whole_feed, feed);
    convert_column(sh, KBP_POINT_INCIPIENT_DENSITY, s, incipient_phase, sh);
    int32_t unit = share_unit(s);
    for (int row = 0; unit != KBP_UNIT_NONE && row < sh->rows; row++) {
        double *x = sh->values + (size_t)row * sh->width + KBP_POINT_X;
        require(s, kbp_composition_express(s->workspace, x, s->count, unit, x, s->count));
    }
    for (int i = 0; i < s->count; i++) {
        sheet_set_unit(sh, KBP_POINT_X + i, unit);
    }
}

static int run_envelope(const arguments *given)
{
    session s;
    session_open(&s, given->operands[0], given);
    const state_rule no_variables = {0};
    state_options o;
    state_options_read(&o, &s, &no_variables, given);
    if (o.amounts == NULL && s.count > 1) {
        stop("a mixture needs amounts: give --z, or list the compounds as NAME=AMOUNT");
    }
    const double pure = 1;
    const double *amounts = o.amounts != NULL ? o.amounts : &pure;
    double lowest = argument_value(given, "lowest-p", variable_dimension(&s, VAR_P), 0);

    sheet sh = {0};
    add_column(&sh, &s, "T", "K");
    add_column(&sh, &s, "p", "Pa");
    sheet_add_column(&sh, "kind", "", kinds);
    add_column(&sh, &s, "rho", "mol/m3");
    add_column(&sh, &s, "incipient.rho", "mol/m3");
    sheet_add_column(&sh, "stable", "", answers);
    for (int i = 0; i < s.count; i++) {
        add_fraction_column(&sh, "incipient", s.names[i]);
    }
    double *points = allocate((size_t)KBP_MAX_POINTS * sh.width, sizeof *points);
    int32_t count = 0;
    int32_t status = kbp_wet_envelope(s.workspace, amounts, s.count, lowest, points,
                                      KBP_MAX_POINTS * sh.width, &count);
    bool traced = add_points(&sh, &s, status, points, count);
    show_envelope_in_units(&sh, &s, amounts);
    int exit_status = traced ? sheet_print(&sh, given) : EXIT_ROW_FAILED;
    if (traced && argument(given, "plot") != NULL) {
        char *mixture = session_mixture(&s, amounts);
        plot_envelope(&sh, mixture, argument(given, "plot"));
        free(mixture);
    }
    free(points);
    sheet_free(&sh);
    state_options_free(&o);
    session_close(&s);
    return exit_status;
}

static int tie_curve(const sheet *sh, int i)
{
    if (sheet_value(sh, i, KBP_TIE_BRANCH) != sheet_value(sh, i - 1, KBP_TIE_BRANCH)) {
        return CURVE_NONE;
    }
    bool stable = sheet_value(sh, i, KBP_TIE_STABLE) && sheet_value(sh, i - 1, KBP_TIE_STABLE);
    return stable ? CURVE_DEW : CURVE_UNSTABLE;
}

static void plot_diagram(const sheet *sh, const session *s, int fixed, const char *path)
{
    int free_column = fixed == KBP_FIXED_T ? KBP_TIE_P : KBP_TIE_T;
    int fixed_column = fixed == KBP_FIXED_T ? KBP_TIE_T : KBP_TIE_P;
    char *mixture = session_mixture(s, NULL);
    char *title = formatted("%s, %s = %.6g %s", mixture, sh->columns[fixed_column].name,
                            sheet_value(sh, 0, fixed_column),
                            s->reduced ? "" : sh->columns[fixed_column].unit);
    const column *share = &sh->columns[KBP_TIE_X];
    char *fraction =
        formatted("%s%s", share->names_unit ? "" : "mole fraction of ", s->names[s->members[0]]);
    plot p = {0};
    plot_panel(&p, title, (plot_axis){fraction, share->unit, false}, axis_of(sh, free_column));
    for (int x = KBP_TIE_X; x <= KBP_TIE_Y; x++) {
        plot_curve(&p, x == KBP_TIE_X ? "liquid" : "vapour", PLOT_LINE, x - KBP_TIE_X);
        plot_segments(&p, sh, x, free_column, tie_curve, CURVE_DEW);
    }
    plot_curve(&p, "the liquid splits", PLOT_DASHES, CURVE_UNSTABLE);
    for (int x = KBP_TIE_X; x <= KBP_TIE_Y; x++) {
        plot_segments(&p, sh, x, free_column, tie_curve, CURVE_UNSTABLE);
    }
    plot_save(&p, path);
    free(mixture);
    free(title);
    free(fraction);
}

/* One end of the tie lines. */
typedef struct {
    const sheet *sheet;
    const session *session;
    int column;
    double *amounts;
} tie_end;

static const double *tie_amounts(const void *context, int row)
{
    const tie_end *end = context;
    double first = fmin(fmax(sheet_value(end->sheet, row, end->column), 0), 1);
    end->amounts[end->session->members[0]] = first;
    end->amounts[end->session->members[1]] = 1 - first;
    return end->amounts;
}

static void show_ties_in_units(sheet *sh, const session *s)
{
    convert_column(sh, KBP_TIE_T, s, NULL, NULL);
    convert_column(sh, KBP_TIE_P, s, NULL, NULL);
    int32_t unit = share_unit(s);
    tie_end end = {sh, s, KBP_TIE_X, allocate((size_t)s->count, sizeof(double))};
    for (; end.column <= KBP_TIE_Y; end.column++) {
        convert_column(sh, KBP_TIE_LIQUID_DENSITY + end.column - KBP_TIE_X, s, tie_amounts, &end);
        for (int row = 0; unit != KBP_UNIT_NONE && row < sh->rows; row++) {
            require(s, kbp_composition_express(s->workspace, tie_amounts(&end, row), s->count, unit,
                                               end.amounts, s->count));
            sh->values[(size_t)row * sh->width + end.column] = end.amounts[s->members[0]];
        }
        sheet_set_unit(sh, end.column, unit);
    }
    free(end.amounts);
}

static int run_diagram(const arguments *given, int fixed)
{
    session s;
    session_open(&s, given->operands[0], given);
    session_choose_pair(&s, given);
    variable v = fixed == KBP_FIXED_T ? VAR_T : VAR_P;
    double value = argument_value(given, variables[v].name, variable_dimension(&s, v), NAN);
    if (isnan(value)) {
        stop("%s needs --%s", given->command->name, variables[v].name);
    }
    sheet sh = {0};
    add_column(&sh, &s, "T", "K");
    add_column(&sh, &s, "p", "Pa");
    add_fraction_column(&sh, "x", s.names[s.members[0]]);
    add_fraction_column(&sh, "y", s.names[s.members[0]]);
    add_column(&sh, &s, "liquid.rho", "mol/m3");
    add_column(&sh, &s, "vapor.rho", "mol/m3");
    sheet_add_column(&sh, "stable", "", answers);
    add_column(&sh, &s, "branch", "");
    enum { CAPACITY = 2 * KBP_MAX_POINTS * KBP_TIE_LENGTH };
    double *ties = allocate(CAPACITY, sizeof *ties);
    int32_t count = 0;
    int32_t status = kbp_binary_diagram(s.workspace, s.members[0], s.members[1], fixed, value, ties,
                                        CAPACITY, &count);
    bool traced = add_points(&sh, &s, status, ties, count);
    show_ties_in_units(&sh, &s);
    int exit_status = traced ? sheet_print(&sh, given) : EXIT_ROW_FAILED;
    if (traced && count > 0 && argument(given, "plot") != NULL) {
        plot_diagram(&sh, &s, fixed, argument(given, "plot"));
    }
    free(ties);
    sheet_free(&sh);
    session_close(&s);
    return exit_status;
}

static int run_pxy(const arguments *given)
{
    return run_diagram(given, KBP_FIXED_T);
}

static int run_txy(const arguments *given)
{
    return run_diagram(given, KBP_FIXED_P);
}

static const option envelope_options[] = {
    {"z", "AMOUNTS", "0.9,0.1 or methane=0.9,ethane=0.1"},
    {"lowest-p", "VALUE", "the pressure at which the curves start and end"},
    {0}};
static const option pxy_options[] = {{"T", "VALUE", "temperature"}, {0}};
static const option txy_options[] = {{"p", "VALUE", "pressure"}, {0}};

const command envelope_command = {
    .name = "envelope",
    .operands = "PACKAGE",
    .summary = "Phase envelope, with the critical point, cricondenbar and cricondentherm",
    .details =
        "The rows run up the dew curve and down the bubble curve. The column kind marks the\n"
        "special points, and stable is no where a third phase would appear first. With some\n"
        "water, the envelope is the dry fluid's, and the rows of the water dew line "
        "follow.\n\n" PACKAGE_HELP "\n"
        "  kbprop envelope methane=0.8,ethane=0.1,n-butane=0.1 --plot envelope.svg",
    .options = {envelope_options, model_options, trace_options, unit_options, output_options,
                plot_options},
    .run = run_envelope};

#define DIAGRAM_HELP                                                                               \
    "Each row is a tie line: x and y are mole fractions of the first compound in the liquid and\n" \
    "the vapour. The column stable is no where the liquid would split in two.\n\n"                 \
    "PACKAGE is a description file, or two compounds separated by a comma.\n\n"

const command pxy_command = {
    .name = "pxy",
    .operands = "PACKAGE",
    .summary = "Pressure-composition diagram of two compounds at a given temperature",
    .details = DIAGRAM_HELP "  kbprop pxy methane,n-butane --T 300 --plot pxy.svg",
    .options = {pxy_options, pair_options, model_options, trace_options, unit_options,
                output_options, plot_options},
    .run = run_pxy};

const command txy_command = {
    .name = "txy",
    .operands = "PACKAGE",
    .summary = "Temperature-composition diagram of two compounds at a given pressure",
    .details = DIAGRAM_HELP "  kbprop txy benzene,toluene --p 1atm --plot txy.svg",
    .options = {txy_options, pair_options, model_options, trace_options, unit_options,
                output_options, plot_options},
    .run = run_txy};
