/* Compounds as chains of tangent Lennard-Jones segments, mixed by a conformal rule. */
#ifndef KBP_SEGMENTS_H
#define KBP_SEGMENTS_H

#include "models/model.h"

extern const model_equations segment_equations;

#endif
