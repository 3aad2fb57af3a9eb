#include "models/pure/carnahan_starling.h"

#include "models/pure/hard_fluid.h"

HOT static series alpha(const hard_fluid *pure, double eta)
{
    (void)pure;
    return carnahan_starling_alpha(eta);
}

static double virial(const hard_fluid *pure, int n)
{
    (void)pure;
    return n * n + n - 2;
}

const hard_equation carnahan_starling = {.alpha = alpha, .virial = virial, .pole = 1};
