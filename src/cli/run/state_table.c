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

static bool fail_heading(const state_table *t, int column, problem *why)
{
    problem_set(why, "%s. To let the column pass through, add --pass '%.60s'", why->text,
                heading(t, column));
    return table_fail_at(t->table, table_header(t->table)->line, column, why);
}

static bool find_role(const state_table_settings *settings, const char *cell, column_role *role,
                      problem *why)
{
    *role = (column_role){.kind = COLUMN_PASSES};
    unsigned wanted = settings->chosen != 0 ? settings->chosen : rule_variables(settings->rule);
    return is_passed(settings->passed, cell) ||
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

static int32_t most_common_unit(const state_table *t)
{
    int32_t leader = KBP_UNIT_NONE;
    for (int i = 0, lead = 0; i < width(t); i++) {
        if (t->roles[i].kind == COLUMN_AMOUNT) {
            leader = lead == 0 ? t->roles[i].unit : leader;
            lead += t->roles[i].unit == leader ? 1 : -1;
        }
    }
    return leader;
}

/* Amounts that are not used, as x beside z, still tell of their compounds, so are no suspects. */
static bool find_suspects(state_table *t, problem *why)
{
    catalog_names known = {0};
    bool good = true;
    for (int i = 0; good && i < width(t); i++) {
        if (t->roles[i].kind != COLUMN_PASSES || is_passed(t->settings.passed, heading(t, i))) {
            continue;
        }
        if (known.count == 0) {
            catalog_names_collect(&known, t->settings.session);
        }
        good = heading_suspicion(&known, heading(t, i), t->contents[i], most_common_unit(t),
                                 &t->suspects[i], why) ||
               fail_heading(t, i, why);
    }
    catalog_names_free(&known);
    return good;
}

/* With the headings down a column, the unit of the amounts may stand above them, or over a case. */
static void find_basis(state_table *t)
{
    bool turned = table_is_turned(t->table);
    bool is_above = true;
    int32_t announced = KBP_UNIT_NONE;
    t->basis_column = -1;
    for (int i = 0; i < width(t); i++) {
        column_role *role = &t->roles[i];
        is_above &= role->kind != COLUMN_AMOUNT;
        if (role->kind == COLUMN_AMOUNT && role->unit == KBP_UNIT_NONE) {
            role->unit = announced;
        }
        bool is_label = role->kind == COLUMN_PASSES && turned && is_above;
        if (is_label && unit_in_label(heading(t, i)) != KBP_UNIT_NONE) {
            announced = unit_in_label(heading(t, i));
        } else if ((is_label && t->contents[i] == HOLDS_WORDS) ||
                   (role->kind == COLUMN_PASSES && same_name(heading(t, i), "basis"))) {
            t->basis_column = i;
        }
    }
}

static bool assign_roles(state_table *t, problem *why)
{
    int best_rank = INT_MAX;
    for (int i = 0; i < width(t); i++) {
        column_role *role = &t->roles[i];
        if (!find_role(&t->settings, heading(t, i), role, why)) {
            return fail_heading(t, i, why);
        }
        best_rank = role->kind == COLUMN_AMOUNT && role->rank < best_rank ? role->rank : best_rank;
    }
    t->contents = table_contents(t->table);
    bool good = find_suspects(t, why);
    for (int i = 0; i < width(t); i++) {
        if (t->roles[i].kind == COLUMN_AMOUNT && t->roles[i].rank > best_rank) {
            t->roles[i].kind = COLUMN_PASSES;
        }
    }
    find_basis(t);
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

static int32_t column_dimension(const state_table *t, int column)
{
    const column_role *role = &t->roles[column];
    return role->kind == COLUMN_AMOUNT
               ? KBP_DIMENSION_AMOUNT
               : variable_dimension(t->settings.session, (variable)role->index);
}

static bool check_every_compound(const state_table *t, problem *why)
{
    const session *s = t->settings.session;
    bool *held = allocate((size_t)s->count, sizeof *held);
    for (int i = 0; i < width(t); i++) {
        if (t->roles[i].kind == COLUMN_AMOUNT) {
            (void)session_mark_compounds(s, t->roles[i].index, held);
        }
    }
    int k = 0;
    while (k < s->member_count && held[s->members[k]]) {
        k++;
    }
    free(held);
    if (k == s->member_count || s->member_count == 1) {
        return true;
    }
    problem_set(why, "no column is headed %s; each compound needs one%s", s->names[s->members[k]],
                t->amount_count > 0 ? "" : ", or give --z");
    return table_fail_at(t->table, table_header(t->table)->line, -1, why);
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
            problem_set(why, "%s %d (%.60s) is the same",
                        table_is_turned(t->table) ? "heading" : "column", first + 1,
                        heading(t, first));
            return fail_heading(t, i, why);
        }
        t->amount_count += role->kind == COLUMN_AMOUNT;
        t->has_phase |= role->kind == COLUMN_PHASE;
        t->given |= role->kind == COLUMN_VARIABLE ? SET(role->index) : 0;
        if ((t->given & options->given) != 0 ||
            (t->amount_count > 0 && option_amounts && !options->amounts_yield) ||
            (t->has_phase && options->has_phase)) {
            problem_set(why, "this is also given on the command line");
            return fail_heading(t, i, why);
        }
    }
    if ((!option_amounts || t->amount_count > 0) && !check_every_compound(t, why)) {
        return false;
    }
    t->given |= options->given;
    if (rule_check(t->settings.rule, t->given, why)) {
        return true;
    }
    bool has_too_many =
        __builtin_popcount(t->given) > __builtin_popcount(t->settings.rule->choices[0]);
    problem_set(why, "%s%s", why->text, has_too_many ? ". Choose with --given" : "");
    return table_fail_at(t->table, table_header(t->table)->line, -1, why);
}

/* A variable that may be left out must not be lost to a heading that was not quite understood. */
static bool check_optional_columns(const state_table *t, problem *why)
{
    for (variable v = 0; v < VARIABLE_COUNT && t->settings.chosen == 0; v++) {
        bool left_out =
            (t->given & SET(v)) == 0 && rule_check(t->settings.rule, t->given | SET(v), why);
        for (int i = 0; left_out && i < width(t); i++) {
            if (t->roles[i].kind == COLUMN_PASSES &&
                !is_passed(t->settings.passed, heading(t, i)) &&
                heading_resembles(heading(t, i), v)) {
                problem_set(why, "is this %s? Its heading or its unit is not understood",
                            variables[v].name);
                return fail_heading(t, i, why);
            }
        }
    }
    return true;
}

static bool parse_unit_cell(const state_table *t, int column, int32_t *found, problem *why)
{
    const char *cell = record_cell(&t->first, column);
    size_t length = strlen(cell);
    size_t bracketed = length >= 2 && strchr("[(", *cell) && strchr("])", cell[length - 1]);
    char *name = trimmed_copy(cell + bracketed, length - 2 * bracketed);
    *found = KBP_UNIT_NONE;
    bool good = unit_parse(name, column_dimension(t, column), found, why);
    free(name);
    return good;
}

/* Beside its cases, an analysis often has a column on the compounds themselves. */
static table_step next_case(const state_table *t, record *row, problem *why)
{
    for (;;) {
        table_step step = table_next(t->table, row, why);
        if (step != TABLE_ROW || !table_is_turned(t->table) || t->basis_column < 0 ||
            !name_among(record_cell(row, t->basis_column),
                        "formula;symbol;CAS;CAS number;M;MW;molar mass;molecular weight")) {
            return step;
        }
    }
}

/* A first row without a number where the variables should be holds their units. */
static bool read_unit_row(state_table *t, problem *why)
{
    table_step step = next_case(t, &t->first, why);
    t->first_waits = step == TABLE_ROW;
    bool any_unit = false;
    for (int i = 0; t->first_waits && i < width(t); i++) {
        int32_t found = KBP_UNIT_NONE;
        if (t->roles[i].kind == COLUMN_VARIABLE && is_number(record_cell(&t->first, i))) {
            return true;
        }
        any_unit |= is_numeric(&t->roles[i]) && !is_number(record_cell(&t->first, i)) &&
                    *record_cell(&t->first, i) != '\0' && parse_unit_cell(t, i, &found, why);
    }
    for (int i = 0; any_unit && i < width(t); i++) {
        column_role *role = &t->roles[i];
        int32_t found = KBP_UNIT_NONE;
        if (is_numeric(role) && !parse_unit_cell(t, i, &found, why)) {
            return table_fail_at(t->table, t->first.line, i, why);
        }
        if (found != KBP_UNIT_NONE && role->unit != KBP_UNIT_NONE && found != role->unit) {
            problem_set(why, "the unit differs from the heading's");
            return table_fail_at(t->table, t->first.line, i, why);
        }
        role->unit = found != KBP_UNIT_NONE ? found : role->unit;
    }
    t->first_waits &= !any_unit;
    return step != TABLE_BROKEN;
}

static void find_decimal_mark(state_table *t)
{
    bool *numeric = allocate((size_t)width(t), sizeof *numeric);
    for (int i = 0; i < width(t); i++) {
        numeric[i] = is_numeric(&t->roles[i]);
    }
    t->mark = t->settings.mark != KBP_DECIMAL_UNKNOWN ? t->settings.mark
                                                      : table_decimal_mark(t->table, numeric);
    free(numeric);
}

bool state_table_open(state_table *t, table *source, const state_table_settings *settings,
                      problem *why)
{
    *t = (state_table){.settings = *settings, .table = source};
    bool good = table_find_header(source, is_known, &t->settings, why);
    t->roles = allocate((size_t)width(t), sizeof *t->roles);
    t->suspects = allocate((size_t)width(t), sizeof *t->suspects);
    if (good && assign_roles(t, why) && check_columns(t, why) && check_optional_columns(t, why)) {
        find_decimal_mark(t);
        if (read_unit_row(t, why)) {
            t->usual_unit = most_common_unit(t);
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
    free(t->contents);
    free(t->suspects);
}

table_step state_table_next(state_table *t, record *row, problem *why)
{
    if (!t->first_waits) {
        return next_case(t, row, why);
    }
    record spare = *row;
    *row = t->first;
    t->first = spare;
    t->first_waits = false;
    return TABLE_ROW;
}

/* The amounts of a row, as kbp_composition_make takes them. */
typedef struct {
    double *numbers;
    int32_t *ingredients, *units;
    double usual_sum; /* of those in the table's usual unit */
} listed_amounts;

static bool read_cells(const state_table *t, const record *row, measure values[VARIABLE_COUNT],
                       listed_amounts *listed, state *st, problem *why)
{
    int32_t basis =
        t->basis_column >= 0 ? unit_in_label(record_cell(row, t->basis_column)) : KBP_UNIT_NONE;
    for (int i = 0, k = 0, columns = width(t); i < columns; i++) {
        const column_role *role = &t->roles[i];
        const char *cell = record_cell(row, i);
        bool good = true;
        if (role->kind == COLUMN_PHASE) {
            good = phase_parse(cell, &st->phase, why);
        } else if (role->kind == COLUMN_VARIABLE) {
            good = measure_parse(cell, column_dimension(t, i), role->unit, t->mark,
                                 &values[role->index], why);
        } else if (role->kind == COLUMN_AMOUNT) {
            measure amount = {0};
            good = measure_parse(cell, KBP_DIMENSION_AMOUNT,
                                 role->unit != KBP_UNIT_NONE ? role->unit : basis, t->mark, &amount,
                                 why);
            listed->usual_sum += role->unit == t->usual_unit ? amount.number : 0;
            listed->ingredients[k] = role->index;
            listed->numbers[k] = amount.number;
            listed->units[k++] = amount.unit;
        }
        if (!good) {
            return table_fail_at(t->table, row->line, i, why);
        }
    }
    return true;
}

static bool make_amounts(const state_table *t, const listed_amounts *listed, state *st,
                         problem *why)
{
    if (t->amount_count == 0 ||
        kbp_composition_make(st->workspace, listed->ingredients, listed->numbers, listed->units,
                             t->amount_count, st->amounts, t->settings.session->count) >= 0) {
        return true;
    }
    (void)kbp_message(st->workspace, why->text, sizeof why->text, NULL);
    return false;
}

bool state_table_read(const state_table *t, const record *row, state *st, problem *why)
{
    const session *s = t->settings.session;
    measure values[VARIABLE_COUNT];
    const int first_values[SWEEP_AXES] = {0};
    state_from_options(st, values, s, t->settings.options, first_values);
    st->given = t->given;
    if (!table_row_fits(t->table, row, is_numeric(&t->roles[width(t) - 1]), why)) {
        return false;
    }
    size_t count = (size_t)t->amount_count;
    listed_amounts listed = {.numbers = allocate(count, sizeof(double) + 2 * sizeof(int32_t))};
    listed.ingredients = (int32_t *)(listed.numbers + count);
    listed.units = listed.ingredients + count;
    bool good = read_cells(t, row, values, &listed, st, why) &&
                ((make_amounts(t, &listed, st, why) && state_convert(st, s, values, why)) ||
                 table_fail_at(t->table, row->line, -1, why));
    free(listed.numbers);
    return good && check_left_out(t->table, row, t->suspects, listed.usual_sum, t->mark, why);
}

row_kind kind_of_row(const record *row)
{
    int first = 0;
    while (first < row->count && *record_cell(row, first) == '\0') {
        first++;
    }
    const char *label = record_cell(row, first);
    if (is_digit(*label)) {
        return ROW_STATE;
    }
    if (name_among(label,
                   "total;totals;total:;grand total;subtotal;sum;sum:;summe;gesamt;totaal;"
                   "totale;\u03A3;\u0418\u0442\u043E\u0433\u043E;\u5408\u8BA1;\u5408\u8A08")) {
        return ROW_TOTAL;
    }
    return name_among(label, "average;mean") ? ROW_AVERAGE : ROW_STATE;
}
