#include "src/viewer/shaders.h"

#include "base/error.h"

// clang-format off
#define GLSL(...) "#version 330 core\n" #__VA_ARGS__

static const char MESH_VERTEX[] = GLSL(
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec4 paint;
    uniform mat4 camera;
    uniform float opacity;
    out vec4 colour;

    void main() {
        colour = vec4(paint.rgb, paint.a * opacity);
        gl_Position = camera * vec4(position, 1.0);
    }
);

static const char MESH_FRAGMENT[] = GLSL(
    in vec4 colour;
    out vec4 result;

    void main() {
        result = colour;
    }
);

static const char FLOOR_VERTEX[] = GLSL(
    layout(location = 0) in vec3 position;
    uniform mat4 camera;
    out vec2 place;

    void main() {
        place = position.xy;
        gl_Position = camera * vec4(position, 1.0);
    }
);

// Each frame takes a place on the floor to some units: place * frame.zw + frame.xy.
static const char FLOOR_FRAGMENT[] = GLSL(
    in vec2 place;
    uniform sampler2D shade, map;
    uniform vec4 shade_frame, map_frame, grid_frame;
    uniform vec2 map_size;
    uniform vec3 unknown, proved, suspect, occupied;
    uniform float grid_strength, line_width;
    out vec4 result;

    // Cells are sharp squares, but for one pixel of blending at their edges.
    vec3 belief(vec2 pixel) {
        vec2 cell = place * map_frame.zw + map_frame.xy;
        vec2 edge = floor(cell + 0.5);
        cell = edge + clamp((cell - edge) / min(pixel * map_frame.zw, 1.0), -0.5, 0.5);
        vec2 state = textureLod(map, cell / map_size, 0.0).rg;
        vec3 colour = mix(unknown, proved, state.r);
        colour = mix(colour, suspect, min(2.0 * state.g, 1.0));
        return mix(colour, occupied, max(2.0 * state.g - 1.0, 0.0));
    }

    // Lines fade out before they crowd together.
    float grid(vec2 pixel) {
        vec2 size = pixel * grid_frame.zw;
        vec2 miss = abs(fract(place * grid_frame.zw + grid_frame.xy + 0.5) - 0.5) / size;
        vec2 line = clamp(0.5 + 0.5 * line_width - miss, 0.0, 1.0)
                  * clamp(1.3 - 7.0 * line_width * size, 0.0, 1.0);
        return grid_strength * max(line.x, line.y);
    }

    void main() {
        vec2 pixel = fwidth(place);
        vec2 light = textureLod(shade, place * shade_frame.zw + shade_frame.xy, 0.0).rg;
        vec3 colour = mix(belief(pixel), vec3(0.3, 0.36, 0.46), grid(pixel));
        colour = mix(vec3(1.0), colour, light.g);
        result = vec4(colour * mix(vec3(0.0, 0.04, 0.16), vec3(1.0), light.r), 1.0);
    }
);

static const char OVERLAY_VERTEX[] = GLSL(
    layout(location = 0) in vec4 position;
    layout(location = 1) in vec4 paint;
    layout(location = 2) in vec3 outline;
    uniform vec2 picture_size;
    out vec2 inner;
    flat out vec4 colour;
    flat out vec3 shape;

    void main() {
        inner = position.zw;
        colour = paint;
        shape = outline;
        gl_Position = vec4((2.0 * position.xy / picture_size - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
    }
);

static const char OVERLAY_FRAGMENT[] = GLSL(
    in vec2 inner;
    flat in vec4 colour;
    flat in vec3 shape;
    uniform sampler2D atlas;
    out vec4 result;

    void main() {
        vec2 past = abs(inner) - shape.xy + shape.z;
        float outside = length(max(past, 0.0)) + min(max(past.x, past.y), 0.0) - shape.z;
        float cover = shape.z < 0.0 ? texelFetch(atlas, ivec2(inner), 0).r
                                    : clamp(0.5 - outside, 0.0, 1.0);
        result = vec4(colour.rgb, colour.a * cover);
    }
);
// clang-format on

static void attach(GLuint program, GLenum stage, const char *source)
{
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static bool build(GLuint *program, const char *vertex, const char *fragment, pn_error *error)
{
    *program = glCreateProgram();
    attach(*program, GL_VERTEX_SHADER, vertex);
    attach(*program, GL_FRAGMENT_SHADER, fragment);
    glLinkProgram(*program);
    GLint linked = 0;
    glGetProgramiv(*program, GL_LINK_STATUS, &linked);
    char log[512] = "";
    glGetProgramInfoLog(*program, sizeof log, NULL, log);
    return linked || pn_fail(error,
                             "the graphics driver refused a shader (%s); set "
                             "LIBGL_ALWAYS_SOFTWARE=1 to draw without it",
                             log);
}

bool pn_shaders_compile(pn_shaders *shaders, pn_error *error)
{
    *shaders = (pn_shaders){0};
    return build(&shaders->mesh, MESH_VERTEX, MESH_FRAGMENT, error) &&
           build(&shaders->floor, FLOOR_VERTEX, FLOOR_FRAGMENT, error) &&
           build(&shaders->overlay, OVERLAY_VERTEX, OVERLAY_FRAGMENT, error);
}

void pn_shaders_free(pn_shaders *shaders)
{
    glDeleteProgram(shaders->mesh);
    glDeleteProgram(shaders->floor);
    glDeleteProgram(shaders->overlay);
}
