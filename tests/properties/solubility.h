/* One value of kbp_solubility, for the first compound of a package in the second. */
#ifndef KBP_TEST_SOLUBILITY_H
#define KBP_TEST_SOLUBILITY_H

#include "support/calls.h"

typedef struct {
    kbp_workspace *workspace;
    const char *salts;
    int32_t gas_kind;
    double pressure; /* 0 for none */
    int32_t method;
    double gas[3];
} solubility_case;

static inline int32_t try_solubility(const solubility_case *c, double temperature, int32_t quantity,
                                     double *value)
{
    const double solvent[] = {0, 1, 0};
    int32_t count = compounds_in(c->workspace);
    return kbp_solubility(c->workspace, 0, solvent, count, c->salts, c->gas_kind, c->gas, count,
                          c->method, c->pressure > 0 ? KBP_GIVEN_PRESSURE : KBP_GIVEN_SATURATION,
                          c->pressure, &temperature, 1, &quantity, 1, value, 1, NULL);
}

static inline double solubility(const solubility_case *c, double temperature, int32_t quantity)
{
    double value = NAN;
    ASSERT_SUCCESS(c->workspace, try_solubility(c, temperature, quantity, &value));
    return value;
}

#endif
