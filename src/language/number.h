/* Numbers as people and spreadsheets write them: 1.5, 1,5, 1 234,5, 1,234.5, 1.0D5. */
#ifndef KBP_NUMBER_H
#define KBP_NUMBER_H

#include "base/report.h"

typedef struct {
    double value;
    const char *rest; /* what follows the number and its spaces */
    int32_t evidence; /* as in kbp_number_read */
} number_reading;

/* The finite number that `text` starts with. `decimal` is a KBP_DECIMAL_ code. */
int32_t number_read(const char *text, int32_t decimal, number_reading *found, report *r);

/* The nearest number of 15 digits, so that 0.1 + 0.2 is 0.3 again. */
double number_tidy(double value);
/* `value` less a positive `offset`, to 15 digits of the larger: 298.25 - 273.15 is 25.1. */
double number_difference(double value, double offset);

#endif
