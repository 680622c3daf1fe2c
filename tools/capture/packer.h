/* Packs records into the bytes of a capture file. */
#pragma once

#include "driver/link_protocol.h"

struct packer;

typedef void packer_sink(void *user, const void *data, size_t bytes);

/* Starts with the signature. NULL if there is no memory. */
struct packer *packer_open(packer_sink *sink, void *user);
void packer_close(struct packer *packer);

/* Each is false if there is no memory, and the capture is then of no more use. */
bool packer_add_records(struct packer *packer, const void *records, size_t bytes);
bool packer_add(struct packer *packer, enum capture_kind kind, const void *payload, size_t bytes);

/* Passes on enough for a reader to get every record so far. */
bool packer_flush(struct packer *packer);
