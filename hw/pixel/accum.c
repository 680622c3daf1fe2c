/* The accumulation buffer: four signed 16-bit channels a pixel, in which 32767 stands for 1. */
#include <math.h>

#include "hw/card.h"
#include "hw/command/commands.h"

enum { ACCUM_ONE = 32767, CHANNELS = 4 };

static const unsigned CHANNEL_SHIFT[CHANNELS] = {16, 8, 0, 24};

struct accumulation {
    enum card_accum operation;
    const float *operand;
    const uint32_t *source;
    struct targets targets;
    uint32_t color_mask;
};

static void accumulate_pixel(const struct accumulation *job, uint32_t index)
{
    int16_t *held = (int16_t *)job->targets.accum + (size_t)CHANNELS * index;
    enum card_accum operation = job->operation;
    bool keeps = operation == ACCUM_ADD_COLOR || operation == ACCUM_ADD;
    uint32_t color = job->source ? job->source[index] | job->targets.forced_alpha : UINT32_MAX;
    for (unsigned c = 0; c < CHANNELS; c++) {
        float factor = operation == ACCUM_MULTIPLY
                           ? (float)held[c]
                           : (float)(color >> CHANNEL_SHIFT[c] & 0xff) * (ACCUM_ONE / 255.0F);
        float sum = (keeps ? (float)held[c] : 0) + factor * job->operand[c];
        held[c] = (int16_t)lrintf(clamp_float(sum, -ACCUM_ONE, ACCUM_ONE));
    }
}

static void return_pixel(const struct accumulation *job, uint32_t index)
{
    const int16_t *held = (const int16_t *)job->targets.accum + (size_t)CHANNELS * index;
    uint32_t color = job->targets.forced_alpha;
    for (unsigned c = 0; c < CHANNELS; c++) {
        float value = (float)held[c] * job->operand[c] * (255.0F / ACCUM_ONE);
        color |= (uint32_t)lrintf(clamp_float(value, 0, 255)) << CHANNEL_SHIFT[c];
    }
    for (unsigned i = 0; i < 2; i++) {
        uint32_t *words = job->targets.color[i];
        if (words)
            words[index] = (words[index] & ~job->color_mask) | (color & job->color_mask);
    }
}

/* The source is checked as if it were a target, since it must be of the same size. */
static bool find_source(struct accumulation *job, const struct card *card)
{
    struct target_registers pair = {.color = {card->registers.fill_values.accum_source},
                                    .accum = card->registers.target.accum};
    struct targets found;
    struct box unused;
    job->source = targets_decode(&found, &unused, &pair, card->surfaces) ? found.color[0] : NULL;
    return job->source != NULL;
}

enum card_fault command_accumulate(struct card *card, union command_word word)
{
    struct accumulation job = {.operation = word.number,
                               .operand = card->registers.fill_values.accum,
                               .color_mask = card->registers.pixel.color_mask};
    struct box box;
    if (word.number >= ACCUM_COUNT)
        return FAULT_VALUE;
    bool reads_color = job.operation == ACCUM_LOAD || job.operation == ACCUM_ADD_COLOR;
    if (!targets_decode(&job.targets, &box, &card->registers.target, card->surfaces) ||
        !job.targets.accum || (reads_color && !find_source(&job, card)))
        return FAULT_SURFACE;
    if (box_is_empty(box))
        return FAULT_NONE;

    const uint32_t *key = card->rom.value;
    uint64_t pixels = (uint64_t)(box.right - box.left) * (uint64_t)(box.top - box.bottom);
    uint64_t stamp_cycles = key[KEY_PIXEL_CYCLES] + key[KEY_PIXEL_BLEND_CYCLES];
    bus_exclusive_job(card, 0, divide_up(pixels, STAMP_PIXELS) * stamp_cycles);
    for (int32_t y = box.bottom; y < box.top; y++) {
        for (int32_t x = box.left; x < box.right; x++) {
            uint32_t index = pixel_index(job.targets.pages_across, (uint32_t)x, (uint32_t)y);
            (job.operation == ACCUM_RETURN ? return_pixel : accumulate_pixel)(&job, index);
        }
    }
    return FAULT_NONE;
}
