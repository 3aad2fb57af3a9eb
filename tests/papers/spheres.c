#include "spheres.h"

kbp_workspace *open_pair(const char *keys, double ratio)
{
    return open_workspace("{'units': 'reduced', %s, 'compounds': [{'name': 'a', 'sigma': 1}, "
                          "{'name': 'b', 'sigma': %.17g}]}",
                          keys, ratio);
}

void pair_at_packing(kbp_workspace *w, int32_t quantity, double packing, double x, double values[2])
{
    const double amounts[] = {x, 1 - x};
    values[0] = values[1] = NAN;
    ASSERT_SUCCESS(w, kbp_properties(w, KBP_GIVEN_PACKING, 1, packing, KBP_PHASE_STABLE, amounts, 2,
                                     &quantity, 1, values, 2, NULL));
}

double at_packing(kbp_workspace *w, int32_t quantity, double packing, double x)
{
    double values[2];
    pair_at_packing(w, quantity, packing, x, values);
    return values[0];
}

double reduced_virial(kbp_workspace *w, int32_t source, int order, double x)
{
    const double amounts[] = {x, 1 - x};
    double value = NAN;
    ASSERT_SUCCESS(w, kbp_virial(w, source, order, 1, amounts, 2, &value));
    return value * pow(at_packing(w, KBP_Q_RHO, 1e-3, x) / 1e-3, order - 1);
}

double cross_virial(kbp_workspace *w, int32_t source, int first_count, int second_count)
{
    double value = NAN;
    ASSERT_SUCCESS(w, kbp_cross_virial(w, source, 0, first_count, 1, second_count, &value));
    return value;
}
