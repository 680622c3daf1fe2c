/* Drives the inspector as a user would, through xdotool, and reads what it shows. */
#pragma once

#include "tests/support/picture.h"
#include "tests/tools/helpers.h"

/* Runs a shell command in the test's folder, where $SUBJECT is the program of programs/subject.c.
 */
struct outcome subject_shell(int status, const char *command);

/* Starts such a command, and waits until the inspector's title ends as given, a regular expression.
 */
void robot_start(const char *command, const char *title_end);
void robot_await(const char *title_end);

/* Records `frames` frames with these options of `multum run`, as s.cap and s.json, and opens them.
 */
void robot_open(int frames, const char *run_options);

/* Any xdotool commands, where $WINDOW stands for the inspector's. */
const char *robot_do(const char *commands);

/* Presses keys, by xdotool's names; and answers a prompt. */
void robot_press(const char *keys);
void robot_answer(const char *key, const char *text);

/* The present view, saved by the inspector's own keys. */
const char *robot_text(void);
struct picture robot_picture(void);

/* Quits, and waits for the command, which must end with this status. */
struct outcome robot_quit(int status);

/* The number that follows the first `label` in a text, without its commas. */
double number_after(const char *text, const char *label);

/* The rest of a text from `part` on, which must be there. */
const char *text_from(const char *text, const char *part);
