/* Which properties a host's materials will not take. DWSIM asks for all that a package lists, for
 * each phase of each flash, and logs an exception for each one that it does not know itself. */
#ifndef KBP_COM_REFUSALS_H
#define KBP_COM_REFUSALS_H

#include <stdbool.h>

typedef struct {
    struct {
        char name[40];
        int refused;
        bool taken;
    } properties[64];
    int count;
} refusals;

void note_delivery(refusals *r, const char *property, bool taken);

/* Refused several times, and never taken. Derivatives are not counted. */
bool is_unwelcome(const refusals *r, const char *property);

#endif
