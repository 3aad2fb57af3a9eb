/* Numbers, units and ranges as people write them, and cells as we write them. */
#include "support/support.h"

#include "input/units.h"
#include "output/csv.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double MOLAR_MASS = 0.016;

static double read_si(const char *string, int32_t of, int32_t mark)
{
    measure m;
    problem why;
    return measure_parse(string, of, KBP_UNIT_NONE, mark, &m, &why) ? measure_si(m, MOLAR_MASS)
                                                                    : NAN;
}

static bool refused(const char *string, int32_t of, int32_t mark, const char *cause)
{
    measure m;
    problem why;
    bool as_expected =
        !measure_parse(string, of, KBP_UNIT_NONE, mark, &m, &why) && strstr(why.text, cause);
    if (!as_expected) {
        printf("\n'%s' is not refused as '%s'", string, cause);
    }
    return as_expected;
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
    CU_ASSERT(refused("101,325", KBP_DIMENSION_NONE, KBP_DECIMAL_LIKELY_POINT, "--decimal"));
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
                 {"12,5 %", KBP_DIMENSION_FRACTION, 0.125}};
    for (int i = 0; i < COUNT(cases); i++) {
        ASSERT_RELATIVE(read_si(cases[i].string, cases[i].of, KBP_DECIMAL_POINT), cases[i].si,
                        2e-7);
    }
    CU_ASSERT(read_si("77F", KBP_DIMENSION_TEMPERATURE, KBP_DECIMAL_POINT) == 298.15);
}

static void expect_series(const char *string, int count, double first, double last)
{
    series s = {0};
    problem why;
    CU_ASSERT(series_parse(string, KBP_DIMENSION_TEMPERATURE, &s, &why) && s.count == count);
    if (s.count == count) {
        ASSERT_RELATIVE(measure_si(s.items[0], NAN), first, 0);
        ASSERT_RELATIVE(measure_si(s.items[count - 1], NAN), last, 0);
    }
    free(s.items);
}

static void ranges_and_lists(void)
{
    expect_series("0:100:10C", 11, 273.15, 373.15);
    expect_series("0C:100:10", 11, 273.15, 373.15);
    expect_series("0.1:0.7:0.1", 7, 0.1, 0.7);
    expect_series("320:300:5", 5, 320, 300);
    expect_series("1:2", DEFAULT_RANGE_STEPS + 1, 1, 2);
    expect_series("10,20:40:10,50C", 5, 283.15, 323.15);
    expect_series("300K, 77F", 2, 300, 298.15);
    static const char *const wrong[] = {"",        "1,",         "1:2:0",  "1:2:3:4",
                                        "0C:373K", "0:1e9:1e-3", "1K,2,3C"};
    for (int i = 0; i < COUNT(wrong); i++) {
        series s;
        problem why;
        CU_ASSERT(!series_parse(wrong[i], KBP_DIMENSION_TEMPERATURE, &s, &why));
    }
}

static void written_numbers_read_back_exactly(void)
{
    uint64_t seed = 1;
    text out = {0};
    for (int i = 0; i < 5000; i++) {
        double value = (random_unit(&seed) - 0.5) * pow(10, 600 * random_unit(&seed) - 300);
        text_cut(&out, 0);
        csv_value(&out, value);
        CU_ASSERT(strtod(out.bytes, NULL) == value);
    }
    text_free(&out);
}

static void written_text_stays_text(void)
{
    static const char *const cells[] = {"=1+1", "@a", "-5", "-x", "a,\"b\"", "+1-2", "a;=b", "-"};
    text out = {0};
    for (int i = 0; i < COUNT(cells); i++) {
        csv_text(&out, cells[i]);
    }
    csv_value(&out, 298.15);
    csv_value(&out, NAN);
    csv_end_row(&out);
    CU_ASSERT_STRING_EQUAL(out.bytes,
                           "'=1+1,'@a,-5,'-x,\"a,\"\"b\"\"\",'+1-2,\"a;=b\",-,298.15,\n");
    text_free(&out);
}

const test_case test_cases[] = {TEST(clear_forms_read_the_same_under_any_mark),
                                TEST(an_ambiguous_form_follows_the_mark_or_is_refused),
                                TEST(what_is_no_number_is_refused),
                                TEST(units_convert),
                                TEST(ranges_and_lists),
                                TEST(written_numbers_read_back_exactly),
                                TEST(written_text_stays_text),
                                {NULL, NULL}};
