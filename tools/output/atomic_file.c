/* A file that takes its name only once it is whole. */
#include "tools/output/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail(int cause)
{
    errno = cause;
    return false;
}

/* Standard output, say, even when it goes to a file: others are writing to that too. */
static bool names_a_descriptor(const char *path)
{
    static const char *const PREFIXES[] = {"/dev/std", "/dev/fd/", "/proc/"};
    for (size_t i = 0; i < sizeof PREFIXES / sizeof *PREFIXES; i++)
        if (strncmp(path, PREFIXES[i], strlen(PREFIXES[i])) == 0)
            return true;
    return false;
}

static bool find_folder(struct atomic_file *file)
{
    char name[NAME_MAX + 1], folder[PATH_MAX];
    const char *last = basename(file->target);
    if (snprintf(name, sizeof name, "%s", last) > NAME_MAX)
        return fail(ENAMETOOLONG);
    snprintf(folder, sizeof folder, "%.*s.", (int)(last - file->target), file->target);
    if (!realpath(folder, file->folder))
        return false;
    return snprintf(file->target, sizeof file->target, "%s/%s", file->folder, name) < PATH_MAX ||
           fail(ENAMETOOLONG);
}

/* The target does not exist, but may be a symbolic link to a name that does not. */
static bool follow_dangling_links(struct atomic_file *file)
{
    char link[PATH_MAX];
    while (find_folder(file)) {
        const ssize_t length = readlink(file->target, link, sizeof link - 1);
        if (length < 0)
            return true;
        link[length] = '\0';
        const bool relative = link[0] != '/';
        if (snprintf(file->target, sizeof file->target, "%s%s%s", relative ? file->folder : "",
                     relative ? "/" : "", link) >= PATH_MAX)
            return fail(ENAMETOOLONG);
    }
    return false;
}

bool atomic_file_locate(struct atomic_file *file, const char *path)
{
    *file = (struct atomic_file){0};
    if (snprintf(file->target, sizeof file->target, "%s", path) >= PATH_MAX)
        return fail(ENAMETOOLONG);
    struct stat status;
    if (stat(path, &status) != 0)
        return errno == ENOENT && follow_dangling_links(file);
    if (S_ISDIR(status.st_mode))
        return fail(EISDIR);
    if (access(path, W_OK) != 0)
        return false;
    file->direct = !S_ISREG(status.st_mode) || names_a_descriptor(path);
    return file->direct || (realpath(path, file->target) && find_folder(file));
}

static mode_t mode_for(const char *path)
{
    struct stat status;
    if (stat(path, &status) == 0)
        return status.st_mode & 0777;
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static void remove_draft(const struct atomic_file *file)
{
    int cause = errno;
    if (file->draft[0])
        unlink(file->draft);
    errno = cause;
}

static int create_named_draft(struct atomic_file *file)
{
    snprintf(file->draft, sizeof file->draft, "%s/.multum-XXXXXX", file->folder);
    return mkostemp(file->draft, O_CLOEXEC);
}

/* A link cannot replace the target, so the draft needs a name of its own for a moment. */
static bool name_draft(struct atomic_file *file, int descriptor)
{
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    for (unsigned attempt = 0; !file->draft[0]; attempt++) {
        snprintf(file->draft, sizeof file->draft, "%s/.multum-%d-%u", file->folder, getpid(),
                 attempt);
        if (linkat(AT_FDCWD, path, AT_FDCWD, file->draft, AT_SYMLINK_FOLLOW) == 0)
            break;
        file->draft[0] = '\0';
        if (errno != EEXIST)
            return false;
    }
    return true;
}

bool atomic_file_open(struct atomic_file *file)
{
    if (file->direct)
        return (file->stream = fopen(file->target, "ae")) != NULL;
    /* A draft with no name leaves nothing behind after SIGKILL, but not every file system has them.
     */
    file->draft[0] = '\0';
    int descriptor = open(file->folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0600);
    if (descriptor < 0)
        descriptor = create_named_draft(file);
    if (descriptor < 0)
        return false;
    fchmod(descriptor, mode_for(file->target));
    file->stream = fdopen(descriptor, "w");
    if (!file->stream) {
        close(descriptor);
        remove_draft(file);
    }
    return file->stream != NULL;
}

void atomic_file_abandon(struct atomic_file *file)
{
    int cause = errno;
    fclose(file->stream);
    errno = cause;
    remove_draft(file);
}

bool atomic_file_probe(struct atomic_file *file, const char *path)
{
    if (!atomic_file_locate(file, path) || (!file->direct && !atomic_file_open(file)))
        return false;
    if (!file->direct)
        atomic_file_abandon(file);
    return true;
}

bool is_same_file(const char *path, const char *other_path)
{
    struct stat a, b;
    if (stat(path, &a) == 0 && stat(other_path, &b) == 0)
        return S_ISREG(a.st_mode) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
    struct atomic_file file, other;
    return atomic_file_locate(&file, path) && atomic_file_locate(&other, other_path) &&
           strcmp(file.target, other.target) == 0;
}

bool atomic_file_commit(struct atomic_file *file)
{
    if (fflush(file->stream) != 0 || ferror(file->stream) ||
        (!file->direct && fdatasync(fileno(file->stream)) != 0 && errno != EINVAL) ||
        (!file->direct && !name_draft(file, fileno(file->stream)))) {
        atomic_file_abandon(file);
        return false;
    }
    if (fclose(file->stream) == 0 && (file->direct || rename(file->draft, file->target) == 0))
        return true;
    remove_draft(file);
    return false;
}

bool atomic_file_adopt(struct atomic_file *file, int descriptor)
{
    struct stat status;
    if (file->direct || fstat(descriptor, &status) != 0 || status.st_nlink)
        return fail(EXDEV);
    file->draft[0] = '\0';
    if (fchmod(descriptor, mode_for(file->target)) == 0 && fdatasync(descriptor) == 0 &&
        name_draft(file, descriptor) && rename(file->draft, file->target) == 0)
        return true;
    remove_draft(file);
    return false;
}
