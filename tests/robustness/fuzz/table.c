/* A table or a row is refused with a reason, or gives numbers. */
#include "target.h"

#include "run/state_table.h"

#include <math.h>

enum { COMPOUNDS = 3 };

/* Each table collects the names of all built-in compounds, which would take most of the time. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
int __wrap_catalog_count(int32_t catalog);
int __wrap_catalog_count(int32_t catalog)
{
    (void)catalog;
    return 2;
}

static void read_rows(state_table *t)
{
    record row = {0};
    double amounts[COMPOUNDS] = {0};
    problem why = {""};
    table_step step = TABLE_ROW;
    while ((step = state_table_next(t, &row, &why)) == TABLE_ROW) {
        state st = {.amounts = amounts, .workspace = t->settings.session->workspace};
        if (state_table_read(t, &row, &st, &why)) {
            PROMISE(!isnan(st.values[VAR_T]) && !isnan(st.values[VAR_P]));
            PROMISE(amounts[0] >= 0 && amounts[1] >= 0 && amounts[2] >= 0);
        } else {
            PROMISE(why.text[0] != '\0');
        }
        why.text[0] = '\0';
    }
    PROMISE(step == TABLE_END || why.text[0] != '\0');
    record_free(&row);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const state_rule rule = {4,
                                    {SET(VAR_T) | SET(VAR_P), SET(VAR_T) | SET(VAR_RHO),
                                     SET(VAR_P) | SET(VAR_H), SET(VAR_P) | SET(VAR_FRACTION)},
                                    true};
    static const state_options none = {0};
    static session s;
    if (s.package == NULL) {
        session_open(&s, "methane,carbon dioxide,n-butane", NULL);
    }
    const state_table_settings settings = {.session = &s, .rule = &rule, .options = &none};
    state_table t;
    problem why = {""};
    table *source = table_open((byte_source){NULL, data, size}, &why);
    if (source != NULL && state_table_open(&t, source, &settings, &why)) {
        read_rows(&t);
        state_table_close(&t);
    } else {
        PROMISE(why.text[0] != '\0');
    }
    return 0;
}
