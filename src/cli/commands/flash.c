#include "commands/commands.h"
#include "run/table_package.h"
#include "run/task.h"

#include <math.h>
#include <stdlib.h>

static const vocabulary quantities = {.catalog = KBP_CATALOG_QUANTITIES, .of_flash = true};

enum { NO_DEW_POINT = -1 };
typedef struct {
    int32_t branch, dew; /* a KBP_DEW_ code */
} flash_settings;

/* In the order of the KBP_FLASH_ numbers. */
static const variable specifications[][2] = {
    {VAR_T, VAR_P}, {VAR_P, VAR_H},        {VAR_P, VAR_S},       {VAR_T, VAR_V},
    {VAR_U, VAR_V}, {VAR_T, VAR_FRACTION}, {VAR_P, VAR_FRACTION}};

static unsigned specification_set(int i)
{
    return SET(specifications[i][0]) | SET(specifications[i][1]);
}

static int32_t fetch(worker *w, const void *result, const int32_t *codes, int count, double *values,
                     int length)
{
    (void)count;
    int32_t present = 0;
    return kbp_flash_output(w->workspace, result, KBP_RESULT_LENGTH(w->job->session->count), *codes,
                            values, length, &present);
}

static int32_t flash(worker *w)
{
    const flash_settings *settings = w->job->task->settings;
    const double *values = w->state.values;
    int count = w->job->session->count;
    if (settings->dew != NO_DEW_POINT) {
        bool by_temperature = w->state.given == SET(VAR_T);
        return kbp_dew_point(w->workspace, settings->dew,
                             by_temperature ? KBP_FIXED_T : KBP_FIXED_P,
                             values[by_temperature ? VAR_T : VAR_P], settings->branch,
                             w->state.amounts, count, w->scratch, KBP_RESULT_LENGTH(count));
    }
    int i = 0;
    while (specification_set(i) != w->state.given) {
        i++;
    }
    return kbp_flash(w->workspace, i, values[specifications[i][0]], values[specifications[i][1]],
                     settings->branch, w->state.amounts, count, NULL, 0, w->scratch,
                     KBP_RESULT_LENGTH(count));
}

static bool has_vapor(const worker *w)
{
    return w->scratch[KBP_RESULT_HEAD + KBP_BLOCK_PHASE] == KBP_PHASE_VAPOR;
}

static void calculate(worker *w)
{
    if (worker_note(w, flash(w)) && worker_gather(w, 0, fetch, w->scratch) && w->job->by_default &&
        w->scratch[KBP_RESULT_PHASE_COUNT] - has_vapor(w) > 2) {
        worker_warn(w, "there is a third liquid: --get liquid3_fraction,liquid3.x gives it");
    }
}

/* The values of the output PHASE.QUANTITY, and its unit; NaN if there are none. */
typedef struct {
    double *values;
    char unit[KBP_MESSAGE_SIZE];
} phase_values;

static phase_values read_phase(const worker *w, const char *phase, const char *quantity)
{
    const session *s = w->job->session;
    phase_values found = {allocate((size_t)s->count, sizeof(double)), ""};
    for (int i = 0; i < s->count; i++) {
        found.values[i] = NAN;
    }
    char *name = formatted("%s%s", phase, quantity);
    int32_t code = 0;
    if (kbp_output_find(w->workspace, name, s->units, &code, NULL, NULL) >= 0) {
        (void)kbp_flash_output(w->workspace, w->scratch, KBP_RESULT_LENGTH(s->count), code,
                               found.values, s->count, NULL);
        (void)kbp_output_text(code, KBP_TEXT_UNIT, found.unit, sizeof found.unit, NULL);
    }
    free(name);
    return found;
}

static const char *phase_name(const worker *w, int place)
{
    static const char *const names[] = {"vapor", "liquid", "liquid2", "liquid3"};
    return names[place + !has_vapor(w)];
}

/* A row for a quantity of the phases; without a label, one for each compound. */
static void add_rows(grid *g, const worker *w, const char *label, const char *quantity)
{
    const session *s = w->job->session;
    int phases = (int)w->scratch[KBP_RESULT_PHASE_COUNT];
    phase_values found[KBP_MAX_PHASES] = {0};
    for (int k = 0; k < phases; k++) {
        found[k] = read_phase(w, phase_name(w, k), quantity);
    }
    const char *unit = s->reduced ? "" : found[0].unit;
    for (int i = 0; i < (label != NULL ? 1 : s->count); i++) {
        grid_cell(g, *unit != '\0' ? "%s [%s]" : "%s%s", label != NULL ? label : s->names[i], unit);
        for (int k = 0; k < phases; k++) {
            grid_value(g, found[k].values[i]);
        }
        grid_end_row(g);
    }
    for (int k = 0; k < phases; k++) {
        free(found[k].values);
    }
}

static bool is_aqueous(const worker *w, int place)
{
    int count = w->job->session->count;
    phase_values aqueous = read_phase(w, "aqueous", ".x [mol/mol]");
    phase_values own = read_phase(w, phase_name(w, place), ".x [mol/mol]");
    bool same = count > 1;
    for (int i = 0; i < count; i++) {
        same &= aqueous.values[i] == own.values[i];
    }
    free(aqueous.values);
    free(own.values);
    return same;
}

static void describe(const job *j, const worker *w, text *out)
{
    job_add_heading(j, w, out);
    job_list_columns(j, "T;p;phases;vapor_fraction;rho;h;s;water_content", out);
    text_add(out, "\n");
    grid g = {0};
    grid_cell(&g, "phase");
    for (int k = 0; k < (int)w->scratch[KBP_RESULT_PHASE_COUNT]; k++) {
        grid_cell(&g, "%s%s", phase_name(w, k), is_aqueous(w, k) ? " (aqueous)" : "");
    }
    grid_end_row(&g);
    add_rows(&g, w, "share of moles", "_fraction");
    add_rows(&g, w, "rho", ".rho");
    add_rows(&g, w, NULL, ".x");
    grid_write(&g, "  ", out);
}

static char *default_outputs(const session *s)
{
    bool is_wet = s->count > 1 && kbp_compound_find(s->workspace, "7732-18-5", NULL) >= 0;
    return formatted("T,p,phases,phase,vapor_fraction,liquid2_fraction,rho,h,s,vapor.rho,"
                     "liquid.rho,liquid2.rho,y,x,x2%s",
                     is_wet ? ",aqueous_fraction,water_content" : "");
}

static flash_settings read_settings(const arguments *given)
{
    static const char *const branches[] = {"any", "normal", "retrograde", NULL};
    static const char *const liquids[] = {"water", "hydrocarbon", NULL};
    if (argument(given, "salt") != NULL || argument(given, "salinity") != NULL) {
        stop("salt is modelled only in Henry constants, since the equation of state has no ions; "
             "see kbprop henry --help");
    }
    bool is_dew_point = argument(given, "dew") != NULL;
    for (variable v = VAR_P + 1; is_dew_point && v < VARIABLE_COUNT; v++) {
        if (argument(given, variables[v].name) != NULL) {
            stop("--dew goes with T or p alone, not with %s", variables[v].name);
        }
    }
    return (flash_settings){argument_choice(given, "branch", branches),
                            is_dew_point ? argument_choice(given, "dew", liquids) : NO_DEW_POINT};
}

static int run(const arguments *given)
{
    const flash_settings settings = read_settings(given);
    session s;
    session_open_with_table(&s, given);
    char *defaults = default_outputs(&s);
    bool is_saturated = settings.dew != NO_DEW_POINT || argument(given, "vapor-fraction") != NULL;
    task t = {.rule = {2, {SET(VAR_T), SET(VAR_P)}, false},
              .vocabulary = quantities,
              .defaults = defaults,
              .plotted = is_saturated ? "T;p" : "vapor_fraction",
              .calculate = calculate,
              .describe = describe,
              .title = settings.dew == KBP_DEW_WATER         ? "Water dew point of "
                       : settings.dew == KBP_DEW_HYDROCARBON ? "Hydrocarbon dew point of "
                                                             : NULL,
              .settings = &settings};
    for (int i = 0; settings.dew == NO_DEW_POINT && i < LENGTH(specifications); i++) {
        t.rule.choices[i] = specification_set(i);
        t.rule.choice_count = i + 1;
    }
    int status = task_run(&t, &s, given);
    free(defaults);
    session_close(&s);
    return status;
}

static void list(text *out)
{
    vocabulary_list(&quantities, out);
    text_add(
        out,
        "\nT, p, rho, v, Z, M, h, s, u, g and a, and those by mass, are of all phases together.\n"
        "Other properties need one phase, or a prefix: vapor.cp, liquid.lnphi, liquid2.rho,\n"
        "aqueous.x, nonaqueous.viscosity. A unit may follow: 'aqueous.x[CO2] [mg/L]'.\n");
}

static const option options[] = {
    {"T", "VALUES", "temperature"},
    {"p", "VALUES", "pressure"},
    {"h", "VALUES", "enthalpy"},
    {"s", "VALUES", "entropy"},
    {"u", "VALUES", "internal energy"},
    {"v", "VALUES", "volume"},
    {"vapor-fraction", "VALUES", "0 is the bubble point, and 1 the dew point"},
    {"dew", "water|hydrocarbon", "that dew point, at the given T or p"},
    {"salt", "LIST", NULL},
    {"salinity", "VALUE", NULL},
    {"branch", "NAME", "where a vapour fraction has two solutions: normal or retrograde"},
    {0}};

const command flash_command = {
    .name = "flash",
    .operands = "PACKAGE [STATES.csv]",
    .summary = "Phase equilibrium: how many phases, how much of each, and what is in them",
    .details =
        "A state is T and p; p and h; p and s; T and v; u and v; or T or p with "
        "vapor_fraction.\n\n" PACKAGE_HELP STATES_HELP VALUES_HELP "\n"
        "  kbprop flash methane=0.6,n-butane=0.4 --T 25C --p 40bar\n"
        "  kbprop flash propane,n-butane --z 1,1 --p 1atm --vapor-fraction 0\n"
        "  kbprop flash methane=0.9,propane=0.1,water=150ppm --p 70bar --dew water --units C,bar\n"
        "  kbprop flash gas.json states.csv --get phases,vapor_fraction,h,y,liquid.rho",
    .options = {options, amount_options, get_options, model_options, datum_options, trace_options,
                table_options, unit_options, output_options, plot_options},
    .run = run,
    .list = list};
