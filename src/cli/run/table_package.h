/* The package of a command that takes PACKAGE [STATES.csv], where a table alone may name it. */
#ifndef KBP_CLI_TABLE_PACKAGE_H
#define KBP_CLI_TABLE_PACKAGE_H

#include "run/session.h"

/* Opens the package, and the table if there is one. */
void session_open_with_table(session *s, const arguments *given);

#endif
