/* Captures, through the commands that read them. Checksums would stop nearly every changed file at
 * its first block, so most inputs are bare records, which are packed before they are read. */
#include <stdlib.h>

#include "tests/fuzz/command.h"
#include "tests/fuzz/target.h"
#include "tests/support/test.h"
#include "tools/capture/container.h"
#include "tools/capture/packer.h"
#include "tools/capture/player.h"
#include "tools/capture/unpacker.h"

enum { MOST_PIXELS = 1 << 16, MOST_CACHE_BYTES = 1 << 20 };

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t room);

static bool is_packed(const uint8_t *bytes, size_t size)
{
    return size && bytes[0] == (uint8_t)CONTAINER_MAGIC[0];
}

static size_t unpack_in_place(uint8_t *bytes, size_t size, size_t room)
{
    char error[CARD_ERROR_BYTES];
    struct unpacker *unpacker = unpacker_open(fopen(fuzz_file(bytes, size), "rbe"), false, error);
    size_t used = 0;
    while (unpacker && used + 4 <= room &&
           unpacker_read(unpacker, bytes + used, 4, error) == UNPACKED)
        used += 4;
    unpacker_close(unpacker);
    return used ? used : size;
}

/* Changes one record, chosen evenly whatever their sizes, and leaves the others where they are. */
static void mutate_record(uint8_t *bytes, size_t size, unsigned seed)
{
    size_t chosen = 0, chosen_size = size;
    uint32_t header, count = 0;
    for (size_t at = 0, length; at + sizeof header <= size; at += length) {
        memcpy(&header, bytes + at, sizeof header);
        length = sizeof header + (((header >> 8) + 3) & ~3U);
        if (at + length <= size && rand_r(&seed) % ++count == 0) {
            chosen = at + (length > sizeof header ? sizeof header : 0);
            chosen_size = at + length - chosen;
        }
    }
    const size_t start = (size_t)rand_r(&seed) % chosen_size & ~(size_t)3;
    const size_t span = chosen_size - start < 4 ? chosen_size - start : 4;
    LLVMFuzzerMutate(bytes + chosen + start, span, span);
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t room, unsigned seed)
{
    if (!size || seed % 8 == 0)
        return LLVMFuzzerMutate(bytes, size, room);
    if (is_packed(bytes, size))
        size = unpack_in_place(bytes, size, room);
    mutate_record(bytes, size, seed);
    return size;
}

static void write_out(void *file, const void *data, size_t bytes)
{
    fwrite(data, 1, bytes, file);
}

static const char *packed_file(const uint8_t *records, size_t size)
{
    char *bytes = NULL;
    size_t count = 0;
    FILE *file = open_memstream(&bytes, &count);
    struct packer *packer = packer_open(write_out, file);
    ck_assert(packer && packer_add_records(packer, records, size) && packer_flush(packer));
    packer_close(packer);
    fclose(file);
    return fuzz_file(test_keep(bytes), count);
}

static bool frame_is_small(struct player *player, const struct capture_frame *frame)
{
    struct player_command command;
    for (bool began = player_begin(player, frame); began && player_step(player, &command);) {
        const struct card *card = player_card(player);
        const uint64_t pixels = (uint64_t)card_read(card, REG(transfer.area.width)) *
                                card_read(card, REG(transfer.area.height));
        if (command.address == REG(command.create_surface) && pixels > MOST_PIXELS &&
            !card_read(card, REG(status.fault)))
            return false;
    }
    return true;
}

/* Huge surfaces and caches are legal, and would take all of the run's time. */
static bool is_small(const char *path)
{
    char error[CARD_ERROR_BYTES];
    struct capture *capture = capture_open(path, error);
    if (!capture)
        return true;
    const struct card_rom *rom = &capture_info(capture)->rom;
    bool small = (rom->value[KEY_CACHE_SIZE] | rom->value[KEY_CACHE_L2_SIZE]) <= MOST_CACHE_BYTES;
    struct player *player =
        player_open(rom, &(struct card_options){.threads = 1, .skip_model = true}, error);
    ck_assert_msg(player, "%s", error);
    player_skip_draws(player, true);
    for (struct capture_frame *frame;
         small && capture_read_frame(capture, &frame, error) == CAPTURE_FRAME;) {
        small = frame_is_small(player, frame);
        capture_frame_free(frame);
    }
    player_close(player);
    capture_close(capture);
    return small;
}

void fuzz_one_input(const uint8_t *bytes, size_t size)
{
    const char *path = is_packed(bytes, size) ? fuzz_file(bytes, size) : packed_file(bytes, size);
    if (!is_small(path))
        return;
    switch (XXH32(bytes, size, 0) % 8) {
    case 0:
        fuzz_multum("disasm", path, NULL);
        break;
    case 1:
        fuzz_multum("report", "-o", "@report.html", path, NULL);
        break;
    case 2:
        fuzz_multum("sweep", "--threads", "1", "--vary", "cache.size=1K,4K", "--csv", "@sweep.csv",
                    path, NULL);
        break;
    default:
        fuzz_multum("replay", "--threads", "1", "--stats", "@stats.json", "--screenshot",
                    "@shot.png", path, NULL);
    }
}
