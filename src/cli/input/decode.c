#include "input/decode.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>

enum { LONGEST_CHARACTER = 4, BYTE_ORDER_MARK = 0xFEFF, DOS_END_OF_FILE = 0x1A };

static bool fill(decoder *d, problem *why)
{
    byte_source *s = &d->source;
    size_t room = sizeof d->raw - d->held;
    size_t got = 0;
    if (s->file != NULL) {
        got = fread(d->raw + d->held, 1, room, s->file);
        if (ferror(s->file)) {
            return fail(why, "cannot be read: %s", strerror(errno));
        }
    } else if (s->length > 0) {
        got = s->length < room ? s->length : room;
        memcpy(d->raw + d->held, s->bytes, got);
        s->bytes = (const char *)s->bytes + got;
        s->length -= got;
    }
    d->held += got;
    d->ended = got < room;
    return true;
}

static bool begins(const decoder *d, const char *bytes, size_t length)
{
    return d->held >= length && memcmp(d->raw, bytes, length) == 0;
}

/* By the byte-order mark, or by the zero bytes that ASCII has in the wide encodings. */
static bool detect_encoding(decoder *d, problem *why)
{
    if (begins(d, "PK\3\4", 4) || begins(d, "\xD0\xCF\x11\xE0", 4)) {
        return fail(why, "this is a workbook, not text; save the sheet as CSV");
    }
    bool zero[LONGEST_CHARACTER];
    for (size_t i = 0; i < LONGEST_CHARACTER; i++) {
        zero[i] = i < d->held && d->raw[i] == 0;
    }
    d->big_endian = begins(d, "\xFE\xFF", 2) || zero[0];
    if ((zero[0] && zero[1]) || (zero[2] && zero[3])) {
        d->width = 4;
    } else {
        d->width = d->big_endian || begins(d, "\xFF\xFE", 2) || zero[1] ? 2 : 1;
    }
    return true;
}

static bool is_character(uint32_t code)
{
    return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

/* Each of these returns the bytes that the character takes, or 0 if there is none. */

static size_t read_utf8(const unsigned char *bytes, size_t available, uint32_t *code)
{
    static const uint32_t lowest[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t length = 1 + (bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    if (length == 1 || length > available || bytes[0] > 0xF4) {
        return 0;
    }
    *code = bytes[0] & (0xFFU >> (length + 1));
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    return *code >= lowest[length] && is_character(*code) ? length : 0;
}

static size_t read_narrow(const unsigned char *bytes, size_t available, uint32_t *code)
{
    /* Where Windows-1252 differs from Latin-1. */
    static const uint16_t from_0x80[] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    if (bytes[0] < 0x80) {
        *code = bytes[0];
        return 1;
    }
    size_t length = read_utf8(bytes, available, code);
    if (length > 0) {
        return length;
    }

    *code = bytes[0] < 0xA0 ? from_0x80[bytes[0] - 0x80] : bytes[0];
    return 1;
}

static uint32_t code_unit(const decoder *d, const unsigned char *bytes)
{
    uint32_t unit = 0;
    for (int i = 0; i < d->width; i++) {
        unit = unit << 8 | bytes[d->big_endian ? i : d->width - 1 - i];
    }
    return unit;
}

static size_t read_wide(const decoder *d, const unsigned char *bytes, size_t available,
                        uint32_t *code)
{
    if (available < (size_t)d->width) {
        return 0;
    }
    *code = code_unit(d, bytes);
    if (d->width == 2 && available >= 4 && (*code & 0xFC00) == 0xD800 &&
        (code_unit(d, bytes + 2) & 0xFC00) == 0xDC00) {
        *code = 0x10000 + ((*code & 0x3FF) << 10 | (code_unit(d, bytes + 2) & 0x3FF));
        return 4;
    }
    return is_character(*code) ? (size_t)d->width : 0;
}

static void write_utf8(text *out, uint32_t code)
{
    static const unsigned char lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    char bytes[LONGEST_CHARACTER];
    size_t length = 1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (size_t i = length - 1; i > 0; i--, code >>= 6) {
        bytes[i] = (char)(0x80 | (code & 0x3F));
    }
    bytes[0] = (char)(lead[length] | code);
    text_append(out, bytes, length);
}

/* The signs that units need, in the code pages of Chinese, Japanese and Korean. */
static size_t read_asian_sign(const char *bytes, size_t available, uint32_t *code)
{
    static const struct {
        char bytes[3];
        uint32_t code;
    } signs[] = {{"\xA1\xE3", 0xB0}, {"\xA1\xE6", 0x2103}, {"\xA3\xA8", '('}, {"\xA3\xA9", ')'},
                 {"\x81\x8B", 0xB0}, {"\x81\x8E", 0x2103}, {"\x81\x69", '('}, {"\x81\x6A", ')'},
                 {"\xA1\xC6", 0xB0}, {"\xA1\xC9", 0x2103}};
    for (int i = 0; available >= 2 && i < LENGTH(signs); i++) {
        if (memcmp(bytes, signs[i].bytes, 2) == 0) {
            *code = signs[i].code;
            return 2;
        }
    }
    return 0;
}

void add_as_utf8(text *out, const char *bytes, size_t length)
{
    enum { WIDE_OFFSET = 0xFEE0 }; /* from ASCII to its full-width forms */
    bool is_wide_number = false;
    for (size_t at = 0; at < length;) {
        uint32_t code = 0;
        size_t step = read_asian_sign(bytes + at, length - at, &code);
        step = step > 0 ? step : read_narrow((const unsigned char *)bytes + at, length - at, &code);
        is_wide_number |= at == 0 && code >= WIDE_OFFSET + '+' && code <= WIDE_OFFSET + '9';
        bool is_wide = code >= WIDE_OFFSET + '!' && code <= WIDE_OFFSET + '~';
        write_utf8(out, is_wide_number && is_wide ? code - WIDE_OFFSET : code);
        at += step;
    }
}

static bool refuse_bytes(const char *fault, problem *why)
{
    return fail(why, "this is not text in UTF-8, UTF-16 or a code page: it has %s", fault);
}

static bool pass_narrow(decoder *d, bool is_first, text *out, problem *why)
{
    if (memchr(d->raw, 0, d->held) != NULL) {
        return refuse_bytes("a zero byte", why);
    }
    size_t start = is_first && begins(d, "\xEF\xBB\xBF", 3) ? 3 : 0;
    /* Only the next read shows whether this byte is the last. */
    bool may_end_file = d->held > start && d->raw[d->held - 1] == DOS_END_OF_FILE;
    text_append(out, (const char *)d->raw + start, d->held - start - may_end_file);
    d->raw[0] = DOS_END_OF_FILE;
    d->held = may_end_file && !d->ended;
    return true;
}

static bool decode_wide(decoder *d, text *out, problem *why)
{
    size_t at = 0;
    while (at + (d->ended ? 0 : LONGEST_CHARACTER) < d->held) {
        uint32_t code = 0;
        size_t length = read_wide(d, d->raw + at, d->held - at, &code);
        if (length == 0 || code == 0) {
            return refuse_bytes(length == 0 ? "a broken character" : "a zero byte", why);
        }
        at += length;
        if (code != BYTE_ORDER_MARK && (code != DOS_END_OF_FILE || at < d->held)) {
            write_utf8(out, code);
        }
    }
    d->held -= at;
    memmove(d->raw, d->raw + at, d->held);
    return true;
}

bool decode_more(decoder *d, text *out, problem *why)
{
    bool is_first = d->width == 0;
    if (!fill(d, why) || (is_first && !detect_encoding(d, why))) {
        return false;
    }
    return d->width == 1 ? pass_narrow(d, is_first, out, why) : decode_wide(d, out, why);
}
