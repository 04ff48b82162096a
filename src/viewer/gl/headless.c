#include "src/viewer/gl/headless.h"

#include "base/error.h"

#include <epoxy/egl.h>

enum {
    MAX_DEVICES = 8
};

static bool try_display(pn_headless *headless, EGLenum platform, void *device)
{
    static const EGLint wanted[] = {
        EGL_CONTEXT_MAJOR_VERSION,
        3, //
        EGL_CONTEXT_MINOR_VERSION,
        3, //
        EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
        EGL_NONE,
    };
    EGLDisplay display = eglGetPlatformDisplayEXT(platform, device, NULL);
    if (display == EGL_NO_DISPLAY || !eglInitialize(display, NULL, NULL))
        return false;
    headless->display = display;
    if (eglBindAPI(EGL_OPENGL_API))
        headless->context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wanted);
    if (headless->context &&
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, headless->context))
        return true;
    pn_headless_close(headless);
    return false;
}

static bool offers(const char *extension)
{
    return epoxy_has_egl() && epoxy_has_egl_extension(EGL_NO_DISPLAY, extension);
}

// Drivers other than Mesa's are reached by their devices.
static bool try_devices(pn_headless *headless)
{
    EGLDeviceEXT devices[MAX_DEVICES];
    EGLint count = 0;
    if (!offers("EGL_EXT_platform_device") || !offers("EGL_EXT_device_enumeration") ||
        !eglQueryDevicesEXT(MAX_DEVICES, devices, &count))
        return false;
    for (int i = 0; i < count; i++)
        if (try_display(headless, EGL_PLATFORM_DEVICE_EXT, devices[i]))
            return true;
    return false;
}

bool pn_headless_open(pn_headless *headless, pn_error *error)
{
    *headless = (pn_headless){0};
    return (offers("EGL_MESA_platform_surfaceless") &&
            try_display(headless, EGL_PLATFORM_SURFACELESS_MESA, NULL)) ||
           try_devices(headless) ||
           pn_fail(error, "no OpenGL 3.3 to draw with: install Mesa, which needs no graphics card "
                          "(on Debian: libegl1 libegl-mesa0 libgl1-mesa-dri libopengl0)");
}

// The display stays open until the program ends. Closing it would unload the driver, whose own
// memory a leak checker then reports as lost.
void pn_headless_close(pn_headless *headless)
{
    if (headless->context) {
        eglMakeCurrent(headless->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(headless->display, headless->context);
    }
    *headless = (pn_headless){0};
}
