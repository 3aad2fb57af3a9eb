/* The Lennard-Jones pair distribution at r = sigma, which joins segments into chains:
 * Johnson, Mueller and Gubbins, J. Phys. Chem. 98, 6413 (1994).
 * g = 1 + sum a_ij rho^i T^(1 - j), for i and j from 1 to 5. */
#ifndef KBP_CONTACT_H
#define KBP_CONTACT_H

#include "models/pure/lennard_jones.h"

enum { CONTACT_ORDER = 5 };

/* A row for each j, padded to whole vectors. */
static const double contact_table[CONTACT_ORDER][8] = {
    {0.49304346593882, -0.47031983115362, 5.032548624362, -7.3633150434385, 2.9043607296043},
    {2.1528349894745, 1.1471647487376, -25.915399226419, 51.553565337453, -24.478812869291},
    {-15.955682329017, 37.889828024211, -18.86225131009, -40.519369256098, 31.50018676504},
    {24.035999666294, -84.667121491179, 107.63707381726, -38.796692647218, -5.3368920371407},
    {-8.643795851399, 39.643914108411, -66.60264973572, 44.605139198378, -9.5183440180133}};

typedef struct {
    thermal by_power[CONTACT_ORDER + 1];
} contact_terms;

INLINE void contact_at_temperature(double temperature, contact_terms *terms)
{
    terms->by_power[0] = splat(0);
    UNROLLED
    for (int i = 0; i < CONTACT_ORDER; i++) {
        thermal sum = {0};
        UNROLLED
        for (int j = 0; j < CONTACT_ORDER; j++) {
            sum += contact_table[j][i] * lj_power(temperature, -2 * j);
        }
        terms->by_power[i + 1] = sum;
    }
}

/* g - 1 */
INLINE surface contact_excess(const contact_terms *terms, double rho)
{
    return surface_polynomial(terms->by_power, CONTACT_ORDER + 1, rho);
}

#endif
