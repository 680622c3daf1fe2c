<?xml version="1.0" encoding="UTF-8"?>
<!--
The register table: the one description of the card's programming interface.

A register is 32 bits wide and addressed in words. Registers come in groups, each at a fixed
address; `count` repeats a group every `stride` words. A register's type is uint (the default),
int, float, an enum, or a `bits` layout, whose fields start at bit 0. Addresses, field positions
and enum values are frozen once released: add at the end.
-->
<card>
  <constant name="texture_units" value="4">Texture units that the register file has room for.</constant>
  <constant name="texture_levels" value="14">Mip levels: a side is at most 8192 texels.</constant>
  <constant name="texture_alignment" value="256">A texture starts on a multiple of this many bytes.</constant>
  <constant name="texture_tags" value="4096">Sets of per-texture counters.</constant>
  <constant name="lights" value="8">Light sources.</constant>
  <constant name="clip_planes" value="6">User clip planes.</constant>
  <constant name="combiner_stages" value="8">General combiners that the register file has room for.</constant>
  <constant name="surfaces" value="65536">Surface numbers; 0 stands for no surface.</constant>
  <constant name="max_side" value="8192">Pixels along a side of a surface or viewport.</constant>
  <constant name="subpixel_bits" value="8">Fraction bits of a window coordinate.</constant>
  <constant name="max_width" value="255">Pixels across the widest point or line.</constant>
  <constant name="max_depth" value="0xffffff">The depth buffer's value for the far plane.</constant>
  <constant name="table_entries" value="256">Entries in a palette, and the most in a colour table.</constant>
  <constant name="curve_points" value="65">Samples of a filter's curve, joined by straight lines.</constant>
  <constant name="clipmap_levels" value="16">Levels of a clipmap, clipped or not: a side is at most 32768.</constant>

  <enum name="fault" values="none packet register value dma surface texture memory">
    Why the card refused a packet or command.</enum>
  <enum name="unit" values="host_bus geometry triangle_bus raster memory texture combiner pixel">
    The units that keep time, in the order that data flows.</enum>
  <enum name="attribute" values="position normal color secondary fog edge_flag
      texcoord0 texcoord1 texcoord2 texcoord3
      front_emission front_ambient front_diffuse front_specular front_shininess
      back_emission back_ambient back_diffuse back_specular back_shininess">
    What a vertex carries. Materials are attributes, so that they can change at any vertex.</enum>
  <enum name="component" values="s8 u8 s16 u16 s32 u32 f32 f64">Number types of a vertex stream.</enum>
  <enum name="index" values="none u8 u16 u32">Number types of the index stream.</enum>
  <enum name="topology" values="points lines line_loop line_strip triangles triangle_strip
      triangle_fan quads quad_strip polygon">How vertices join into primitives.</enum>
  <enum name="texgen" values="off object_linear eye_linear sphere_map reflection_map normal_map">
    Where a texture coordinate comes from.</enum>
  <enum name="fill" values="solid lines points">How a polygon is drawn.</enum>
  <enum name="feedback" values="point line line_reset polygon">Kinds of feedback record.</enum>
  <enum name="shape" values="1d 2d 3d cube rectangle clipmap">
    Kinds of texture. A clipmap is a 2D mip chain, with sides that are powers of two and no border,
    whose first level has size[2] layers. The last layer is that level itself. Each one before it
    is a window on a level twice as large as the next, and layer 0 is on the finest. A clipmap
    always has a linear mip filter, edge wrapping and one probe.</enum>
  <enum name="texel" values="argb8 xrgb8 rgb565 argb4 argb1555 al8 al4 rgb332 l8 a8 i8 depth16 depth24
      dxt1 dxt1a dxt3 dxt5 index8 signed_argb8 signed_xrgb8 signed_rgb_argb8 signed_al8 signed_l8
      signed_a8 signed_i8 hilo16 signed_hilo16 dsdt8 dsdt_mag8 dsdt_mag_intensity8">
    Texel formats. A name lists the channels of one little-endian word from its top bit down;
    depth24 fills the low bits of 32. index8 picks from the unit's palette, before filtering.
    A signed channel is in two's complement, and its largest value stands for 1; signed_rgb_argb8
    has an unsigned alpha. The last five are for texture shaders, and give the combiners zero, or
    their intensity. ds and dt are signed; dsdt_mag8 and dsdt_mag_intensity8 are laid out as argb8,
    with ds for red, dt for green, the magnitude for blue and the intensity for alpha.</enum>
  <enum name="wrap" values="repeat mirror edge clamp border">
    Beyond the edge: clamp limits the coordinate to the texture, so that a linear filter mixes in
    half of the border; border lets it reach the border whole.</enum>
  <enum name="mip" values="none nearest linear">How mip levels are chosen.</enum>
  <enum name="depth_mode" values="luminance intensity alpha">The channels that a depth texel fills.</enum>
  <enum name="refine" values="none detail_add detail_modulate sharpen">
    What is done to a magnified sample T, where F is the unit's refine curve at its level of detail.
    With D from the detail texture: T + F(2D - 1), and T(1 + F(2D - 1)). With T1 from the second
    level: T + F(T - T1). The result is limited to 0 and 1. Only unsigned colours are refined.</enum>
  <enum name="shader" values="lookup pass_through cull offset offset_scale dependent_ar dependent_gb
      dot dot_2d dot_cube dot_reflect dot_reflect_eye dot_diffuse dot_depth">
    Texture shader operations, as in NV_texture_shader. lookup is ordinary texturing. An operation
    that samples takes the unit's texture, whatever its shape, and gives zero if there is none.
    dot_2d and dot_depth follow a dot; dot_cube and the reflections follow two, of which the second
    may be dot_diffuse, which in turn needs a reflection after it. dot_reflect takes the eye vector
    from the three units' q, and dot_reflect_eye from its register. dot_depth discards a fragment
    whose new depth is beyond the viewport's near or far.</enum>
  <enum name="fog" values="off linear exp exp2">Fog equations.</enum>
  <enum name="source" values="zero constant0 constant1 fog primary secondary spare0 spare1
      texture0 texture1 texture2 texture3 color_sum ef_product">
    Combiner registers. As an output, zero discards. The fog register holds the fog colour, with
    the fog factor in alpha. The last two exist in the final combiner only.</enum>
  <enum name="mapping" values="unsigned unsigned_invert expand expand_negate half_bias
      half_bias_negate signed signed_negate">
    Combiner input mappings. With u = max(x, 0): u, 1 - u, 2u - 1, 1 - 2u, u - 1/2, 1/2 - u, x, -x.</enum>
  <enum name="scale" values="one two four half">Combiner output scales.</enum>
  <enum name="compare" values="never less equal lequal greater notequal gequal always">
    Comparisons: bit 0 passes less, bit 1 equal, bit 2 greater.</enum>
  <enum name="stencil" values="keep zero replace increment decrement invert increment_wrap
      decrement_wrap">Stencil operations.</enum>
  <enum name="factor" values="zero one src_color one_minus_src_color src_alpha one_minus_src_alpha
      dst_alpha one_minus_dst_alpha dst_color one_minus_dst_color constant_color
      one_minus_constant_color constant_alpha one_minus_constant_alpha src_alpha_saturate">
    Blend factors; an odd one is 1 less the one before it.</enum>
  <enum name="equation" values="add subtract reverse_subtract min max">Blend equations.</enum>
  <enum name="surface" values="color depth_stencil accum">
    Pixel formats: 0xAARRGGBB; stencil in the top 8 bits over 24 of depth; four signed 16-bit
    channels.</enum>
  <enum name="image" values="color depth stencil bitmap">
    What an image holds: a word a pixel (0xAARRGGBB, 24 bits of depth, 8 bits of stencil), or for
    a bitmap a bit a pixel, leftmost in the top bit, each row starting a byte.</enum>
  <enum name="accum" values="clear load add_color add multiply return">Accumulation operations.</enum>
  <enum name="event" values="eviction reload">Events that the driver asks the card to count.</enum>

  <bits name="stream_format">
    <field name="type" bits="3" type="component"/>
    <field name="size" bits="3">Components, 1 to 4; the rest come from (0, 0, 0, 1).</field>
    <field name="normalize" bits="1">Integers map to c / max, or if signed to (2c + 1) / (2 max + 1).</field>
    <field name="stride" bits="25">Bytes from one vertex to the next.</field>
  </bits>
  <bits name="geometry_control">
    <field name="lighting" bits="1"/>
    <field name="lights" bits="8">A bit for each light that is on.</field>
    <field name="two_sided" bits="1"/>
    <field name="local_viewer" bits="1"/>
    <field name="separate_specular" bits="1"/>
    <field name="normalize" bits="1"/>
    <field name="rescale_normal" bits="1"/>
    <field name="color_material" bits="10">A bit for each material attribute, from front_emission
      on, that takes the vertex colour instead.</field>
    <field name="clip_planes" bits="6">A bit for each user clip plane that is on.</field>
    <field name="fog_from_attribute" bits="1">Fog uses its attribute, not the eye distance.</field>
  </bits>
  <bits name="texgen_control">
    <field name="s" bits="3" type="texgen"/>
    <field name="t" bits="3" type="texgen"/>
    <field name="r" bits="3" type="texgen"/>
    <field name="q" bits="3" type="texgen"/>
  </bits>
  <bits name="polygon_control">
    <field name="front_is_clockwise" bits="1"/>
    <field name="cull_front" bits="1"/>
    <field name="cull_back" bits="1"/>
    <field name="front_fill" bits="2" type="fill"/>
    <field name="back_fill" bits="2" type="fill"/>
    <field name="offset" bits="3">A bit for each fill mode that gets the depth offset.</field>
    <field name="stipple" bits="1"/>
    <field name="smooth" bits="1"/>
  </bits>
  <bits name="line_control">
    <field name="pattern" bits="16"/>
    <field name="repeat" bits="9">Pixels for each bit of the pattern, 1 to 256.</field>
    <field name="stipple" bits="1"/>
    <field name="smooth" bits="1"/>
  </bits>
  <bits name="point_control">
    <field name="smooth" bits="1"/>
    <field name="sprite" bits="1"/>
    <field name="sprite_units" bits="4">A bit for each unit whose coordinates span the sprite.</field>
  </bits>
  <bits name="shade_control">
    <field name="flat" bits="1">Colours come from the provoking vertex.</field>
    <field name="affine" bits="1">Interpolate in screen space, with no perspective correction.</field>
  </bits>
  <bits name="texture_format">
    <field name="texel" bits="5" type="texel"/>
    <field name="shape" bits="3" type="shape"/>
    <field name="levels" bits="4">Mip levels stored, largest first.</field>
    <field name="border" bits="1">Each level is stored with a ring of border texels.</field>
  </bits>
  <bits name="texture_filter">
    <field name="mag_linear" bits="1"/>
    <field name="min_linear" bits="1"/>
    <field name="mip" bits="2" type="mip"/>
    <field name="wrap_s" bits="3" type="wrap"/>
    <field name="wrap_t" bits="3" type="wrap"/>
    <field name="wrap_r" bits="3" type="wrap"/>
    <field name="anisotropy" bits="5">Most probes for a fragment, up to 16; 0 acts as 1.</field>
    <field name="depth_mode" bits="2" type="depth_mode"/>
    <field name="shadow" bits="1">A depth texel is 1 if r passes the comparison with it, else 0.</field>
    <field name="shadow_compare" bits="3" type="compare"/>
    <field name="mag_filter4" bits="1">In place of mag_linear's 2x2 texels, take 4x4, weighted by the
      unit's filter4 curve. Not for volumes, clipmaps or hilo texels; and the unit then takes one probe.</field>
    <field name="min_filter4" bits="1">The same for min_linear, with no mip filter.</field>
  </bits>
  <bits name="refine_control">
    <field name="mode" bits="2" type="refine"/>
    <field name="keep_rgb" bits="1">Refine alpha alone.</field>
    <field name="keep_alpha" bits="1">Refine red, green and blue alone.</field>
    <field name="detail_level" bits="4">A texel of the first level spans 2 to this power detail texels.</field>
  </bits>
  <bits name="shader_control">
    <field name="operation" bits="4" type="shader"/>
    <field name="previous" bits="2">The earlier unit whose result this one reads. That unit then samples
      whole 2x2 quads of pixels, so that differences between them give a level of detail.</field>
    <field name="expand" bits="1">A dot product maps an unsigned colour's 0 and 1 to -1 and 1.</field>
    <field name="cull_less" bits="4">For s, t, r and q: the fragment lives if the coordinate is less than
      0, where otherwise it lives if it is not.</field>
    <field name="white" bits="1">The sample's red, green and blue are 1, as NV_texture_shader wants of
      an alpha texture.</field>
  </bits>
  <bits name="table_control">
    <field name="entries" bits="9">With none, the table is off. A channel c picks entry c (entries - 1).</field>
    <field name="channels" bits="4">A bit for each of red, green, blue and alpha that is replaced.</field>
  </bits>
  <bits name="pixel_texture_control">
    <field name="enable" bits="1">A colour image's red, green, blue and alpha are s, t, r and q for each
      unit whose operation is lookup, at a level of detail of 0.</field>
    <field name="vertex_rgb" bits="1">The fragment then takes its red, green and blue from the vertex.</field>
    <field name="vertex_alpha" bits="1">The same for its alpha.</field>
  </bits>
  <bits name="combiner_input">
    <field name="source" bits="4" type="source"/>
    <field name="alpha" bits="1">Read alpha. Otherwise RGB, or for an alpha input, blue.</field>
    <field name="mapping" bits="3" type="mapping"/>
  </bits>
  <bits name="combiner_output">
    <field name="ab" bits="4" type="source"/>
    <field name="cd" bits="4" type="source"/>
    <field name="sum" bits="4" type="source"/>
    <field name="ab_dot" bits="1">AB is a dot product (RGB only).</field>
    <field name="cd_dot" bits="1"/>
    <field name="mux" bits="1">In place of the sum: CD if spare0's alpha is at least 1/2, else AB.</field>
    <field name="bias" bits="1">Subtract 1/2 before scaling.</field>
    <field name="scale" bits="2" type="scale"/>
  </bits>
  <bits name="final_control">
    <field name="stages" bits="4">General combiners in use.</field>
    <field name="clamp_sum" bits="1">Limit color_sum, which is spare0 + secondary, to 1.</field>
  </bits>
  <bits name="depth_control">
    <field name="test" bits="1"/>
    <field name="compare" bits="3" type="compare"/>
    <field name="write" bits="1">Also governs clears.</field>
  </bits>
  <bits name="stencil_control">
    <field name="test" bits="1"/>
    <field name="compare" bits="3" type="compare"/>
    <field name="on_fail" bits="3" type="stencil"/>
    <field name="on_depth_fail" bits="3" type="stencil"/>
    <field name="on_pass" bits="3" type="stencil"/>
  </bits>
  <bits name="stencil_values">
    <field name="reference" bits="8"/>
    <field name="read_mask" bits="8"/>
    <field name="write_mask" bits="8">Also governs clears.</field>
  </bits>
  <bits name="alpha_control">
    <field name="test" bits="1"/>
    <field name="compare" bits="3" type="compare"/>
    <field name="reference" bits="8"/>
  </bits>
  <bits name="blend_control">
    <field name="blend" bits="1"/>
    <field name="equation" bits="3" type="equation"/>
    <field name="src_rgb" bits="4" type="factor"/>
    <field name="dst_rgb" bits="4" type="factor"/>
    <field name="src_alpha" bits="4" type="factor"/>
    <field name="dst_alpha" bits="4" type="factor"/>
    <field name="logic" bits="1">Apply the logic operation, in place of blending.</field>
    <field name="logic_op" bits="4">A truth table. Bit 0 is the result where source and destination
      are both 1; bit 1, source only; bit 2, destination only; bit 3, neither.</field>
  </bits>
  <bits name="clear_command">
    <field name="color" bits="1"/>
    <field name="depth" bits="1"/>
    <field name="stencil" bits="1"/>
  </bits>
  <bits name="draw_command">
    <field name="ranges" bits="24">Entries to read from the range channel.</field>
    <field name="index" bits="2" type="index"/>
    <field name="feedback" bits="1">Write clipped primitives to the result channel; draw nothing.</field>
  </bits>
  <bits name="transfer_command">
    <field name="surface" bits="16"/>
    <field name="top_first" bits="1">Host rows run from the top down, as a display wants them.</field>
  </bits>
  <bits name="upload_command">
    <field name="level" bits="4"/>
    <field name="face" bits="3">Of a cube: +x, -x, +y, -y, +z, -z.</field>
  </bits>
  <bits name="surface_command">
    <field name="surface" bits="16"/>
    <field name="format" bits="2" type="surface"/>
  </bits>

  <record name="rectangle">
    <reg name="x" type="int"/>
    <reg name="y" type="int">Rows count from the bottom.</reg>
    <reg name="width"/>
    <reg name="height"/>
  </record>
  <record name="texture_storage">
    <reg name="address">Bytes into texture RAM.</reg>
    <reg name="format" type="texture_format"/>
    <reg name="size" count="3">Texels across, up and deep in the first level, less any border.</reg>
  </record>
  <record name="combiner_portion">
    <reg name="input" type="combiner_input" count="4">A, B, C and D.</reg>
    <reg name="output" type="combiner_output"/>
  </record>
  <record name="color_table">
    <reg name="control" type="table_control"/>
    <reg name="entry" count="256">0xAARRGGBB. Each channel is looked up by itself.</reg>
  </record>
  <record name="clip_window">
    <reg name="center" count="2">In texels of the finest level. A level n coarser holds the window about
      center >> n.</reg>
    <reg name="offset" count="2">That window's first texel is stored at offset >> n, and the rest wrap
      around.</reg>
    <reg name="frame">Texels at each edge of a window that are never read. A fragment that needs
      texels beyond the rest falls back to the next level that has them.</reg>
  </record>
  <record name="shader_stage">
    <reg name="control" type="shader_control"/>
    <reg name="offset_matrix" type="float" count="4">Turns (ds, dt) into an offset to (s, t).</reg>
    <reg name="offset_scale" type="float">offset_scale multiplies the colour by the magnitude times
      this, plus the bias.</reg>
    <reg name="offset_bias" type="float"/>
    <reg name="eye" type="float" count="3"/>
  </record>
  <record name="window_vertex">
    <reg name="position" type="float" count="4">Window x and y, depth from 0 to 1, and clip w.</reg>
    <reg name="color" type="float" count="4"/>
    <reg name="secondary" type="float" count="3"/>
    <reg name="fog" type="float">The fog coordinate; its sign is ignored.</reg>
    <reg name="texcoord" type="float" count="4 4"/>
  </record>

  <group name="status" at="0x000" access="read">
    <reg name="identity">0x4d554c54, "MULT".</reg>
    <reg name="fault" type="fault">The first fault since command.reset. A faulty command does nothing,
      except that a draw stops at the chunk with an index beyond its streams.</reg>
    <reg name="fault_register">The address whose write caused it.</reg>
    <reg name="result_bytes">Bytes that the last feedback draw made, even if they did not fit.</reg>
    <reg name="bottleneck" type="unit">The unit that limited the last frame.</reg>
  </group>
  <group name="config" at="0x040" access="read">
    <reg name="value" count="128">The config ROM: a word for each board key, in the order of their
      table. For a text key, the offset of its string in the text ROM. What board.secret withholds
      reads as 0, here and in the counters.</reg>
  </group>
  <group name="counters" at="0x100" access="read">
    <reg name="value" count="128 2">Each counter since power-up, low word first, as of the last
      command.latch_counters.</reg>
  </group>

  <group name="command" at="0x200" access="command">
    <reg name="reset">Clear the fault.</reg>
    <reg name="draw" type="draw_command">A draw has at most 2^28 vertices, or 65536 if it reads no index
      and no stream that advances. Feedback may not land on its own ranges.</reg>
    <reg name="draw_image" type="image">Draw the image channel's pixels as fragments, placed by the
      image group. Stencil images bypass all but the scissor and the write mask.</reg>
    <reg name="clear" type="clear_command">Clear the targets within the scissor and write masks.</reg>
    <reg name="accumulate" type="accum">Operate on the accumulation target within the scissor.</reg>
    <reg name="upload" type="upload_command">Copy a box of texels from the image channel.</reg>
    <reg name="create_surface" type="surface_command">Make a zeroed surface of transfer.area's size.</reg>
    <reg name="destroy_surface">Free the surface of this number.</reg>
    <reg name="read_surface" type="transfer_command">Copy transfer.area to the result channel.
      An accumulation surface has two words a pixel.</reg>
    <reg name="write_surface" type="transfer_command">Fill transfer.area from the image channel.</reg>
    <reg name="scan_out" type="transfer_command">As read_surface, but by the video path, which takes
      no bus time.</reg>
    <reg name="end_frame">Wait for all units, and name the bottleneck.</reg>
    <reg name="latch_counters">Finish all work, then update the counter registers.</reg>
    <reg name="read_texture_counters">Write the counters of this many tags, from 0, to the result
      channel, and zero them.</reg>
    <reg name="count_event" type="event"/>
    <reg name="transform_pixels">Take this many pixels, of four floats each, from the image channel,
      through the imaging group and its tables, to the result channel, which may be the same memory.</reg>
  </group>
  <group name="transfer" at="0x220">
    <reg name="area" type="rectangle">In pixels, or in texels counted from the border's corner.</reg>
    <reg name="pitch">Bytes from one host row, or row of compressed blocks, to the next.</reg>
    <reg name="slice">The layer of a 3D texture.</reg>
    <reg name="texture" type="texture_storage">The texture that an upload writes.</reg>
  </group>
  <group name="fill_values" at="0x230">
    <reg name="color">0xAARRGGBB for a clear.</reg>
    <reg name="depth_stencil">Stencil in the top 8 bits over 24 of depth, for a clear.</reg>
    <reg name="accum" type="float" count="4">An accumulation's operand, for red, green, blue and alpha.</reg>
    <reg name="accum_source">The colour surface that load and add_color read.</reg>
  </group>
  <group name="image" at="0x240">
    <reg name="vertex" type="window_vertex">The first pixel's corner, and every fragment's attributes.</reg>
    <reg name="size" count="2"/>
    <reg name="zoom" type="float" count="2"/>
    <reg name="pixel_texture" type="pixel_texture_control"/>
  </group>

  <group name="streams" at="0x280">
    <reg name="enabled">A bit for each attribute that is read from its DMA channel.</reg>
    <reg name="format" type="stream_format" count="20"/>
  </group>
  <group name="current" at="0x2a0">
    <reg name="value" type="float" count="20 4">Each attribute's value when its stream is off.</reg>
  </group>
  <group name="modelview" at="0x300">
    <reg name="matrix" type="float" count="16">Column by column, as are all matrices.</reg>
  </group>
  <group name="projection" at="0x310">
    <reg name="matrix" type="float" count="16"/>
  </group>
  <group name="viewport" at="0x320">
    <reg name="area" type="rectangle"/>
    <reg name="depth_near" type="float"/>
    <reg name="depth_far" type="float"/>
  </group>
  <group name="geometry" at="0x330">
    <reg name="control" type="geometry_control"/>
    <reg name="scene_ambient" type="float" count="4"/>
  </group>
  <group name="clip" at="0x340">
    <reg name="plane" type="float" count="6 4">In eye coordinates.</reg>
  </group>
  <group name="light" at="0x380" count="8" stride="32">
    <reg name="ambient" type="float" count="4"/>
    <reg name="diffuse" type="float" count="4"/>
    <reg name="specular" type="float" count="4"/>
    <reg name="position" type="float" count="4">In eye coordinates.</reg>
    <reg name="spot_direction" type="float" count="3"/>
    <reg name="spot_exponent" type="float"/>
    <reg name="spot_cosine" type="float">Of the cut-off angle; -1 is no spotlight.</reg>
    <reg name="attenuation" type="float" count="3">Constant, linear and quadratic.</reg>
  </group>
  <group name="texcoord" at="0x480" count="4" stride="64">
    <reg name="generate" type="texgen_control"/>
    <reg name="plane" type="float" count="4 4">For s, t, r and q: in object or eye coordinates, by mode.</reg>
    <reg name="matrix" type="float" count="16"/>
  </group>

  <group name="raster" at="0x580">
    <reg name="shade" type="shade_control"/>
    <reg name="polygon" type="polygon_control"/>
    <reg name="offset_factor" type="float"/>
    <reg name="offset_units" type="float"/>
    <reg name="line" type="line_control"/>
    <reg name="line_width" type="float"/>
    <reg name="point" type="point_control"/>
    <reg name="point_size" type="float"/>
    <reg name="point_limits" type="float" count="2">Least and greatest size after attenuation.</reg>
    <reg name="point_attenuation" type="float" count="3">Constant, linear and quadratic.</reg>
  </group>
  <group name="stipple" at="0x5a0">
    <reg name="row" count="32">The polygon stipple, bottom row first, leftmost pixel in bit 0.</reg>
  </group>
  <group name="texture" at="0x600" count="4" stride="32">
    <reg name="storage" type="texture_storage">With no levels, the unit is off and gives zero.</reg>
    <reg name="tag">The set of per-texture counters to charge.</reg>
    <reg name="filter" type="texture_filter"/>
    <reg name="border_color">0xAARRGGBB as the filter sees it, with signed channels in two's complement;
      for hilo texels, one such texel; for a depth texture, 24 bits of depth.</reg>
    <reg name="lod_bias" type="float"/>
    <reg name="lod_limits" type="float" count="2">Least and greatest level of detail.</reg>
    <reg name="refine" type="refine_control"/>
    <reg name="detail" type="texture_storage">The detail texture: 2D, with no border. Its first level
      repeats, and is filtered linearly. With no levels, there is no detail.</reg>
    <reg name="detail_tag"/>
    <reg name="clip" type="clip_window">For a clipmap.</reg>
  </group>
  <group name="fog" at="0x700">
    <reg name="mode" type="fog"/>
    <reg name="start" type="float"/>
    <reg name="end" type="float"/>
    <reg name="density" type="float"/>
    <reg name="color">0x00RRGGBB.</reg>
  </group>
  <group name="combiner" at="0x710" count="8" stride="16">
    <reg name="rgb" type="combiner_portion"/>
    <reg name="alpha" type="combiner_portion"/>
    <reg name="constant" count="2">0xAARRGGBB.</reg>
  </group>
  <group name="final_combiner" at="0x790">
    <reg name="control" type="final_control"/>
    <reg name="input" type="combiner_input" count="7">A to G. RGB is AB + (1 - A)C + D; alpha is G.</reg>
    <reg name="constant" count="2">0xAARRGGBB.</reg>
  </group>
  <group name="pixel" at="0x7a0">
    <reg name="alpha" type="alpha_control"/>
    <reg name="depth" type="depth_control"/>
    <reg name="stencil" type="stencil_control"/>
    <reg name="stencil_values" type="stencil_values"/>
    <reg name="blend" type="blend_control"/>
    <reg name="blend_color">0xAARRGGBB.</reg>
    <reg name="color_mask">The bits of 0xAARRGGBB that may change.</reg>
  </group>
  <group name="target" at="0x7b0">
    <reg name="color" count="2">The colour surfaces drawn to.</reg>
    <reg name="depth_stencil"/>
    <reg name="accum"/>
    <reg name="opaque">Nonzero if the colour surfaces have no alpha: it is written and read as 1.</reg>
    <reg name="scissor" type="rectangle">Always applies, as do the surfaces' own edges.</reg>
  </group>
  <group name="shader" at="0x7c0">
    <reg name="stage" type="shader_stage" count="4">One for each unit.</reg>
  </group>
  <group name="curves" at="0x800" count="4" stride="144">
    <reg name="filter4" type="float" count="65">The weight of a texel at distances from 0 to 2.</reg>
    <reg name="refine" type="float" count="65">F at levels of detail from 1 down to -15.</reg>
  </group>
  <group name="palette" at="0xc00" count="4">
    <reg name="entry" count="256">0xAARRGGBB as the filter sees it.</reg>
  </group>
  <group name="texture_table" at="0x1000" count="4" stride="272">
    <reg name="table" type="color_table">Applies to the unit's sample, after filtering.</reg>
  </group>
  <group name="imaging" at="0x1480">
    <reg name="matrix" type="float" count="16">The colour matrix. It comes after imaging tables 0 and 1;
      then the scale and the bias; then table 2.</reg>
    <reg name="scale" type="float" count="4"/>
    <reg name="bias" type="float" count="4"/>
  </group>
  <group name="imaging_table" at="0x1500" count="3" stride="272">
    <reg name="table" type="color_table"/>
  </group>
</card>
