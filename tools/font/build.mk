# Not a program: those that draw text link font.c's object, and these libraries.
FONT_LIBS := -lSDL2_ttf -lSDL2 -lfontconfig
