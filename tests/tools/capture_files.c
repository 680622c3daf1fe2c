/* The capture reader and player, on a file of format 1 and on bad ones. */
#include <stdlib.h>

#include "tests/tools/helpers.h"
#include "tools/capture/packer.h"
#include "tools/capture/player.h"
#include "tools/capture/unpacker.h"

/* The two files were made by `multum run --set texture.ram=32K --record-frames 2-4 medley 5`, and
 * by a replay of that. They must never be made again: they stand for what users have kept. */
static const char CAPTURE[] = "tests/tools/data/format-1.cap";
static const char STATISTICS[] = "tests/tools/data/format-1.json";
enum { FRAMES = 3 };

static char error[CARD_ERROR_BYTES];

struct reading {
    enum capture_status ending;
    unsigned frames;
};

static struct reading read_all(struct capture *capture)
{
    struct reading reading = {CAPTURE_FAILED, 0};
    struct capture_frame *frame;
    while (capture &&
           (reading.ending = capture_read_frame(capture, &frame, error)) == CAPTURE_FRAME) {
        reading.frames++;
        capture_frame_free(frame);
    }
    capture_close(capture);
    return reading;
}

TEST(format_1_opens)
{
    static const char *const FIELDS[] = {"triangles",    "fragments", "texel_reads",
                                         "upload_bytes", "evictions", "reloads"};
    shell(0, test_format("cp '%s' old.json && multum replay --stats new.json '%s'",
                         source_path(STATISTICS), source_path(CAPTURE)));
    json_t *old = json_incref(load_stats("old.json")), *new = load_stats("new.json");
    ck_assert_uint_eq(frame_count(new), FRAMES);
    for (size_t i = 0; i < ARRAY_LENGTH(FIELDS); i++)
        ck_assert_int_eq(count_of(json_object_get(new, "totals"), FIELDS[i]),
                         count_of(json_object_get(old, "totals"), FIELDS[i]));
    ck_assert_uint_eq(json_array_size(json_object_get(new, "textures")), 3);
    json_decref(old);
}

TEST(every_cut_is_noticed_and_loses_only_what_follows_it)
{
    size_t size;
    const char *bytes = read_file(source_path(CAPTURE), &size);
    unsigned most = 0, steps = 0;
    for (size_t cut = 1; cut < size; cut += cut < 40 || size - cut < 100 ? 1 : 61) {
        struct reading reading = read_all(capture_open_memory(bytes, cut, error));
        assert_contains(error, "cut short");
        ck_assert_int_ne(reading.ending, CAPTURE_END);
        ck_assert_uint_ge(reading.frames, most);
        steps += reading.frames > most;
        most = reading.frames;
    }
    ck_assert_uint_eq(steps, FRAMES);
}

TEST(every_changed_bit_is_noticed)
{
    size_t size;
    char *bytes = read_file(source_path(CAPTURE), &size);
    for (size_t at = 0; at < size; at += at < 40 || size - at < 100 ? 1 : 61) {
        bytes[at] = (char)(bytes[at] ^ 1 << at % 8);
        ck_assert_int_eq(read_all(capture_open_memory(bytes, size, error)).ending, CAPTURE_FAILED);
        bytes[at] = (char)(bytes[at] ^ 1 << at % 8);
    }
    ck_assert_int_eq(read_all(capture_open_memory(bytes, size, error)).ending, CAPTURE_END);
}

static const struct {
    const char *making;
    int status;
    const char *message;
} BAD_FILES[] = {
    {"head -c -99 $good >bad", 0, "warning: bad is cut short, after 2 whole frames"},
    {"true", 2, "cannot read bad: No such file"},
    {"mkdir bad", 2, "cannot read bad: Is a directory"},
    {": >bad", 2, "it is empty"},
    {"echo '{\"format\": 1}' >bad", 2, "it is not a capture"},
    {"{ head -c 8 $good; printf '\\2'; tail -c +10 $good; } >bad", 2, "format version 2"},
    {"{ head -c -99 $good; printf xy; tail -c 97 $good; } >bad", 2,
     "frame 2 of bad: it is damaged"},
};

TEST_EACH(a_bad_file_gets_one_clear_line, ARRAY_LENGTH(BAD_FILES))
{
    int status = BAD_FILES[_i].status;
    shell(0, test_format("good='%s'; echo old >s.json; %s", source_path(CAPTURE),
                         BAD_FILES[_i].making));
    assert_contains(shell(status, "multum replay --stats s.json bad").err, BAD_FILES[_i].message);
    ck_assert_int_eq(strcmp(read_file("s.json", NULL), "old\n") == 0, status != 0);
    const char *said = shell(status, "multum disasm bad >/dev/null").err;
    assert_contains(said, BAD_FILES[_i].message);
    ck_assert_uint_eq(count_lines(said), 1);
}

#define RECORD(kind, words) ((words)*4 << 8 | CAPTURE_##kind)
#define FOUR_BYTES RECORD(DATA, 3), 0, 4, 0

static const struct {
    uint32_t words[20];
    const char *message;
} BAD_RECORDS[] = {
    {{RECORD(DATA, 1 << 20)}, "the limit is 32764"},
    {{RECORD(DATA, 2), 0, (1 << 30) + 1}, "over the limit of 1 GB"},
    {{RECORD(DATA, 2), CAPTURE_SLOTS, 4}, "no valid slot"},
    {{RECORD(DATA, 4), 0, 4}, "more data than"},
    {{RECORD(DATA, 3), 0, 8, 0, RECORD(START, 0)}, "stops early"},
    {{RECORD(MAP, 5), 0, 4}, "an empty slot"},
    {{FOUR_BYTES, RECORD(MAP, 5), 0, 3}, "mapped wrongly"},
    {{FOUR_BYTES, RECORD(MAP, 5), 0, 4, 0, 0, CAPTURE_VIEW(0, 5)}, "mapped wrongly"},
    {{FOUR_BYTES, RECORD(MAP, 5), 0, 4, 0, 0, CHANNEL_RESULT}, "mapped wrongly"},
    {{FOUR_BYTES, RECORD(MAP, 6), 0, 4, 0, 0, 1, 1}, "mapped wrongly"},
    {{RECORD(PACKETS, 3), 2 << 16 | 0x300}, "one command"},
    {{RECORD(PROCESS, 2), CAPTURE_SEATS}, "no valid seat"},
    {{RECORD(NEWS, 1)}, "no valid kind and size"},
};

TEST_EACH(a_record_that_could_do_harm_is_refused, ARRAY_LENGTH(BAD_RECORDS))
{
    /* A run of a nameless program on the default board, and its first process. */
    uint32_t words[7 + 20] = {RECORD(RUN, 3), 0, 0, '\n' << 8 | '\n' << 16, RECORD(PROCESS, 2)};
    memcpy(words + 7, BAD_RECORDS[_i].words, sizeof BAD_RECORDS[_i].words);
    ck_assert_int_eq(read_all(capture_open_records(words, sizeof words, error)).ending,
                     CAPTURE_FAILED);
    assert_contains(error, BAD_RECORDS[_i].message);
}

/* Each step is followed by a look at the surface, which must change nothing. */
static void play_looking(struct player *player, const struct capture_frame *frame)
{
    struct player_picture picture;
    ck_assert(player_begin(player, frame));
    for (struct player_command command; player_step(player, &command);)
        ck_assert(player_read_surface(player, player_frame_surface(player), &picture));
}

static void assert_texture_ram_adds_up(const struct player *player)
{
    const struct link_frame *frame = &player_statistics(player)->frame;
    size_t count;
    uint64_t bytes = 0, evictions = 0;
    for (const struct player_texture *texture = player_textures(player, &count); count--;
         texture++) {
        ck_assert_ptr_eq(player_texture_at(player, texture->storage.address + 9), texture);
        bytes += texture->bytes;
    }
    for (const struct player_event *event = player_events(player, &count); count--; event++)
        evictions += event->change == PLAYER_EVICTED;
    ck_assert_uint_eq(bytes, frame->resident_bytes);
    ck_assert_uint_eq(evictions, frame->counters[COUNTER_EVICTIONS]);
    ck_assert_uint_gt(evictions, 0);
}

TEST(players_share_frames_and_stepping_changes_nothing)
{
    struct capture *capture = capture_open(source_path(CAPTURE), error);
    struct player *players[2];
    for (int i = 0; i < 2; i++)
        players[i] = player_open(&capture_info(capture)->rom, &(struct card_options){0}, error);
    for (struct capture_frame *frame;
         capture_read_frame(capture, &frame, error) == CAPTURE_FRAME;) {
        struct player_picture pictures[2];
        ck_assert(player_play(players[0], frame));
        play_looking(players[1], frame);
        capture_frame_free(frame);
        ck_assert_mem_eq(player_statistics(players[0])->frame.counters,
                         player_statistics(players[1])->frame.counters,
                         sizeof(uint64_t[COUNTER_COUNT]));
        ck_assert(player_picture(players[0], &pictures[0]) &&
                  player_picture(players[1], &pictures[1]));
        ck_assert(!memcmp(pictures[0].pixels, pictures[1].pixels, sizeof(uint32_t[64][64])));
        assert_texture_ram_adds_up(players[0]);
    }
    player_close(players[0]);
    player_close(players[1]);
    capture_close(capture);
}

static void write_to(void *file, const void *data, size_t bytes)
{
    fwrite(data, 1, bytes, file);
}

enum { NOISY_FRAMES = 4, PACKED_FRAMES = 40, FRAME_WORDS = 1 << 16 };

/* Noise; and in later frames, noise that repeats. */
static void fill_frame(uint32_t *words, unsigned frame)
{
    uint32_t noise = 1;
    for (unsigned i = 0; i < FRAME_WORDS; i++) {
        noise = i % (frame < NOISY_FRAMES ? FRAME_WORDS : 257) ? noise : frame + 1;
        noise ^= noise << 13;
        noise ^= noise >> 17;
        words[i] = noise ^= noise << 5;
    }
}

TEST(packing_gives_up_on_noise_for_a_while_and_loses_nothing)
{
    static uint32_t words[FRAME_WORDS], unpacked[FRAME_WORDS];
    FILE *file = fopen(temp_path("packed"), "w+");
    struct packer *packer = packer_open(write_to, file);
    long sizes[PACKED_FRAMES];
    for (unsigned frame = 0; frame < PACKED_FRAMES; frame++) {
        const long start = ftell(file);
        fill_frame(words, frame);
        ck_assert(packer_add_records(packer, words, sizeof words) && packer_flush(packer));
        sizes[frame] = ftell(file) - start;
    }
    packer_close(packer);
    ck_assert_int_gt(sizes[NOISY_FRAMES], sizeof words / 2);
    ck_assert_int_lt(sizes[PACKED_FRAMES - 1], sizeof words / 20);

    rewind(file);
    struct unpacker *unpacker = unpacker_open(file, false, error);
    for (unsigned frame = 0; frame < PACKED_FRAMES; frame++) {
        fill_frame(words, frame);
        ck_assert_int_eq(unpacker_read(unpacker, unpacked, sizeof unpacked, error), UNPACKED);
        ck_assert(memcmp(words, unpacked, sizeof words) == 0);
    }
    ck_assert_int_eq(unpacker_read(unpacker, unpacked, 1, error), UNPACKED_END);
    unpacker_close(unpacker);
}
