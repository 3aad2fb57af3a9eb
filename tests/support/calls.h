/* Short forms of the calls that tests make most. A call that fails is a failed assertion. */
#ifndef KBP_TEST_CALLS_H
#define KBP_TEST_CALLS_H

#include "support/support.h"

#include <math.h>

enum { MOST_TEST_COMPOUNDS = 20, MOST_TEST_VALUES = MOST_TEST_COMPOUNDS * MOST_TEST_COMPOUNDS };

#define R_GAS 8.31446261815324

typedef struct {
    kbp_workspace *workspace;
    int32_t given, phase;
    double temperature, value;
    double amounts[MOST_TEST_COMPOUNDS];
} test_state;

typedef struct {
    double at[MOST_TEST_VALUES];
} test_values;

static inline int32_t compounds_in(kbp_workspace *workspace)
{
    int32_t count = 0;
    kbp_compound_count(workspace, &count);
    return count;
}

static inline int32_t try_property(const test_state *s, int32_t property, test_values *values)
{
    return kbp_properties(s->workspace, s->given, s->temperature, s->value, s->phase, s->amounts,
                          compounds_in(s->workspace), &property, 1, values->at, MOST_TEST_VALUES,
                          NULL);
}

static inline test_values values_of(const test_state *s, int32_t property)
{
    test_values values = {{NAN}};
    ASSERT_SUCCESS(s->workspace, try_property(s, property, &values));
    return values;
}

static inline double value_of(const test_state *s, int32_t property)
{
    return values_of(s, property).at[0];
}

static inline int32_t warnings_of(const kbp_workspace *workspace)
{
    int32_t bits = 0;
    kbp_warnings(workspace, &bits);
    return bits;
}

#endif
