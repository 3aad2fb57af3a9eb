#include "output/digits.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DIGITS = 17, SHORT_DIGITS = 15, MANTISSA_BITS = 52, EXPONENT_BIAS = 1023, MOST_FIVES = 27 };

static const uint64_t LOWEST = 10000000000000000; /* of the numbers of 17 digits */

typedef struct {
    uint64_t high, low;
} wide;

static wide multiply(uint64_t a, uint64_t b)
{
    const uint64_t half = 0xFFFFFFFF;
    uint64_t low = (a & half) * (b & half);
    uint64_t middle = (a >> 32) * (b & half) + (low >> 32);
    uint64_t cross = (a & half) * (b >> 32) + (middle & half);
    return (wide){(a >> 32) * (b >> 32) + (middle >> 32) + (cross >> 32), a * b};
}

static uint64_t power_of_five(int exponent)
{
    static const uint64_t small[] = {1, 5, 25, 125, 625, 3125, 15625};
    static const uint64_t large[] = {1, 78125, 6103515625, 476837158203125};
    return small[exponent % 7] * large[exponent / 7];
}

typedef struct {
    uint64_t digits; /* 17 of them */
    int exponent;    /* of the first */
    int precision;
} decimal;

/* The value is m 2^e, so times 10^k it is m 5^k / 2^shift, exactly: `whole` and `rest`/2^shift.
 * In these units doubles lie 5^k / 2^shift apart. False for what does not fit in 128 bits, and for
 * a tie. */
static bool round_exactly(uint64_t mantissa, int binary_exponent, int exponent, decimal *d)
{
    int fives = DIGITS - 1 - exponent;
    int shift = -binary_exponent - fives;
    if (fives < 0 || fives > MOST_FIVES || shift < 1 || shift > 62) {
        return false;
    }
    uint64_t spacing = power_of_five(fives);
    wide product = multiply(mantissa, spacing);
    uint64_t whole = product.high << (64 - shift) | product.low >> shift;
    if (whole >= 10 * LOWEST) {
        return round_exactly(mantissa, binary_exponent, exponent + 1, d);
    }
    uint64_t one = UINT64_C(1) << shift;
    uint64_t rest = product.low & (one - 1);
    uint64_t shorter = (whole + 50) / 100 * 100;
    bool is_above = shorter > whole;
    uint64_t steps = is_above ? shorter - whole - 1 : whole - shorter;
    /* Below a power of two, doubles lie half as far apart. */
    uint64_t reach = spacing >> (!is_above && mantissa == UINT64_C(1) << MANTISSA_BITS ? 2 : 1);
    bool reads_back =
        steps <= reach >> shift && steps * one + (is_above ? one - rest : rest) <= reach;
    *d = reads_back ? (decimal){shorter, exponent, SHORT_DIGITS}
                    : (decimal){whole + (rest > one / 2), exponent, DIGITS};
    if (d->digits == 10 * LOWEST) {
        *d = (decimal){LOWEST, exponent + 1, d->precision};
    }
    return reads_back || rest != one / 2;
}

static void write_eight(char *out, uint32_t number)
{
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    for (int place = 6; place >= 0; place -= 2, number /= 100) {
        memcpy(out + place, pairs + 2 * (number % 100), 2);
    }
}

/* By the rules of %g. */
static char *lay_out(char *out, decimal d)
{
    const uint32_t eight = 100000000;
    char all[DIGITS];
    all[0] = (char)('0' + d.digits / LOWEST);
    write_eight(all + 1, (uint32_t)(d.digits / eight % eight));
    write_eight(all + 9, (uint32_t)(d.digits % eight));
    int count = d.precision;
    while (all[count - 1] == '0') {
        count--;
    }
    bool has_exponent = d.exponent < -4 || d.exponent >= d.precision;
    if (!has_exponent && d.exponent < 0) {
        memset(out, '0', sizeof "0.000");
        out[1] = '.';
        memcpy(out + 1 - d.exponent, all, DIGITS);
        return out + 1 - d.exponent + count;
    }
    int before = has_exponent ? 1 : d.exponent + 1;
    memcpy(out, all, DIGITS);
    out += before;
    if (count > before) {
        *out++ = '.';
        memcpy(out, all + before, (size_t)(count - before));
        out += count - before;
    }
    if (has_exponent) {
        *out++ = 'e';
        *out++ = d.exponent < 0 ? '-' : '+';
        *out++ = (char)('0' + abs(d.exponent) / 10);
        *out++ = (char)('0' + abs(d.exponent) % 10);
    }
    return out;
}

size_t write_digits(char digits[DIGITS_SIZE], double value)
{
    if (value == 0) {
        digits[0] = '0';
        return 1;
    }
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    const uint64_t leading_bit = UINT64_C(1) << MANTISSA_BITS;
    int twos = (int)(bits >> MANTISSA_BITS & 0x7FF) - EXPONENT_BIAS;
    int tens = (twos * 30103 + 40000000) / 100000 - 400; /* the floor of twos log10(2) */
    decimal d;
    if (round_exactly((bits & (leading_bit - 1)) | leading_bit, twos - MANTISSA_BITS, tens, &d)) {
        digits[0] = '-';
        return (size_t)(lay_out(digits + (value < 0), d) - digits);
    }
    int length = snprintf(digits, DIGITS_SIZE, "%.15g", value);
    if (strtod(digits, NULL) != value) {
        length = snprintf(digits, DIGITS_SIZE, "%.17g", value);
    }
    return (size_t)length;
}
