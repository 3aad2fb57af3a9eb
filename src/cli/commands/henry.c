#include "commands/commands.h"
#include "run/task.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Above this mole fraction Henry's law is no guide to the solubility. */
static const double DILUTE = 0.1;

static const vocabulary quantities = {.catalog = KBP_CATALOG_HENRY_QUANTITIES};

typedef struct {
    int solute;
    int32_t method;
} henry_settings;

static int32_t fetch(worker *w, const void *subject, const int32_t *codes, int count,
                     double *values, int length)
{
    const henry_settings *settings = w->job->task->settings;
    const state *st = subject;
    int32_t given = KBP_GIVEN_SATURATION;
    double value = 0;
    if (st->given != SET(VAR_T)) {
        bool by_pressure = (st->given & SET(VAR_P)) != 0;
        given = by_pressure ? KBP_GIVEN_PRESSURE : KBP_GIVEN_DENSITY;
        value = st->values[by_pressure ? VAR_P : VAR_RHO];
    }
    return kbp_henry(w->workspace, settings->solute, st->amounts, w->job->session->count,
                     settings->method, given, value, &st->values[VAR_T], 1, codes, count, values,
                     length, NULL);
}

static void calculate(worker *w)
{
    (void)worker_gather(w, 0, fetch, &w->state);
}

static void add_pressure(text *out, const session *s, double pressure)
{
    int thousands = s->reduced ? 0 : (pressure >= 1e3) + (pressure >= 1e6);
    static const char *const names[] = {" Pa", " kPa", " MPa"};
    double shown = pressure / pow(1000, thousands);
    text_format(out, shown >= 1e4 ? "%.0f%s" : "%.4g%s", shown, s->reduced ? "" : names[thousands]);
}

static void add_line(grid *g, const char *label, text *line)
{
    grid_cell(g, "%s", label);
    grid_cell(g, "%s", text_string(line));
    grid_end_row(g);
    text_free(line);
}

static void add_summary(const job *j, const worker *w, grid *g)
{
    const session *s = j->session;
    const char *solute = s->names[((const henry_settings *)j->task->settings)->solute];
    double henry = job_value(j, "H");
    text line = {0};
    add_pressure(&line, s, henry);
    add_line(g, "H", &line);
    text_format(&line,
                "H = lim f/x: the fugacity of %s over its mole fraction in the liquid, as x -> 0",
                solute);
    add_line(g, "Definition", &line);
    double spread = job_value(j, "lnH_uncertainty");
    if (!isnan(spread)) {
        add_pressure(&line, s, henry * exp(-spread));
        text_add(&line, " to ");
        add_pressure(&line, s, henry * exp(spread));
        text_add(&line, " (90 % interval)");
        add_line(g, "Uncertainty", &line);
    }
    double solubility = job_value(j, "x_1atm");
    if (!isnan(solubility)) {
        if (solubility < DILUTE) {
            text_format(&line, "x = %.4g (mole fraction) under 1 atm of %s", solubility, solute);
        } else {
            text_format(&line,
                        "not dilute under 1 atm (Henry's law gives x = %.3g); use kbprop pxy",
                        solubility);
        }
        add_line(g, "Solubility", &line);
    }
    text_add(&line, w->state.given == SET(VAR_T) ? "saturated liquid at " : "at ");
    add_pressure(&line, s, job_value(j, "p"));
    add_line(g, "Solvent", &line);
    char *model = session_model(s);
    if (job_value(j, "method") == KBP_METHOD_IAPWS) {
        text_add(&line, "IAPWS guideline G7-04, a correlation of measurements in water");
    } else {
        text_format(&line, "equation of state: %s", model);
    }
    free(model);
    add_line(g, "Method", &line);
}

static void describe(const job *j, const worker *w, text *out)
{
    job_add_heading(j, w, out);
    grid g = {0};
    add_summary(j, w, &g);
    grid_write(&g, "  ", out);
    text_add(out, "\nIn other conventions, and with temperature:\n\n");
    job_list_columns(j, "H_bp;H_cp;H_cc;K_cc;H_yp;mu_res;dlnH_dT;enthalpy_of_solution", out);
}

static int run(const arguments *given)
{
    static const char *const methods[] = {"auto", "model", "iapws", NULL};
    const char *solute = given->operands[0];
    const char *solvent = given->operands[1];
    char *solvent_names = list_names(solvent);
    char *all = formatted("%s,%s", solute, solvent_names);
    session s;
    session_open(&s, argument(given, "package") != NULL ? argument(given, "package") : all, given);
    free(solvent_names);
    free(all);
    session_choose_members(&s, solvent);
    henry_settings settings = {session_compound(&s, solute),
                               argument_choice(given, "method", methods)};
    /* Whoever names a model wants that model, in water too. */
    if (argument(given, "method") == NULL && model_option_given(given) != NULL) {
        settings.method = KBP_METHOD_MODEL;
    }
    char *title = formatted("Henry constant of %s in ", s.names[settings.solute]);
    const task t = {
        .rule = {3, {SET(VAR_T), SET(VAR_T) | SET(VAR_P), SET(VAR_T) | SET(VAR_RHO)}, false},
        .vocabulary = quantities,
        .defaults = s.reduced ? "H,mu_res,dlnH_dT,enthalpy_of_solution,p,rho,method"
                              : "H,lnH_uncertainty,x_1atm,dlnH_dT,enthalpy_of_solution,H_bp,H_cp,"
                                "H_cc,K_cc,H_yp,p,method",
        .plotted = "H",
        .default_temperature = s.reduced ? NULL : "298.15",
        .calculate = calculate,
        .describe = describe,
        .title = title,
        .names_its_method = true,
        .settings = &settings};
    int status = task_run(&t, &s, given, given->operands[2]);
    free(title);
    session_close(&s);
    return status;
}

static void list(text *out)
{
    vocabulary_list(&quantities, out);
}

static const option options[] = {
    {"T", "VALUES", "temperature (default: 298.15 K)"},
    {"p", "VALUES", "pressure (default: the solvent's vapour pressure)"},
    {"rho", "VALUES", "the solvent's density, in place of a pressure; any fluid state"},
    {"method", "NAME", "model, iapws, or auto: IAPWS G7-04 for its gases in water"},
    {"package", "FILE", "take the compounds and the model from this description"},
    {0}};

const command henry_command = {
    .name = "henry",
    .operands = "SOLUTE SOLVENT [STATES.csv]",
    .summary = "Henry constant and solubility of a gas in a liquid",
    .details =
        "H = lim f/x, the solute's fugacity over its mole fraction at infinite dilution, in Pa.\n"
        "SOLVENT is a compound, or a mixture such as n-hexane=0.5,benzene=0.5.\n" VALUES_HELP
        "STATES.csv has a column T, and may have p and the amounts of a mixed solvent.\n\n"
        "  kbprop henry methane n-hexane --T 298.15\n"
        "  kbprop henry CO2 water --T 0:100:5C --csv --plot co2.svg\n"
        "  kbprop henry N2 benzene=0.3,toluene=0.7 --p 20bar --reference peng-robinson",
    .options = {options, amount_options, get_options, model_options, table_options, output_options,
                plot_options},
    .run = run,
    .list = list};
