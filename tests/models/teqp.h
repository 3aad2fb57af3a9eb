/* Compares a Lennard-Jones equation with a row of values from NIST's teqp. */
#ifndef KBP_TEST_TEQP_H
#define KBP_TEST_TEQP_H

/* T, rho, then Ar00, Ar10, Ar01, Ar20, Ar11, Ar02, Ar03 and Ar12, where
 * Arxy = (1/T)^x rho^y d^(x+y) alpha/d(1/T)^x d(rho)^y. */
enum { TEQP_COLUMNS = 10 };
void check_teqp_row(const char *model, const double row[TEQP_COLUMNS]);

#endif
