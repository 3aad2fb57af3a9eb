/* Keeps the SUNDIALS that is linked into the library from printing, and from needing MPI. */
#include <stdio.h>
#include <sundials/sundials_config.h>

/* When KINCreate runs out of memory it prints, since no handler can have been set yet. The linker's
 * --wrap sends the fprintf calls of all that is linked into the library here instead. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
int __wrap_fprintf(FILE *stream, const char *format, ...);
int __wrap_fprintf(FILE *stream, const char *format, ...)
{
    (void)stream, (void)format;
    return 0;
}
/* NOLINTEND(bugprone-reserved-identifier) */

#if SUNDIALS_VERSION_MAJOR >= 7 && !defined(_WIN32)
/* These are all that KINSOL asks of SUNDIALS' context, logger and error handlers. With them defined
 * here, the linker leaves those parts in their archive, and with them the profiler and MPI. They
 * are weak, so that a later version which needs more of those parts still links. */
#define DO_NOTHING(name)                                                                           \
    int name(void *first, ...) __attribute__((weak));                                              \
    int name(void *first, ...)                                                                     \
    {                                                                                              \
        (void)first;                                                                               \
        return 0;                                                                                  \
    }
DO_NOTHING(SUNContext_GetLastError)
DO_NOTHING(SUNContext_PeekLastError)
DO_NOTHING(SUNLogger_QueueMsg)
DO_NOTHING(SUNGlobalFallbackErrHandler)

#if SUNDIALS_MPI_ENABLED
/* Open MPI's MPI_COMM_NULL is the address of this. A function that we never call returns it. */
char ompi_mpi_comm_null[1];
#endif
#endif
