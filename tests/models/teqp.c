#include "models/teqp.h"

#include "models/pure/lennard_jones.h"
#include "support/calls.h"

#include <string.h>

void check_teqp_row(const char *model, const double row[TEQP_COLUMNS])
{
    const struct {
        const char *teqp, *ours;
        const lj_equation *equation;
    } names[] = {{"Thol2016", "thol", &thol},
                 {"KolafaNezbeda1994", "kolafa-nezbeda", &kolafa_nezbeda},
                 {"Johnson1993", "johnson", &johnson}};
    int k = 0;
    while (k < COUNT(names) - 1 && strcmp(names[k].teqp, model) != 0) {
        k++;
    }
    double t = row[0];
    double rho = row[1];
    lj_terms terms;
    surface a;
    names[k].equation->at_temperature(t, &terms);
    names[k].equation->deep_alpha(&terms, rho, &a);
    const double ours[] = {a.c[0][0],
                           -a.c[0][1],
                           rho * a.c[1][0],
                           2 * (a.c[0][1] + a.c[0][2]),
                           -rho * a.c[1][1],
                           2 * rho * rho * a.c[2][0],
                           6 * pow(rho, 3) * a.c[3][0],
                           -2 * rho * rho * a.c[2][1]};
    for (int column = 0; column < COUNT(ours); column++) {
        ASSERT_CLOSE(ours[column], row[2 + column], 1e-10);
    }

    test_state s = {open_workspace("{'units': 'reduced', 'reference': '%s', 'compounds': "
                                   "[{'name': 'a', 'sigma': 1, 'epsilon': 1}]}",
                                   names[k].ours),
                    KBP_GIVEN_DENSITY,
                    KBP_PHASE_STABLE,
                    t,
                    rho,
                    {1}};
    ASSERT_CLOSE(value_of(&s, KBP_Q_A_RES), row[2], 1e-10);
    ASSERT_CLOSE(value_of(&s, KBP_Q_H_DEP) / t, row[3] + row[4], 1e-10);
    ASSERT_CLOSE(value_of(&s, KBP_Q_Z), 1 + row[4], 1e-10);
    ASSERT_CLOSE(value_of(&s, KBP_Q_CV), 1.5 - row[5], 1e-10);
    ASSERT_CLOSE(value_of(&s, KBP_Q_P + KBP_D_T_AT_V) / rho, 1 + row[4] - row[6], 1e-10);
    ASSERT_CLOSE(-value_of(&s, KBP_Q_P + KBP_D_V) / (rho * rho * t), 1 + 2 * row[4] + row[7],
                 1e-10);
    kbp_workspace_destroy(s.workspace);
}
