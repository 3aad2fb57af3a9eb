/* Checks of arguments that calculations share. Each gives KBP_OK, or an error that names one. */
#ifndef KBP_ARGUMENTS_H
#define KBP_ARGUMENTS_H

#include "api/guard.h"
#include "equilibrium/one_phase.h"

/* Leaves the function with the status of a step that fails. */
#define REQUIRE(step)                                                                              \
    do {                                                                                           \
        int32_t step_status = (step);                                                              \
        if (step_status < 0) {                                                                     \
            return step_status;                                                                    \
        }                                                                                          \
    } while (0)

/* Temperatures, pressures and densities outside these overflow in products. */
#define SMALLEST_VALUE 1e-100
#define LARGEST_VALUE 1e30

static inline int32_t check_code(report *r, const char *argument, int32_t code, int32_t highest)
{
    return code >= 0 && code <= highest
               ? KBP_OK
               : report_fail(r, KBP_ERROR_ARGUMENT, "%s is %d, and must be from 0 to %d", argument,
                             code, highest);
}

static inline int32_t check_magnitude(report *r, const char *argument, double value)
{
    return value >= SMALLEST_VALUE && value <= LARGEST_VALUE
               ? KBP_OK
               : report_fail(r, KBP_ERROR_ARGUMENT, "%s is %g, and must be positive, from %g to %g",
                             argument, value, SMALLEST_VALUE, LARGEST_VALUE);
}

/* An input array of at least one element. */
static inline int32_t check_array(report *r, const char *argument, const void *array, int32_t count)
{
    if (array == NULL) {
        return report_fail(r, KBP_ERROR_ARGUMENT, "%s is null", argument);
    }
    return count > 0
               ? KBP_OK
               : report_fail(r, KBP_ERROR_ARGUMENT, "the length of %s is %d", argument, count);
}

/* An output array, unless it is null. */
static inline int32_t check_room(report *r, const char *argument, const void *array, int32_t count,
                                 double needed)
{
    return array == NULL || count >= needed
               ? KBP_OK
               : report_fail(r, KBP_ERROR_BUFFER, "%s has room for %d values, and %.10g are needed",
                             argument, count, needed);
}

/* Puts the mole fractions into the solver's feed. `sum` may be null. */
int32_t take_amounts(kbp_workspace *workspace, const char *argument, const double *amounts,
                     int32_t count, double *sum);

/* Checks the codes, and adds up their needs and their lengths. */
int32_t take_properties(kbp_workspace *workspace, const int32_t *properties, int32_t count,
                        int *needs, double *length);

/* Checks all but the amounts. */
int32_t check_state(report *r, const state_request *request);

/* Writes properties of a prepared state; all or none. `results` may be null. */
int32_t give_properties(kbp_workspace *workspace, const state *prepared, const int32_t *properties,
                        int32_t count, size_t length, double *results);

/* One row of a batch. It writes all of `results` or none, and that may be null. */
typedef int32_t batch_row(kbp_workspace *workspace, const void *call, int32_t row, double *results);

/* Runs every row by the rule of kbp_properties_batch. */
int32_t run_batch(kbp_workspace *workspace, batch_row *run, const void *call, int32_t rows,
                  size_t row_length, double *results, int32_t *statuses);

/* The amounts of a batch: N for all rows or N for each. Gives the distance between rows. */
int32_t batch_amounts(kbp_workspace *workspace, const double *amounts, int32_t count, int32_t rows,
                      size_t *spacing);

static inline void give(double *output, double value)
{
    if (output != NULL) {
        *output = value;
    }
}

static inline void give_integer(int32_t *output, int32_t value)
{
    if (output != NULL) {
        *output = value;
    }
}

#endif
