/* The numbers that describe a compound to the predictor of k_ij. tools/calibrate builds traits.c
 * on its own, so it depends on nothing else. */
#ifndef KBP_TRAITS_H
#define KBP_TRAITS_H

#include <stdbool.h>

enum {
    TRAIT_ENERGY,
    TRAIT_SEGMENT_VOLUME,
    TRAIT_LENGTH,
    TRAIT_SEGMENT_DENSITY,
    TRAIT_HYDROGEN_BONDING,
    TRAIT_HYDROGEN_BOND_DENSITY,
    TRAIT_FLUORINE,
    TRAIT_CARBONYL_OR_ETHER,
    TRAIT_HEAVY_ATOMS,
    TRAIT_UNSATURATION,
    TRAITS,
    LEADING_TRAITS = TRAIT_LENGTH + 1
};

/* Without a formula, the compound is taken for a saturated hydrocarbon. */
void find_traits(double segments, double sigma, double epsilon, const char *formula,
                 bool hydrogen_bonding, double traits[TRAITS]);

#endif
