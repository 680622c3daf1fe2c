/* Counts and sizes, written for people to read. */
#include "tools/stats/figures.h"

#include <inttypes.h>
#include <stdio.h>

struct figure figure_count(uint64_t number)
{
    struct figure figure;
    char digits[24], *next = figure.text;
    int length = snprintf(digits, sizeof digits, "%" PRIu64, number);
    for (int i = 0; i <= length; i++) {
        if (i && i < length && (length - i) % 3 == 0)
            *next++ = ',';
        *next++ = digits[i];
    }
    return figure;
}

struct figure figure_size(uint64_t bytes)
{
    static const char *const UNITS[] = {"bytes", "KB", "MB", "GB", "TB", "PB", "EB"};
    int unit = bytes ? (63 - __builtin_clzll(bytes)) / 10 : 0;
    struct figure figure;
    snprintf(figure.text, sizeof figure.text, "%.*f %s", unit > 0,
             (double)bytes / (double)(UINT64_C(1) << 10 * unit), UNITS[unit]);
    return figure;
}
