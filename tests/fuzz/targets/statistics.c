/* Statistics files, through multum report. Most changes to the text would only test the JSON
 * parser, so most mutations replace or remove one value of a file that parses. */
#include <jansson.h>
#include <stdlib.h>

#include "tests/fuzz/command.h"
#include "tests/fuzz/target.h"
#include "tests/support/test.h"

/* It must never reach the page as markup. */
#define MARKUP "<fuzzed>"

static const char *const AWKWARD[] = {"0",
                                      "1",
                                      "-1",
                                      "14",
                                      "4294967296",
                                      "9223372036854775807",
                                      "1e308",
                                      "1e-308",
                                      "-1e308",
                                      "0.5",
                                      "[]",
                                      "[{}]",
                                      "{}",
                                      "null",
                                      "true",
                                      "\"\"",
                                      "\"%n\"",
                                      "\"3d\"",
                                      "[0]",
                                      "[1,2,3,4,5,6,7,8,9,1,2,3,4,5,6,7,8,9]",
                                      ("\"" MARKUP "\"")};

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t room);

static void change_a_value(json_t *parent, unsigned *seed)
{
    const size_t count = json_is_array(parent) ? json_array_size(parent) : json_object_size(parent);
    if (!count)
        return;
    const size_t index = (size_t)rand_r(seed) % count;
    void *member = json_object_iter(parent);
    for (size_t i = 0; member && i < index; i++)
        member = json_object_iter_next(parent, member);
    json_t *value = member ? json_object_iter_value(member) : json_array_get(parent, index);

    const char *other = AWKWARD[(size_t)rand_r(seed) % ARRAY_LENGTH(AWKWARD)];
    if ((json_array_size(value) || json_object_size(value)) && rand_r(seed) % 8)
        change_a_value(value, seed);
    else if (rand_r(seed) % 8 == 0)
        member ? json_object_del(parent, json_object_iter_key(member))
               : json_array_remove(parent, index);
    else if (member)
        json_object_iter_set_new(parent, member, json_loads(other, JSON_DECODE_ANY, NULL));
    else
        json_array_set_new(parent, index, json_loads(other, JSON_DECODE_ANY, NULL));
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t room, unsigned seed)
{
    json_t *root = seed % 8 ? json_loadb((const char *)bytes, size, 0, NULL) : NULL;
    if (!root)
        return LLVMFuzzerMutate(bytes, size, room);
    change_a_value(root, &seed);
    size = json_dumpb(root, (char *)bytes, room, JSON_COMPACT);
    json_decref(root);
    return size < room ? size : room;
}

void fuzz_one_input(const uint8_t *bytes, size_t size)
{
    if (fuzz_multum("report", "-o", "@report.html", fuzz_file(bytes, size), NULL) != 0)
        return;
    char *page = NULL;
    FILE *file = fopen(fuzz_output_path("report.html"), "re");
    ck_assert(file && getdelim(&page, &(size_t){0}, '\0', file) > 0);
    fclose(file);
    ck_assert(!strstr(test_keep(page), MARKUP));
}
