#include "refusals.h"

#include "server.h"

#include <stdio.h>
#include <string.h>

enum { REFUSALS_THAT_SETTLE_IT = 3 };

static int position_of(const refusals *r, const char *property)
{
    int k = 0;
    while (k < r->count && strcmp(r->properties[k].name, property) != 0) {
        k++;
    }
    return k;
}

void note_delivery(refusals *r, const char *property, bool taken)
{
    int k = position_of(r, property);
    if (strchr(property, '.') != NULL || k == COUNT(r->properties)) {
        return;
    }
    if (k == r->count) {
        (void)snprintf(r->properties[r->count++].name, sizeof r->properties->name, "%s", property);
    }
    r->properties[k].taken = r->properties[k].taken || taken;
    r->properties[k].refused += !taken && r->properties[k].refused < REFUSALS_THAT_SETTLE_IT;
}

bool is_unwelcome(const refusals *r, const char *property)
{
    int k = position_of(r, property);
    return k < r->count && !r->properties[k].taken &&
           r->properties[k].refused == REFUSALS_THAT_SETTLE_IT;
}
