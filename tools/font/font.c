/* Asks fontconfig for a font. */
#include "tools/font/font.h"

#include <fontconfig/fontconfig.h>
#include <stdio.h>

static bool copy_path(const FcPattern *font, char path[PATH_MAX])
{
    FcChar8 *file;
    FcBool scalable;
    return FcPatternGetBool(font, FC_SCALABLE, 0, &scalable) == FcResultMatch && scalable &&
           FcPatternGetString(font, FC_FILE, 0, &file) == FcResultMatch &&
           snprintf(path, PATH_MAX, "%s", (const char *)file) < PATH_MAX;
}

bool font_find(const char *pattern, char path[PATH_MAX])
{
    FcPattern *wanted = FcNameParse((const FcChar8 *)pattern), *nearest = NULL;
    if (wanted && FcPatternAddBool(wanted, FC_SCALABLE, FcTrue) &&
        FcConfigSubstitute(NULL, wanted, FcMatchPattern)) {
        FcResult result;
        FcDefaultSubstitute(wanted);
        nearest = FcFontMatch(NULL, wanted, &result);
    }
    bool found = nearest && copy_path(nearest, path);
    if (nearest)
        FcPatternDestroy(nearest);
    if (wanted)
        FcPatternDestroy(wanted);
    FcFini();
    return found;
}
