#include "tools/disasm/registers.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct register_form {
    enum { FORM_HEX, FORM_UINT, FORM_INT, FORM_FLOAT, FORM_WORD, FORM_FIELDS } kind;
    const char *const *words;            /* ends in NULL */
    const struct register_field *fields; /* from bit 0 up, ending in one with no name */
};

struct register_field {
    const char *name;
    unsigned bits;
    struct register_form form;
};

struct register_name {
    const char *name;
    struct register_form form;
};

#include "tools/disasm/names.inc"

const char *register_name(uint32_t address)
{
    return address < CARD_REGISTER_WORDS ? REGISTERS[address].name : NULL;
}

static const char *word_for(const char *const *words, uint32_t value)
{
    for (; *words && value; value--)
        words++;
    return *words;
}

/* With few digits, if they give the same number back. */
static void print_float(FILE *stream, uint32_t bits)
{
    float value;
    char text[32];
    memcpy(&value, &bits, sizeof value);
    snprintf(text, sizeof text, "%g", value);
    if (strtof(text, NULL) != value)
        snprintf(text, sizeof text, "%.9g", value);
    fputs(text, stream);
}

static void print_plain(FILE *stream, const struct register_form *form, uint32_t value)
{
    if (form->kind == FORM_WORD && word_for(form->words, value))
        fputs(word_for(form->words, value), stream);
    else if (form->kind == FORM_FLOAT)
        print_float(stream, value);
    else if (form->kind == FORM_INT)
        fprintf(stream, "%" PRId32, (int32_t)value);
    else if (form->kind == FORM_HEX)
        fprintf(stream, "0x%" PRIx32, value);
    else
        fprintf(stream, "%" PRIu32, value);
}

static void print_fields(FILE *stream, const struct register_field *fields, uint64_t value)
{
    for (const struct register_field *field = fields; field->name; field++) {
        fprintf(stream, "%s%s=", field == fields ? "" : " ", field->name);
        print_plain(stream, &field->form, (uint32_t)(value & ((UINT64_C(1) << field->bits) - 1)));
        value >>= field->bits;
    }
    if (value)
        fprintf(stream, " reserved=0x%" PRIx64, value);
}

void register_print_value(FILE *stream, uint32_t address, uint32_t value)
{
    struct register_form form = {.kind = FORM_HEX};
    if (register_name(address))
        form = REGISTERS[address].form;
    if (form.kind == FORM_FIELDS)
        print_fields(stream, form.fields, value);
    else
        print_plain(stream, &form, value);
}

const char *channel_name(unsigned channel)
{
    static const char *const OTHERS[] = {"indices", "ranges", "image", "result"};
    _Static_assert(ATTRIBUTE_COUNT + sizeof OTHERS / sizeof *OTHERS == CHANNEL_COUNT, "channels");
    return channel < ATTRIBUTE_COUNT ? WORDS_attribute[channel] : OTHERS[channel - ATTRIBUTE_COUNT];
}

const char *topology_name(uint32_t topology)
{
    return topology < TOPOLOGY_COUNT ? WORDS_topology[topology] : "?";
}
