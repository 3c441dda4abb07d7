#include "headless_context.hpp"

#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <stdexcept>
#include <string>

#include "gl.hpp"

namespace throng {

HeadlessContext::HeadlessContext() {
    // Drivers other than Mesa lack its surfaceless platform, but their default display works without a screen.
    if (!open(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr)) &&
        !open(eglGetDisplay(EGL_DEFAULT_DISPLAY))) {
        throw std::runtime_error("cannot draw: EGL offers no OpenGL context. " + std::string(kOpenGlAdvice));
    }
}

HeadlessContext::~HeadlessContext() {
    // The display is the whole process's, so it stays open.
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(display_, context_);
}

bool HeadlessContext::open(void* display) {
    if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) return false;
    eglBindAPI(EGL_OPENGL_API);
    constexpr std::array<EGLint, 7> kWanted = {
        EGL_CONTEXT_MAJOR_VERSION,           3,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    display_ = display;
    context_ = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, kWanted.data());
    return context_ != EGL_NO_CONTEXT &&
           eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_TRUE &&
           gladLoadGL(eglGetProcAddress) != 0;
}

}  // namespace throng
