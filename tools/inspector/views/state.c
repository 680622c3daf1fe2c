/* The card's set-up as the chosen draw leaves it: in words, and register by register. */
#include <string.h>

#include "tools/disasm/registers.h"
#include "tools/inspector/views/views.h"

/* A field of the register at `address`, as the register table names its value. */
static struct word field(const struct card *card, uint32_t address, const char *name)
{
    struct word word = field_text(address, card_read(card, address), name);
    for (char *c = word.text; (c = strchr(c, '_'));)
        *c = ' ';
    return word;
}

static void page_geometry(struct page *page, const struct card *card)
{
    const struct card_registers *registers = peek_registers(card);
    const struct geometry_control control = registers->geometry.control;
    const struct polygon_control polygon = registers->raster.polygon;
    const struct rectangle *area = &registers->viewport.area;
    static const char *const CULLED[2][2] = {{"none", "back faces"},
                                             {"front faces", "all polygons"}};
    page_heading(page, "Geometry and raster");
    page_pair(page, "Viewport", "%u×%u at %d, %d", area->width, area->height, area->x, area->y);
    page_pair(page, "Lighting", "%s%s",
              control.lighting ? counted_text(__builtin_popcount(control.lights), "light").text
                               : "off",
              control.lighting && control.two_sided ? ", two-sided" : "");
    page_pair(page, "Culling", "%s", CULLED[polygon.cull_front][polygon.cull_back]);
    page_pair(page, "Shading", "%s, %s", registers->raster.shade.flat ? "flat" : "smooth",
              registers->raster.shade.affine ? "affine" : "perspective-correct");
}

static void page_unit(struct app *app, struct page *page, const struct card *card, unsigned number)
{
    const struct card_registers *registers = peek_registers(card);
    const struct texture_registers *unit = &registers->texture[number];
    const uint32_t filter = REG(texture[0].filter) + number * sizeof *unit / 4;
    const uint32_t texgen = REG(texcoord[0].generate) + number * sizeof *registers->texcoord / 4;
    const uint32_t shader = REG(shader) + number * sizeof *registers->shader.stage / 4;
    const bool shades = registers->shader.stage[number].control.operation != SHADER_LOOKUP;
    if (!unit->storage.format.levels && !shades)
        return;
    page_heading(page, "Texture unit %u", number);
    if (shades)
        page_pair(page, "Shader", "%s; its earlier unit is %s",
                  field(card, shader, "operation").text, field(card, shader, "previous").text);
    if (!unit->storage.format.levels)
        return;
    const struct study *shown = session_shown(&app->session);
    const uint32_t index = study_texture_at(shown, unit->storage.address);
    page_pair(page, "Texture", "%s: %s, %s",
              index == NO_TEXTURE ? "none now" : texture_title(&shown->textures[index].about).text,
              storage_text(&unit->storage).text,
              counted_text(unit->storage.format.levels, "level").text);
    page_pair(page, "Filter", "%s", filter_text(unit->filter).text);
    page_pair(page, "Wrap", "s %s, t %s", field(card, filter, "wrap_s").text,
              field(card, filter, "wrap_t").text);
    page_pair(page, "LOD", "bias %g, from %g to %g", unit->lod_bias, unit->lod_limits[0],
              unit->lod_limits[1]);
    if (card_read(card, texgen))
        page_pair(page, "Texgen", "s %s, t %s, r %s, q %s", field(card, texgen, "s").text,
                  field(card, texgen, "t").text, field(card, texgen, "r").text,
                  field(card, texgen, "q").text);
    if (unit->refine.mode != REFINE_NONE)
        page_pair(
            page, "Refinement", "%s",
            field(card, filter + REG(texture[0].refine) - REG(texture[0].filter), "mode").text);
    if (registers->texture_table[number].table.control.entries)
        page_pair(page, "Colour table", "%d entries, after the filter",
                  registers->texture_table[number].table.control.entries);
}

static void page_constants(struct page *page, const uint32_t constant[2],
                           const struct combiner_input *inputs, size_t count, unsigned *told)
{
    for (size_t i = 0; i < count; i++) {
        const unsigned which = inputs[i].source - SOURCE_CONSTANT0;
        if (which < 2 && !(*told >> which & 1))
            page_pair(page, source_text(inputs[i].source).text, "is %s",
                      pixel_text(constant[which]).text);
        *told |= which < 2 ? 1U << which : 0;
    }
}

static void page_combiners(struct page *page, const struct card_registers *registers)
{
    const struct final_combiner_registers *final = &registers->final_combiner;
    for (unsigned i = 0; i < SDL_min(final->control.stages, CARD_COMBINER_STAGES); i++) {
        const struct combiner_registers *stage = &registers->combiner[i];
        unsigned told = 0;
        page_heading(page, "General combiner %u", i);
        page_combiner_portion(page, &stage->rgb, false);
        page_combiner_portion(page, &stage->alpha, true);
        page_constants(page, stage->constant, stage->rgb.input, SDL_arraysize(stage->rgb.input),
                       &told);
        page_constants(page, stage->constant, stage->alpha.input, SDL_arraysize(stage->alpha.input),
                       &told);
    }
    page_heading(page, "Final combiner");
    page_final_combiner(page, final);
    page_constants(page, final->constant, final->input, SDL_arraysize(final->input),
                   &(unsigned){0});
    if (registers->fog.mode != FOG_OFF)
        page_pair(page, "fog", "is %s, in colour %s",
                  register_text(REG(fog.mode), registers->fog.mode).text,
                  pixel_text(registers->fog.color | 0xff000000).text);
}

static struct word blend_text(const struct card *card)
{
    const uint32_t at = REG(pixel.blend);
    const struct blend_control blend = peek_registers(card)->pixel.blend;
    const char *sign = blend.equation == EQUATION_ADD ? "+" : "−";
    if (blend.logic || !blend.blend)
        return blend.logic ? word_of("logic operation %d", blend.logic_op) : word_of("off");
    if (blend.equation >= EQUATION_MIN)
        return word_of("%s of source and destination", field(card, at, "equation").text);
    const struct word terms[2] = {word_of("source × %s", field(card, at, "src_rgb").text),
                                  word_of("destination × %s", field(card, at, "dst_rgb").text)};
    const bool reversed = blend.equation == EQUATION_REVERSE_SUBTRACT;
    return word_of("%s %s %s", terms[reversed].text, sign, terms[!reversed].text);
}

static void page_pixel(struct page *page, const struct card *card)
{
    const struct pixel_registers *pixel = &peek_registers(card)->pixel;
    page_heading(page, "Image engines");
    page_pair(page, "Alpha test", "%s",
              pixel->alpha.test ? word_of("%s %d", field(card, REG(pixel.alpha), "compare").text,
                                          pixel->alpha.reference)
                                      .text
                                : "off");
    page_pair(page, "Stencil test", "%s",
              pixel->stencil.test ? word_of("%s %d; if it passes, %s",
                                            field(card, REG(pixel.stencil), "compare").text,
                                            pixel->stencil_values.reference,
                                            field(card, REG(pixel.stencil), "on_pass").text)
                                        .text
                                  : "off");
    page_pair(page, "Depth test", "%s%s",
              pixel->depth.test ? field(card, REG(pixel.depth), "compare").text : "off",
              !pixel->depth.test   ? ""
              : pixel->depth.write ? ", and writes"
                                   : ", and does not write");
    page_pair(page, "Blending", "%s", blend_text(card).text);
    page_pair(page, "Colour mask", "0x%08x", pixel->color_mask);
}

/* An array's words share a line, four at a time. Returns the address after them. */
static uint32_t page_register(struct page *page, const struct card *card, uint32_t address,
                              uint32_t end)
{
    const char *name = strchr(register_name(address), '.') + 1;
    const size_t length = strlen(name);
    const int stem = name[length - 1] == ']' ? (int)(strrchr(name, '[') - name) + 1 : 0;
    struct word values = register_text(address, card_read(card, address));
    uint32_t next = address + 1;
    for (; stem && !strchr(values.text, '=') && next < SDL_min(end, address + 4) &&
           register_name(next) && strncmp(name, strchr(register_name(next), '.') + 1, stem) == 0;
         next++)
        values = word_of("%s,  %s", values.text, register_text(next, card_read(card, next)).text);
    page_pair(page, name, "%s", values.text);
    return next;
}

/* A group opens with a click. A transcript has every group that is not all zeros. */
static void page_group(struct app *app, struct page *page, const struct card *card, unsigned group)
{
    struct ui *ui = page->ui;
    const uint32_t first = CARD_GROUPS[group].first, end = first + CARD_GROUPS[group].words;
    const char *name = register_name(first);
    bool is_zero = true;
    for (uint32_t address = first; address < end; address++)
        is_zero &= !card_read(card, address);
    const bool open = ui->transcript ? !is_zero : app->open_groups >> group & 1;
    SDL_Rect row = page_line(page);
    if (ui_row(ui, row, open))
        app->open_groups ^= UINT64_C(1) << group;
    ui_text(ui, row, is_zero ? DIM : BOLD, "%s %.*s", open ? "▾" : "▸", (int)strcspn(name, "."),
            name);
    ui_text(ui, row, (struct style){COLOR_DIM, FACE_MONO, ALIGN_RIGHT}, "%s0x%04x",
            is_zero ? "all zero  " : "", first);
    for (uint32_t address = first; open && address < end && register_name(address);)
        address = page_register(page, card, address, end);
}

void state_view(struct app *app, SDL_Rect area)
{
    const struct card *card = session_card(&app->session);
    SDL_Rect words = cut_left(&area, area.w / 2);
    cut_left(&area, app->ui.gap);
    struct page page = page_begin(&app->ui, words, &app->scroll[VIEW_STATE][0]);
    if (!chosen_draw(app))
        page_text(&page, (struct style){.color = COLOR_NOTE},
                  "As the frame ends. Choose a draw to see its set-up.");
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
        page_unit(app, &page, card, unit);
    page_combiners(&page, peek_registers(card));
    page_pixel(&page, card);
    page_geometry(&page, card);
    page_end(&page);

    page = page_begin(&app->ui, area, &app->scroll[VIEW_STATE][1]);
    page.label_digits = 20;
    page_heading(&page, "Registers");
    for (unsigned group = 0; group < GROUP_COUNT; group++)
        if (CARD_GROUPS[group].access == ACCESS_STATE || group == GROUP_STATUS)
            page_group(app, &page, card, group);
    page_end(&page);
}
