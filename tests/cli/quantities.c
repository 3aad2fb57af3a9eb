/* Ranges as people write them, and cells as we write them. */
#include "support/support.h"

#include "input/units.h"
#include "output/csv.h"
#include "output/digits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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

static void an_ambiguous_number_points_to_the_option(void)
{
    measure m;
    problem why;
    CU_ASSERT(!measure_parse("101,325", KBP_DIMENSION_NONE, KBP_UNIT_NONE, KBP_DECIMAL_LIKELY_POINT,
                             &m, &why) &&
              strstr(why.text, "--decimal") != NULL);
}

static bool is_written_right(double value)
{
    char expected[DIGITS_SIZE];
    char digits[DIGITS_SIZE];
    (void)snprintf(expected, sizeof expected, "%.15g", value);
    if (strtod(expected, NULL) != value) {
        (void)snprintf(expected, sizeof expected, "%.17g", value);
    }
    digits[write_digits(digits, value)] = '\0';
    if (strcmp(digits, expected) != 0) {
        printf("\n%s is written as %s", expected, digits);
    }
    return strcmp(digits, expected) == 0 && strtod(digits, NULL) == value;
}

static bool are_neighbours_right(double value)
{
    return is_written_right(value) && is_written_right(-nextafter(value, 0)) &&
           is_written_right(nextafter(value, INFINITY));
}

static void numbers_are_written_as_printf_writes_them(void)
{
    uint64_t seed = 1;
    bool right = true;
    for (int i = 0; i < 30000 && right; i++) {
        double span = i % 10 == 0 ? 300 : 18;
        double value = random_unit(&seed) * pow(10, span * (2 * random_unit(&seed) - 1));
        char rounded[DIGITS_SIZE];
        (void)snprintf(rounded, sizeof rounded, "%.*g", 1 + i % 16, value);
        right = is_written_right(value) && are_neighbours_right(strtod(rounded, NULL));
    }
    for (int power = -1073; power < 1024; power++) {
        right &= are_neighbours_right(ldexp(1, power));
    }
    for (int power = -30; power < 30; power++) {
        right &= are_neighbours_right(pow(10, power));
    }
    CU_ASSERT(right);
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

const test_case test_cases[] = {TEST(ranges_and_lists),
                                TEST(an_ambiguous_number_points_to_the_option),
                                TEST(numbers_are_written_as_printf_writes_them),
                                TEST(written_text_stays_text),
                                {NULL, NULL}};
