/* Reads a chunk's vertices from their streams by DMA, as floats. Part of transform.simd.c. */
#pragma once

#include "hw/geometry/geometry.h"

INLINE float read_component(const uint8_t *from, enum card_component type, bool normalize)
{
    union {
        int8_t s8;
        uint8_t u8;
        int16_t s16;
        uint16_t u16;
        int32_t s32;
        uint32_t u32;
        float f32;
        double f64;
    } in;
    memcpy(&in, from, component_bytes(type));
    switch (type) {
    case COMPONENT_S8:
        return normalize ? (float)(2 * in.s8 + 1) / UINT8_MAX : (float)in.s8;
    case COMPONENT_U8:
        return normalize ? (float)in.u8 / UINT8_MAX : (float)in.u8;
    case COMPONENT_S16:
        return normalize ? (float)(2 * in.s16 + 1) / UINT16_MAX : (float)in.s16;
    case COMPONENT_U16:
        return normalize ? (float)in.u16 / UINT16_MAX : (float)in.u16;
    case COMPONENT_S32:
        return normalize ? (float)((2.0 * in.s32 + 1) / UINT32_MAX) : (float)in.s32;
    case COMPONENT_U32:
        return normalize ? (float)((double)in.u32 / UINT32_MAX) : (float)in.u32;
    case COMPONENT_F32:
        return in.f32;
    default:
        return (float)in.f64;
    }
}

INLINE void fetch_as(float4 *to, const struct chunk *chunk, const uint8_t *stream, size_t stride,
                     enum card_component type, unsigned size, bool normalize)
{
    const size_t step = component_bytes(type);
    for (uint32_t i = 0, count = chunk->count; i < count; i++) {
        const uint8_t *from = stream + chunk->source[i] * stride;
        to[i] = (float4){read_component(from, type, normalize),
                         size > 1 ? read_component(from + step, type, normalize) : 0,
                         size > 2 ? read_component(from + 2 * step, type, normalize) : 0,
                         size > 3 ? read_component(from + 3 * step, type, normalize) : 1};
    }
}

static void fetch_stream(struct chunk *chunk, enum card_attribute attribute,
                         struct stream_format format, const uint8_t *stream)
{
    float4 *to = chunk->input[attribute];
    /* The common formats get loops of their own. */
    if (format.type == COMPONENT_F32 && format.size == 2)
        fetch_as(to, chunk, stream, format.stride, COMPONENT_F32, 2, false);
    else if (format.type == COMPONENT_F32 && format.size == 3)
        fetch_as(to, chunk, stream, format.stride, COMPONENT_F32, 3, false);
    else if (format.type == COMPONENT_F32 && format.size == 4)
        fetch_as(to, chunk, stream, format.stride, COMPONENT_F32, 4, false);
    else if (format.type == COMPONENT_U8 && format.size == 4 && format.normalize)
        fetch_as(to, chunk, stream, format.stride, COMPONENT_U8, 4, true);
    else
        fetch_as(to, chunk, stream, format.stride, format.type, format.size, format.normalize);
}
