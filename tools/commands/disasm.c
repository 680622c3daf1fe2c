/* multum disasm: prints a capture's register traffic as text. */
#include <stdlib.h>

#include "hw/board/board.h"
#include "tools/cli/messages.h"
#include "tools/commands/commands.h"
#include "tools/disasm/listing.h"

/* Names come from the file, and must not command the terminal. */
static void print_name(const char *name)
{
    for (; *name; name++)
        putchar((unsigned char)*name < ' ' ? '?' : *name);
}

static void print_heading(const struct capture_info *info)
{
    char buffer[BOARD_VALUE_BYTES];
    fputs("# ", stdout);
    print_name(info->program);
    fputs(", on the board ", stdout);
    print_name(board_value(&info->rom, KEY_BOARD_NAME, buffer));
    puts("\n");
}

static int print_frames(struct capture *capture, uint64_t limit)
{
    char error[CARD_ERROR_BYTES];
    enum capture_status status = CAPTURE_FRAME;
    bool heading = true;
    for (uint64_t count = 0; (!limit || count < limit) && !ferror(stdout); count += heading) {
        struct capture_frame *frame;
        if ((status = capture_read_frame(capture, &frame, error)) != CAPTURE_FRAME)
            break;
        listing_print(stdout, frame, capture_info(capture)->first_frame + count, heading);
        heading = capture_frame_is_whole(frame);
        capture_frame_free(frame);
    }
    fflush(stdout);
    if (status == CAPTURE_CUT_SHORT || status == CAPTURE_FAILED)
        say("%s", error);
    return status == CAPTURE_FAILED ? EXIT_USAGE : EXIT_SUCCESS;
}

static int disasm(const struct options *options)
{
    char error[CARD_ERROR_BYTES];
    const char *path = options_one_operand(options, "disasm", "capture");
    struct capture *capture = path ? capture_open(path, error) : NULL;
    if (!capture) {
        if (path)
            say("%s", error);
        return EXIT_USAGE;
    }
    capture_split_frames(capture);
    print_heading(capture_info(capture));
    int status = print_frames(capture, options->frames);
    capture_close(capture);
    return status;
}

static const struct command COMMAND = {
    .name = "disasm",
    .synopsis = "[OPTION...] CAPTURE",
    .purpose = "print a capture's register traffic as text",
    .place = 70,
    .option_groups = OPTIONS_FRAMES,
    .run = disasm,
};

__attribute__((constructor)) static void enrol(void)
{
    command_register(&COMMAND);
}
