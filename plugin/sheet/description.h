/* JSON descriptions put together from cells. */
#ifndef KBP_SHEET_DESCRIPTION_H
#define KBP_SHEET_DESCRIPTION_H

#include "call.h"

/* Of the listed compounds with the default model, and then `extra` unless it is null. */
bool describe_compounds(call *c, const composition *listed, const char *extra,
                        const char **description);

#endif
