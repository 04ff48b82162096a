#include "scenes/gazebo/mesh_file.h"

#ifdef PN_ASSIMP_LIBRARY

#include "base/shared_library.h"
#include "scenes/document/keys.h"
#include "scenes/gazebo/assimp_io.h"

#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_TRIANGLES = 5000000,
    MAX_DEPTH = 256, // of the tree of nodes
};

// clang-format off
#define FUNCTIONS(X) \
    X(aiCreatePropertyStore) X(aiSetImportPropertyInteger) X(aiReleasePropertyStore) \
    X(aiImportFileExWithProperties) X(aiApplyPostProcessing) X(aiGetErrorString) \
    X(aiReleaseImport)
// clang-format on

typedef struct assimp {
    FUNCTIONS(PN_FUNCTION_POINTER)
} assimp;

struct pn_mesh_file {
    assimp api;
    const struct aiScene *scene;
};

typedef struct collector {
    const struct aiScene *scene;
    pn_mesh *mesh;
    const char *submesh;
    pn_error *error;
} collector;

static bool load_assimp(assimp *api, pn_error *error)
{
    static const char *const names[] = {FUNCTIONS(PN_FUNCTION_NAME) NULL};
    return pn_shared_library_load(PN_ASSIMP_LIBRARY, names, api, error);
}

bool pn_mesh_files_available(pn_error *error)
{
    assimp api;
    return load_assimp(&api, error);
}

static bool add_face(collector *self, const struct aiMesh *part, const struct aiFace *face,
                     const pn_transform *transform)
{
    pn_vec3 corners[3];
    for (int i = 0; i < 3; i++) {
        struct aiVector3D vertex = part->mVertices[face->mIndices[i]];
        corners[i] = pn_transform_point(transform, (pn_vec3){vertex.x, vertex.y, vertex.z});
        if (!(fabs(corners[i].x) + fabs(corners[i].y) + fabs(corners[i].z) <= PN_MAX_COORDINATE))
            return pn_fail(self->error, "a vertex is not a number, or is too far from the origin");
    }
    if (self->mesh->count == MAX_TRIANGLES)
        return pn_fail(self->error, "it has more than the limit of %d triangles", MAX_TRIANGLES);
    int second = pn_transform_mirrors(transform) ? 2 : 1;
    return pn_mesh_add(self->mesh, corners[0], corners[second], corners[3 - second]) ||
           pn_fail_memory(self->error);
}

static pn_transform transform_of(const struct aiNode *node)
{
    const struct aiMatrix4x4 *m = &node->mTransformation;
    return (pn_transform){{m->a4, m->b4, m->c4},
                          {{m->a1, m->b1, m->c1}, {m->a2, m->b2, m->c2}, {m->a3, m->b3, m->c3}}};
}

// Gazebo names a submesh after the nearest node that has a name, and uses the first that matches.
// NOLINTNEXTLINE(misc-no-recursion): it bounds the depth
static bool add_node(collector *self, const struct aiNode *node, const pn_transform *outer,
                     const char *name, int depth)
{
    if (depth > MAX_DEPTH)
        return pn_fail(self->error, "its nodes are nested deeper than the limit of %d", MAX_DEPTH);
    pn_transform local = transform_of(node);
    pn_transform transform = pn_transform_compose(outer, &local);
    if (node->mName.length > 0 && node->mName.data[0] != '$') // Assimp's names for unnamed nodes
        name = node->mName.data;
    for (unsigned i = 0; i < node->mNumMeshes; i++) {
        if (*self->submesh && (self->mesh->count > 0 || strcmp(name, self->submesh) != 0))
            break;
        const struct aiMesh *part = self->scene->mMeshes[node->mMeshes[i]];
        for (const struct aiFace *face = part->mFaces; face < part->mFaces + part->mNumFaces;
             face++)
            if (face->mNumIndices == 3 && !add_face(self, part, face, &transform))
                return false;
    }
    for (unsigned i = 0; i < node->mNumChildren; i++)
        if (!add_node(self, node->mChildren[i], &transform, name, depth + 1))
            return false;
    return true;
}

static bool has_valid_indices(const struct aiScene *scene)
{
    for (unsigned i = 0; i < scene->mNumMeshes; i++) {
        const struct aiMesh *part = scene->mMeshes[i];
        if (!part->mVertices || !part->mFaces)
            return false;
        for (const struct aiFace *face = part->mFaces; face < part->mFaces + part->mNumFaces;
             face++)
            for (unsigned k = 0; k < face->mNumIndices; k++)
                if (face->mIndices[k] >= part->mNumVertices)
                    return false;
    }
    return scene->mRootNode != NULL;
}

// Assimp's own validation would also refuse a file for faults in its materials.
static const struct aiScene *import(const assimp *api, const char *path, pn_paths *inputs,
                                    pn_error *error)
{
    struct aiFileIO io = pn_assimp_io(inputs);
    struct aiPropertyStore *options = api->aiCreatePropertyStore();
    api->aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, 1);
    api->aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, 1);
    api->aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    const struct aiScene *scene = api->aiImportFileExWithProperties(path, 0, &io, options);
    api->aiReleasePropertyStore(options);
    if (scene && !has_valid_indices(scene)) {
        api->aiReleaseImport(scene);
        pn_fail(error, "a face refers to a vertex that does not exist");
        return NULL;
    }
    scene = scene ? api->aiApplyPostProcessing(scene, aiProcess_Triangulate) : NULL;
    if (!scene)
        pn_fail(error, "%.200s", api->aiGetErrorString());
    return scene;
}

static bool check_format(const char *path, pn_error *error)
{
    static const char *const extensions[] = {".dae", ".stl", ".obj", ".gltf", ".glb"};
    for (size_t i = 0; i < PN_COUNT(extensions); i++)
        if (pn_path_has_extension(path, extensions[i]))
            return true;
    return pn_fail(error, "it is not a COLLADA, STL, OBJ or glTF file");
}

pn_mesh_file *pn_mesh_file_open(const char *path, pn_paths *inputs, pn_error *error)
{
    pn_mesh_file opened;
    if (!check_format(path, error) || !pn_assimp_check_file(path, error) ||
        !load_assimp(&opened.api, error))
        return NULL;
    // Assimp keeps its last error in one variable for all threads.
    static pthread_mutex_t importing = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&importing);
    opened.scene = import(&opened.api, path, inputs, error);
    pthread_mutex_unlock(&importing);
    if (!opened.scene)
        return NULL;
    pn_mesh_file *file = malloc(sizeof *file);
    if (file) {
        *file = opened;
        return file;
    }
    opened.api.aiReleaseImport(opened.scene);
    pn_fail_memory(error);
    return NULL;
}

void pn_mesh_file_close(pn_mesh_file *file)
{
    if (file)
        file->api.aiReleaseImport(file->scene);
    free(file);
}

bool pn_mesh_file_triangles(const pn_mesh_file *file, const char *submesh, pn_mesh *mesh,
                            pn_error *error)
{
    pn_transform identity = pn_transform_identity();
    bool read = add_node(&(collector){file->scene, mesh, submesh, error}, file->scene->mRootNode,
                         &identity, "", 0);
    if (read && mesh->count == 0)
        return *submesh ? pn_fail(error, "it has no submesh named '%.80s'", submesh)
                        : pn_fail(error, "it has no triangles");
    return read;
}

#else

bool pn_mesh_files_available(pn_error *error)
{
    return pn_fail(error, "this pronav was built without Assimp");
}

pn_mesh_file *pn_mesh_file_open(const char *path, pn_paths *inputs, pn_error *error)
{
    (void)path;
    (void)inputs;
    pn_mesh_files_available(error);
    return NULL;
}

void pn_mesh_file_close(pn_mesh_file *file)
{
    (void)file;
}

bool pn_mesh_file_triangles(const pn_mesh_file *file, const char *submesh, pn_mesh *mesh,
                            pn_error *error)
{
    (void)file;
    (void)submesh;
    (void)mesh;
    return pn_mesh_files_available(error);
}

#endif
