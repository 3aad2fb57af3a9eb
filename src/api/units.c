/* Numbers and units. */
#include "language/units.h"
#include "api/arguments.h"
#include "api/unit_arguments.h"
#include "language/feed.h"
#include "language/number.h"

#include <math.h>

/* As RETURN_GUARDED, for a call without a workspace. `call` reports to `r`. */
#define RETURN_WITH_MESSAGE(r, call)                                                               \
    do {                                                                                           \
        host_guard guard;                                                                          \
        guard_enter(&guard);                                                                       \
        report_clear(r);                                                                           \
        int32_t status = call_outcome(r, (call));                                                  \
        if (status != KBP_OK) {                                                                    \
            give_message(r, message, message_size);                                                \
        } else if (message != NULL && message_size > 0) {                                          \
            message[0] = '\0';                                                                     \
        }                                                                                          \
        return guard_leave(&guard, status);                                                        \
    } while (0)

GUARDED read_number(const char *text, int32_t decimal, double *number, int32_t *length,
                    int32_t *evidence, report *r)
{
    REQUIRE(check_text(r, "text", text));
    REQUIRE(check_code(r, "decimal", decimal, KBP_DECIMAL_COMMA));
    number_reading found;
    REQUIRE(number_read(text, decimal, &found, r));
    give(number, found.value);
    give_integer(length, (int32_t)(found.rest - text));
    give_integer(evidence, found.evidence);
    return KBP_OK;
}

int32_t KBP_CALL kbp_number_read(const char *text, int32_t decimal, double *number, int32_t *length,
                                 int32_t *evidence, char *message, int32_t message_size)
{
    report r;
    RETURN_WITH_MESSAGE(&r, read_number(text, decimal, number, length, evidence, &r));
}

GUARDED read_measure(const char *text, int32_t dimension, int32_t decimal, double *number,
                     int32_t *code, report *r)
{
    REQUIRE(check_text(r, "text", text));
    REQUIRE(check_code(r, "dimension", dimension, KBP_DIMENSION_ANY - 1));
    REQUIRE(check_code(r, "decimal", decimal, KBP_DECIMAL_COMMA));
    measure found;
    REQUIRE(measure_read(text, dimension, decimal, &found, r));
    give(number, found.number);
    give_integer(code, found.unit);
    return KBP_OK;
}

int32_t KBP_CALL kbp_measure_read(const char *text, int32_t dimension, int32_t decimal,
                                  double *number, int32_t *code, char *message,
                                  int32_t message_size)
{
    report r;
    RETURN_WITH_MESSAGE(&r, read_measure(text, dimension, decimal, number, code, &r));
}

GUARDED find_unit(const char *name, int32_t dimension, int32_t *code, report *r)
{
    REQUIRE(check_text(r, "name", name));
    REQUIRE(check_code(r, "dimension", dimension, KBP_DIMENSION_ANY));
    int32_t found = KBP_UNIT_NONE;
    REQUIRE(unit_find(name, dimension, &found, r));
    give_integer(code, found);
    return KBP_OK;
}

int32_t KBP_CALL kbp_unit_find(const char *name, int32_t dimension, int32_t *code, char *message,
                               int32_t message_size)
{
    report r;
    RETURN_WITH_MESSAGE(&r, find_unit(name, dimension, code, &r));
}

int32_t KBP_CALL kbp_unit_text(int32_t code, char *buffer, int32_t size, int32_t *length)
{
    if (code < 0 || code >= unit_count) {
        return KBP_ERROR_ARGUMENT;
    }
    char name[UNIT_NAME_SIZE];
    unit_name(code, name);
    return give_text(NULL, name, buffer, size, length);
}

static int32_t check_convertible(int32_t from, int32_t to, report *r)
{
    const unit *a = &unit_table[from];
    const unit *b = &unit_table[to];
    int32_t dimension = from != KBP_UNIT_NONE ? a->dimension : b->dimension;
    bool differ = from != KBP_UNIT_NONE && to != KBP_UNIT_NONE && a->dimension != b->dimension;
    if (!differ && dimension != KBP_DIMENSION_AMOUNT && dimension != KBP_DIMENSION_CONTENT) {
        return KBP_OK;
    }
    char names[2][UNIT_NAME_SIZE];
    unit_name(from, names[0]);
    unit_name(to, names[1]);
    return report_fail(r, KBP_ERROR_ARGUMENT, "there is no conversion from '%s' to '%s'%s",
                       names[0], names[1], differ ? "" : " without the whole composition");
}

GUARDED convert(double number, int32_t from, int32_t to, double molar_mass, double *converted,
                report *r)
{
    REQUIRE(check_code(r, "from", from, unit_count - 1));
    REQUIRE(check_code(r, "to", to, unit_count - 1));
    REQUIRE(check_convertible(from, to, r));
    if (unit_table[from].mass_power != unit_table[to].mass_power) {
        REQUIRE(molar_mass != 0
                    ? check_magnitude(r, "molar_mass", molar_mass)
                    : report_fail(r, KBP_ERROR_UNAVAILABLE,
                                  "the unit is by mass, but the molar mass is not known"));
    }
    double value = unit_convert(number, &unit_table[from], &unit_table[to], molar_mass);
    if (!isfinite(value)) {
        return report_fail(r, KBP_ERROR_ARGUMENT, "the number %g is out of range", number);
    }
    give(converted, value);
    return KBP_OK;
}

int32_t KBP_CALL kbp_unit_convert(double number, int32_t from, int32_t to, double molar_mass,
                                  double *converted, char *message, int32_t message_size)
{
    report r;
    RETURN_WITH_MESSAGE(&r, convert(number, from, to, molar_mass, converted, &r));
}

GUARDED choose(const char *units, int32_t code, int32_t limits, int32_t *chosen, report *r)
{
    REQUIRE(check_text(r, "units", units));
    REQUIRE(check_code(r, "unit", code, unit_count - 1));
    REQUIRE(check_code(r, "limits", limits, KBP_CHOOSE_ABSOLUTE | KBP_CHOOSE_SAME_BASIS));
    int32_t found = code;
    REQUIRE(unit_choose(units, code, limits, &found, r));
    give_integer(chosen, found);
    return KBP_OK;
}

int32_t KBP_CALL kbp_unit_choose(const char *units, int32_t code, int32_t limits, int32_t *chosen,
                                 char *message, int32_t message_size)
{
    report r;
    RETURN_WITH_MESSAGE(&r, choose(units, code, limits, chosen, &r));
}

GUARDED read_value(kbp_workspace *workspace, const char *text, int32_t dimension,
                   const double *amounts, int32_t amount_count, double *value)
{
    report *r = &workspace->report;
    const kbp_package *package = workspace->package;
    bool takes_units = !is_reduced(package) || dimension == KBP_DIMENSION_FRACTION;
    double number = 0;
    int32_t code = KBP_UNIT_NONE;
    REQUIRE(check_code(r, "dimension", dimension, KBP_DIMENSION_ANY - 1));
    REQUIRE(read_measure(text, takes_units ? dimension : KBP_DIMENSION_NONE,
                         KBP_DECIMAL_LIKELY_POINT, &number, &code, r));
    double molar_mass = 0;
    if (unit_table[code].mass_power != 0) {
        const double pure = 1;
        bool is_pure = amounts == NULL && count_of(package) == 1;
        REQUIRE(is_pure ? KBP_OK : take_amounts(workspace, "amounts", amounts, amount_count, NULL));
        REQUIRE(mean_molar_mass(package, is_pure ? &pure : amounts, &molar_mass, r));
    }
    return convert(number, code, KBP_UNIT_NONE, molar_mass, value, r);
}

int32_t KBP_CALL kbp_value_read(kbp_workspace *workspace, const char *text, int32_t dimension,
                                const double *amounts, int32_t amount_count, double *value)
{
    RETURN_GUARDED(workspace, read_value(workspace, text, dimension, amounts, amount_count, value));
}
