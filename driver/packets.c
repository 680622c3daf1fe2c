#include "driver/packets.h"

#include "driver/record/recorder.h"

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

static enum card_fault submit(struct packets *packets, const uint32_t *words, size_t count)
{
    if (packets->recorder)
        recorder_note_packets(packets->recorder, packets, words, count);
    packets->newly_mapped = 0;
    packets->submitted = true;
    if (!packets->card)
        return FAULT_NONE;
    card_submit(packets->card, words, count);
    return card_read(packets->card, REG(status.fault));
}

/* From a signal handler that interrupted another call, this does nothing. */
static enum card_fault send(struct packets *packets, uint64_t groups, uint32_t address,
                            const void *word)
{
    if (packets->sending)
        return FAULT_NONE;
    packets->sending = true;
    uint32_t buffer[PACKETS_MOST_WORDS], *end = buffer;
    packets->touched &= ~groups;
    for (; groups; groups &= groups - 1)
        end = append_changes(packets, (unsigned)__builtin_ctzll(groups), end);
    *end++ = card_packet(address, 1);
    memcpy(end++, word, sizeof *end);
    enum card_fault fault = submit(packets, buffer, (size_t)(end - buffer));
    if (fault)
        submit(packets, (uint32_t[]){card_packet(REG(command.reset), 1), 0}, 2);
    packets->sending = false;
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
