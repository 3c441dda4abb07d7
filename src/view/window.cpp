#include "window.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#include <fmt/core.h>

#include <stdexcept>
#include <utility>

#include "gui_context.hpp"
#include "palette.hpp"

namespace throng {
namespace {

constexpr Size kFirstSize{1280, 720};
constexpr Size kLeastSize{800, 400};
constexpr float kFontPixels = 15;

[[noreturn]] void failToOpen(std::string_view advice) {
    const char* reason = nullptr;
    glfwGetError(&reason);
    const std::string message =
        fmt::format("cannot open a window ({}). {}", reason != nullptr ? reason : "no reason given", advice);
    glfwTerminate();
    throw std::runtime_error(message);
}

GLFWwindow* openWindow() {
    if (glfwInit() == GLFW_FALSE) {
        failToOpen(
            "The viewer needs a display. Without one, make a video: "
            "`throng run SCENARIO --out DIR --video FILE.mp4`, or `throng render DIR --out FILE.mp4`.");
    }
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "throng");
    Size size = kFirstSize;
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        Size screen;
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &screen.x, &screen.y);
        size = glm::clamp(screen, kLeastSize, kFirstSize);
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

void applyStyle(float scale) {
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowPadding = {12, 10};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {6, 5};
    style.WindowBorderSize = 0;
    style.FrameRounding = style.GrabRounding = style.PopupRounding = 4;
    style.GrabMinSize = 8;
    style.ScaleAllSizes(scale);
    const auto paint = [&](unsigned hex, std::initializer_list<ImGuiCol> parts) {
        const Vec3 color = rgb(hex);
        for (const ImGuiCol part : parts) style.Colors[part] = {color.r, color.g, color.b, 1};
    };
    paint(0xe8edf3, {ImGuiCol_Text});
    paint(0x9aa7b7, {ImGuiCol_TextDisabled});
    paint(0x262e39, {ImGuiCol_WindowBg, ImGuiCol_ScrollbarBg});
    paint(0x12161c, {ImGuiCol_PopupBg});
    paint(0x171c23, {ImGuiCol_FrameBg});
    paint(0x3a4554, {ImGuiCol_Button, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_Separator});
    paint(0x4c5a6d, {ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered});
    paint(0x2f6fb5, {ImGuiCol_ButtonActive, ImGuiCol_SliderGrab, ImGuiCol_Header, ImGuiCol_HeaderActive});
    paint(0x5ea2ec, {ImGuiCol_SliderGrabActive, ImGuiCol_CheckMark});
}

/// GLFW numbers keys by their place on a US keyboard.
int printedKey(int key, int scancode) {
    const char* name = key == GLFW_KEY_UNKNOWN ? nullptr : glfwGetKeyName(key, scancode);
    const char printed = name != nullptr ? name[0] : '\0';
    if (printed >= 'a' && printed <= 'z') return GLFW_KEY_A + (printed - 'a');
    if (key >= GLFW_KEY_0 && key <= GLFW_KEY_9) return key;
    if (printed == '+') return GLFW_KEY_EQUAL;
    return printed == '-' ? GLFW_KEY_MINUS : key;
}

}  // namespace

Window::Window(const std::string& extraGlyphs)
    : handle_(openWindow(), [](GLFWwindow*) { glfwTerminate(); }), gui_(std::make_unique<GuiContext>(extraGlyphs)) {
    float scale = 1;
    glfwGetWindowContentScale(handle_.get(), &scale, nullptr);
    gui_->addFont(kFontPixels * scale, false);
    gui_->addFont(kFontPixels * scale, true);
    applyStyle(scale);
    listen();
    // ImGui passes events on to the callbacks that it finds installed.
    ImGui_ImplGlfw_InitForOpenGL(handle_.get(), true);
}

Window::~Window() {
    gui_->makeCurrent();
    ImGui_ImplGlfw_Shutdown();
}

void Window::listen() {
    GLFWwindow* handle = handle_.get();
    glfwSetWindowUserPointer(handle, this);
    const auto touch = [](GLFWwindow* window, auto...) {
        static_cast<Window*>(glfwGetWindowUserPointer(window))->touched_ = true;
    };
    glfwSetCursorPosCallback(handle, touch);
    glfwSetCursorEnterCallback(handle, touch);
    glfwSetMouseButtonCallback(handle, touch);
    glfwSetScrollCallback(handle, touch);
    glfwSetWindowFocusCallback(handle, touch);
    glfwSetWindowRefreshCallback(handle, touch);
    glfwSetFramebufferSizeCallback(handle, touch);
    glfwSetKeyCallback(handle, [](GLFWwindow* window, int key, int scancode, int action, int modifiers) {
        auto& self = *static_cast<Window*>(glfwGetWindowUserPointer(window));
        self.touched_ = true;
        if (action == GLFW_RELEASE || ImGui::GetIO().WantTextInput) return;
        self.keys_.push_back({printedKey(key, scancode), (modifiers & GLFW_MOD_CONTROL) != 0, action == GLFW_REPEAT});
    });
}

void Window::wake() {
    glfwPostEmptyEvent();
}

double Window::now() {
    return glfwGetTime();
}

bool Window::wait(double seconds) {
    gui_->makeCurrent();
    if (seconds <= 0) {
        glfwPollEvents();
    } else if (std::isinf(seconds)) {
        glfwWaitEvents();
    } else {
        glfwWaitEventsTimeout(seconds);
    }
    return std::exchange(touched_, false);
}

std::vector<KeyPress> Window::takeKeys() {
    return std::exchange(keys_, {});
}

void Window::beginFrame() {
    gui_->makeCurrent();
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    ImGui::NewFrame();
}

Size Window::pixelsIn(Vec2 area) const {
    gui_->makeCurrent();
    return glm::max(Size(area * fromGui(ImGui::GetIO().DisplayFramebufferScale)) / 2, 1) * 2;
}

void Window::present(const Canvas& picture, Vec2 area) {
    Size window;
    glfwGetFramebufferSize(handle_.get(), &window.x, &window.y);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glClearColor(kBackgroundColor.r, kBackgroundColor.g, kBackgroundColor.b, 1);
    glClear(GL_COLOR_BUFFER_BIT);

    // The sizes differ only if the window was resized during a recording.
    const Size source = picture.size();
    const Vec2 ratio = Vec2(pixelsIn(area)) / Vec2(source);
    const Size shown = Vec2(source) * std::min(ratio.x, ratio.y);
    picture.bindForReading();
    glBlitFramebuffer(0, 0, source.x, source.y, 0, window.y - shown.y, shown.x, window.y, GL_COLOR_BUFFER_BIT,
                      shown == source ? GL_NEAREST : GL_LINEAR);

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

bool Window::closing() const {
    return glfwWindowShouldClose(handle_.get()) != 0;
}

void Window::close() {
    glfwSetWindowShouldClose(handle_.get(), GLFW_TRUE);
}

}  // namespace throng
