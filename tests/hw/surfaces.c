/* Copies to and from surfaces, and accumulation. */
#include "tests/hw/random.h"
#include "tests/hw/rig.h"

enum { WIDTH = 150, HEIGHT = 70, ACCUM = RIG_SECOND_COLOR + 1 };

TEST(a_box_goes_to_a_surface_and_back_either_way_up)
{
    static uint32_t rows[HEIGHT][WIDTH], back[HEIGHT][WIDTH], wanted[HEIGHT][WIDTH];
    struct rig *rig = rig_open("raster.generators=3 raster.tile=8", WIDTH, HEIGHT);
    random_seed(1);
    for (unsigned round = 0; round < 40; round++) {
        const struct transfer_command command = {RIG_COLOR, .top_first = round % 2};
        const uint32_t x = random_below(WIDTH), y = random_below(HEIGHT);
        const uint32_t width = 1 + random_below(WIDTH - x), height = 1 + random_below(HEIGHT - y);
        memset(rows, 0, sizeof rows);
        memset(back, 0, sizeof back);
        for (uint32_t row = 0; row < height; row++) {
            random_bytes(rows[row], width * sizeof **rows);
            memcpy(&wanted[y + (command.top_first ? height - 1 - row : row)][x], rows[row],
                   width * sizeof **rows);
        }
        rig->set.transfer = (struct transfer_registers){{(int32_t)x, (int32_t)y, width, height},
                                                        .pitch = sizeof *rows};
        card_map(rig->card, CHANNEL_IMAGE, rows, sizeof rows);
        card_map(rig->card, CHANNEL_RESULT, back, sizeof back);
        rig_command(rig, REG(command.write_surface), &command);
        rig_command(rig, REG(command.read_surface), &command);
        ck_assert(memcmp(back, rows, sizeof rows) == 0);
        ck_assert(memcmp(rig_picture(rig, RIG_COLOR), wanted, sizeof wanted) == 0);
    }
    rig_close(rig);
}

static void accumulate(struct rig *rig, enum card_accum operation, float operand)
{
    for (unsigned c = 0; c < 4; c++)
        rig->set.fill_values.accum[c] = operand;
    rig_command(rig, REG(command.accumulate), &(uint32_t){operation});
}

static void clear_to(struct rig *rig, uint32_t color)
{
    rig->set.fill_values.color = color;
    rig_command(rig, REG(command.clear), &(struct clear_command){.color = 1});
}

TEST(accumulation_takes_a_weighted_sum_of_pictures)
{
    struct rig *rig = rig_open("", WIDTH, HEIGHT);
    rig_command(rig, REG(command.create_surface),
                &(struct surface_command){ACCUM, .format = SURFACE_ACCUM});
    rig->set.target.accum = ACCUM;
    rig->set.fill_values.accum_source = RIG_COLOR;
    clear_to(rig, 0x80402010);
    accumulate(rig, ACCUM_LOAD, 0.25F);
    clear_to(rig, 0x00204080);
    accumulate(rig, ACCUM_ADD_COLOR, 0.5F);
    accumulate(rig, ACCUM_MULTIPLY, 0.5F);
    accumulate(rig, ACCUM_ADD, -1.0F / 255);
    accumulate(rig, ACCUM_RETURN, 2);
    rig_expect_all(rig, RIG_COLOR, 0x20202844 - 0x02020202);
    rig_close(rig);
}
