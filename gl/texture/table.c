/* Makes and installs tables. */
#include "gl/context/context.h"

struct gl_table *gl_table_create(struct gl_context *gl, size_t points)
{
    struct gl_table *table = calloc(1, sizeof *table + points * sizeof table->point[0]);
    REQUIRE(gl, table, GL_OUT_OF_MEMORY, "no memory for the table", NULL);
    table->references = 1;
    return table;
}

void gl_table_install(struct gl_context *gl, struct gl_table **place, struct gl_table *table)
{
    gl_table_refer(place, NULL);
    *place = table;
    gl->shared->texture_epoch++;
    gl->dirty |= DIRTY_IMAGING;
}
