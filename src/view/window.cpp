#include "window.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#include <fmt/core.h>

#include <array>
#include <atomic>
#include <stdexcept>
#include <utility>

#include "gui_context.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

constexpr Size kFirstSize{1280, 720};
constexpr Size kLeastSize{900, 500};
constexpr float kFontPixels = 15;
/// Latin, Greek and Cyrillic, for users' names; punctuation; arrows and shapes, for buttons.
constexpr std::array<ImWchar, 9> kGlyphs = {0x100, 0x52f, 0x2010, 0x203a, 0x2190, 0x21bb, 0x25a0, 0x25cf, 0};

std::atomic<bool> isOpen = false;

[[noreturn]] void failToOpen(std::string_view advice) {
    const char* reason = nullptr;
    glfwGetError(&reason);
    const std::string message =
        fmt::format("cannot open a window ({}). {}", reason != nullptr ? reason : "no reason given", advice);
    glfwTerminate();
    throw std::runtime_error(message);
}

GLFWwindow* openWindow(std::optional<Size> wanted) {
    if (glfwInit() == GLFW_FALSE) {
        failToOpen(
            "The viewer needs a display. Without one, make a video: "
            "`throng run SCENARIO --out DIR --video FILE.mp4`, or `throng render DIR --out FILE.mp4`.");
    }
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "throng");
    Size size = wanted.value_or(kFirstSize);
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        Size screen;
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &screen.x, &screen.y);
        float scale = 1;
        glfwGetMonitorContentScale(monitor, &scale, nullptr);
        size = glm::max(glm::min(wanted.value_or(Size(Vec2(kFirstSize) * scale)), screen), kLeastSize);
    }
    GLFWwindow* window = glfwCreateWindow(size.x, size.y, "throng", nullptr, nullptr);
    if (window == nullptr) failToOpen(kOpenGlAdvice);
    glfwSetWindowSizeLimits(window, kLeastSize.x, kLeastSize.y, GLFW_DONT_CARE, GLFW_DONT_CARE);
    glfwMakeContextCurrent(window);
    if (gladLoadGL(glfwGetProcAddress) == 0) {
        failToOpen(kOpenGlAdvice);
    }
    glfwSwapInterval(1);
    return window;
}

/// GLFW numbers keys by their place on a US keyboard.
int printedKey(int key, int scancode) {
    const char* name = key == GLFW_KEY_UNKNOWN ? nullptr : glfwGetKeyName(key, scancode);
    const char printed = name != nullptr ? name[0] : '\0';
    if (printed >= 'a' && printed <= 'z') return GLFW_KEY_A + (printed - 'a');
    if (key >= GLFW_KEY_0 && key <= GLFW_KEY_9) return key;
    if (printed == '+') return GLFW_KEY_EQUAL;
    if (printed == '[') return GLFW_KEY_LEFT_BRACKET;
    if (printed == ']') return GLFW_KEY_RIGHT_BRACKET;
    if (key == GLFW_KEY_KP_ENTER) return GLFW_KEY_ENTER;
    return printed == '-' ? GLFW_KEY_MINUS : key;
}

}  // namespace

Window::Window(std::optional<Size> size)
    : handle_(openWindow(size), [](GLFWwindow*) { glfwTerminate(); }),
      gui_(std::make_unique<GuiContext>("", kGlyphs.data())) {
    setZoom(1);
    listen();
    // ImGui passes events on to the callbacks that it finds installed.
    ImGui_ImplGlfw_InitForOpenGL(handle_.get(), true);
    listenToKeys();  // These it gets from the queue alone.
    isOpen = true;
}

Window::~Window() {
    isOpen = false;
    gui_->makeCurrent();
    ImGui_ImplGlfw_Shutdown();
}

float Window::displayScale() const {
    float scale = 1;
    glfwGetWindowContentScale(handle_.get(), &scale, nullptr);
    return scale;
}

float Window::mostZoom() const {
    const Vec2 room = Vec2(size()) / Vec2(kLeastSize);
    return std::max(std::floor(4 * std::min(room.x, room.y)) / 4, 1.0f) / displayScale();
}

void Window::setZoom(float zoom) {
    const float scale = displayScale() * std::min(zoom, mostZoom());
    if (scale == scale_) return;
    scale_ = scale;
    gui_->makeCurrent();
    ImGui_ImplOpenGL3_NewFrame();  // Makes the texture at first, so that there is always one to replace.
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui::GetIO().Fonts->Clear();
    gui_->addFont(kFontPixels * scale, false);
    gui_->addFont(kFontPixels * scale, true);
    ImGui_ImplOpenGL3_CreateFontsTexture();
    applyStyle(scale);
}

Window& Window::touched(GLFWwindow* window) {
    auto& self = *static_cast<Window*>(glfwGetWindowUserPointer(window));
    self.touched_ = true;
    return self;
}

void Window::listenToKeys() {
    glfwSetKeyCallback(handle_.get(), [](GLFWwindow* window, int key, int scancode, int action, int modifiers) {
        InputQueue& input = touched(window).input_;
        const KeyPress press{printedKey(key, scancode), (modifiers & GLFW_MOD_CONTROL) != 0, action == GLFW_REPEAT,
                             (modifiers & GLFW_MOD_SHIFT) != 0};
        if (action != GLFW_RELEASE) input.press(press, key);
    });
    glfwSetCharCallback(handle_.get(),
                        [](GLFWwindow* window, unsigned letter) { touched(window).input_.type(letter); });
}

void Window::listen() {
    GLFWwindow* handle = handle_.get();
    glfwSetWindowUserPointer(handle, this);
    const auto touch = [](GLFWwindow* window, auto...) { touched(window); };
    glfwSetCursorEnterCallback(handle, touch);
    glfwSetScrollCallback(handle, touch);
    glfwSetWindowFocusCallback(handle, touch);
    glfwSetWindowRefreshCallback(handle, touch);
    glfwSetFramebufferSizeCallback(handle, touch);
    glfwSetWindowContentScaleCallback(handle, touch);
    glfwSetWindowCloseCallback(handle, touch);
    glfwSetCursorPosCallback(handle, [](GLFWwindow* window, double x, double y) {
        touched(window).input_.move({x, y});
    });
    glfwSetMouseButtonCallback(handle, [](GLFWwindow* window, int button, int action, int modifiers) {
        touched(window).input_.click(button, action == GLFW_PRESS, (modifiers & GLFW_MOD_CONTROL) != 0,
                                     (modifiers & GLFW_MOD_SHIFT) != 0);
    });
    glfwSetDropCallback(handle, [](GLFWwindow* window, int count, const char** paths) {
        if (count > 0) touched(window).dropped_ = paths[0];
    });
}

void Window::wake() {
    if (isOpen) glfwPostEmptyEvent();
}

double Window::now() {
    return glfwGetTime();
}

bool Window::wait(double seconds) {
    gui_->makeCurrent();
    if (seconds <= 0 || !input_.empty()) {
        glfwPollEvents();
    } else if (std::isinf(seconds)) {
        glfwWaitEvents();
    } else {
        glfwWaitEventsTimeout(seconds);
    }
    return std::exchange(touched_, false) || !input_.empty();
}

std::vector<KeyPress> Window::takeKeys() {
    gui_->makeCurrent();
    return input_.takeKeys(ImGui::GetIO().WantTextInput);
}

std::optional<std::filesystem::path> Window::takeDropped() {
    return std::exchange(dropped_, {});
}

void Window::beginFrame() {
    gui_->makeCurrent();
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    const auto isDown = [this](int left, int right) {
        return glfwGetKey(handle_.get(), left) == GLFW_PRESS || glfwGetKey(handle_.get(), right) == GLFW_PRESS;
    };
    ImGuiIO& io = ImGui::GetIO();
    io.KeyCtrl = isDown(GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL);
    io.KeyShift = isDown(GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT);
    io.KeyAlt = isDown(GLFW_KEY_LEFT_ALT, GLFW_KEY_RIGHT_ALT);
    input_.feed(io);
    ImGui::NewFrame();
}

void Window::resumeFrame() const {
    gui_->makeCurrent();
}

Size Window::pixelsIn(Vec2 area) const {
    gui_->makeCurrent();
    return glm::max(Size(area * fromGui(ImGui::GetIO().DisplayFramebufferScale)) / 2, 1) * 2;
}

Size Window::size() const {
    Size size;
    glfwGetWindowSize(handle_.get(), &size.x, &size.y);
    return size;
}

void Window::present(const Canvas* picture) {
    Size window;
    glfwGetFramebufferSize(handle_.get(), &window.x, &window.y);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glClearColor(kBackgroundColor.r, kBackgroundColor.g, kBackgroundColor.b, 1);
    glClear(GL_COLOR_BUFFER_BIT);

    if (picture != nullptr) {
        const Size size = picture->size();
        picture->bindForReading();
        glBlitFramebuffer(0, 0, size.x, size.y, 0, window.y - size.y, size.x, window.y, GL_COLOR_BUFFER_BIT,
                          GL_NEAREST);
    }
    gui_->makeCurrent();
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    glfwSwapBuffers(handle_.get());
}

void Window::setTitle(const std::string& title) {
    if (title == title_) return;
    title_ = title;
    glfwSetWindowTitle(handle_.get(), title.c_str());
}

bool Window::takeCloseRequest() {
    const bool asked = glfwWindowShouldClose(handle_.get()) != 0;
    glfwSetWindowShouldClose(handle_.get(), GLFW_FALSE);
    return asked;
}

void Window::hide() {
    glfwHideWindow(handle_.get());
}

}  // namespace throng
