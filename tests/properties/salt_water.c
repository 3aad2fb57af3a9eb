#include "properties/solubility.h"

#include <string.h>

static solubility_case in_water(const char *solute, const char *salts, int32_t gas_kind)
{
    return (solubility_case){
        .workspace = open_workspace("%s,water", solute), .salts = salts, .gas_kind = gas_kind};
}

/* The tables of dissolved oxygen that water laboratories use, after Benson and Krause. */
static void oxygen_from_air(void)
{
    solubility_case c = in_water("oxygen", "seawater", KBP_GAS_AIR);
    ASSERT_RELATIVE(solubility(&c, 283.15, KBP_HENRY_DISSOLVED_MG_L), 9.024, 1e-3);
    CU_ASSERT_EQUAL(warnings_of(c.workspace), 0);
    ASSERT_RELATIVE(solubility(&c, 283.15, KBP_HENRY_DISSOLVED_PER_MASS), 274.596e-6, 5e-4);
    CU_ASSERT_EQUAL(solubility(&c, 283.15, KBP_HENRY_METHOD), KBP_METHOD_SEAWATER);
    double short_way = 0;
    CU_ASSERT_EQUAL(kbp_henry_constant("O2", "Seawater", 283.15, &short_way, NULL, 0), KBP_OK);
    CU_ASSERT_EQUAL(short_way, solubility(&c, 283.15, KBP_HENRY_H));
    double sea = solubility(&c, 283.15, KBP_HENRY_H);
    c.method = KBP_METHOD_IAPWS;
    CU_ASSERT(fabs(log(sea / solubility(&c, 283.15, KBP_HENRY_H))) <
              solubility(&c, 283.15, KBP_HENRY_UNCERTAINTY));
    ASSERT_RELATIVE(solubility(&c, 283.15, KBP_HENRY_DISSOLVED_MG_L), 9.024, 0.02);
    c.method = KBP_METHOD_AUTO;
    c.salts = "salinity=0";
    ASSERT_RELATIVE(solubility(&c, 293.15, KBP_HENRY_DISSOLVED_MG_L), 9.092, 1e-3);
    c.salts = NULL;
    ASSERT_RELATIVE(solubility(&c, 293.15, KBP_HENRY_DISSOLVED_MG_L), 9.092, 0.01);
    kbp_workspace_destroy(c.workspace);
}

/* At 80 C, 47.41 kPa of the atmosphere is steam. */
static void the_vapour_of_the_solvent_takes_its_share(void)
{
    double value = 0;
    solubility_case c = in_water("nitrogen", NULL, KBP_GAS_AIR);
    ASSERT_RELATIVE(solubility(&c, 353.15, KBP_HENRY_DISSOLVED_X),
                    0.78084 * (101325 - 47414) / solubility(&c, 353.15, KBP_HENRY_H), 0.012);
    ASSERT_MESSAGE(c.workspace, try_solubility(&c, 380, KBP_HENRY_DISSOLVED_X, &value),
                   KBP_ERROR_NO_SOLUTION, "no room for a gas");
    kbp_workspace_destroy(c.workspace);
}

static void what_dissolves_agrees_with_a_flash(void)
{
    enum { COMPOUNDS = 3 };
    solubility_case c = {.workspace = open_workspace("methane,toluene,helium"), .pressure = 4e6};
    double feed[] = {1, 1, 0};
    for (int mixed = 0; mixed < 2; mixed++) {
        double result[KBP_RESULT_LENGTH(COMPOUNDS)];
        feed[2] = mixed;
        ASSERT_SUCCESS(c.workspace, kbp_flash(c.workspace, KBP_FLASH_TP, 400, c.pressure, 0, feed,
                                              COMPOUNDS, NULL, 0, result, COUNT(result)));
        memcpy(c.gas, result + KBP_RESULT_BLOCK(COMPOUNDS, 0) + KBP_BLOCK_X, sizeof c.gas);
        c.gas_kind = mixed ? KBP_GAS_MIXTURE : KBP_GAS_PURE;
        /* The helium that dissolves too is left out. */
        ASSERT_RELATIVE(solubility(&c, 400, KBP_HENRY_DISSOLVED_X),
                        result[KBP_RESULT_BLOCK(COMPOUNDS, 1) + KBP_BLOCK_X], mixed ? 0.01 : 1e-8);
    }
    double value = 0;
    c.gas_kind = KBP_GAS_PURE;
    c.pressure = 3e7;
    ASSERT_MESSAGE(c.workspace, try_solubility(&c, 400, KBP_HENRY_DISSOLVED_X, &value),
                   KBP_ERROR_UNAVAILABLE, "use a flash");
    kbp_workspace_destroy(c.workspace);
}

/* At 20 C, NaCl of 10 wt% is 1.901 mol/kg and 1.832 mol/L, and has 1070.7 kg/m3. */
static void the_same_brine_in_every_unit(void)
{
    static const char *const forms[] = {"NaCl=10wt%",      "NaCl = 100 g/kg",
                                        "NaCl=1.832M",     "NaCl=107070mg/L",
                                        "NaCl=1e5ppm",     "Na+=1.901mol/kg, Cl-=1901mmol/kg",
                                        "NaCl=1.832mol/L", "NaCl=0.916M;NaCl=5wt%"};
    solubility_case c = in_water("argon", "NaCl=1.901mol/kg", KBP_GAS_PURE);
    double salting = solubility(&c, 293.15, KBP_HENRY_SALTING_OUT);
    ASSERT_RELATIVE(solubility(&c, 293.15, KBP_HENRY_RHO) * 0.018015268, 0.9 * 1070.7, 2e-3);
    for (int k = 0; k < COUNT(forms); k++) {
        c.salts = forms[k];
        ASSERT_RELATIVE(solubility(&c, 293.15, KBP_HENRY_SALTING_OUT), salting, 2e-3);
    }
    kbp_workspace_destroy(c.workspace);
}

static void salts_follow_the_ion_specific_rule(void)
{
    static const struct {
        const char *salts;
        double log10_ratio;
    } cases[] = {{"NaCl=1M", 0.1143 + 0.0318},
                 {"CaCl2=0.5M", 0.5 * (0.1762 + 2 * 0.0318)},
                 {"Ca2+=0.5M,Cl-=1M", 0.5 * (0.1762 + 2 * 0.0318)},
                 {"(NH4)2SO4=1M", 2 * 0.0556 + 0.1117},
                 {"Al2(SO4)3=0.1M", 0.1 * (2 * 0.2174 + 3 * 0.1117)},
                 {"K4[Fe(CN)6]=0.1M", 0.1 * (4 * 0.0922 + 0.3574)},
                 {"MgSO4=0.2M,KOH=1M", 0.2 * (0.1694 + 0.1117) + 0.0922 + 0.0839}};
    solubility_case c = in_water("oxygen", NULL, KBP_GAS_PURE);
    double fresh = solubility(&c, 298.15, KBP_HENRY_CONCENTRATION);
    double per_water = solubility(&c, 298.15, KBP_HENRY_MOLALITY);
    for (int k = 0; k < COUNT(cases); k++) {
        c.salts = cases[k].salts;
        ASSERT_RELATIVE(log10(fresh / solubility(&c, 298.15, KBP_HENRY_CONCENTRATION)),
                        cases[k].log10_ratio, 1e-9);
        ASSERT_RELATIVE(per_water / solubility(&c, 298.15, KBP_HENRY_MOLALITY),
                        solubility(&c, 298.15, KBP_HENRY_SALTING_OUT), 1e-12);
    }
    kbp_workspace_destroy(c.workspace);
}

static void slopes_include_the_salt(void)
{
    static const char *const salts[] = {"seawater", "NaCl=2mol/L"};
    for (int k = 0; k < 4; k++) {
        solubility_case c = in_water(k < 2 ? "oxygen" : "methane", salts[k % 2], KBP_GAS_PURE);
        double slope =
            log(solubility(&c, 290.1, KBP_HENRY_H) / solubility(&c, 289.9, KBP_HENRY_H)) / 0.2;
        ASSERT_RELATIVE(solubility(&c, 290, KBP_HENRY_DLNH_DT), slope, 1e-5);
        kbp_workspace_destroy(c.workspace);
    }
}

static void limits_and_bad_input_are_named(void)
{
    static const struct {
        const char *solute, *salts;
        double temperature;
        int32_t status;
        const char *message;
    } cases[] = {{"oxygen", "seawater", 271.5, KBP_OK, ""},
                 {"oxygen", "seawater", 268, KBP_ERROR_NO_SOLUTION, "freezes at 271.1"},
                 {"oxygen", "NaCl=1M", 400, KBP_WARNING, "held constant above 363.15 K"},
                 {"oxygen", "NaCl=6mol/kg", 300, KBP_WARNING, "data on salting out end"},
                 {"CO", "NaCl=1M", 300, KBP_WARNING, "typical value"},
                 {"CO2", "NaOH=1M", 300, KBP_WARNING, "reacts"},
                 {"oxygen", "NaCl=1", 300, KBP_ERROR_ARGUMENT, "with a unit"},
                 {"oxygen", "NaCl=1,5mol/kg", 300, KBP_ERROR_ARGUMENT, "with a unit"},
                 {"oxygen", "NaCl=-1M", 300, KBP_ERROR_ARGUMENT, "not negative"},
                 {"oxygen", "NaCl2=1M", 300, KBP_ERROR_ARGUMENT, "unknown salt \"NaCl2\""},
                 {"oxygen", "NaCl=1M,", 300, KBP_ERROR_ARGUMENT, "unknown salt"},
                 {"oxygen", "Na+=1M", 300, KBP_ERROR_ARGUMENT, "do not balance"},
                 {"oxygen", "NaCl=100wt%", 300, KBP_ERROR_ARGUMENT, "more salt"},
                 {"oxygen", "NaCl=1e300M", 300, KBP_ERROR_ARGUMENT, "more salt"},
                 {"oxygen", "salinity=35000", 300, KBP_ERROR_ARGUMENT, "from 0 to 300"},
                 {"oxygen", "seawater,salinity=3", 300, KBP_ERROR_ARGUMENT, "twice"}};
    double value = 0;
    for (int k = 0; k < COUNT(cases); k++) {
        solubility_case c = in_water(cases[k].solute, cases[k].salts, KBP_GAS_PURE);
        ASSERT_MESSAGE(c.workspace, try_solubility(&c, cases[k].temperature, KBP_HENRY_H, &value),
                       cases[k].status, cases[k].message);
        kbp_workspace_destroy(c.workspace);
    }
    solubility_case c = {.workspace = open_workspace("ethane,toluene"), .salts = "seawater"};
    ASSERT_MESSAGE(c.workspace, try_solubility(&c, 300, KBP_HENRY_H, &value), KBP_ERROR_UNAVAILABLE,
                   "only in pure water");
    c = (solubility_case){.workspace = c.workspace, .gas_kind = KBP_GAS_AIR};
    ASSERT_MESSAGE(c.workspace, try_solubility(&c, 300, KBP_HENRY_DISSOLVED_X, &value),
                   KBP_ERROR_UNAVAILABLE, "air has no ethane");
    kbp_workspace_destroy(c.workspace);
}

static void no_package_has_salt(void)
{
    static const char *const lists[] = {"water,NaCl", "oxygen,seawater", "water,Ca+2"};
    for (int k = 0; k < COUNT(lists); k++) {
        char message[KBP_MESSAGE_SIZE];
        kbp_package *package = NULL;
        CU_ASSERT_EQUAL(kbp_package_create(lists[k], &package, message, sizeof message),
                        KBP_ERROR_DESCRIPTION);
        CU_ASSERT_PTR_NOT_NULL(strstr(message, "have no ions"));
    }
}

const test_case test_cases[] = {TEST(no_package_has_salt),
                                TEST(oxygen_from_air),
                                TEST(the_vapour_of_the_solvent_takes_its_share),
                                TEST(what_dissolves_agrees_with_a_flash),
                                TEST(the_same_brine_in_every_unit),
                                TEST(salts_follow_the_ion_specific_rule),
                                TEST(slopes_include_the_salt),
                                TEST(limits_and_bad_input_are_named),
                                {NULL, NULL}};
