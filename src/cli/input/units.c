#include "input/units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define ATMOSPHERE 101325.0
#define POUND 0.45359237
#define CUBIC_FOOT 0.028316846592
#define PSI (POUND * 9.80665 / (0.0254 * 0.0254))
#define CALORIE 4.184
#define BTU_PER_POUND 2326.0

static const unit units[] = {
    {DIMENSION_FRACTION, 0, "mol/mol;1;;frac;fraction;molefraction;molfrac", 1, 0},
    {DIMENSION_FRACTION, 0, "%;mol%;mole%;percent", 0.01, 0},

    {DIMENSION_TEMPERATURE, 0, "K;kelvin;degK", 1, 0},
    {DIMENSION_TEMPERATURE, 0, "C;degC;oC;celsius;degcelsius;\u2103", 1, 273.15},
    {DIMENSION_TEMPERATURE, 0, "F;degF;oF;fahrenheit;degfahrenheit;\u2109", 5.0 / 9, 459.67},
    /* Not R alone: T_r is a reduced temperature. */
    {DIMENSION_TEMPERATURE, 0, "degR;rankine", 5.0 / 9, 0},

    {DIMENSION_PRESSURE, 0, "Pa;pascal;Paa;N/m2", 1, 0},
    {DIMENSION_PRESSURE, 0, "kPa;kPaa;kPaabs", 1e3, 0},
    {DIMENSION_PRESSURE, 0, "MPa;MPaa;MPaabs", 1e6, 0},
    {DIMENSION_PRESSURE, 0, "GPa", 1e9, 0},
    {DIMENSION_PRESSURE, 0, "bar;bara;barabs;bars", 1e5, 0},
    {DIMENSION_PRESSURE, 0, "mbar;mbara;hPa", 100, 0},
    {DIMENSION_PRESSURE, 0, "atm;atma", ATMOSPHERE, 0},
    {DIMENSION_PRESSURE, 0, "psia;psi;psiabs", PSI, 0},
    {DIMENSION_PRESSURE, 0, "Torr", ATMOSPHERE / 760, 0},
    {DIMENSION_PRESSURE, 0, "mmHg", 133.322387415, 0},
    {DIMENSION_PRESSURE, 0, "barg;bargauge", 1e5, ATMOSPHERE / 1e5},
    {DIMENSION_PRESSURE, 0, "mbarg;mbargauge", 100, ATMOSPHERE / 100},
    {DIMENSION_PRESSURE, 0, "psig;psigauge", PSI, ATMOSPHERE / PSI},
    {DIMENSION_PRESSURE, 0, "Pag;Pagauge", 1, ATMOSPHERE},
    {DIMENSION_PRESSURE, 0, "kPag;kPagauge", 1e3, ATMOSPHERE / 1e3},
    {DIMENSION_PRESSURE, 0, "MPag;MPagauge", 1e6, ATMOSPHERE / 1e6},
    {DIMENSION_PRESSURE, 0, "atmg;atmgauge", ATMOSPHERE, 1},

    {DIMENSION_DENSITY, 0, "mol/m3", 1, 0},
    {DIMENSION_DENSITY, 0, "mol/L;mol/dm3;kmol/m3", 1e3, 0},
    {DIMENSION_DENSITY, 0, "mol/cm3", 1e6, 0},
    {DIMENSION_DENSITY, 0, "lbmol/ft3", 1e3 * POUND / CUBIC_FOOT, 0},
    {DIMENSION_DENSITY, -1, "kg/m3;g/L", 1, 0},
    {DIMENSION_DENSITY, -1, "g/cm3;g/mL;kg/L", 1e3, 0},
    {DIMENSION_DENSITY, -1, "lb/ft3", POUND / CUBIC_FOOT, 0},

    {DIMENSION_VOLUME, 0, "m3/mol", 1, 0},
    {DIMENSION_VOLUME, 0, "L/mol;dm3/mol;m3/kmol", 1e-3, 0},
    {DIMENSION_VOLUME, 0, "cm3/mol;mL/mol", 1e-6, 0},
    {DIMENSION_VOLUME, 0, "ft3/lbmol", CUBIC_FOOT / (1e3 * POUND), 0},
    {DIMENSION_VOLUME, 1, "m3/kg", 1, 0},

    {DIMENSION_ENERGY, 0, "J/mol;kJ/kmol", 1, 0},
    {DIMENSION_ENERGY, 0, "kJ/mol", 1e3, 0},
    {DIMENSION_ENERGY, 0, "J/kmol", 1e-3, 0},
    {DIMENSION_ENERGY, 0, "cal/mol", CALORIE, 0},
    {DIMENSION_ENERGY, 0, "kcal/mol", 1e3 * CALORIE, 0},
    {DIMENSION_ENERGY, 0, "Btu/lbmol", 1e-3 * BTU_PER_POUND, 0},
    {DIMENSION_ENERGY, 1, "J/kg", 1, 0},
    {DIMENSION_ENERGY, 1, "kJ/kg;J/g", 1e3, 0},
    {DIMENSION_ENERGY, 1, "Btu/lb", BTU_PER_POUND, 0},

    {DIMENSION_ENTROPY, 0, "J/mol/K;J/molK;J/K/mol;kJ/kmolK;kJ/kmol/K", 1, 0},
    {DIMENSION_ENTROPY, 0, "kJ/mol/K;kJ/molK", 1e3, 0},
    {DIMENSION_ENTROPY, 0, "cal/mol/K;cal/molK", CALORIE, 0},
    {DIMENSION_ENTROPY, 1, "J/kg/K;J/kgK", 1, 0},
    {DIMENSION_ENTROPY, 1, "kJ/kg/K;kJ/kgK;J/gK;J/g/K", 1e3, 0},

    /* Only the ratios of amounts matter, so a flow counts as what flows in one unit of time. */
    {DIMENSION_AMOUNT, 0, "mol;mol/mol;1;;moles;frac;fraction;molefraction;molfrac;mol/s;mol/h", 1,
     0},
    {DIMENSION_AMOUNT, 0, "kmol;kmol/s;kmol/h;kmol/hr", 1e3, 0},
    {DIMENSION_AMOUNT, 0, "lbmol;lbmol/h;lbmol/hr", 1e3 * POUND, 0},
    {DIMENSION_AMOUNT, 0, "%;mol%;mole%;%mol;percent", 0.01, 0},
    {DIMENSION_AMOUNT, -1, "kg;kg/kg;massfraction;massfrac;kg/s;kg/h;kg/hr", 1, 0},
    {DIMENSION_AMOUNT, -1, "g;g/s", 1e-3, 0},
    {DIMENSION_AMOUNT, -1, "lb;lb/h;lb/hr", POUND, 0},
    {DIMENSION_AMOUNT, -1, "wt%;mass%;%wt;weight%", 0.01, 0},
};

enum { UNIT_NAME_SIZE = 64 };

/* Writes "J/(mol·K)" as "J/molK", "m³" as "m3" and "°C" as "degC". */
static bool respell(const char *name, char plain[UNIT_NAME_SIZE])
{
    static const char *const spellings[][2] = {
        {"\u00B0", "deg"}, {"\u00BA", "deg"}, {"\u02DA", "deg"}, {"degrees", "deg"},
        {"\u00B2", "2"},   {"\u00B3", "3"},   {"\u00B7", ""},    {"\u22C5", ""},
        {"\u212A", "K"},   {"^", ""},         {"*", ""},         {".", ""},
        {"(", ""},         {")", ""}};
    size_t length = 0;
    while (*name != '\0') {
        if (length + sizeof "deg" >= UNIT_NAME_SIZE) {
            return false;
        }
        int i = 0;
        while (i < LENGTH(spellings) && !starts_with(name, spellings[i][0])) {
            i++;
        }
        if (i == LENGTH(spellings)) {
            plain[length++] = *name++;
            continue;
        }
        name += strlen(spellings[i][0]);
        for (const char *c = spellings[i][1]; *c != '\0'; c++) {
            plain[length++] = *c;
        }
    }
    plain[length] = '\0';
    return true;
}

static bool refuse_unit(const char *name, dimension of, problem *why)
{
    if (of == DIMENSION_NONE) {
        return fail(why, "'%.60s' is not understood: this quantity takes no unit here", name);
    }
    text known = {0};
    for (int i = 0; i < LENGTH(units); i++) {
        if (units[i].of == of) {
            text_format(&known, ", %.*s", (int)strcspn(units[i].names, ";"), units[i].names);
        }
    }
    problem_set(why, "'%.60s' is not one of this quantity's units:%s", name,
                text_string(&known) + 1);
    text_free(&known);
    return false;
}

bool unit_parse(const char *name, dimension of, const unit **found, problem *why)
{
    if (starts_with(name, "mPa") || starts_with(name, "Mbar")) {
        return fail(why, "'%.60s' is ambiguous: milli or mega? Write MPa or mbar", name);
    }
    char plain[UNIT_NAME_SIZE];
    for (int i = respell(name, plain) ? 0 : LENGTH(units); i < LENGTH(units); i++) {
        if (units[i].of == of && name_among(plain, units[i].names)) {
            *found = &units[i];
            return true;
        }
    }
    return refuse_unit(name, of, why);
}

bool measure_parse(const char *string, dimension of, const unit *assumed, decimal_mark mark,
                   measure *parsed, problem *why)
{
    measure m = {.unit = assumed};
    const char *rest = NULL;
    if (!number_parse(string, mark, &m.number, &rest, why)) {
        return false;
    }
    /* "1" and "-" are units in a header, but 1-1 and 1- are no numbers. */
    if (*rest != '\0' && (is_digit(*rest) || strchr("-_(.*^)", *rest) != NULL)) {
        return fail(why, "'%.60s' is not a number", string);
    }
    if (*rest != '\0' && !unit_parse(rest, of, &m.unit, why)) {
        return false;
    }
    *parsed = m;
    return true;
}

bool measure_needs_mass(measure m)
{
    return m.unit != NULL && m.unit->mass_power != 0;
}

double measure_si(measure m, double molar_mass)
{
    const unit *u = m.unit;
    if (u == NULL || (u->scale == 1 && u->offset == 0 && u->mass_power == 0)) {
        return m.number;
    }
    return number_tidy((m.number + u->offset) * u->scale * pow(molar_mass, u->mass_power));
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
static int parse_range(const char **cursor, dimension of, measure parts[3], problem *why)
{
    const unit *common = NULL;
    for (int count = 1; count <= 3; count++, ++*cursor) {
        size_t length = strcspn(*cursor, ":,");
        char *piece = trimmed_copy(*cursor, length);
        bool parsed = measure_parse(piece, of, common, DECIMAL_POINT, &parts[count - 1], why);
        free(piece);
        if (!parsed) {
            return 0;
        }
        if (common != NULL && parts[count - 1].unit != common) {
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

static bool share_unit(series *s, problem *why)
{
    const unit *common = NULL;
    bool several = false;
    for (int i = 0; i < s->count; i++) {
        if (s->items[i].unit != NULL) {
            several |= common != NULL && common != s->items[i].unit;
            common = s->items[i].unit;
        }
    }
    for (int i = 0; i < s->count; i++) {
        if (s->items[i].unit == NULL) {
            if (several) {
                return fail(why, "in a list with several units, every value needs its own");
            }
            s->items[i].unit = common;
        }
    }
    return true;
}

bool series_parse(const char *string, dimension of, series *parsed, problem *why)
{
    series s = {0};
    bool good = true;
    do {
        measure parts[3];
        int count = parse_range(&string, of, parts, why);
        good = count > 0 && add_range(&s, parts, count, why);
    } while (good && *string++ == ',');
    if (!good || !share_unit(&s, why)) {
        free(s.items);
        return false;
    }
    *parsed = s;
    return true;
}
