#include "language/spelling.h"

#include "base/strings.h"

size_t space_length(const char *text)
{
    static const char *const wide[] = {"\u00A0", "\u2007", "\u2009", "\u200B", "\u200E",
                                       "\u200F", "\u202F", "\u3000", "\uFEFF", NULL};
    if ((unsigned char)*text < 0x80) {
        return *text == ' ' || (*text >= '\t' && *text <= '\r');
    }
    for (const char *const *space = wide; *space != NULL; space++) {
        if (starts_with(text, *space)) {
            return strlen(*space);
        }
    }
    return 0;
}

const char *skip_spaces(const char *text)
{
    for (size_t length = space_length(text); length > 0; length = space_length(text)) {
        text += length;
    }
    return text;
}

bool copy_piece(char piece[PIECE_SIZE], const char *start, const char *end)
{
    start = skip_spaces(start);
    const char *last = start;
    for (const char *c = start; c < end; c = skip_spaces(c + 1)) {
        last = c + 1;
    }
    size_t length = (size_t)(last - start);
    text_copy(piece, length < PIECE_SIZE ? length + 1 : PIECE_SIZE, start);
    return length < PIECE_SIZE;
}
