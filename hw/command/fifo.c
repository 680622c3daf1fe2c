/* The command processor: takes packets of register writes from the FIFO, stores state and starts
 * commands. It runs in the submitting thread, as does the geometry engine. */
#include "hw/card.h"
#include "hw/command/commands.h"

static enum card_fault command_reset(struct card *card, union command_word word)
{
    (void)word;
    card->registers.status.fault = FAULT_NONE;
    card->registers.status.fault_register = 0;
    return FAULT_NONE;
}

#define COMMAND(name) [offsetof(struct command_registers, name) / 4] = command_##name
static command_handler *const COMMANDS[sizeof(struct command_registers) / 4] = {
    COMMAND(reset),          COMMAND(draw),
    COMMAND(draw_image),     COMMAND(clear),
    COMMAND(accumulate),     COMMAND(upload),
    COMMAND(create_surface), COMMAND(destroy_surface),
    COMMAND(read_surface),   COMMAND(write_surface),
    COMMAND(scan_out),       COMMAND(end_frame),
    COMMAND(latch_counters), COMMAND(read_texture_counters),
    COMMAND(count_event),    COMMAND(transform_pixels),
};

static void raise_fault(struct card *card, enum card_fault fault, uint32_t address)
{
    struct status_registers *status = &card->registers.status;
    if (fault && !status->fault) {
        status->fault = fault;
        status->fault_register = address;
    }
}

/* Writes as many of the values as fall in one group, or one command. Returns their number. */
static uint32_t write_registers(struct card *card, uint32_t address, const uint32_t *values,
                                uint32_t count)
{
    unsigned group = address < CARD_REGISTER_WORDS ? card->group_at[address] : GROUP_COUNT;
    if (group == GROUP_COUNT || CARD_GROUPS[group].access == ACCESS_READ) {
        raise_fault(card, FAULT_REGISTER, address);
        return 1;
    }
    if (group == GROUP_COMMAND) {
        command_handler *handler = COMMANDS[address - REG(command)];
        raise_fault(card, handler(card, (union command_word){.number = *values}), address);
        if (card->watch)
            bus_drain(card);
        return 1;
    }
    uint32_t room = CARD_GROUPS[group].first + CARD_GROUPS[group].words - address;
    count = count < room ? count : room;
    memcpy(&card->register_words[address], values, count * sizeof *values);
    card->changed_for_geometry |= GROUP_BIT(group);
    card->changed_for_fragments |= GROUP_BIT(group);
    /* Setting up a transfer is free, so that taking a picture changes no counter. */
    if (group != GROUP_TRANSFER)
        card->bus.uncharged_bytes += (1 + count) * sizeof *values;
    return count;
}

void card_submit(struct card *card, const uint32_t *words, size_t count)
{
    if (card->submitting)
        return;
    card->submitting = true;
    uint64_t float_mode = card_enter_float_mode();
    const uint32_t *end = words + count;
    while (words < end) {
        uint32_t address = *words & 0xffff, left = *words >> 16;
        if (left > (size_t)(end - ++words)) {
            raise_fault(card, FAULT_PACKET, address);
            break;
        }
        while (left) {
            uint32_t written = write_registers(card, address, words, left);
            address += written;
            words += written;
            left -= written;
        }
    }
    card_leave_float_mode(float_mode);
    card->submitting = false;
}
