/* Strings that last until the test ends. */
#include <stdarg.h>
#include <stdio.h>

#include "tests/support/test.h"

char *test_format(const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return test_keep(length < 0 ? NULL : text);
}
