#include "src/viewer/gl/shaders.h"

#include "base/error.h"
#include "src/viewer/palette.h"

#include <stdio.h>

// clang-format off
#define GLSL(...) #__VA_ARGS__

static const char MESH_VERTEX[] = GLSL(
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec4 vertex_colour;
    uniform mat4 camera;
    uniform vec4 tint;
    out vec4 colour;

    void main() {
        colour = vertex_colour * tint;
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

// Each *_frame uniform holds an offset and a scale, from floor coordinates to those of a texture or
// the grid. The fragment shader has no numeric uniforms, because fetching them is the slowest step
// in Mesa's software renderer.
static const char FLOOR_VERTEX[] = GLSL(
    layout(location = 0) in vec3 position;
    uniform mat4 camera;
    uniform vec3 lightmap_frame, map_frame, grid_frame;
    uniform vec2 grid_style;
    out vec2 in_lightmap, in_map, in_grid;
    flat out float grid_strength, line_width;

    void main() {
        in_lightmap = position.xy * lightmap_frame.z + lightmap_frame.xy;
        in_map = position.xy * map_frame.z + map_frame.xy;
        in_grid = position.xy * grid_frame.z + grid_frame.xy;
        grid_strength = grid_style.x;
        line_width = grid_style.y;
        gl_Position = camera * vec4(position, 1.0);
    }
);

static const char FLOOR_FRAGMENT[] = GLSL(
    in vec2 in_lightmap, in_map, in_grid;
    flat in float grid_strength, line_width;
    uniform sampler2DRect lightmap, map;
    out vec4 result;

    vec3 rgb(int colour) {
        return vec3(colour >> 16, colour >> 8 & 255, colour & 255) / 255.0;
    }

    // Cells are sharp squares, with one pixel of antialiasing at their edges.
    vec3 map_colour() {
        vec2 edge = floor(in_map + 0.5);
        vec2 past = clamp((in_map - edge) / min(fwidth(in_map), 1.0), -0.5, 0.5);
        vec2 state = texture(map, edge + past).rg;
        vec3 colour = mix(rgb(UNKNOWN), rgb(FREE), state.r);
        colour = mix(colour, rgb(SUSPECT), min(2.0 * state.g, 1.0));
        return mix(colour, rgb(OCCUPIED), max(2.0 * state.g - 1.0, 0.0));
    }

    // Lines fade out before they crowd together.
    float grid() {
        vec2 pixel = fwidth(in_grid);
        vec2 miss = abs(fract(in_grid + 0.5) - 0.5) / pixel;
        vec2 line = clamp(0.5 + 0.5 * line_width - miss, 0.0, 1.0)
                  * clamp(1.3 - 7.0 * line_width * pixel, 0.0, 1.0);
        return grid_strength * max(line.x, line.y);
    }

    void main() {
        vec2 light = texture(lightmap, in_lightmap).rg;
        vec3 colour = mix(vec3(1.0), mix(map_colour(), rgb(GRID), grid()), light.g);
        result = vec4(colour * mix(vec3(0.0, 0.04, 0.16), vec3(1.0), light.r), 1.0);
    }
);

static const char OVERLAY_VERTEX[] = GLSL(
    layout(location = 0) in vec4 position;
    layout(location = 1) in vec4 vertex_colour;
    layout(location = 2) in vec3 outline;
    uniform vec2 picture_size;
    out vec2 inner;
    flat out vec4 colour;
    flat out vec3 shape;

    void main() {
        inner = position.zw;
        colour = vertex_colour;
        shape = outline;
        gl_Position = vec4((2.0 * position.xy / picture_size - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
    }
);

static const char OVERLAY_FRAGMENT[] = GLSL(
    in vec2 inner;
    flat in vec4 colour;
    flat in vec3 shape;
    uniform sampler2DRect atlas;
    out vec4 result;

    void main() {
        vec2 past = abs(inner) - shape.xy + shape.z;
        float outside = length(max(past, 0.0)) + min(max(past.x, past.y), 0.0) - shape.z;
        float coverage = shape.z < 0.0 ? texelFetch(atlas, ivec2(inner)).r
                                    : clamp(0.5 - outside, 0.0, 1.0);
        result = vec4(colour.rgb, colour.a * coverage);
    }
);
// clang-format on

static void attach(GLuint program, GLenum stage, const char *source)
{
    GLuint shader = glCreateShader(stage);
    char preamble[160];
    snprintf(preamble, sizeof preamble,
             "#version 330 core\n"
             "const int UNKNOWN = %d, FREE = %d, SUSPECT = %d, OCCUPIED = %d, GRID = %d;\n",
             PN_UNKNOWN_FLOOR, PN_FREE_FLOOR, PN_SUSPECT_FLOOR, PN_OCCUPIED_FLOOR, PN_GRID_LINE);
    glShaderSource(shader, 2, (const char *[]){preamble, source}, NULL);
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
