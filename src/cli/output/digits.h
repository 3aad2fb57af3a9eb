/* Numbers that read back exactly. */
#ifndef KBP_CLI_DIGITS_H
#define KBP_CLI_DIGITS_H

#include <stddef.h>

enum { DIGITS_SIZE = 40 };

/* Writes what %.15g does if that reads back as `value`, and else what %.17g does, at a tenth of
 * their cost. There is no zero byte. Returns the length. */
size_t write_digits(char digits[DIGITS_SIZE], double value);

#endif
