/* KBP.SELFTEST. */
#include "cache.h"

#include <math.h>
#include <stdio.h>

/* The check value of the IAPWS guideline G7-04 for CO2 in water at 300 K: ln(H/GPa). */
static bool check_henry(call *c)
{
    char message[KBP_MESSAGE_SIZE] = "";
    double henry = 0;
    if (kbp_henry_constant("CO2", "water", 300, &henry, message, sizeof message) < 0) {
        return fail(c, SHEET_NUM, "%s", message);
    }
    return fabs(log(henry / 1e9) + 1.7508) < 1e-4 ||
           fail(c, SHEET_NUM, "the Henry constant of CO2 in water is wrong");
}

/* The default model splits a mixture into phases that add up and have equal fugacities. */
static bool check_flash(call *c)
{
    enum { N = 2 };
    const double feed[N] = {0.6, 0.4};
    const int32_t wanted = KBP_Q_LN_FUGACITY;
    double result[KBP_RESULT_LENGTH(N)], ln_fugacity[2][N], methane = 0;
    TRY(borrow_package(c, "methane,n-butane") &&
        succeeded(c, kbp_flash(c->workspace, KBP_FLASH_TP, 300, 4e6, KBP_BRANCH_ANY, feed, N, NULL,
                               0, result, COUNT(result))));
    for (int phase = 0; phase < 2; phase++) {
        const double *block = result + KBP_RESULT_BLOCK(N, phase);
        methane += block[KBP_BLOCK_FRACTION] * block[KBP_BLOCK_X];
        TRY(succeeded(c,
                      kbp_properties(c->workspace, KBP_GIVEN_DENSITY, 300, block[KBP_BLOCK_DENSITY],
                                     KBP_PHASE_STABLE, block + KBP_BLOCK_X, N, &wanted, 1,
                                     ln_fugacity[phase], N, NULL)));
    }
    double miss = fabs(methane - feed[0]) + fabs(ln_fugacity[0][0] - ln_fugacity[1][0]) +
                  fabs(ln_fugacity[0][1] - ln_fugacity[1][1]);
    return miss < 1e-8 || fail(c, SHEET_NUM, "the flash of methane and n-butane is wrong");
}

bool evaluate_selftest(call *c)
{
    enum { SIZE = 64 };
    char *text = call_allocate(c, SIZE, 1);
    TRY(text != NULL && check_henry(c) && check_flash(c) && make_result(c, 1, 1));
    (void)snprintf(text, SIZE, "OK: kbprop %d.%d.%d, %d-bit", KBP_VERSION_MAJOR, KBP_VERSION_MINOR,
                   KBP_VERSION_PATCH, (int)(8 * sizeof(void *)));
    c->result.cells[0] = text_cell(text);
    return true;
}
