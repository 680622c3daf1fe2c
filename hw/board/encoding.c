/* Text as editors save it, brought to one form. */
#include "hw/board/encoding.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "hw/board/keys.h"

/* What each of these comes to in a board file. None grows. */
static const struct {
    const char *from, *to;
} REPLACEMENTS[] = {
    {"\ufeff", ""},  /* byte-order mark */
    {"\u200b", ""},  /* zero-width space */
    {"\u00a0", " "}, /* no-break space */
    {"\u202f", " "}, /* a narrow one */
    {"\x1a", ""},    /* DOS end of file */
};

/* NULL for an encoding of single bytes. With no byte-order mark, the first character is taken to
 * be ASCII, as it is in any board file, and its zero bytes tell. */
static const char *wide_encoding(const char *bytes, size_t size)
{
    if (size >= 4 && bytes[0] && !bytes[2] && !bytes[3])
        return "UTF-32LE";
    if (size >= 4 && !bytes[0] && !bytes[1])
        return "UTF-32BE";
    if (size >= 2 && (!bytes[1] || memcmp(bytes, "\xff\xfe", 2) == 0))
        return "UTF-16LE";
    if (size >= 2 && (!bytes[0] || memcmp(bytes, "\xfe\xff", 2) == 0))
        return "UTF-16BE";
    return NULL;
}

/* `output` must hold twice `*size` bytes; `*size` becomes the count used. */
static bool convert_to_utf8(const char *encoding, const char *input, size_t *size, char *output)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char *from = (char *)input, *to = output;
    size_t left = *size, room = 2 * *size;
    bool converted = iconv(converter, &from, &left, &to, &room) != (size_t)-1;
    iconv_close(converter);
    *size = (size_t)(to - output);
    return converted;
}

/* It looks at the end of its output, so a removal cannot leave another match behind. */
void board_normalise(char *text)
{
    enum { COUNT = sizeof REPLACEMENTS / sizeof *REPLACEMENTS };
    char *to = text;
    for (const char *from = text; *from; from++) {
        const char byte = *from;
        from += byte == '\r' && from[1] == '\n';
        *to++ = byte == '\r' ? '\n' : byte;
        for (size_t i = byte >= ' ' && byte <= '~' ? COUNT : 0; i < COUNT; i++) {
            const size_t length = strlen(REPLACEMENTS[i].from);
            if ((size_t)(to - text) >= length && !memcmp(to - length, REPLACEMENTS[i].from, length))
                to = mempcpy(to - length, REPLACEMENTS[i].to, strlen(REPLACEMENTS[i].to));
        }
    }
    *to = '\0';
}

char *board_decode(const char *bytes, size_t size, char *error)
{
    char *text = calloc(2 * size + 1, 1);
    if (!text) {
        board_fail(error, "out of memory");
        return NULL;
    }
    const char *encoding = wide_encoding(bytes, size);
    if (!encoding)
        memcpy(text, bytes, size);
    if ((encoding && !convert_to_utf8(encoding, bytes, &size, text)) || strlen(text) != size) {
        board_fail(error, "it is not a text file; save it as UTF-8");
        free(text);
        return NULL;
    }
    board_normalise(text);
    return text;
}

bool board_is_utf8(const char *text)
{
    while (*text && (unsigned char)*text < 0x80)
        text++;
    char copy[2 * CARD_TEXT_ROM_BYTES];
    size_t size = strlen(text);
    return size == 0 || size > CARD_TEXT_ROM_BYTES || convert_to_utf8("UTF-8", text, &size, copy);
}
