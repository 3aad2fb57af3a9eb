/* The table of quantities: their shapes, and what each needs. */
#ifndef KBP_QUANTITIES_H
#define KBP_QUANTITIES_H

#include "models/fluid.h"
#include "properties/labels.h"

#include <kbprop/properties.h>

/* These extend the WANT_ bits. */
enum {
    WANT_MASK = WANT_T | WANT_AMOUNTS,
    NEEDS_HEAT_CAPACITY = 8,
    NEEDS_MASS = 16,
    NEEDS_PURE = 32,        /* the compounds that are present, each alone at T and p */
    NEEDS_ABSENT_PURE = 64, /* and the others */
    NEEDS_CONFORMAL = 128,
    NEEDS_ONLY_T = 256, /* no model at all */
    HAS_DERIVATIVES = 512,
    NEEDS_EVERY_COMPOUND = 1024 /* the heat capacities of absent ones too */
};

enum { QUANTITY_COUNT = KBP_Q_S_EXCESS_PACKING + 1, QUANTITY_BITS = KBP_D_T - 1 };

typedef struct {
    quantity_label label;
    int rank;
    int needs;
} quantity;

extern const quantity quantities[QUANTITY_COUNT];

INLINE bool is_by_amounts(int derivative)
{
    return derivative == KBP_D_N || derivative == KBP_D_N_AT_V;
}

INLINE bool property_exists(int32_t property)
{
    int which = property & QUANTITY_BITS;
    return property >= 0 && which < QUANTITY_COUNT &&
           (property == which ||
            (property - which <= KBP_D_N_AT_V && (quantities[which].needs & HAS_DERIVATIVES) != 0));
}

INLINE int property_rank(int32_t property)
{
    return quantities[property & QUANTITY_BITS].rank + is_by_amounts(property & ~QUANTITY_BITS);
}

INLINE int property_length(int32_t property, int compounds)
{
    int rank = property_rank(property);
    return rank == 0 ? 1 : (rank == 1 ? compounds : compounds * compounds);
}

INLINE int property_needs(int32_t property)
{
    int needs = quantities[property & QUANTITY_BITS].needs;
    int derivative = property & ~QUANTITY_BITS;
    if ((needs & NEEDS_HEAT_CAPACITY) != 0 && property_rank(property) > 0) {
        needs |= NEEDS_EVERY_COMPOUND;
    }
    if (derivative == 0) {
        return needs;
    }
    return needs | (property_rank(property) == 2 ? WANT_AMOUNTS : WANT_SECOND) |
           (derivative == KBP_D_T || derivative == KBP_D_T_AT_V ? WANT_T : 0);
}

enum { PROPERTY_NAME_SIZE = 48 };
void property_name(int32_t property, char name[PROPERTY_NAME_SIZE]);

int32_t property_from_name(const char *name, int32_t *property, report *r);

#endif
