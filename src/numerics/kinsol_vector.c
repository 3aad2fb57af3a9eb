#include "numerics/kinsol_vector.h"

#include "numerics/lanes.h"

#define POOL(v) ((vector_pool *)(v)->content)
#define EACH(i, v) for (int(i) = 0, end = POOL(v)->stride; (i) < end; (i) += LANES)
#define EACH_ONE(i, v) for (int(i) = 0, end = POOL(v)->size; (i) < end; (i)++)
#define OF(v, i) AT(vector_values(v), i)

N_Vector vector_take(vector_pool *pool, SUNContext context)
{
    if (pool->taken == POOL_VECTORS) {
        return NULL;
    }
    N_Vector v = &pool->vectors[pool->taken++].head;
    *v = (struct _generic_N_Vector){.content = pool, .ops = &pool->operations, .sunctx = context};
    return v;
}

static N_Vector clone_vector(N_Vector v)
{
    return vector_take(POOL(v), v->sunctx);
}

static void destroy(N_Vector v)
{
    (void)v;
}

HOT static void linear_sum(double a, N_Vector x, double b, N_Vector y, N_Vector z)
{
    EACH (i, z) {
        OF(z, i) = a * OF(x, i) + b * OF(y, i);
    }
}

HOT static void scale(double c, N_Vector x, N_Vector z)
{
    EACH (i, z) {
        OF(z, i) = c * OF(x, i);
    }
}

HOT static void product(N_Vector x, N_Vector y, N_Vector z)
{
    EACH (i, z) {
        OF(z, i) = OF(x, i) * OF(y, i);
    }
}

HOT static void magnitude(N_Vector x, N_Vector z)
{
    EACH (i, z) {
        OF(z, i) = lanes_abs(OF(x, i));
    }
}

static void fill(double c, N_Vector z)
{
    OF(z, POOL(z)->stride - LANES) = splat(0);
    EACH_ONE (i, z) {
        vector_values(z)[i] = c;
    }
}

static void quotient(N_Vector x, N_Vector y, N_Vector z)
{
    EACH_ONE (i, z) {
        vector_values(z)[i] = vector_values(x)[i] / vector_values(y)[i];
    }
}

static void invert(N_Vector x, N_Vector z)
{
    EACH_ONE (i, z) {
        vector_values(z)[i] = 1 / vector_values(x)[i];
    }
}

static double dot_product(N_Vector x, N_Vector y)
{
    return dot(vector_values(x), vector_values(y), POOL(x)->stride);
}

static double largest_magnitude(N_Vector x)
{
    double largest = 0;
    EACH_ONE (i, x) {
        largest = greater(largest, fabs(vector_values(x)[i]));
    }
    return largest;
}

static double smallest(N_Vector x)
{
    double least = INFINITY;
    EACH_ONE (i, x) {
        least = lesser(least, vector_values(x)[i]);
    }
    return least;
}

static double weighted_norm(N_Vector x, N_Vector weights)
{
    lanes sum = {0};
    EACH (i, x) {
        lanes term = OF(x, i) * OF(weights, i);
        sum += term * term;
    }
    return sqrt(lanes_sum(sum));
}

void vector_pool_layout(vector_pool *pool, arena *a, int capacity)
{
    pool->size = capacity;
    pool->stride = padded(capacity);
    for (int k = 0; k < POOL_VECTORS; k++) {
        pool->vectors[k].values = arena_doubles(a, (size_t)pool->stride);
    }
    pool->operations = (struct _generic_N_Vector_Ops){.nvclone = clone_vector,
                                                      .nvdestroy = destroy,
                                                      .nvlinearsum = linear_sum,
                                                      .nvconst = fill,
                                                      .nvprod = product,
                                                      .nvdiv = quotient,
                                                      .nvscale = scale,
                                                      .nvabs = magnitude,
                                                      .nvinv = invert,
                                                      .nvdotprod = dot_product,
                                                      .nvmaxnorm = largest_magnitude,
                                                      .nvmin = smallest,
                                                      .nvwl2norm = weighted_norm};
}
