#include "input/units.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *after_number(const char *string)
{
    int32_t length = 0;
    return kbp_number_read(string, KBP_DECIMAL_POINT, NULL, &length, NULL, NULL, 0) >= 0
               ? string + length
               : NULL;
}

bool is_number(const char *string)
{
    const char *rest = after_number(string);
    return rest != NULL && *rest == '\0';
}

bool starts_with_number(const char *string)
{
    return after_number(string) != NULL;
}

double number_tidy(double value)
{
    char digits[32];
    (void)snprintf(digits, sizeof digits, "%.15g", value);
    return strtod(digits, NULL);
}

bool unit_parse(const char *name, int32_t dimension, int32_t *found, problem *why)
{
    if (same_name(name, "")) {
        *found = KBP_UNIT_NONE;
        return true;
    }
    return kbp_unit_find(name, dimension, found, why->text, sizeof why->text) >= 0;
}

char *unit_text(int32_t unit)
{
    char name[64] = "";
    (void)kbp_unit_text(unit, name, sizeof name, NULL);
    return formatted("%s", name);
}

bool measure_parse(const char *string, int32_t dimension, int32_t assumed, int32_t mark,
                   measure *parsed, problem *why)
{
    if (kbp_measure_read(string, dimension, mark, &parsed->number, &parsed->unit, why->text,
                         sizeof why->text) >= 0) {
        parsed->unit = parsed->unit != KBP_UNIT_NONE ? parsed->unit : assumed;
        return true;
    }
    if (kbp_measure_read(string, dimension, KBP_DECIMAL_POINT, NULL, NULL, NULL, 0) >= 0) {
        problem_set(why, "%s; say which with --decimal point or --decimal comma", why->text);
    }
    return false;
}

double measure_si(measure m, double molar_mass)
{
    double value = NAN;
    if (m.unit == KBP_UNIT_NONE) {
        return m.number;
    }
    (void)kbp_unit_convert(m.number, m.unit, KBP_UNIT_NONE, molar_mass, &value, NULL, 0);
    return value;
}

static bool add_range(series *s, const measure *parts, int count, problem *why)
{
    double from = parts[0].number;
    double span = count > 1 ? parts[1].number - from : 0;
    double step = count > 2 ? copysign(parts[2].number, span) : span / DEFAULT_RANGE_STEPS;
    double steps = span == 0 ? 0 : floor(span / step + 1e-9);
    if (!(steps < MAX_SERIES - s->count)) {
        return fail(why, "the step is too small: the limit is %d values", MAX_SERIES);
    }
    s->items = resize(s->items, (size_t)s->count + (size_t)steps + 1, sizeof *s->items);
    s->items[s->count++] = parts[0];
    for (int i = 1; i <= (int)steps; i++) {
        double number = from + i * step;
        number = fabs(number) < 1e-9 * fabs(step) ? 0 : number_tidy(number);
        s->items[s->count++] = (measure){number, parts[0].unit};
    }
    return true;
}

/* The parts of one value or range, given their common unit. Returns their count, or 0. */
static int parse_range(const char **cursor, int32_t of, measure parts[3], problem *why)
{
    int32_t common = KBP_UNIT_NONE;
    for (int count = 1; count <= 3; count++, ++*cursor) {
        size_t length = strcspn(*cursor, ":,");
        char *piece = trimmed_copy(*cursor, length);
        bool parsed = measure_parse(piece, of, common, KBP_DECIMAL_POINT, &parts[count - 1], why);
        free(piece);
        if (!parsed) {
            return 0;
        }
        if (common != KBP_UNIT_NONE && parts[count - 1].unit != common) {
            return fail(why, "a range must have one unit");
        }
        common = parts[0].unit = parts[count - 1].unit;
        *cursor += length;
        if (**cursor != ':') {
            return count;
        }
    }
    return fail(why, "a range is FROM:TO or FROM:TO:STEP");
}

static bool spread_unit(series *s, problem *why)
{
    int32_t common = KBP_UNIT_NONE;
    bool several = false;
    for (int i = 0; i < s->count; i++) {
        if (s->items[i].unit != KBP_UNIT_NONE) {
            several |= common != KBP_UNIT_NONE && common != s->items[i].unit;
            common = s->items[i].unit;
        }
    }
    for (int i = 0; i < s->count; i++) {
        if (s->items[i].unit == KBP_UNIT_NONE) {
            if (several) {
                return fail(why, "in a list with several units, every value needs its own");
            }
            s->items[i].unit = common;
        }
    }
    return true;
}

bool series_parse(const char *string, int32_t of, series *parsed, problem *why)
{
    series s = {0};
    bool good = true;
    do {
        measure parts[3];
        int count = parse_range(&string, of, parts, why);
        good = count > 0 && add_range(&s, parts, count, why);
    } while (good && *string++ == ',');
    if (!good || !spread_unit(&s, why)) {
        free(s.items);
        return false;
    }
    *parsed = s;
    return true;
}
