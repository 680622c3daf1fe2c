/* A picture on its way to or from the X server. */
#include "gl/winsys/x11/image.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

/* Segments are passed as file descriptors (MIT-SHM 1.2). Unlike System V ones, these cannot
 * outlive a program that is killed, and cannot name the wrong memory from inside a container. */
static bool can_share_memory(xcb_connection_t *connection)
{
    int domain = 0;
    socklen_t size = sizeof domain;
    getsockopt(xcb_get_file_descriptor(connection), SOL_SOCKET, SO_DOMAIN, &domain, &size);
    const xcb_query_extension_reply_t *extension = xcb_get_extension_data(connection, &xcb_shm_id);
    if (domain != AF_UNIX || !extension || !extension->present)
        return false;
    xcb_shm_query_version_reply_t *version =
        xcb_shm_query_version_reply(connection, xcb_shm_query_version(connection), NULL);
    bool passes_files = version && (version->major_version > 1 || version->minor_version >= 2);
    free(version);
    return passes_files;
}

void image_target_open(struct image_target *target, xcb_connection_t *connection,
                       xcb_drawable_t drawable, const struct pixel_layout *layout)
{
    *target = (struct image_target){.connection = connection,
                                    .drawable = drawable,
                                    .gc = xcb_generate_id(connection),
                                    .layout = *layout,
                                    .shares_memory = can_share_memory(connection)};
    ignore_error(target, xcb_create_gc_checked(connection, target->gc, drawable, 0, NULL));
}

void image_target_close(struct image_target *target)
{
    if (target->connection)
        ignore_error(target, xcb_free_gc_checked(target->connection, target->gc));
    target->connection = NULL;
}

static bool allocate_shared(struct image *image, struct image_target *target)
{
    int file = memfd_create("multum-image", MFD_CLOEXEC);
    if (file < 0)
        return false;
    void *memory = MAP_FAILED;
    if (ftruncate(file, (off_t)image->packed_bytes) == 0)
        memory = mmap(NULL, image->packed_bytes, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (memory == MAP_FAILED) {
        close(file);
        return false;
    }

    /* XCB closes the file. */
    xcb_shm_seg_t segment = xcb_generate_id(target->connection);
    xcb_generic_error_t *error = xcb_request_check(
        target->connection, xcb_shm_attach_fd_checked(target->connection, segment, file, true));
    if (error) {
        free(error);
        munmap(memory, image->packed_bytes);
        target->shares_memory = false;
        return false;
    }
    image->packed = memory;
    image->segment = segment;
    return true;
}

bool image_resize(struct image *image, struct image_target *target, uint32_t width, uint32_t height)
{
    if (image->words && image->width == width && image->height == height)
        return true;
    image_free(image, target);
    image->width = width;
    image->height = height;
    image->packed_bytes = pixel_layout_pitch(&target->layout, width) * height;
    if (!target->connection || !target->shares_memory || !allocate_shared(image, target))
        image->packed = calloc(1, image->packed_bytes);
    if (image->packed)
        image->words = pixel_layout_is_direct(&target->layout)
                           ? (uint32_t *)image->packed
                           : calloc((size_t)width * height, sizeof *image->words);
    return image->words != NULL;
}

void image_free(struct image *image, const struct image_target *target)
{
    if (image->words != (uint32_t *)image->packed)
        free(image->words);
    if (image->segment) {
        if (target->connection)
            ignore_error(target, xcb_shm_detach_checked(target->connection, image->segment));
        munmap(image->packed, image->packed_bytes);
    } else {
        free(image->packed);
    }
    *image = (struct image){0};
}

/* In bands of as many rows as a request can hold. */
static void put_over_connection(const struct image *image, const struct image_target *target)
{
    enum { HEADER_BYTES = sizeof(xcb_put_image_request_t) + 4 };
    size_t pitch = pixel_layout_pitch(&target->layout, image->width);
    size_t most_bytes = (size_t)xcb_get_maximum_request_length(target->connection) * 4;
    if (most_bytes < HEADER_BYTES + pitch)
        return;
    uint32_t band = (most_bytes - HEADER_BYTES) / pitch;
    for (uint32_t y = 0; y < image->height; y += band) {
        uint32_t rows = image->height - y < band ? image->height - y : band;
        ignore_error(target, xcb_put_image_checked(target->connection, XCB_IMAGE_FORMAT_Z_PIXMAP,
                                                   target->drawable, target->gc, image->width, rows,
                                                   0, (int16_t)y, 0, target->layout.depth,
                                                   rows * pitch, image->packed + y * pitch));
    }
}

void image_put(const struct image *image, const struct image_target *target)
{
    if (!pixel_layout_is_direct(&target->layout))
        pixel_layout_pack(&target->layout, image->width, image->height, image->words,
                          image->packed);
    if (image->segment)
        ignore_error(
            target, xcb_shm_put_image_checked(target->connection, target->drawable, target->gc,
                                              image->width, image->height, 0, 0, image->width,
                                              image->height, 0, 0, target->layout.depth,
                                              XCB_IMAGE_FORMAT_Z_PIXMAP, false, image->segment, 0));
    else
        put_over_connection(image, target);
}

bool image_get(const struct image *image, const struct image_target *target)
{
    xcb_get_image_cookie_t cookie =
        xcb_get_image(target->connection, XCB_IMAGE_FORMAT_Z_PIXMAP, target->drawable, 0, 0,
                      image->width, image->height, UINT32_MAX);
    xcb_get_image_reply_t *reply = xcb_get_image_reply(target->connection, cookie, NULL);
    bool whole = reply && (size_t)xcb_get_image_data_length(reply) >= image->packed_bytes;
    if (whole)
        pixel_layout_unpack(&target->layout, image->width, image->height, xcb_get_image_data(reply),
                            image->words);
    free(reply);
    return whole;
}
