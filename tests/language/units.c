/* Numbers and units as people write them. */
#include "support/support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double MOLAR_MASS = 0.016;

static double read_si(const char *text, int32_t dimension, int32_t mark)
{
    double number = NAN;
    double value = NAN;
    int32_t unit = KBP_UNIT_NONE;
    if (kbp_measure_read(text, dimension, mark, &number, &unit, NULL, 0) >= 0) {
        (void)kbp_unit_convert(number, unit, KBP_UNIT_NONE, MOLAR_MASS, &value, NULL, 0);
    }
    return value;
}

static bool refused(const char *text, int32_t dimension, int32_t mark, const char *cause)
{
    char message[KBP_MESSAGE_SIZE];
    bool as_expected =
        kbp_measure_read(text, dimension, mark, NULL, NULL, message, sizeof message) < 0 &&
        strstr(message, cause) != NULL;
    if (!as_expected) {
        printf("\n'%s' is not refused as '%s'", text, cause);
    }
    return as_expected;
}

static int32_t unit_of(const char *name)
{
    int32_t unit = KBP_UNIT_NONE;
    CU_ASSERT(kbp_unit_find(name, KBP_DIMENSION_ANY, &unit, NULL, 0) == KBP_OK);
    return unit;
}

static void clear_forms_read_the_same_under_any_mark(void)
{
    static const struct {
        const char *string;
        double value;
    } cases[] = {{"1.5", 1.5},
                 {"1,5", 1.5},
                 {",5", 0.5},
                 {"5.", 5},
                 {"+0,125", 0.125},
                 {"1234,567", 1234.567},
                 {"1.0D5", 1e5},
                 {"1,25E+05", 125000},
                 {"1.234e5", 123400},
                 {"\u22122.5e\u22123", -2.5e-3},
                 {"1,234,567", 1234567},
                 {"1.234.567", 1234567},
                 {"1,234.5", 1234.5},
                 {"1.234,5", 1234.5},
                 {"101 325", 101325},
                 {"101\u202F325,5", 101325.5},
                 {"1'000'000", 1e6},
                 {"\u00A07 ", 7}};
    for (int i = 0; i < COUNT(cases); i++) {
        for (int32_t mark = KBP_DECIMAL_UNKNOWN; mark <= KBP_DECIMAL_COMMA; mark++) {
            ASSERT_RELATIVE(read_si(cases[i].string, KBP_DIMENSION_NONE, mark), cases[i].value, 0);
        }
    }
}

static void an_ambiguous_form_follows_the_mark_or_is_refused(void)
{
    ASSERT_RELATIVE(read_si("101,325", KBP_DIMENSION_NONE, KBP_DECIMAL_POINT), 101325, 0);
    ASSERT_RELATIVE(read_si("101,325", KBP_DIMENSION_NONE, KBP_DECIMAL_COMMA), 101.325, 0);
    ASSERT_RELATIVE(read_si("101,325", KBP_DIMENSION_NONE, KBP_DECIMAL_LIKELY_COMMA), 101.325, 0);
    ASSERT_RELATIVE(read_si("101.325", KBP_DIMENSION_NONE, KBP_DECIMAL_COMMA), 101325, 0);
    ASSERT_RELATIVE(read_si("101.325", KBP_DIMENSION_NONE, KBP_DECIMAL_LIKELY_POINT), 101.325, 0);
    CU_ASSERT(refused("101,325", KBP_DIMENSION_NONE, KBP_DECIMAL_LIKELY_POINT,
                      "101.325 with a decimal comma"));
    CU_ASSERT(refused("101.325", KBP_DIMENSION_NONE, KBP_DECIMAL_LIKELY_COMMA, "ambiguous"));
    CU_ASSERT(refused("101.325", KBP_DIMENSION_NONE, KBP_DECIMAL_UNKNOWN, "ambiguous"));
}

static void what_is_no_number_is_refused(void)
{
    static const char *const strings[] = {"nan", "inf",  "-",    ".",         "1.2.3", "1,23,4",
                                          "1 2", "1-3",  "5-",   "#N/A",      "=1+1",  "<5",
                                          "e5",  "(25)", "1e5,", "12.03.2024"};
    for (int i = 0; i < COUNT(strings); i++) {
        CU_ASSERT(refused(strings[i], KBP_DIMENSION_AMOUNT, KBP_DECIMAL_POINT, "not a number"));
    }
    CU_ASSERT(refused("", KBP_DIMENSION_NONE, KBP_DECIMAL_POINT, "missing"));
    CU_ASSERT(refused("1e999", KBP_DIMENSION_NONE, KBP_DECIMAL_POINT, "too large"));
    CU_ASSERT(refused("0x10", KBP_DIMENSION_PRESSURE, KBP_DECIMAL_POINT, "units"));
    CU_ASSERT(refused("1/2", KBP_DIMENSION_AMOUNT, KBP_DECIMAL_POINT, "units"));
    CU_ASSERT(refused("25 bar", KBP_DIMENSION_TEMPERATURE, KBP_DECIMAL_POINT, "K, C, F"));
    CU_ASSERT(refused("25C", KBP_DIMENSION_NONE, KBP_DECIMAL_POINT, "no unit"));
    CU_ASSERT(refused("5 mPa", KBP_DIMENSION_PRESSURE, KBP_DECIMAL_POINT, "milli or mega"));
}

/* The factors are those of NIST Special Publication 811. */
static void units_convert(void)
{
    static const struct {
        const char *string;
        int32_t of;
        double si;
    } cases[] = {{"25C", KBP_DIMENSION_TEMPERATURE, 298.15},
                 {"-40 \u00B0F", KBP_DIMENSION_TEMPERATURE, 233.15},
                 {"25 deg c", KBP_DIMENSION_TEMPERATURE, 298.15},
                 {"491.67\u00B0R", KBP_DIMENSION_TEMPERATURE, 273.15},
                 {"1atm", KBP_DIMENSION_PRESSURE, 101325},
                 {"760 torr", KBP_DIMENSION_PRESSURE, 101325},
                 {"1 psia", KBP_DIMENSION_PRESSURE, 6894.757},
                 {"1 psig", KBP_DIMENSION_PRESSURE, 108219.757},
                 {"2 bar(g)", KBP_DIMENSION_PRESSURE, 301325},
                 {"0 kPag", KBP_DIMENSION_PRESSURE, 101325},
                 {"2 mpa", KBP_DIMENSION_PRESSURE, 2e6},
                 {"1e1kPa", KBP_DIMENSION_PRESSURE, 1e4},
                 {"2 kmol/m\u00B3", KBP_DIMENSION_DENSITY, 2000},
                 {"1 lb/ft^3", KBP_DIMENSION_DENSITY, 16.018463 / 0.016},
                 {"50 cm3/mol", KBP_DIMENSION_VOLUME, 5e-5},
                 {"1 Btu/lb", KBP_DIMENSION_ENERGY, 2326 * 0.016},
                 {"2 kJ/(kg\u00B7K)", KBP_DIMENSION_ENTROPY, 32},
                 {"3 J/(mol K)", KBP_DIMENSION_ENTROPY, 3},
                 {"1 kg/cm2", KBP_DIMENSION_PRESSURE, 98066.5},
                 {"1 kgf/cm\u00B2 (g)", KBP_DIMENSION_PRESSURE, 199391.5},
                 {"1 inHg", KBP_DIMENSION_PRESSURE, 3386.389},
                 {"1 ft3/lb", KBP_DIMENSION_VOLUME, 0.06242796 * 0.016},
                 {"1 Btu/(lb \u00B0F)", KBP_DIMENSION_ENTROPY, 4186.8 * 0.016},
                 {"1 Btu/(lbmol R)", KBP_DIMENSION_ENTROPY, 4.1868},
                 {"1 cP", KBP_DIMENSION_VISCOSITY, 1e-3},
                 {"5 mPa\u00B7s", KBP_DIMENSION_VISCOSITY, 5e-3},
                 {"5 \u00B5Pa s", KBP_DIMENSION_VISCOSITY, 5e-6},
                 {"1 lb/(ft h)", KBP_DIMENSION_VISCOSITY, 4.133789e-4},
                 {"1 Btu/(h ft F)", KBP_DIMENSION_CONDUCTIVITY, 1.730735},
                 {"72 dyn/cm", KBP_DIMENSION_SURFACE_TENSION, 0.072},
                 {"12,5 %", KBP_DIMENSION_FRACTION, 0.125}};
    for (int i = 0; i < COUNT(cases); i++) {
        ASSERT_RELATIVE(read_si(cases[i].string, cases[i].of, KBP_DECIMAL_POINT), cases[i].si,
                        2e-7);
    }
    CU_ASSERT(read_si("77F", KBP_DIMENSION_TEMPERATURE, KBP_DECIMAL_POINT) == 298.15);
}

static void numbers_have_the_bits_that_strtod_gives(void)
{
    uint64_t seed = 2;
    bool same = true;
    for (int i = 0; i < 40000; i++) {
        char text[64];
        double span = i % 10 == 0 ? 300 : 25;
        double value = (random_unit(&seed) - 0.5) * pow(10, span * (2 * random_unit(&seed) - 1));
        (void)snprintf(text, sizeof text, "%.*g", 1 + i % 19, value);
        same &= read_si(text, KBP_DIMENSION_NONE, KBP_DECIMAL_POINT) == strtod(text, NULL);
    }
    CU_ASSERT(same);
}

static void converted_numbers_have_15_digits(void)
{
    uint64_t seed = 3;
    bool same = true;
    int32_t bar = unit_of("bar");
    for (int i = 0; i < 20000; i++) {
        char text[64];
        double value = random_unit(&seed) * pow(10, 40 * random_unit(&seed) - 25);
        double converted = 0;
        (void)snprintf(text, sizeof text, "%.15g", value * 1e5);
        (void)kbp_unit_convert(value, bar, KBP_UNIT_NONE, 0, &converted, NULL, 0);
        same &= converted == strtod(text, NULL);
    }
    CU_ASSERT(same);
    double celsius = 0;
    CU_ASSERT(kbp_unit_convert(32.18, unit_of("F"), unit_of("C"), 0, &celsius, NULL, 0) == KBP_OK &&
              celsius == 0.1);
}

static void what_cannot_be_converted_is_refused(void)
{
    CU_ASSERT(kbp_unit_convert(1, unit_of("bar"), unit_of("K"), 1, NULL, NULL, 0) ==
              KBP_ERROR_ARGUMENT);
    CU_ASSERT(kbp_unit_convert(1, unit_of("wt%"), KBP_UNIT_NONE, 1, NULL, NULL, 0) ==
              KBP_ERROR_ARGUMENT);
    CU_ASSERT(kbp_unit_convert(1, unit_of("kJ/kg"), unit_of("J/mol"), 0, NULL, NULL, 0) ==
              KBP_ERROR_UNAVAILABLE);
    CU_ASSERT(kbp_unit_convert(1, unit_of("kJ/kg"), unit_of("Btu/lb"), 0, NULL, NULL, 0) == KBP_OK);
}

/* Headings name units by these texts, and are read again. */
static void every_unit_is_found_by_its_own_name(void)
{
    char name[64];
    int32_t unit = 1;
    for (; kbp_unit_text(unit, name, sizeof name, NULL) == KBP_OK; unit++) {
        bool found = false;
        for (int32_t dimension = 0; dimension < KBP_DIMENSION_ANY; dimension++) {
            int32_t code = KBP_UNIT_NONE;
            found |= kbp_unit_find(name, dimension, &code, NULL, 0) == KBP_OK && code == unit;
        }
        CU_ASSERT(found);
    }
    CU_ASSERT(unit > 100);
}

static void preferences_choose_a_unit(void)
{
    static const struct {
        const char *units, *given;
        int32_t limits;
        const char *chosen;
    } cases[] = {{"C,bar", "Pa", 0, "bar"},
                 {"C,bar", "J/mol", 0, "J/mol"},
                 {"field", "J/(mol K)", 0, "Btu/(lb F)"},
                 {"field, psig", "Pa", 0, "psig"},
                 {"field, psig", "Pa", KBP_CHOOSE_ABSOLUTE, "psia"},
                 {"F", "K", KBP_CHOOSE_ABSOLUTE, "degR"},
                 {"bar,SI", "Pa", 0, "Pa"},
                 {"kJ/kg", "J/mol", KBP_CHOOSE_SAME_BASIS, "J/mol"},
                 {"kJ/mol", "J/kg", 0, "J/kg"},
                 {"metric,kJ/mol", "J/mol", 0, "kJ/mol"},
                 {"metric,kJ/mol", "J/kg", 0, "kJ/kg"},
                 {"J/(kg K),kJ/kg", "J/(mol K)", 0, "J/(kg K)"},
                 {"mg/L", "kg/m3", 0, "kg/m3"}};
    for (int i = 0; i < COUNT(cases); i++) {
        int32_t chosen = KBP_UNIT_NONE;
        char name[64] = "";
        (void)kbp_unit_choose(cases[i].units, unit_of(cases[i].given), cases[i].limits, &chosen,
                              NULL, 0);
        (void)kbp_unit_text(chosen, name, sizeof name, NULL);
        CU_ASSERT_STRING_EQUAL(name, cases[i].chosen);
    }
}

static void each_unit_of_energy_brings_its_unit_of_entropy(void)
{
    char energy[64];
    char entropy[64];
    for (int32_t unit = 1; kbp_unit_text(unit, energy, sizeof energy, NULL) == KBP_OK; unit++) {
        int32_t chosen = KBP_UNIT_NONE;
        if (kbp_unit_find(energy, KBP_DIMENSION_ENERGY, NULL, NULL, 0) == KBP_OK) {
            (void)kbp_unit_choose(energy, unit_of("J/(mol K)"), 0, &chosen, NULL, 0);
            (void)kbp_unit_text(chosen, entropy, sizeof entropy, NULL);
            char expected[sizeof energy + 8];
            int slash = (int)strcspn(energy, "/");
            (void)snprintf(expected, sizeof expected, "%.*s/(%s %c)", slash, energy,
                           energy + slash + 1, *energy == 'B' ? 'F' : 'K');
            CU_ASSERT_STRING_EQUAL(entropy, expected);
        }
    }
}

static void a_value_follows_its_package(void)
{
    kbp_workspace *pair =
        open_workspace("{'compounds': [{'name': 'methane', 'M_g_mol': 16}, {'name': 'a', 'Tc_K': "
                       "500, 'pc_Pa': 3e6, 'omega': 0.3}]}");
    kbp_workspace *reduced = open_workspace(
        "{'units': 'reduced', 'compounds': [{'name': 'a', 'sigma': 1, 'epsilon': 1}]}");
    const double methane[] = {3, 0}, both[] = {1, 1};
    double value = 0;
    ASSERT_SUCCESS(pair, kbp_value_read(pair, "2 kJ/kg", KBP_DIMENSION_ENERGY, methane, 2, &value));
    ASSERT_RELATIVE(value, 32, 0);
    ASSERT_MESSAGE(pair, kbp_value_read(pair, "2 kJ/kg", KBP_DIMENSION_ENERGY, both, 2, &value),
                   KBP_ERROR_UNAVAILABLE, "molar mass of a");
    ASSERT_MESSAGE(reduced,
                   kbp_value_read(reduced, "2 C", KBP_DIMENSION_TEMPERATURE, NULL, 0, &value),
                   KBP_ERROR_ARGUMENT, "no unit");
    kbp_workspace_destroy(pair);
    kbp_workspace_destroy(reduced);
}

const test_case test_cases[] = {TEST(clear_forms_read_the_same_under_any_mark),
                                TEST(an_ambiguous_form_follows_the_mark_or_is_refused),
                                TEST(what_is_no_number_is_refused),
                                TEST(units_convert),
                                TEST(numbers_have_the_bits_that_strtod_gives),
                                TEST(converted_numbers_have_15_digits),
                                TEST(what_cannot_be_converted_is_refused),
                                TEST(every_unit_is_found_by_its_own_name),
                                TEST(preferences_choose_a_unit),
                                TEST(each_unit_of_energy_brings_its_unit_of_entropy),
                                TEST(a_value_follows_its_package),
                                {NULL, NULL}};
