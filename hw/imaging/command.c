/* The command that runs the imaging unit. */
#include "hw/card.h"
#include "hw/command/commands.h"

enum card_fault command_transform_pixels(struct card *card, union command_word word)
{
    const struct dma_channel *from = &card->channels[CHANNEL_IMAGE];
    const struct dma_channel *to = &card->channels[CHANNEL_RESULT];
    const uint64_t count = word.number;
    if (!dma_holds(from, count, sizeof(float4), sizeof(float4)) ||
        !dma_holds(to, count, sizeof(float4), sizeof(float4)))
        return FAULT_DMA;
    card->kernels->transform_pixels(&card->registers, from->memory, to->memory, count);
    /* The upload, draw or read that these pixels belong to pays for the bus. */
    bus_begin_job(card);
    bus_end_job(card, (struct job){.kind = JOB_PIPELINED,
                                   .geometry_cycles =
                                       count * card->rom.value[KEY_GEOMETRY_IMAGING_CYCLES]});
    return FAULT_NONE;
}
