#include "base/file.h"

#ifdef PN_ASSIMP_LIBRARY

#include "scenes/document/xml_tree.h"
#include "scenes/gazebo/assimp_io.h"
#include "scenes/world/raster.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct memory_file {
    struct aiFile callbacks; // first, so that a pointer to it points to the whole
    pn_file bytes;
    size_t at;
} memory_file;

static size_t read_items(struct aiFile *file, char *buffer, size_t size, size_t count)
{
    memory_file *self = (memory_file *)file;
    size_t left = size ? (self->bytes.size - self->at) / size : 0;
    count = count < left ? count : left;
    if (count > 0)
        memcpy(buffer, self->bytes.data + self->at, count * size);
    self->at += count * size;
    return count;
}

static size_t tell(struct aiFile *file)
{
    return ((memory_file *)file)->at;
}

static size_t measure(struct aiFile *file)
{
    return ((memory_file *)file)->bytes.size;
}

static enum aiReturn seek(struct aiFile *file, size_t offset, enum aiOrigin origin)
{
    memory_file *self = (memory_file *)file;
    offset += origin == aiOrigin_SET ? 0 : origin == aiOrigin_CUR ? self->at : self->bytes.size;
    if (offset > self->bytes.size)
        return aiReturn_FAILURE;
    self->at = offset;
    return aiReturn_SUCCESS;
}

// Assimp refuses some COLLADA files that Gazebo reads, for a comment or for the form of a colour.
static void blank_all_but_geometry(char *text)
{
    static const char *const sections[][2] = {{"<library_effects>", "</library_effects>"},
                                              {"<library_images>", "</library_images>"},
                                              {"<library_materials>", "</library_materials>"},
                                              {"<library_animations>", "</library_animations>"}};
    pn_xml_blank_comments(text);
    for (size_t i = 0; i < PN_COUNT(sections); i++) {
        char *start = strstr(text, sections[i][0]);
        char *end = start ? strstr(start, sections[i][1]) : NULL;
        if (end)
            memset(start, ' ', (size_t)(end - start) + strlen(sections[i][1]));
    }
}

bool pn_assimp_check_file(const char *path, pn_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return pn_fail(error, "it is not a file");
    return (size_t)status.st_size <= PN_MAX_MAP_FILE ||
           pn_fail(error, "it is larger than the limit of %zu MiB", PN_MAX_MAP_FILE / PN_MIB);
}

static void close_file(struct aiFileIO *io, struct aiFile *file)
{
    (void)io;
    free(((memory_file *)file)->bytes.data);
    free(file);
}

static struct aiFile *open_file(struct aiFileIO *io, const char *path, const char *mode)
{
    (void)mode;
    bool is_wanted = !pn_path_has_extension(path, ".mtl") && pn_assimp_check_file(path, NULL);
    memory_file *self = is_wanted ? calloc(1, sizeof *self) : NULL;
    if (!self)
        return NULL;
    self->callbacks = (struct aiFile){
        .ReadProc = read_items, .TellProc = tell, .FileSizeProc = measure, .SeekProc = seek};
    if (!pn_paths_add((pn_paths *)io->UserData, path) ||
        !pn_file_read(&self->bytes, path, PN_MAX_MAP_FILE, NULL)) {
        close_file(io, &self->callbacks);
        return NULL;
    }
    if (pn_path_has_extension(path, ".dae"))
        blank_all_but_geometry(self->bytes.data);
    return &self->callbacks;
}

struct aiFileIO pn_assimp_io(pn_paths *inputs)
{
    return (struct aiFileIO){open_file, close_file, (char *)inputs};
}

#endif
