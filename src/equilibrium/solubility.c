#include "equilibrium/solubility.h"

#include "equilibrium/flash.h"
#include "equilibrium/saturation.h"
#include "equilibrium/wilson_start.h"
#include "properties/fugacity.h"
#include "properties/iapws.h"

#include <string.h>

/* A liquid this little below its triple point only warns: tables for water start at 0 C. */
#define SUPERCOOLING 1.0

static int32_t check_pure_liquid(solver *s, const compound *solvent, double temperature)
{
    if (temperature >= solvent->critical_temperature) {
        return report_fail(s->report, KBP_ERROR_NO_SOLUTION,
                           "%.100s is not liquid at %g K: its critical temperature is %g K",
                           solvent->name, temperature, solvent->critical_temperature);
    }
    if (temperature < solvent->triple_temperature - SUPERCOOLING) {
        return report_fail(s->report, KBP_ERROR_NO_SOLUTION,
                           "%.100s is not liquid at %g K: it freezes at %g K", solvent->name,
                           temperature, solvent->triple_temperature);
    }
    return KBP_OK;
}

static int32_t check_not_boiling(solver *s, const henry_request *request, double temperature,
                                 double boiling)
{
    if (request->given == KBP_GIVEN_PRESSURE && request->value < boiling * (1 - 1e-9)) {
        return report_fail(s->report, KBP_ERROR_NO_SOLUTION,
                           "the solvent is not liquid at T = %g and p = %g: it boils below p = %g",
                           temperature, request->value, boiling);
    }
    return KBP_OK;
}

/* Leaves the solvent's liquid and its first bubble in their slots. */
static int32_t bubble_point(solver *s, double temperature)
{
    /* A model that has no such liquid at all is better told by its own reason, and sooner. */
    phase *liquid = s->phases[LIQUID_SLOT];
    copy(liquid->f.x, s->feed, s->stride);
    liquid->side = KBP_PHASE_LIQUID;
    if (s->condenses && sole_compound(s, s->feed) < 0 &&
        !phase_at(liquid, temperature, pressure_scale(s), 0, DENSITY_ROUGH, WANT_MU)) {
        return fluid_explain(&liquid->f, s->report);
    }
    int32_t status = flash_at_fraction(s, KBP_FIXED_T, temperature, 0, KBP_BRANCH_ANY, false);
    if (status == KBP_OK && s->phase_count > 2) {
        return report_fail(s->report, KBP_ERROR_NO_SOLUTION,
                           "the solvent is not one liquid: at T = %g it splits in two",
                           temperature);
    }
    if (status == KBP_ERROR_NO_SOLUTION) {
        return report_fail(s->report, status, "the solvent is not liquid: %s", s->report->message);
    }
    return status;
}

/* dp/dT at which the bubble stays in equilibrium with the liquid. */
static double bubble_slope(solver *s, phase *liquid, phase *vapor)
{
    double by_temperature = 0;
    double by_log_pressure = 0;
    for (int k = 0; k < 2; k++) {
        const phase *ph = k == 0 ? liquid : vapor;
        double sign = k == 0 ? 1 : -1;
        lnphi_by_temperature(&ph->f, ph->z, s->factors);
        by_temperature += sign * dot(vapor->f.x, s->factors, s->stride);
        lnphi_by_log_pressure(&ph->f, ph->z, s->factors);
        by_log_pressure += sign * dot(vapor->f.x, s->factors, s->stride);
    }
    return -liquid->pressure * by_temperature / by_log_pressure;
}

static int32_t by_model_at_density(solver *s, const henry_request *request, double temperature,
                                   dilute_solute *solute)
{
    const state_request at = {KBP_GIVEN_DENSITY, KBP_PHASE_STABLE, temperature, request->value, 1};
    state prepared;
    int32_t status = prepare_state(s, &at, WANT_T | WANT_SECOND, &prepared);
    if (status == KBP_OK) {
        *solute = solute_in(prepared.fluid, request->solute, prepared.pressure,
                            scalar_property(&prepared, KBP_Q_P + KBP_D_T_AT_V));
    }
    return status;
}

/* After bubble_point. `given_pressure` is NaN for the saturated solvent. */
static int32_t in_liquid(solver *s, int index, double temperature, double given_pressure,
                         dilute_solute *solute)
{
    phase *liquid = s->phases[LIQUID_SLOT];
    phase *vapor = s->phases[VAPOR_SLOT];
    bool saturated = isnan(given_pressure);
    liquid->side = KBP_PHASE_LIQUID;
    if (saturated ? !phase_evaluate(liquid, liquid->f.rho, WANT_T | WANT_SECOND)
                  : !phase_at(liquid, temperature, given_pressure, liquid->f.rho, DENSITY_EXACT,
                              WANT_T | WANT_SECOND)) {
        return fluid_explain(&liquid->f, s->report);
    }
    if (!phase_evaluate(vapor, vapor->f.rho, WANT_T | WANT_SECOND)) {
        return fluid_explain(&vapor->f, s->report);
    }
    *solute = solute_in(&liquid->f, index, liquid->pressure,
                        saturated ? bubble_slope(s, liquid, vapor) : 0);
    solute->vapor_lnphi = saturated ? vapor->lnphi[index] : NAN;
    return KBP_OK;
}

static int32_t by_model(solver *s, const henry_request *request, double temperature,
                        dilute_solute *solute)
{
    int32_t status = bubble_point(s, temperature);
    if (status == KBP_OK) {
        status = check_not_boiling(s, request, temperature, s->phases[LIQUID_SLOT]->pressure);
    }
    if (status == KBP_OK) {
        double pressure = request->given == KBP_GIVEN_PRESSURE ? request->value : NAN;
        status = in_liquid(s, request->solute, temperature, pressure, solute);
    }
    if (status == KBP_OK) {
        phase_warn(s->phases[LIQUID_SLOT], false, s->report);
        compound_warn(s->model, request->solute, s->report);
    }
    return status;
}

static bool asks_for(const henry_request *request, int which)
{
    for (int k = 0; k < request->quantity_count; k++) {
        if (request->quantities[k] == which) {
            return true;
        }
    }
    return false;
}

static dilute_solute modelled_in_water(solver *s, int index, double temperature)
{
    dilute_solute solute = {.partial_volume = NAN, .vapor_lnphi = NAN};
    if (bubble_point(s, temperature) == KBP_OK) {
        (void)in_liquid(s, index, temperature, NAN, &solute);
    }
    return solute;
}

/* The slope of ln(v/T) in T, which is of third order. */
static double log_volume_slope(solver *s, int index, double temperature)
{
    const double step = 0.01;
    double above = modelled_in_water(s, index, temperature + step).partial_volume;
    double below = modelled_in_water(s, index, temperature - step).partial_volume;
    return (above - below) / ((above + below) * step) - 1 / temperature;
}

/* The guideline is for saturated water. The model supplies the solute's partial volume, which
 * carries H to other pressures, and the vapour's ln phi; it warns where those matter. */
static int32_t by_guideline(solver *s, const henry_request *request, const iapws_gas *gas,
                            int water, double temperature, dilute_solute *solute)
{
    iapws_state at = iapws_at(gas, temperature);
    int32_t status = check_not_boiling(s, request, temperature, at.pressure);
    if (status != KBP_OK) {
        return status;
    }
    dilute_solute modelled = modelled_in_water(s, request->solute, temperature);
    bool saturated = request->given == KBP_GIVEN_SATURATION;
    double per_pressure = modelled.partial_volume / (GAS_CONSTANT * temperature);
    double poynting = saturated ? 0 : per_pressure * (request->value - at.pressure);
    double along_curve = per_pressure * at.pressure_slope;
    *solute = (dilute_solute){.method = KBP_METHOD_IAPWS,
                              .temperature = temperature,
                              .pressure = saturated ? at.pressure : request->value,
                              .density = at.density,
                              .solvent_mass = molar_mass(s->model, water),
                              .log_henry = at.log_henry + poynting,
                              .slope_at_pressure = at.log_henry_slope - along_curve,
                              .partial_volume = modelled.partial_volume,
                              .vapor_lnphi = saturated ? modelled.vapor_lnphi : NAN,
                              .uncertainty = NAN};
    if (!saturated) {
        solute->slope_at_pressure += poynting * log_volume_slope(s, request->solute, temperature);
    }
    solute->log_henry_slope = saturated ? at.log_henry_slope : solute->slope_at_pressure;
    if (fabs(poynting) > 0.005 || asks_for(request, KBP_HENRY_V_PARTIAL) ||
        (asks_for(request, KBP_HENRY_PARTIAL_PRESSURE) && fabs(modelled.vapor_lnphi) > 0.005) ||
        ((!saturated || asks_for(request, KBP_HENRY_ENTHALPY)) &&
         fabs(along_curve) * temperature > 0.05)) {
        report_warn(s->report, KBP_WARN_HYDROGEN_BONDING,
                    "the guideline is for saturated water; the effect of pressure comes from the "
                    "model, which has no hydrogen bonding",
                    NULL, 0);
    }
    if (temperature < gas->lowest || temperature > gas->highest) {
        report_warn(s->report, KBP_WARN_EXTRAPOLATED, "the guideline's data for %.100s end at %g K",
                    s->model->spec.compounds[request->solute].name,
                    temperature < gas->lowest ? gas->lowest : gas->highest);
    }
    return KBP_OK;
}

static int32_t find_solute(solver *s, const henry_request *request, double temperature,
                           dilute_solute *solute)
{
    const model_spec *spec = &s->model->spec;
    int pure = sole_compound(s, s->feed);
    bool at_density = request->given == KBP_GIVEN_DENSITY;
    bool in_water =
        pure >= 0 && !spec->reduced && strcmp(spec->compounds[pure].cas, WATER_CAS) == 0;
    const iapws_gas *gas = in_water && !at_density && request->method != KBP_METHOD_MODEL
                               ? iapws_find(spec->compounds[request->solute].cas)
                               : NULL;
    if (gas == NULL && request->method == KBP_METHOD_IAPWS) {
        return report_fail(s->report, KBP_ERROR_UNAVAILABLE,
                           "the IAPWS guideline is for 14 gases in pure water, saturated or at a "
                           "given pressure; it does not cover %.100s here",
                           spec->compounds[request->solute].name);
    }
    if (at_density) {
        return by_model_at_density(s, request, temperature, solute);
    }
    int32_t status = pure >= 0 ? check_pure_liquid(s, &spec->compounds[pure], temperature) : KBP_OK;
    if (status != KBP_OK) {
        return status;
    }
    return gas != NULL ? by_guideline(s, request, gas, pure, temperature, solute)
                       : by_model(s, request, temperature, solute);
}

int32_t henry_row(solver *s, const henry_request *request, double temperature, double *row)
{
    dilute_solute solute;
    int32_t status = find_solute(s, request, temperature, &solute);
    for (int k = 0; status == KBP_OK && k < request->quantity_count; k++) {
        double value = 0;
        status = henry_quantity(s->model, &solute, request->quantities[k], &value, s->report);
        if (row != NULL) {
            row[k] = value;
        }
    }
    return status;
}
