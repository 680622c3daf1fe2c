/* The limits of docs/limits.md that the multum command can meet. Each refusal names the limit, and
 * needs little memory and time. */
#include <stdio.h>

#include "tests/tools/helpers.h"
#include "tools/capture/packer.h"

AROUND_EACH(cap_memory_and_time, NULL)

#define EIGHT "1,2,3,4,5,6,7,8"

static const struct {
    const char *command, *message;
} BEYOND[] = {
    {"multum boards --set texture.ram=2G", "to 1024M"},
    {"multum boards --set texture.max_size=16384", "to 8192"},
    {"multum boards --set raster.generators=99999999999999999999", "from 1 to 64"},
    {"multum run --set cache.size=1024M --set cache.line=4 true", "at most 64M lines"},
    {"multum boards /dev/zero", "cannot be over 1 MB"},
    {"multum boards --set board.name=$(printf %05000d 0)", "must fit in 4096 bytes"},
    {"for i in $(seq 40); do echo board.base = $((i + 1)) >$i; done; multum boards 1",
     "cannot be over 32 long"},
    {"multum sweep --csv s.csv --vary cache.seed=" EIGHT " --vary memory.latency=" EIGHT
     " --vary raster.fifo=" EIGHT " --vary bus.fifo=" EIGHT " --vary pixel.cycles=1,2 -- true",
     "4096"},
};

TEST_EACH(a_value_beyond_its_limit_is_refused, ARRAY_LENGTH(BEYOND))
{
    const char *said = shell(2, BEYOND[_i].command).err;
    assert_contains(said, BEYOND[_i].message);
    ck_assert_uint_eq(count_lines(said), 1);
}

static void write_out(void *file, const void *data, size_t bytes)
{
    fwrite(data, 1, bytes, file);
}

TEST(a_record_beyond_the_limit_is_refused)
{
    FILE *file = fopen(temp_path("large.cap"), "wb");
    struct packer *packer = packer_open(write_out, file);
    const uint32_t header = capture_header(CAPTURE_RUN, CAPTURE_MOST_RECORD_BYTES + 1);
    ck_assert(packer_add_records(packer, &header, sizeof header) && packer_flush(packer));
    packer_close(packer);
    fclose(file);
    const char *said = shell(2, "multum replay large.cap").err;
    assert_contains(said, "the limit is 32764");
}

#if !SANITIZED
TEST(a_board_that_the_host_cannot_hold_is_refused)
{
    const char *command = test_format("multum run --set texture.ram=1024M %s draw",
                                      build_path("tests/robust/programs/guest"));
    const char *said = shell(3, command).err;
    assert_contains(said, "the host has too little memory for this board");
}
#endif
