/* Each finding of a report, on scenes that have its fault and on scenes that lack it. */
#include "tests/tools/helpers.h"

/* The text of the findings, without tags. */
static const char *findings_in(const char *page)
{
    return shell(0, test_format("sed -n '/<section id=\"findings\"/,/<.section>/s/<[^>]*>//gp' %s",
                                page))
        .out;
}

static const char *findings_of(const char *options, const char *steps)
{
    shell(0,
          test_format("multum run --stats s.json %s painter %s && multum report s.json -o s.html",
                      options, steps));
    return findings_in("s.html");
}

static const struct {
    const char *options, *steps, *finding, *lacking;
} SCENES[] = {
    {"--set bus.bandwidth=1", "frames=1", "bottleneck is the host bus", NULL},
    {"--set bus.bandwidth=1", "frames=1", "Upload less", "fewer vertices"},
    {"--set geometry.engines=1 --set geometry.vertex_cycles=10000", "frames=9",
     "frame has 4 vertices and 2 triangles", NULL},
    {"--set raster.stamp_cycles=999", "frames=1", "bottleneck is the fragment generators", NULL},
    {"--set memory.latency=999 --set cache.prefetch=0", "frames=1", "latency is the limit", NULL},
    {"--set memory.cycles=999", "frames=1", "bottleneck is texture memory", NULL},
    {"--set pixel.cycles=999", "frames=1", "65,536 fragments, of which 100.0% are written", NULL},
    {"--model off", "frames=1", "100.0% of the texel reads", "bottleneck"},

    {"", "square=1 square=7 square=7 square=7", "Texture 7 (256×256 argb8) causes 75.0%", NULL},
    {"", "texture=1 mipmaps minify=4 frames=1", "mip level 2 (100.0% of its reads)", NULL},
    {"", "blank-frames=2", "bottleneck", "costliest"},

    {"--set texture.ram=512K", "three-texture-frames=4",
     "thrashing in 3 of 4 framesA frame uses up to 768.0 KB of textures, and the card has 512.0 KB",
     NULL},
    {"--set texture.ram=1M", "three-texture-frames=4", "costliest", "thrashing"},

    {"", "square=1 minify=4 square=2", "1 texture is minified without mipmapsIn 50.0%", NULL},
    {"", "square=1 minify=4 square=2", "Texture 2 (256×256 argb8) is minified in 100.0%", NULL},
    {"", "frames=1", "costliest", "minified"},
    {"", "texture=1 mipmaps minify=4 frames=1", "costliest", "minified"},

    {"", "texture=4 texture=5 frames=1", "2 textures are never usedThey hold 512.0 KB", NULL},
    {"", "texture=1 frames=1", "costliest", "never used"},

    {"--classify --board lab --set texture.layout=linear --set cache.size=1K --set cache.ways=1",
     "frames=1", "Conflicts cause 7", NULL},
    {"--classify --board lab --set texture.layout=linear --set cache.size=1K --set cache.ways=full",
     "frames=1", "costliest", "Conflicts"},
};

TEST_EACH(findings_follow_the_scene, ARRAY_LENGTH(SCENES))
{
    const char *findings = findings_of(SCENES[_i].options, SCENES[_i].steps);
    assert_contains(findings, SCENES[_i].finding);
    if (SCENES[_i].lacking)
        assert_lacks(findings, SCENES[_i].lacking);
}

TEST(a_finding_is_left_out_if_the_file_lacks_its_figures)
{
    assert_contains(findings_of("", "minify=4 frames=1"), "minified");
    shell(0, "sed 's/minified_reads/other/' s.json | multum report /dev/stdin -o old.html");
    assert_lacks(findings_in("old.html"), "minified");
}

TEST(a_capture_names_the_frame_and_draw_of_a_costly_texture)
{
    shell(0, "multum run --record c --report live.html painter frames=5 square=2 minify=8 square=1 "
             "minify=1 frames=3 && multum report c -o c.html");
    for (int i = 0; i < 2; i++) {
        const char *name = i ? "live.html" : "c.html", *page = read_file(temp_path(name), NULL);
        assert_contains(findings_in(name), "It costs most in frame 5, where draw 2 (2 triangles)");
        assert_contains(page, "Frame 5, which has the most cache misses");
        assert_contains(page, "<td><img alt=\"\" src=\"data:image/png;base64,iVBOR");
        assert_contains(page, "Residency timeline");
        ck_assert((strstr(page, "Miss classes, in") != NULL) == (i == 0));
    }
}

TEST(a_range_keeps_its_frames_numbers_and_is_not_taken_for_the_whole_run)
{
    shell(0, "multum run --record c --record-frames 3-4 --report live.html painter frames=6 && "
             "multum report c -o c.html");
    assert_contains(findings_in("c.html"), "It costs most in frame 3");
    assert_contains(read_file(temp_path("live.html"), NULL), "holds only part of the run");
    assert_lacks(findings_in("live.html"), "It costs most");
}

TEST(a_capture_can_be_reported_on_another_board)
{
    shell(0, "multum run --record c painter frames=1 && "
             "multum report c --set memory.cycles=999 -o c.html");
    assert_contains(findings_in("c.html"), "bottleneck is texture memory");
}

TEST(the_timeline_shows_evictions_only_where_there_are_some)
{
    static const char COUNT[] =
        "multum run --set texture.ram=%s --report r.html painter "
        "three-texture-frames=3 && grep -c '<rect x[^>]*d55e00\"/>$' r.html";
    ck_assert_str_eq(shell(0, test_format(COUNT, "512K")).out, "3\n");
    shell(1, test_format(COUNT, "1M"));
}
