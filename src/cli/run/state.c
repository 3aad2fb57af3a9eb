#include "run/state.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const variable_record variables[VARIABLE_COUNT] = {
    [VAR_T] = {"T", "T;temp;temp.;temperature", KBP_DIMENSION_TEMPERATURE, "K"},
    [VAR_P] = {"p", "p;press;press.;pressure", KBP_DIMENSION_PRESSURE, "Pa"},
    [VAR_RHO] = {"rho", "rho;density;molardensity;\u03C1", KBP_DIMENSION_DENSITY, "mol/m3"},
    [VAR_PACKING] = {"packing", "packing;packingfraction;eta;\u03B7", KBP_DIMENSION_FRACTION, ""},
    [VAR_H] = {"h", "h;enthalpy;molarenthalpy", KBP_DIMENSION_ENERGY, "J/mol"},
    [VAR_S] = {"s", "s;entropy;molarentropy", KBP_DIMENSION_ENTROPY, "J/(mol K)"},
    [VAR_U] = {"u", "u;internalenergy", KBP_DIMENSION_ENERGY, "J/mol"},
    [VAR_V] = {"v", "v;molarvolume", KBP_DIMENSION_VOLUME, "m3/mol"},
    [VAR_FRACTION] = {"vapor_fraction", "vaporfraction;vapourfraction;vf", KBP_DIMENSION_FRACTION,
                      ""}};

const char *const phase_names[] = {"stable", "liquid", "vapor", NULL};

const option amount_options[] = {
    {"z", "AMOUNTS", "0.9,0.1 or methane=0.9,ethane=0.1; by mole, or in wt%, kg/h, ppm"},
    {"x", "VALUES", "for two compounds, the mole fraction of the first"},
    {0}};

int32_t variable_dimension(const session *s, variable v)
{
    return s->reduced && variables[v].of != KBP_DIMENSION_FRACTION ? KBP_DIMENSION_NONE
                                                                   : variables[v].of;
}

void add_variable_names(text *out, unsigned set)
{
    text_add(out, set == 0 ? "none" : "");
    for (variable v = 0; v < VARIABLE_COUNT; v++) {
        if ((set & SET(v)) != 0) {
            text_format(out, "%s%s", (set & (SET(v) - 1)) != 0 ? " and " : "", variables[v].name);
        }
    }
}

bool phase_parse(const char *name, int32_t *phase, problem *why)
{
    static const char *const spellings[] = {"stable;;auto;any", "liquid;liq;l",
                                            "vapor;vapour;vap;gas;v;g"};
    for (int i = 0; i < LENGTH(spellings); i++) {
        if (name_among(name, spellings[i])) {
            *phase = i;
            return true;
        }
    }
    return fail(why, "'%.60s' is not a phase: write liquid, vapor or stable", name);
}

bool state_convert(state *st, const session *s, const measure values[VARIABLE_COUNT], problem *why)
{
    for (variable v = 0; v < VARIABLE_COUNT; v++) {
        if ((st->given & SET(v)) == 0) {
            continue;
        }
        double molar_mass = 0;
        st->values[v] = measure_si(values[v], molar_mass);
        if (isnan(st->values[v]) &&
            kbp_molar_mass(st->workspace, st->amounts, s->count, &molar_mass) < 0) {
            (void)kbp_message(st->workspace, why->text, sizeof why->text, NULL);
            return fail(why, "%s: %s", variables[v].name, why->text);
        }
        st->values[v] = molar_mass > 0 ? measure_si(values[v], molar_mass) : st->values[v];
        if (isnan(st->values[v])) {
            return fail(why, "%s is out of range", variables[v].name);
        }
    }
    return true;
}

unsigned rule_variables(const state_rule *rule)
{
    unsigned all = 0;
    for (int i = 0; i < rule->choice_count; i++) {
        all |= rule->choices[i];
    }
    return all;
}

bool rule_check(const state_rule *rule, unsigned given, problem *why)
{
    for (int i = 0; i < rule->choice_count; i++) {
        if (rule->choices[i] == given) {
            return true;
        }
    }
    text message = {0};
    for (int i = 0; i < rule->choice_count; i++) {
        text_add(&message, i == 0 ? "" : i + 1 < rule->choice_count ? ", " : ", or ");
        add_variable_names(&message, rule->choices[i]);
    }
    text_add(&message, "; found ");
    add_variable_names(&message, given);
    problem_set(why, "a state needs %s", text_string(&message));
    text_free(&message);
    return false;
}

series argument_series(const arguments *given, const char *name, int32_t of)
{
    series values = {0};
    problem why;
    if (argument(given, name) != NULL && !series_parse(argument(given, name), of, &values, &why)) {
        stop("--%s: %s", name, why.text);
    }
    return values;
}

double argument_value(const arguments *given, const char *name, int32_t of, double otherwise)
{
    series values = argument_series(given, name, of);
    if (values.count > 1) {
        stop("--%s takes one value here", name);
    }
    double value = values.count == 1 ? measure_si(values.items[0], NAN) : otherwise;
    free(values.items);
    return value;
}

static void read_amounts(state_options *o, const session *s, const arguments *given)
{
    const char *list = argument(given, "z");
    o->fractions = argument_series(given, "x", KBP_DIMENSION_FRACTION);
    if ((list != NULL) + (o->fractions.count > 0) + (s->amounts != NULL && !s->is_blend) > 1) {
        stop("the amounts are given twice: use one of --z, --x and NAME=AMOUNT");
    }
    if (o->fractions.count > 0 && s->member_count != 2) {
        stop("--x is for two compounds, not %d; use --z", s->member_count);
    }
    if (list != NULL) {
        o->amounts = session_amounts(s, list);
    } else if (s->amounts != NULL && o->fractions.count == 0) {
        o->amounts_yield = s->is_blend;
        size_t count = (size_t)s->count;
        o->amounts = memcpy(allocate(count, sizeof(double)), s->amounts, count * sizeof(double));
    }
}

void state_options_read(state_options *o, const session *s, const state_rule *rule,
                        const arguments *given)
{
    *o = (state_options){.has_phase = argument(given, "phase") != NULL};
    for (variable v = 0; v < VARIABLE_COUNT; v++) {
        if ((rule_variables(rule) & SET(v)) != 0) {
            o->values[v] = argument_series(given, variables[v].name, variable_dimension(s, v));
            o->given |= o->values[v].count > 0 ? SET(v) : 0;
        }
    }
    problem why;
    if (o->has_phase && !phase_parse(argument(given, "phase"), &o->phase, &why)) {
        stop("--phase: %s", why.text);
    }
    read_amounts(o, s, given);
}

void state_options_free(state_options *o)
{
    for (variable v = 0; v < VARIABLE_COUNT; v++) {
        free(o->values[v].items);
    }
    free(o->fractions.items);
    free(o->amounts);
}

void state_from_options(state *st, measure values[VARIABLE_COUNT], const session *s,
                        const state_options *o, const int position[SWEEP_AXES])
{
    st->given = o->given;
    st->phase = o->phase;
    for (variable v = 0; v < VARIABLE_COUNT; v++) {
        values[v] = o->values[v].count > 0 ? o->values[v].items[position[v]]
                                           : (measure){NAN, KBP_UNIT_NONE};
    }
    for (int i = 0; i < s->count; i++) {
        st->amounts[i] = o->amounts != NULL ? o->amounts[i] : i == s->members[0];
    }
    if (o->fractions.count > 0) {
        double first = measure_si(o->fractions.items[position[AXIS_FRACTION]], NAN);
        st->amounts[s->members[0]] = first;
        st->amounts[s->members[1]] = number_tidy(1 - first);
    }
}
