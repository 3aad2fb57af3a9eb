/* The transport parameters of a package's compounds, scaled to its model. A workspace makes each
 * curve when it is first needed, and keeps it. */
#ifndef KBP_TRANSPORT_CURVES_H
#define KBP_TRANSPORT_CURVES_H

#include "transport/parameters.h"

typedef struct {
    knots gas;   /* ln(value) in ln T */
    knots dense; /* ln(1 + the scaled part that density adds), in the residual entropy */
    knots hot;   /* what `dense` lacks at `hot_temperature`; no points if that is unknown */
    double hot_temperature, coldest;
    bool gas_estimated, dense_estimated, iapws;
} flow_curves;

typedef struct {
    knots gaps;    /* ln(liquid less vapour density) of the model, in T; only its points are used */
    knots tension; /* see tension_curve */
    knots parachor; /* its logarithm, in T */
    /* The logarithm of the tension over the parachor rule's, in that of the rule's over `warmest`.
     */
    knots near_critical;
    double warmest; /* the fourth root of the tension at the warmest point of `parachor` */
    bool estimated;
} tension_curves;

typedef struct {
    bool has_liquid, has_curves[PAIR_KINDS];
    transport_scales scales;
    double log_mass;
    double mass_root; /* the fourth root of the molar mass */
    /* The model's liquid in Tc/T: its residual entropy over -R, and its molar volume. */
    knots entropy, volume;
    flow_curves flow[FLOW_KINDS];
    tension_curves tension;
} compound_curves;

typedef struct transport_curves {
    const model *model;
    compound_curves *compounds;
    int water; /* its index, or -1 */
    bool has_pairs;
    int pair_count;
    transport_pair *pairs;
    double *work[6]; /* each with a place for every compound */
} transport_curves;

/* Null while the arena measures. */
transport_curves *transport_layout(arena *a, const model *m);

/* Fills `pairs`, unless that has been done. */
void gather_pairs(transport_curves *t);

/* The terms of a pair; null if it has none. */
const double *pair_terms(const transport_curves *t, int i, int j, list_kind kind);

#endif
