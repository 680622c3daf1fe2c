/* Reads and sets state by name, as its table row says. */
#include "gl/state/field.h"

#include "gl/api/lookup.h"

enum { INDEX_SLOTS = 2039 };

/* A hash table from names to rows of the state table. */
static struct {
    uint16_t name, row;
} state_index[INDEX_SLOTS];

struct gl_saved_row gl_saved_rows[MOST_STATE_ROWS + 1];

static unsigned index_slot(GLenum name)
{
    unsigned slot = name * 31 % INDEX_SLOTS;
    while (state_index[slot].name && state_index[slot].name != name)
        slot = slot ? slot - 1 : INDEX_SLOTS - 1;
    return slot;
}

void gl_index_state_table(void)
{
    static bool done;
    if (done)
        return;
    done = true;
    struct gl_saved_row *saved = gl_saved_rows;
    for (size_t row = 0; row < STATE_TABLE_ROWS; row++) {
        const struct gl_field *field = &STATE_TABLE[row];
        if (field->group)
            *saved++ = (struct gl_saved_row){
                field->group | (field->setter == SET_ENABLE ? GL_ENABLE_BIT : 0), field};
        for (unsigned i = 0; field->name && (i == 0 || i < field->names); i++) {
            unsigned slot = index_slot(field->name + i);
            state_index[slot].name = field->name + i;
            state_index[slot].row = row;
        }
    }
}

const struct gl_field *gl_find_state(const struct gl_context *gl, GLenum name)
{
    unsigned slot = index_slot(name);
    const struct gl_field *field = &STATE_TABLE[state_index[slot].row];
    return state_index[slot].name && gl_offers(gl, field->need) ? field : NULL;
}

const struct gl_field *gl_find_field(const struct gl_context *gl, const struct gl_field *table,
                                     size_t rows, GLenum name)
{
    for (const struct gl_field *field = table; field < table + rows; field++) {
        if (field->name == name)
            return gl_offers(gl, field->need) ? field : NULL;
    }
    return NULL;
}

static unsigned value_count(const struct gl_field *field)
{
    return field->names ? 1 : field->type == FIELD_BOOLEAN ? field->bytes : field->bytes / 4U;
}

void gl_read_field(const struct gl_field *field, const void *base, struct gl_result result)
{
    const void *values = (const char *)base + field->offset;
    for (unsigned i = 0; i < value_count(field); i++) {
        if (field->type == FIELD_BOOLEAN)
            gl_put(result, i, ((const bool *)values)[i]);
        else if (field->type == FIELD_INTEGER || field->type == FIELD_ENUM)
            gl_put(result, i, ((const GLint *)values)[i]);
        else if (field->type == FIELD_FLOAT)
            gl_put(result, i, ((const float *)values)[i]);
        else
            gl_put_fraction(result, i, ((const float *)values)[i]);
    }
}

bool gl_has_whole_value(struct gl_context *gl, GLenum name, const struct gl_params *params)
{
    bool whole = params->count == gl_parameter_count(name);
    if (!whole && gl->board->info.debug)
        drv_say(gl->drv, "%s is ignored: %s takes several values", gl->call, gl_enum_name(name));
    return whole;
}

static inline bool check_value(struct gl_context *gl, const struct gl_field *field, double value)
{
    REQUIRE_ENUM(gl, !field->choices || gl_allows(gl, field->choices, (GLint)value), (GLint)value,
                 "a value of this parameter", false);
    REQUIRE(gl, !field->accepts || field->accepts(value), GL_INVALID_VALUE,
            "the value is out of the parameter's range", false);
    return true;
}

bool gl_write_field(struct gl_context *gl, const struct gl_field *field, void *base,
                    const struct gl_params *params)
{
    void *values = (char *)base + field->offset;
    if (params->count != value_count(field)) {
        REQUIRE_ENUM(gl, !field->strict, field->name, "a parameter with one value", false);
        return gl_has_whole_value(gl, field->name, params);
    }

    if (field->type == FIELD_INTEGER || field->type == FIELD_ENUM) {
        GLint whole[4];
        for (unsigned i = 0; i < params->count; i++) {
            whole[i] = gl_round(params->value[i]);
            if (!check_value(gl, field, whole[i]))
                return false;
        }
        for (unsigned i = 0; i < params->count; i++)
            ((GLint *)values)[i] = whole[i];
    } else if (!check_value(gl, field, params->value[0])) {
        return false;
    } else if (field->type == FIELD_BOOLEAN) {
        *(bool *)values = params->value[0] != 0;
    } else {
        bool color = field->type != FIELD_FLOAT && params->count == 4;
        gl_vec4 vector = color ? gl_params_color(params) : gl_params_vector(params);
        if (field->type == FIELD_CLAMPED)
            vector = gl_clamp_color(vector);
        memcpy(values, &vector, params->count * sizeof(float));
    }
    gl->dirty |= field->dirty;
    return true;
}

bool gl_not_negative(double value)
{
    return value >= 0;
}

/* The base that selects the active unit's copy of a field, and the element for `name`. */
static char *state_base(struct gl_context *gl, const struct gl_field *field, GLenum name)
{
    bool of_client = field->offset >= offsetof(struct gl_context, client);
    unsigned unit = of_client ? gl->client.arrays.active_unit : gl->state.active_unit;
    unsigned element_bytes = field->type == FIELD_BOOLEAN ? 1 : 4;
    return (char *)gl + unit * field->unit_stride * 4 + (name - field->name) * element_bytes;
}

void gl_get(struct gl_context *gl, GLenum pname, struct gl_result result)
{
    const struct gl_field *field = gl_find_state(gl, pname);
    REQUIRE_ENUM(gl, field, pname, "a state variable");
    if (field->bytes)
        gl_read_field(field, state_base(gl, field, pname), result);
    else
        gl_work_out_state(gl, pname, result);
}

void gl_set_parameter(struct gl_context *gl, unsigned which, GLenum pname, struct gl_params params)
{
    const struct gl_field *field = gl_find_state(gl, pname);
    REQUIRE_ENUM(gl, field && field->setter == which, pname, "a parameter of this call");
    gl_write_field(gl, field, state_base(gl, field, pname), &params);
}

void gl_hint(struct gl_context *gl, GLenum target, GLenum mode)
{
    gl_set_parameter(gl, SET_HINT, target, (struct gl_params){{mode}, 1, true});
}

bool gl_is_client_state(const struct gl_context *gl, GLenum name)
{
    const struct gl_field *field = gl_find_state(gl, name);
    return field && field->setter == SET_CLIENT_STATE;
}

/* GL_EXT_vertex_array lets glEnable turn arrays on as well. */
static void set_flag(struct gl_context *gl, enum gl_setter setter, GLenum name, bool value)
{
    const struct gl_field *field = gl_find_state(gl, name);
    REQUIRE_ENUM(gl, field && (field->setter == setter || field->setter == SET_CLIENT_STATE), name,
                 "a capability of this call");
    bool *flag = (bool *)(state_base(gl, field, name) + field->offset);
    if (*flag == value)
        return;
    if (name == GL_COLOR_MATERIAL)
        gl_settle_color_material(gl);
    *flag = value;
    gl->dirty |= field->dirty;
}

void gl_enable(struct gl_context *gl, GLenum cap)
{
    set_flag(gl, SET_ENABLE, cap, true);
}

void gl_disable(struct gl_context *gl, GLenum cap)
{
    set_flag(gl, SET_ENABLE, cap, false);
}

void gl_enable_client_state(struct gl_context *gl, GLenum array)
{
    set_flag(gl, SET_CLIENT_STATE, array, true);
}

void gl_disable_client_state(struct gl_context *gl, GLenum array)
{
    set_flag(gl, SET_CLIENT_STATE, array, false);
}

GLboolean gl_is_enabled(struct gl_context *gl, GLenum cap)
{
    const struct gl_field *field = gl_find_state(gl, cap);
    REQUIRE_ENUM(gl, field && (field->setter == SET_ENABLE || field->setter == SET_CLIENT_STATE),
                 cap, "a capability", GL_FALSE);
    return *(bool *)(state_base(gl, field, cap) + field->offset);
}
