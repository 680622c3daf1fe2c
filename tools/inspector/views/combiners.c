/* Combiner registers as equations, with what a zero or a one makes idle left out. */
#include <string.h>

#include "tools/inspector/views/views.h"

static bool is(struct word word, const char *text)
{
    return strcmp(word.text, text) == 0;
}

/* As in "(2 texture0.a − 1)". Of an alpha input, the suffix is shown only for blue. */
static struct word input_text(struct combiner_input input, bool for_alpha)
{
    static const struct {
        const char *before, *after, *of_zero;
    } MAPPINGS[MAPPING_COUNT] = {[MAPPING_UNSIGNED] = {"", "", "0"},
                                 [MAPPING_UNSIGNED_INVERT] = {"(1 − ", ")", "1"},
                                 [MAPPING_EXPAND] = {"(2 ", " − 1)", "(−1)"},
                                 [MAPPING_EXPAND_NEGATE] = {"(1 − 2 ", ")", "1"},
                                 [MAPPING_HALF_BIAS] = {"(", " − ½)", "(−½)"},
                                 [MAPPING_HALF_BIAS_NEGATE] = {"(½ − ", ")", "½"},
                                 [MAPPING_SIGNED] = {"±", "", "0"},
                                 [MAPPING_SIGNED_NEGATE] = {"(−", ")", "0"}};
    if (input.source == SOURCE_ZERO)
        return word_of("%s", MAPPINGS[input.mapping].of_zero);
    return word_of("%s%s%s%s", MAPPINGS[input.mapping].before, source_text(input.source).text,
                   input.alpha ? ".a"
                   : for_alpha ? ".b"
                               : "",
                   MAPPINGS[input.mapping].after);
}

static struct word product(struct word a, struct word b)
{
    if (is(a, "0") || is(b, "1"))
        return a;
    return is(b, "0") || is(a, "1") ? b : word_of("%s × %s", a.text, b.text);
}

static struct word sum(struct word a, struct word b)
{
    return is(b, "0") ? a : is(a, "0") ? b : word_of("%s + %s", a.text, b.text);
}

static struct word pair_text(const struct combiner_input *inputs, bool alpha, bool dot)
{
    const struct word a = input_text(inputs[0], alpha), b = input_text(inputs[1], alpha);
    return dot ? word_of("%s · %s", a.text, b.text) : product(a, b);
}

static void page_output(struct page *page, enum card_source target, struct word value,
                        struct combiner_output output, bool alpha)
{
    static const char *const SCALES[SCALE_COUNT] = {"", "2", "4", "½"};
    if (target == SOURCE_ZERO)
        return;
    if (output.bias)
        value = word_of("%s − ½", value.text);
    if (output.scale != SCALE_ONE)
        value = word_of("%s (%s)", SCALES[output.scale], value.text);
    page_pair(page, word_of("%s.%s", source_text(target).text, alpha ? "a" : "rgb").text, "= %s",
              value.text);
}

void page_combiner_portion(struct page *page, const struct combiner_portion *portion, bool alpha)
{
    const struct combiner_output output = portion->output;
    const struct word ab = pair_text(portion->input, alpha, output.ab_dot && !alpha);
    const struct word cd = pair_text(portion->input + 2, alpha, output.cd_dot && !alpha);
    page_output(page, output.ab, ab, output, alpha);
    page_output(page, output.cd, cd, output, alpha);
    page_output(page, output.sum,
                output.mux ? word_of("(spare0.a < ½ ? %s : %s)", ab.text, cd.text) : sum(ab, cd),
                output, alpha);
}

void page_final_combiner(struct page *page, const struct final_combiner_registers *final)
{
    enum { A, B, C, D, E, F, G };
    const struct combiner_input *input = final->input;
    struct combiner_input not_a = input[A];
    not_a.mapping ^= MAPPING_UNSIGNED_INVERT;
    unsigned sources = 0;
    for (unsigned i = A; i <= D; i++)
        sources |= 1U << input[i].source;
    if (sources >> SOURCE_EF_PRODUCT & 1)
        page_pair(page, "ef_product", "= %s", pair_text(&input[E], false, false).text);
    if (sources >> SOURCE_COLOR_SUM & 1)
        page_pair(page, "color_sum", "= spare0 + secondary%s",
                  final->control.clamp_sum ? ", at most 1" : "");
    const struct word mix = sum(pair_text(&input[A], false, false),
                                product(input_text(not_a, false), input_text(input[C], false)));
    page_pair(page, "rgb", "= %s", sum(mix, input_text(input[D], false)).text);
    page_pair(page, "alpha", "= %s", input_text(input[G], true).text);
}
