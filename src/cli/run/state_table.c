#include "run/state_table.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static int width(const state_table *t)
{
    return table_header(t->table)->count;
}

static const char *heading(const state_table *t, int column)
{
    return record_cell(table_header(t->table), column);
}

static bool fail_at(const state_table *t, long line, int column, problem *why)
{
    return fail(why, "line %ld, column %d (%.60s): %s", line, column + 1, heading(t, column),
                why->text);
}

static bool fail_heading(const state_table *t, int column, problem *why)
{
    problem_set(why, "%s. To let the column pass through, add --pass '%.60s'", why->text,
                heading(t, column));
    return fail_at(t, table_header(t->table)->line, column, why);
}

static bool is_passed(const state_table_settings *settings, const char *cell)
{
    size_t length = strlen(cell);
    for (const char *item = settings->passed; item != NULL; item = strchr(item, ',')) {
        item = skip_spaces(item + (*item == ','));
        if (strncmp(item, cell, length) == 0 && (item[length] == ',' || item[length] == '\0')) {
            return true;
        }
    }
    return false;
}

static bool find_role(const state_table_settings *settings, const char *cell, column_role *role,
                      problem *why)
{
    *role = (column_role){.kind = COLUMN_PASSES};
    unsigned wanted = settings->chosen != 0 ? settings->chosen : rule_variables(settings->rule);
    return is_passed(settings, cell) ||
           heading_role(settings->session, wanted, settings->rule->takes_phase, cell, role, why);
}

static bool is_known(void *settings, const char *cell)
{
    column_role role;
    problem ignored;
    if (is_number(cell)) {
        return false;
    }
    (void)find_role(settings, cell, &role, &ignored);
    return role.kind != COLUMN_PASSES;
}

static bool assign_roles(state_table *t, problem *why)
{
    compound_names known = {0};
    int best_rank = INT_MAX;
    bool good = true;
    for (int i = 0; good && i < width(t); i++) {
        column_role *role = &t->roles[i];
        good = find_role(&t->settings, heading(t, i), role, why);
        if (good && role->kind == COLUMN_PASSES && !is_passed(&t->settings, heading(t, i))) {
            if (known.count == 0) {
                compound_names_collect(&known, t->settings.session);
            }
            good = heading_may_pass(&known, heading(t, i), why);
        }
        good = good || fail_heading(t, i, why);
        best_rank = role->kind == COLUMN_AMOUNT && role->rank < best_rank ? role->rank : best_rank;
    }
    compound_names_free(&known);
    for (int i = 0; i < width(t); i++) {
        if (t->roles[i].kind == COLUMN_AMOUNT && t->roles[i].rank > best_rank) {
            t->roles[i].kind = COLUMN_PASSES;
        }
    }
    return good;
}

static int find_column(const state_table *t, column_kind kind, int index)
{
    for (int i = 0; i < width(t); i++) {
        if (t->roles[i].kind == kind && t->roles[i].index == index) {
            return i;
        }
    }
    return -1;
}

static bool is_numeric(const column_role *role)
{
    return role->kind == COLUMN_VARIABLE || role->kind == COLUMN_AMOUNT;
}

static dimension column_dimension(const state_table *t, int column)
{
    const column_role *role = &t->roles[column];
    return role->kind == COLUMN_AMOUNT
               ? DIMENSION_AMOUNT
               : variable_dimension(t->settings.session, (variable)role->index);
}

static bool check_columns(state_table *t, problem *why)
{
    const state_options *options = t->settings.options;
    bool option_amounts = options->amounts != NULL || options->fractions.count > 0;
    for (int i = 0; i < width(t); i++) {
        const column_role *role = &t->roles[i];
        if (role->kind == COLUMN_PASSES) {
            continue;
        }
        int first = find_column(t, role->kind, role->index);
        if (first < i) {
            problem_set(why, "column %d (%.60s) is the same", first + 1, heading(t, first));
            return fail_heading(t, i, why);
        }
        t->has_amounts |= role->kind == COLUMN_AMOUNT;
        t->has_phase |= role->kind == COLUMN_PHASE;
        t->given |= role->kind == COLUMN_VARIABLE ? SET(role->index) : 0;
        if ((t->given & options->given) != 0 || (t->has_amounts && option_amounts) ||
            (t->has_phase && options->has_phase)) {
            problem_set(why, "this is also given on the command line");
            return fail_heading(t, i, why);
        }
    }
    const session *s = t->settings.session;
    long line = table_header(t->table)->line;
    for (int i = 0; s->member_count > 1 && !option_amounts && i < s->member_count; i++) {
        if (find_column(t, COLUMN_AMOUNT, s->members[i]) < 0) {
            return fail(why, "line %ld: no column is headed %s; each compound needs one%s", line,
                        s->names[s->members[i]], t->has_amounts ? "" : ", or give --z");
        }
    }
    t->given |= options->given;
    return rule_check(t->settings.rule, t->given, why) ||
           fail(why, "line %ld: %s%s", line, why->text,
                __builtin_popcount(t->given) > 2 ? ". Choose with --given" : "");
}

/* A variable that may be left out must not be lost to a heading that was not quite understood. */
static bool check_optional_columns(const state_table *t, problem *why)
{
    for (variable v = 0; v < VARIABLE_COUNT && t->settings.chosen == 0; v++) {
        bool left_out =
            (t->given & SET(v)) == 0 && rule_check(t->settings.rule, t->given | SET(v), why);
        for (int i = 0; left_out && i < width(t); i++) {
            if (t->roles[i].kind == COLUMN_PASSES && !is_passed(&t->settings, heading(t, i)) &&
                heading_resembles(heading(t, i), v)) {
                problem_set(why, "is this %s? Its heading or its unit is not understood",
                            variables[v].name);
                return fail_heading(t, i, why);
            }
        }
    }
    return true;
}

static bool parse_unit_cell(const state_table *t, int column, const unit **found, problem *why)
{
    const char *cell = record_cell(&t->first, column);
    size_t length = strlen(cell);
    size_t bracketed = length >= 2 && strchr("[(", *cell) && strchr("])", cell[length - 1]);
    char *name = trimmed_copy(cell + bracketed, length - 2 * bracketed);
    *found = NULL;
    bool good = same_name(name, "") || unit_parse(name, column_dimension(t, column), found, why);
    free(name);
    return good;
}

/* A first row without a number where the variables should be holds their units. */
static bool read_unit_row(state_table *t, problem *why)
{
    table_step step = table_next(t->table, &t->first, why);
    t->first_waits = step == TABLE_ROW;
    bool any_unit = false;
    for (int i = 0; t->first_waits && i < width(t); i++) {
        const unit *found = NULL;
        if (t->roles[i].kind == COLUMN_VARIABLE && is_number(record_cell(&t->first, i))) {
            return true;
        }
        any_unit |= is_numeric(&t->roles[i]) && !is_number(record_cell(&t->first, i)) &&
                    *record_cell(&t->first, i) != '\0' && parse_unit_cell(t, i, &found, why);
    }
    for (int i = 0; any_unit && i < width(t); i++) {
        column_role *role = &t->roles[i];
        const unit *found = NULL;
        if (is_numeric(role) && !parse_unit_cell(t, i, &found, why)) {
            return fail_at(t, t->first.line, i, why);
        }
        if (found != NULL && role->unit != NULL && found != role->unit) {
            problem_set(why, "the unit differs from the heading's");
            return fail_at(t, t->first.line, i, why);
        }
        role->unit = found != NULL ? found : role->unit;
    }
    t->first_waits &= !any_unit;
    return step != TABLE_BROKEN;
}

static bool check_amount_units(const state_table *t, problem *why)
{
    const session *s = t->settings.session;
    int first = find_column(t, COLUMN_AMOUNT, s->members[0]);
    for (int i = 0; i < width(t); i++) {
        const column_role *role = &t->roles[i];
        if (role->kind != COLUMN_AMOUNT) {
            continue;
        }
        if (role->unit != t->roles[first].unit) {
            problem_set(why, "all amounts need the same unit, and column %d has another",
                        first + 1);
            return fail_at(t, table_header(t->table)->line, i, why);
        }
        if (measure_needs_mass((measure){1, role->unit}) && isnan(s->molar_masses[role->index])) {
            problem_set(why, "the amount is by mass, but the molar mass is not known");
            return fail_at(t, table_header(t->table)->line, i, why);
        }
    }
    return true;
}

static void find_decimal_mark(state_table *t)
{
    bool *numeric = allocate((size_t)width(t), sizeof *numeric);
    for (int i = 0; i < width(t); i++) {
        numeric[i] = is_numeric(&t->roles[i]);
    }
    t->mark = t->settings.mark != DECIMAL_UNKNOWN ? t->settings.mark
                                                  : table_decimal_mark(t->table, numeric);
    free(numeric);
}

bool state_table_open(state_table *t, byte_source source, const state_table_settings *settings,
                      problem *why)
{
    *t = (state_table){.settings = *settings};
    t->table = table_open(source, is_known, &t->settings, why);
    if (t->table == NULL) {
        return false;
    }
    t->roles = allocate((size_t)width(t), sizeof *t->roles);
    if (assign_roles(t, why) && check_columns(t, why) && check_optional_columns(t, why)) {
        find_decimal_mark(t);
        if (read_unit_row(t, why) && check_amount_units(t, why)) {
            return true;
        }
    }
    state_table_close(t);
    return false;
}

void state_table_close(state_table *t)
{
    table_close(t->table);
    record_free(&t->first);
    free(t->roles);
}

table_step state_table_next(state_table *t, record *row, problem *why)
{
    if (!t->first_waits) {
        return table_next(t->table, row, why);
    }
    record spare = *row;
    *row = t->first;
    t->first = spare;
    t->first_waits = false;
    return TABLE_ROW;
}

/* The units of one row's amounts, which must not differ: 50% beside 50 has no clear meaning. */
typedef struct {
    bool seen;
    const unit *unit;
} amount_unit;

static bool read_amount(const state_table *t, int compound, measure m, amount_unit *common,
                        state *st, problem *why)
{
    if (m.number != 0) {
        if (common->seen && m.unit != common->unit) {
            return fail(why, "the amounts of a row need the same unit");
        }
        *common = (amount_unit){true, m.unit};
    }
    st->amounts[compound] = measure_si(m, t->settings.session->molar_masses[compound]);
    return true;
}

bool state_table_read(const state_table *t, const record *row, state *st, problem *why)
{
    measure values[VARIABLE_COUNT];
    const int first_values[SWEEP_AXES] = {0};
    state_from_options(st, values, t->settings.session, t->settings.options, first_values);
    st->given = t->given;
    if (!table_row_fits(t->table, row, is_numeric(&t->roles[width(t) - 1]), why)) {
        return false;
    }
    amount_unit common = {0};
    for (int i = 0; i < width(t); i++) {
        const column_role *role = &t->roles[i];
        const char *cell = record_cell(row, i);
        bool good = role->kind != COLUMN_PHASE || phase_parse(cell, &st->phase, why);
        if (is_numeric(role)) {
            measure amount;
            bool is_amount = role->kind == COLUMN_AMOUNT;
            good = measure_parse(cell, column_dimension(t, i), role->unit, t->mark,
                                 is_amount ? &amount : &values[role->index], why) &&
                   (!is_amount || read_amount(t, role->index, amount, &common, st, why));
        }
        if (!good) {
            return fail_at(t, row->line, i, why);
        }
    }
    return state_convert(st, t->settings.session, values, why) ||
           fail(why, "line %ld: %s", row->line, why->text);
}

bool looks_like_a_summary(const record *row)
{
    return name_among(record_cell(row, 0), "total;totals;total:;sum;average;mean");
}
