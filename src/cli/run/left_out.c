#include "run/left_out.h"

#include "run/headings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* As shares of the whole. An analysis is rounded, so its sum is never exact. */
static const double LEAST_SHORTFALL = 1e-6, ROUNDING = 3e-4;

static bool is_ordinary_word(const char *name)
{
    return name_among(name, "n;no;no.;nr;#;id;index;row;item;number;run;case;sample;stream;point;"
                            "test;well;stage;tray;step;method;date;time;year;month;day;hour;depth;"
                            "flow;flowrate;rate;total;totals;sum;mw;molarmass;molecularweight;sg");
}

/* C6, nC7, C7+, C10-C12 and the like. */
static bool is_carbon_number(const char *key)
{
    key += (*key == 'n' || *key == 'i') && key[1] == 'c';
    return *key == 'c' && is_digit(key[1]);
}

static bool ends_with(const char *string, const char *end)
{
    return strlen(string) > strlen(end) && strcmp(string + strlen(string) - strlen(end), end) == 0;
}

static bool names_a_lump(const char *name)
{
    static const char *const starts[] = {"pseudo", "hypo", "heavies", "heavyend", "lightend"};
    static const char *const ends[] = {"+", "plus", "anes", "xylenes", "butenes", "pentenes"};
    char *key = name_key(name);
    bool found = is_carbon_number(key) ||
                 name_among(key, "other;others;rest;balance;remainder;residue;inert;inerts;"
                                 "unknown;unknowns;impurities;aromatics;olefins;btex;mercaptans") ||
                 (starts_with(key, "cut") && is_digit(key[strlen("cut")]));
    for (int i = 0; i < LENGTH(starts); i++) {
        found |= starts_with(key, starts[i]);
    }
    for (int i = 0; i < LENGTH(ends); i++) {
        found |= ends_with(key, ends[i]);
    }
    free(key);
    return found;
}

static bool check_name(const catalog_names *known, const char *name, column_contents contents,
                       problem *why)
{
    const char *compound = compound_named(known, name);
    if (compound != NULL) {
        return fail(why, "%s is a compound, but not one of this mixture", compound);
    }
    compound =
        contents != HOLDS_WORDS && !names_a_lump(name) ? compound_misspelt(known, name) : NULL;
    return compound == NULL || fail(why, "is this %s, misspelt?", compound);
}

/* Percent and flows measure much else, unless the amounts have them too. */
static bool is_unit_of_contents(const char *name, int32_t unit, int32_t amount_unit)
{
    return unit != KBP_UNIT_NONE &&
           (unit == amount_unit ||
            (!same_name(name, "%") &&
             kbp_unit_find(name, KBP_DIMENSION_CONTENT, NULL, NULL, 0) >= 0));
}

bool heading_suspicion(const catalog_names *known, const char *heading, column_contents contents,
                       int32_t amount_unit, suspicion *found, problem *why)
{
    *found = SUSPECT_NUMBERS;
    for (heading_split split = {0}; heading_next_split(heading, &split);) {
        int32_t unit = KBP_UNIT_NONE;
        bool is_amount = unit_parse(split.unit, KBP_DIMENSION_AMOUNT, &unit, why);
        if (is_ordinary_word(split.name) ||
            (split.bracketed && !is_amount &&
             unit_parse(split.unit, KBP_DIMENSION_ANY, &unit, why))) {
            *found = *found == SUSPECT_NAME ? SUSPECT_NAME : SUSPECT_NOT;
            break;
        }
        char bare[HEADING_SIZE];
        bool has_prefix = is_amount && strip_prefix(split.name, bare) > 0;
        if (is_amount && (!check_name(known, split.name, contents, why) ||
                          (has_prefix && !check_name(known, bare, contents, why)))) {
            return false;
        }
        if (is_amount && (names_a_lump(split.name) || (has_prefix && names_a_lump(bare)))) {
            *found = SUSPECT_NAME;
        } else if (is_amount && *found < SUSPECT_UNIT &&
                   is_unit_of_contents(split.unit, unit, amount_unit)) {
            *found = SUSPECT_UNIT;
        }
    }
    *found = contents == HOLDS_WORDS ? SUSPECT_NOT : *found;
    return true;
}

static double number_in(const char *cell, int32_t mark)
{
    double number = 0;
    (void)kbp_number_read(cell,
                          mark == KBP_DECIMAL_LIKELY_COMMA || mark == KBP_DECIMAL_COMMA
                              ? KBP_DECIMAL_COMMA
                              : KBP_DECIMAL_POINT,
                          &number, NULL, NULL, NULL, 0);
    return number;
}

static bool report(const table *t, const record *row, int column, const char *finding, problem *why)
{
    problem_set(why,
                "%s, and is not in the package. Add it, as a compound or a petroleum cut, or let "
                "the column pass through with --pass '%.60s'",
                finding, record_cell(table_header(t), column));
    return table_fail_at(t, row->line, column, why);
}

bool check_left_out(const table *t, const record *row, const suspicion *suspects, double sum,
                    int32_t mark, problem *why)
{
    double whole = sum <= 1 + ROUNDING ? 1 : 100;
    double shortfall = sum > 0 && whole - sum > LEAST_SHORTFALL * whole ? whole - sum : 0;
    double fitting = 0;
    int doubtful = -1;
    for (int i = 0, width = table_header(t)->count; i < width; i++) {
        double number = suspects[i] != SUSPECT_NOT ? number_in(record_cell(row, i), mark) : 0;
        if (number <= 0) {
            continue;
        }
        if (suspects[i] == SUSPECT_NAME) {
            return report(t, row, i, "this looks like a part of the composition", why);
        }
        bool fits = shortfall > 0 && number <= shortfall + ROUNDING * whole;
        fitting += fits ? number : 0;
        bool fills =
            fits && fmin(fabs(number - shortfall), fabs(fitting - shortfall)) <= ROUNDING * whole;
        if (fills) {
            return report(t, row, i, "this makes up what the amounts lack of their whole", why);
        }
        if (doubtful < 0 && (suspects[i] == SUSPECT_UNIT || (fits && sum > whole / 2))) {
            doubtful = i;
        }
    }
    why->text[0] = '\0';
    if (doubtful >= 0) {
        (void)report(t, row, doubtful, "this may be a part of the composition", why);
    }
    return true;
}
