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
#ifdef __SIZEOF_INT128__
    return (wide){(uint64_t)((__uint128_t)a * b >> 64), a * b};
#else
    const uint64_t half = 0xFFFFFFFF;
    uint64_t low = (a & half) * (b & half);
    uint64_t middle = (a >> 32) * (b & half) + (low >> 32);
    uint64_t cross = (a & half) * (b >> 32) + (middle & half);
    return (wide){(a >> 32) * (b >> 32) + (middle >> 32) + (cross >> 32), a * b};
#endif
}

static const uint64_t powers_of_five[MOST_FIVES + 1] = {1,
                                                        5,
                                                        25,
                                                        125,
                                                        625,
                                                        3125,
                                                        15625,
                                                        78125,
                                                        390625,
                                                        1953125,
                                                        9765625,
                                                        48828125,
                                                        244140625,
                                                        1220703125,
                                                        6103515625,
                                                        30517578125,
                                                        152587890625,
                                                        762939453125,
                                                        3814697265625,
                                                        19073486328125,
                                                        95367431640625,
                                                        476837158203125,
                                                        2384185791015625,
                                                        11920928955078125,
                                                        59604644775390625,
                                                        298023223876953125,
                                                        1490116119384765625,
                                                        7450580596923828125};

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
    uint64_t spacing = powers_of_five[fives];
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
        (steps <= reach >> shift) & (steps * one + (is_above ? one - rest : rest) <= reach);
    *d = reads_back ? (decimal){shorter, exponent, SHORT_DIGITS}
                    : (decimal){whole + (rest > one / 2), exponent, DIGITS};
    if (d->digits == 10 * LOWEST) {
        *d = (decimal){LOWEST, exponent + 1, d->precision};
    }
    return reads_back || rest != one / 2;
}

/* Eight digits, one to a byte and the first in the lowest. Each step halves all groups at once; the
 * products stand for divisions by 100 and 10. */
static uint64_t spread_digits(uint32_t number)
{
    uint64_t fours = number / 10000 | (uint64_t)(number % 10000) << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007F0000007F;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = (twos * 103 >> 10) & 0x000F000F000F000F;
    return tens | (twos - 10 * tens) << 8;
}

static void write_eight(char *out, uint64_t spread)
{
    uint64_t characters = spread | 0x3030303030303030;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    characters = __builtin_bswap64(characters);
#endif
    memcpy(out, &characters, sizeof characters);
}

/* By the rules of %g. Copies have a fixed length, which is faster than the length that is needed.
 */
static char *lay_out(char *out, decimal d)
{
    const uint32_t eight = 100000000;
    uint32_t upper = (uint32_t)(d.digits / eight);
    uint64_t middle = spread_digits(upper % eight);
    uint64_t last = spread_digits((uint32_t)(d.digits % eight));
    int count = last != 0     ? DIGITS - __builtin_clzll(last) / 8
                : middle != 0 ? DIGITS - 8 - __builtin_clzll(middle) / 8
                              : 1;
    bool has_exponent = d.exponent < -4 || d.exponent >= d.precision;
    int zeros = !has_exponent && d.exponent < 0 ? 1 - d.exponent : 0;
    memset(out, '0', sizeof(uint64_t));
    out[1] = '.';
    out += zeros;
    out[0] = (char)('0' + upper / eight);
    write_eight(out + 1, middle);
    write_eight(out + 9, last);
    if (zeros > 0) {
        return out + count;
    }
    int before = has_exponent ? 1 : d.exponent + 1;
    memmove(out + before + 1, out + before, DIGITS - 1);
    out[before] = '.';
    out += count > before ? count + 1 : before;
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
    if (value == 0 || value == 1) {
        digits[0] = value == 0 ? '0' : '1';
        return 1;
    }
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    const uint64_t leading_bit = UINT64_C(1) << MANTISSA_BITS;
    int twos = (int)(bits >> MANTISSA_BITS & 0x7FF) - EXPONENT_BIAS;
    /* The leading bits are 1024 log2 of the value, or a little less, and 1262611 is 2^22 log10(2).
     * So `tens` is the decimal exponent, or seldom one less. */
    int64_t logarithm = (int64_t)(bits << 1 >> (MANTISSA_BITS + 1 - 10)) - EXPONENT_BIAS * 1024;
    int tens = (int)((logarithm * 1262611 - 400000 + (INT64_C(400) << 32)) >> 32) - 400;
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
