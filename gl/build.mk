# The OpenGL state machine. gl/winsys/build.mk links these objects into the vendor library.
GL_OBJECTS := $(call objects,$(filter-out gl/winsys/%,$(call sources,gl)))
