#include "properties/quantities.h"

#include <stdio.h>
#include <string.h>

const quantity quantities[QUANTITY_COUNT] = {
    [KBP_Q_T] = {{"T", "temperature", "K"}, 0, 0},
    [KBP_Q_P] = {{"p", "pressure", "Pa"}, 0, HAS_DERIVATIVES},
    [KBP_Q_RHO] = {{"rho", "molar density", "mol/m3"}, 0, HAS_DERIVATIVES},
    [KBP_Q_V] = {{"v", "molar volume", "m3/mol"}, 0, HAS_DERIVATIVES},
    [KBP_Q_Z] = {{"Z", "compressibility factor", ""}, 0, HAS_DERIVATIVES},
    [KBP_Q_MOLAR_MASS] = {{"M", "molar mass", "kg/mol"}, 0, HAS_DERIVATIVES | NEEDS_MASS},
    [KBP_Q_RHO_MASS] = {{"rho_mass", "mass density", "kg/m3"}, 0, HAS_DERIVATIVES | NEEDS_MASS},
    [KBP_Q_H] = {{"h", "enthalpy", "J/mol"}, 0, HAS_DERIVATIVES | WANT_T | NEEDS_HEAT_CAPACITY},
    [KBP_Q_S] = {{"s", "entropy", "J/(mol K)"}, 0, HAS_DERIVATIVES | WANT_T | NEEDS_HEAT_CAPACITY},
    [KBP_Q_U] = {{"u", "internal energy", "J/mol"},
                 0,
                 HAS_DERIVATIVES | WANT_T | NEEDS_HEAT_CAPACITY},
    [KBP_Q_G] = {{"g", "Gibbs energy", "J/mol"}, 0, HAS_DERIVATIVES | WANT_T | NEEDS_HEAT_CAPACITY},
    [KBP_Q_A] = {{"a", "Helmholtz energy", "J/mol"},
                 0,
                 HAS_DERIVATIVES | WANT_T | NEEDS_HEAT_CAPACITY},
    [KBP_Q_A_RES] = {{"a_res", "residual Helmholtz energy over RT, at the same T and V", ""},
                     0,
                     HAS_DERIVATIVES},
    [KBP_Q_H_DEP] = {{"h_dep", "enthalpy less that of the ideal gas", "J/mol"},
                     0,
                     HAS_DERIVATIVES | WANT_T},
    [KBP_Q_S_DEP] = {{"s_dep", "entropy less that of the ideal gas at the same T and p",
                      "J/(mol K)"},
                     0,
                     HAS_DERIVATIVES | WANT_T},
    [KBP_Q_G_DEP] = {{"g_dep", "Gibbs energy less that of the ideal gas at the same T and p",
                      "J/mol"},
                     0,
                     HAS_DERIVATIVES},
    [KBP_Q_MU_RES] = {{"mu_res", "residual chemical potential over RT, at the same T and V", ""},
                      1,
                      HAS_DERIVATIVES},
    [KBP_Q_LNPHI] = {{"lnphi", "logarithm of the fugacity coefficient", ""}, 1, HAS_DERIVATIVES},
    [KBP_Q_PHI] = {{"phi", "fugacity coefficient", ""}, 1, HAS_DERIVATIVES},
    [KBP_Q_FUGACITY] = {{"fugacity", "fugacity", "Pa"}, 1, HAS_DERIVATIVES},
    [KBP_Q_LN_FUGACITY] = {{"lnfugacity", "logarithm of the fugacity in Pa", ""},
                           1,
                           HAS_DERIVATIVES},
    [KBP_Q_MU] = {{"mu", "chemical potential", "J/mol"},
                  1,
                  HAS_DERIVATIVES | WANT_T | NEEDS_HEAT_CAPACITY},
    [KBP_Q_LNGAMMA] = {{"lngamma", "logarithm of the activity coefficient", ""},
                       1,
                       HAS_DERIVATIVES | NEEDS_PURE | NEEDS_ABSENT_PURE},
    [KBP_Q_GAMMA] = {{"gamma",
                      "activity coefficient, against the pure compound at the same T, p and phase",
                      ""},
                     1,
                     HAS_DERIVATIVES | NEEDS_PURE | NEEDS_ABSENT_PURE},
    [KBP_Q_ACTIVITY] = {{"activity", "activity", ""},
                        1,
                        HAS_DERIVATIVES | NEEDS_PURE | NEEDS_ABSENT_PURE},
    [KBP_Q_CP] = {{"cp", "heat capacity at constant pressure", "J/(mol K)"},
                  0,
                  WANT_T | WANT_SECOND | NEEDS_HEAT_CAPACITY},
    [KBP_Q_CV] = {{"cv", "heat capacity at constant volume", "J/(mol K)"},
                  0,
                  WANT_T | WANT_SECOND | NEEDS_HEAT_CAPACITY},
    [KBP_Q_SPEED_OF_SOUND] = {{"speed_of_sound", "speed of sound", "m/s"},
                              0,
                              WANT_T | WANT_SECOND | NEEDS_HEAT_CAPACITY | NEEDS_MASS},
    [KBP_Q_JOULE_THOMSON] = {{"joule_thomson", "Joule-Thomson coefficient", "K/Pa"},
                             0,
                             WANT_T | WANT_SECOND | NEEDS_HEAT_CAPACITY},
    [KBP_Q_COMPRESSIBILITY] = {{"compressibility", "isothermal compressibility", "1/Pa"},
                               0,
                               WANT_SECOND},
    [KBP_Q_EXPANSIVITY] = {{"expansivity", "thermal expansivity at constant pressure", "1/K"},
                           0,
                           WANT_T | WANT_SECOND},
    [KBP_Q_V_PARTIAL] = {{"v_partial", "partial molar volume", "m3/mol"}, 1, WANT_SECOND},
    [KBP_Q_H_PARTIAL] = {{"h_partial", "partial molar enthalpy", "J/mol"},
                         1,
                         WANT_T | WANT_SECOND | NEEDS_HEAT_CAPACITY},
    [KBP_Q_S_PARTIAL] = {{"s_partial", "partial molar entropy", "J/(mol K)"},
                         1,
                         WANT_T | WANT_SECOND | NEEDS_HEAT_CAPACITY},
    [KBP_Q_KB_INTEGRAL] = {{"kb_integral", "Kirkwood-Buff integral G_ij", "m3/mol"},
                           2,
                           WANT_AMOUNTS},
    [KBP_Q_THERMO_FACTOR] = {{"thermo_factor",
                              "thermodynamic factor, with the last compound as the dependent one",
                              ""},
                             2,
                             WANT_AMOUNTS},
    [KBP_Q_SIGMA_X] = {{"sigma_x", "diameter of the hypothetical pure fluid", "m"},
                       0,
                       NEEDS_CONFORMAL},
    [KBP_Q_EPSILON_X] = {{"epsilon_x", "well depth over k of the hypothetical pure fluid", "K"},
                         0,
                         NEEDS_CONFORMAL},
    [KBP_Q_DELTA_X] = {{"delta_x", "rho k T kappa_T - 1 of the hypothetical pure fluid", ""},
                       0,
                       WANT_SECOND | NEEDS_CONFORMAL},
    [KBP_Q_PACKING] = {{"packing", "packing fraction of the bodies, or of the segments' hard cores",
                        ""},
                       0,
                       NEEDS_CONFORMAL},
    [KBP_Q_CP_IDEAL] = {{"cp_ideal", "heat capacity of the pure ideal gas", "J/(mol K)"},
                        1,
                        NEEDS_ONLY_T},
    [KBP_Q_H_IDEAL] = {{"h_ideal", "enthalpy of the pure ideal gas", "J/mol"}, 1, NEEDS_ONLY_T},
    [KBP_Q_S_IDEAL] = {{"s_ideal", "entropy of the pure ideal gas at 101325 Pa", "J/(mol K)"},
                       1,
                       NEEDS_ONLY_T},
    [KBP_Q_G_EXCESS] = {{"g_excess", "excess Gibbs energy of mixing at constant T and p", "J/mol"},
                        0,
                        NEEDS_PURE},
    [KBP_Q_H_EXCESS] = {{"h_excess", "excess enthalpy of mixing at constant T and p", "J/mol"},
                        0,
                        WANT_T | NEEDS_PURE},
    [KBP_Q_S_EXCESS] = {{"s_excess", "excess entropy of mixing at constant T and p", "J/(mol K)"},
                        0,
                        WANT_T | NEEDS_PURE},
    [KBP_Q_V_EXCESS] = {{"v_excess", "excess volume of mixing at constant T and p", "m3/mol"},
                        0,
                        NEEDS_PURE},
    [KBP_Q_S_RES] = {{"s_res", "entropy less that of the ideal gas at the same T and V",
                      "J/(mol K)"},
                     0,
                     WANT_T},
    [KBP_Q_P_RES] = {{"p_res", "pressure less that of the ideal gas at the same T and V", "Pa"},
                     0,
                     0},
    [KBP_Q_V_DEP] = {{"v_dep", "volume less that of the ideal gas at the same T and p", "m3/mol"},
                     0,
                     0},
    [KBP_Q_INSERTION] =
        {{"insertion", "probability that a hard sphere or rod fits at a random place", ""}, 1, 0},
    [KBP_Q_INSERTION_NONADDITIVE] = {{"insertion_nonadditive",
                                      "insertion probability, by the form for non-additive spheres",
                                      ""},
                                     1,
                                     0},
    [KBP_Q_INSERTION_SPEEDY] = {{"insertion_speedy", "insertion probability, by Speedy's form", ""},
                                1,
                                0},
    [KBP_Q_G_EXCESS_PACKING] = {{"g_excess_packing",
                                 "excess Gibbs energy of mixing hard bodies at constant packing",
                                 "J/mol"},
                                0,
                                0},
    [KBP_Q_H_EXCESS_PACKING] = {{"h_excess_packing",
                                 "excess enthalpy of mixing hard bodies at constant packing",
                                 "J/mol"},
                                0,
                                0},
    [KBP_Q_S_EXCESS_PACKING] = {{"s_excess_packing",
                                 "excess entropy of mixing hard bodies at constant packing",
                                 "J/(mol K)"},
                                0,
                                0},
};

const quantity_label *quantity_label_at(int index)
{
    return index >= 0 && index < QUANTITY_COUNT ? &quantities[index].label : NULL;
}

void property_name(int32_t property, char name[PROPERTY_NAME_SIZE])
{
    static const char *const endings[] = {"", "_dT", "_dp", "_dn", "_dT_V", "_dV", "_dn_V"};
    int derivative = property / KBP_D_T;
    (void)snprintf(name, PROPERTY_NAME_SIZE, "%s%s%s", derivative > 0 ? "d" : "",
                   quantities[property & QUANTITY_BITS].label.name, endings[derivative]);
}

int32_t property_from_name(const char *name, int32_t *property, report *r)
{
    /* H is a Henry constant and G a Kirkwood-Buff integral, so those are not h and g. */
    bool ambiguous = strcmp(name, "H") == 0 || strcmp(name, "G") == 0;
    char known[PROPERTY_NAME_SIZE];
    int32_t nearest = 0;
    int least = INT32_MAX;
    for (int32_t derivative = 0; derivative <= KBP_D_N_AT_V; derivative += KBP_D_T) {
        for (int32_t code = derivative; code < derivative + QUANTITY_COUNT; code++) {
            if (plan_of(code).rank < 0) {
                continue;
            }
            property_name(code, known);
            if (!ambiguous && text_same(name, known)) {
                *property = code;
                return KBP_OK;
            }
            int distance = text_distance(name, known);
            if (distance < least) {
                least = distance;
                nearest = code;
            }
        }
    }
    property_name(nearest, known);
    return report_fail(r, KBP_ERROR_ARGUMENT,
                       "unknown property name \"%.100s\"; the nearest is \"%s\"", name, known);
}
