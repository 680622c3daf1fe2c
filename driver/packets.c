#include "driver/packets.h"

/* Room for every register, each group's header, and a command. */
enum { BUFFER_WORDS = CARD_REGISTER_WORDS + GROUP_COUNT + 2 };

static uint32_t *append_changes(struct packets *packets, unsigned group, uint32_t *to)
{
    const uint32_t *wanted = packets->wanted.words;
    uint32_t *sent = packets->sent.words;
    uint32_t first = CARD_GROUPS[group].first, end = first + CARD_GROUPS[group].words;
    while (first < end && wanted[first] == sent[first])
        first++;
    if (first == end)
        return to;
    while (wanted[end - 1] == sent[end - 1])
        end--;
    *to++ = card_packet(first, end - first);
    for (uint32_t address = first; address < end; address++)
        *to++ = sent[address] = wanted[address];
    return to;
}

static enum card_fault send(struct packets *packets, uint64_t groups, uint32_t address,
                            const void *word)
{
    uint32_t buffer[BUFFER_WORDS], *end = buffer;
    packets->touched &= ~groups;
    for (; groups; groups &= groups - 1)
        end = append_changes(packets, (unsigned)__builtin_ctzll(groups), end);
    *end++ = card_packet(address, 1);
    memcpy(end++, word, sizeof *end);
    card_submit(packets->card, buffer, (size_t)(end - buffer));

    enum card_fault fault = card_read(packets->card, REG(status.fault));
    if (fault)
        card_submit(packets->card, (uint32_t[]){card_packet(REG(command.reset), 1), 0}, 2);
    return fault;
}

enum card_fault packets_draw(struct packets *packets, uint32_t address, const void *word)
{
    return send(packets, packets->touched, address, word);
}

enum card_fault packets_transfer(struct packets *packets, uint32_t address, const void *word)
{
    return send(packets, packets->touched & UINT64_C(1) << GROUP_TRANSFER, address, word);
}
