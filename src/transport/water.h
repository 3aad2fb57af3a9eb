/* The IAPWS formulations for the viscosity (R12-08) and thermal conductivity (R15-11) of water,
 * without their critical terms. */
#ifndef KBP_TRANSPORT_WATER_H
#define KBP_TRANSPORT_WATER_H

#include "transport/parameters.h"

double iapws_flow_property(list_kind kind, double temperature, double density);

/* 1 within their range, and falling to 0 outside it. */
double iapws_validity(double temperature, double density);

#endif
