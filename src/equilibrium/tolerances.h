/* What an answer must meet, and the tolerances that several solvers share. Those of one method are
 * at the top of its file. */
#ifndef KBP_TOLERANCES_H
#define KBP_TOLERANCES_H

/* A tangent-plane distance, over RT, that counts as below the plane. */
#define UNSTABLE_DISTANCE (-1e-9)
/* In ln f, for Newton's method: a tenth of that, so that no phase is below another's plane. */
#define FUGACITY_TOLERANCE 1e-10

/* The checks of an answer: in ln f; of each compound's amount; of RT in h and u, R in s, and v. */
#define CHECKED_FUGACITY 2e-9
#define CHECKED_BALANCE 1e-9
#define CHECKED_SPECIFICATION 1e-8

/* Phases that differ by less are one. Two that close differ in tangent-plane distance by less than
 * rounding, and the equations have false solutions there. */
#define LEAST_SEPARATION 1e-3

/* The rounding error of a Gibbs energy over RT, with exact and with rough densities. */
#define GIBBS_ROUNDING 1e-12
#define ROUGH_GIBBS_ROUNDING 1e-8

/* Products of two such K-values do not overflow. */
#define LARGEST_LOG_K 300

/* No search goes beyond this |ln p|. */
#define LARGEST_LOG_PRESSURE 200

/* A curve that is open at the top is cut at this many critical pressures. */
#define HIGHEST_CURVE_PRESSURE 30

#endif
