# The OpenGL state machine. gl/winsys/build.mk links these objects into the vendor library.
GL_REGISTRY ?= /usr/share/khronos-api/gl.xml
GL_API := $(BUILD)/generated/gl/api
GL_API_TABLES := gl/api/commands.txt $(GL_REGISTRY) gl/api/multum_counters.xml

GENERATED += $(GL_API)/handlers.h
$(GL_API)/handlers.h $(GL_API)/entries.c $(GL_API)/names.c &: $(wildcard gl/api/*.py) \
		$(GL_API_TABLES)
	@mkdir -p $(GL_API)
	$(PYTHON) -B gl/api/generate.py $(GL_API) $(GL_API_TABLES)

GL_API_OBJECTS := $(BUILD)/obj/gl/api/entries.o $(BUILD)/obj/gl/api/names.o
$(GL_API_OBJECTS): $(BUILD)/obj/gl/api/%.o: $(GL_API)/%.c | generated
	@mkdir -p $(@D)
	$(COMPILE)

GL_OBJECTS := $(call objects,$(filter-out gl/winsys/%,$(call sources,gl))) $(GL_API_OBJECTS)
