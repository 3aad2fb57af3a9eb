/* A SUNDIALS vector whose length can change between solves. SUNDIALS' own serial vector fixes it,
 * which would take a solver for each number of phases and unknowns. */
#ifndef KBP_KINSOL_VECTOR_H
#define KBP_KINSOL_VECTOR_H

#include "base/arena.h"

/* Where SUNDIALS 7 was built with MPI, its headers include mpi.h. Nothing that we use holds a
 * communicator, so they are read as if it was not. */
#include <sundials/sundials_config.h>
#undef SUNDIALS_MPI_ENABLED
#define SUNDIALS_MPI_ENABLED 0

#include <sundials/sundials_nvector.h>

enum { POOL_VECTORS = 10 };

typedef struct {
    struct _generic_N_Vector head;
    double *values; /* operations keep the padding zero, once it is */
} kinsol_vector;

/* Vectors of one length. They are made ahead, because SUNDIALS does not survive a failed clone. */
typedef struct {
    int size, stride;
    int taken;
    kinsol_vector vectors[POOL_VECTORS];
    struct _generic_N_Vector_Ops operations;
} vector_pool;

void vector_pool_layout(vector_pool *pool, arena *a, int capacity);
N_Vector vector_take(vector_pool *pool, SUNContext context);

static inline double *vector_values(N_Vector v)
{
    return ((kinsol_vector *)v)->values;
}

#endif
