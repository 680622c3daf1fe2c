/* The syntax of a board file. inih parses it, from lines that are first joined and rid of comments
 * here, since inih by itself drops text in silence: after a section's name, or in a long line. */
#include "hw/board/file.h"

#include <ini.h>
#include <string.h>

#include "hw/board/keys.h"

static const char BLANKS[] = " \t\f\v";

struct reader {
    struct board_file *file;
    char *rest; /* the text not yet read, or NULL at its end */
    unsigned lines_read;
    char *statement; /* the section heading or the setting that inih is at */
    char *error;
    bool failed;
};

char *board_trim(char *text)
{
    text += strspn(text, BLANKS);
    char *end = text + strlen(text);
    while (end > text && strchr(BLANKS, end[-1]))
        *--end = '\0';
    return text;
}

/* Where a comment may first begin: beyond the value, if that is in quotation marks. */
static char *past_quotation(char *line)
{
    char *equals = line + strcspn(line, "=:;#");
    if (*equals != '=' && *equals != ':')
        return line;
    char *value = equals + 1 + strspn(equals + 1, BLANKS);
    char *close = *value == '"' || *value == '\'' ? strchr(value + 1, *value) : NULL;
    return close ? close : line;
}

/* A comment starts a line or follows a space. */
static void cut_comment(char *line)
{
    for (char *c = past_quotation(line); *c; c++) {
        bool marks = *c == ';' || *c == '#' || (c[0] == '/' && c[1] == '/');
        if (marks && (c == line || strchr(BLANKS, c[-1]) || c[-1] == ']')) {
            *c = '\0';
            return;
        }
    }
}

static char *take_line(struct reader *reader)
{
    char *line = strsep(&reader->rest, "\n");
    reader->lines_read++;
    cut_comment(line);
    return board_trim(line);
}

/* Whether the next line is blank, a comment, or indented words that are no statement. */
static bool next_line_continues(const char *line)
{
    const char *start = line + strspn(line, BLANKS);
    size_t length = strcspn(start, "=:;#\n");
    if (length == 0 || strncmp(start, "//", 2) == 0)
        return *start != '=' && *start != ':';
    return start > line && *start != '[' && start[length] != '=' && start[length] != ':';
}

/* The next heading or setting, with its continuation lines joined on; NULL at the end. */
static char *take_statement(struct reader *reader)
{
    char *statement = "";
    while (!*statement) {
        if (!reader->rest)
            return NULL;
        statement = take_line(reader);
    }
    reader->file->error_line = reader->lines_read;
    char *end = statement + strlen(statement);
    while (*statement != '[' && reader->rest) {
        bool backslash = end > statement && end[-1] == '\\';
        if (!backslash && !next_line_continues(reader->rest))
            break;
        end -= backslash;
        const char *more = take_line(reader);
        size_t length = strlen(more);
        if (length && end > statement && end[-1] != ' ')
            *end++ = ' ';
        end = (char *)memmove(end, more, length) + length;
        *end = '\0';
    }
    return board_trim(statement);
}

/* Leaves the heading with no spaces inside its brackets. */
static bool check_heading(char *heading, char *error)
{
    char *close = strchr(heading, ']');
    if (!close || close[1])
        return board_fail(error, "'%.80s': write a section's name in [ ], alone on its line",
                          heading);
    *close = '\0';
    char *name = board_trim(heading + 1);
    if (!board_check_section(name, error))
        return false;
    memmove(heading + 1, name, strlen(name) + 1);
    memcpy(heading + strlen(heading), "]", sizeof "]");
    return true;
}

static bool check_statement(char *statement, size_t longest_key, char *error)
{
    if (*statement == '[')
        return check_heading(statement, error);
    size_t key_length = strcspn(statement, "=:");
    if (!statement[key_length] || key_length == 0 || key_length > longest_key)
        return board_fail(error, "'%.80s' is neither KEY = VALUE nor a [section]", statement);
    return true;
}

/* inih's source of lines. It may get only the start of a long one. */
static char *feed(char *buffer, int size, void *user)
{
    struct reader *reader = user;
    reader->statement = reader->failed ? NULL : take_statement(reader);
    if (!reader->statement)
        return NULL;
    reader->failed = !check_statement(reader->statement, (size_t)size - 4, reader->error);
    snprintf(buffer, (size_t)size - 2, "%s", reader->statement);
    return reader->failed ? NULL : buffer;
}

static char *unquote(char *value)
{
    size_t length = strlen(value);
    if (length < 2 || (*value != '"' && *value != '\'') ||
        strchr(value + 1, *value) != value + length - 1)
        return value;
    value[length - 1] = '\0';
    return value + 1;
}

/* base is no key of the ROM, so the key table cannot suggest it. */
static bool is_meant_for_base(const char *name)
{
    unsigned distance = board_word_distance(name, "board.base");
    return strcasecmp(name, "base") == 0 ||
           (distance <= 2 && distance < board_word_distance(name, "board.name"));
}

static bool store(struct board_file *file, const char *name, char *value, char *error)
{
    struct board_entry *entry = &file->base;
    if (strcasecmp(name, "board.base") != 0) {
        enum board_key key;
        if (is_meant_for_base(name))
            return board_fail(error, "unknown key '%s'; the nearest is base, under [board]", name);
        if (!board_find_key(name, &key, error))
            return false;
        entry = &file->key[key];
        /* Only text can hold these, so elsewhere a comment needs no space before it. */
        char *rest = past_quotation(value - 1);
        if (board_key_info(key)->kind != BOARD_TEXT)
            rest[strcspn(rest, ";#")] = '\0';
    }
    if (entry->value)
        return board_fail(error, "%s is already set on line %u; keep one", name, entry->line);
    *entry = (struct board_entry){unquote(board_trim(value)), file->error_line};
    return true;
}

static int take_setting(void *user, const char *section, const char *key, const char *value_start)
{
    (void)value_start;
    struct reader *reader = user;
    char name[128];
    if (*section && !strchr(key, '.'))
        snprintf(name, sizeof name, "%s.%s", section, key);
    else
        snprintf(name, sizeof name, "%s", key);
    char *value = strpbrk(reader->statement, "=:") + 1;
    reader->failed = !store(reader->file, name, value, reader->error);
    return !reader->failed;
}

bool board_read_file(struct board_file *file, char *text, char *error)
{
    *file = (struct board_file){0};
    struct reader reader = {.file = file, .rest = text, .error = error};
    if (ini_parse_stream(feed, &reader, take_setting, &reader) != 0 && !reader.failed)
        return board_fail(error, "this is not an INI file");
    return !reader.failed;
}
