#pragma once

#include <memory>
#include <string>
#include <vector>

#include "gl.hpp"

struct GLFWwindow;

namespace throng {

class GuiContext;

struct KeyPress {
    int key;  ///< A GLFW_KEY_..., for letters the one printed on the user's keyboard.
    bool control;
    bool repeat;
};

/// The operating system's window, with its OpenGL context and the ImGui context for the panels.
class Window {
public:
    /// Throws std::runtime_error, which says what to do, if there is no display or no OpenGL.
    explicit Window(const std::string& extraGlyphs);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    /// Ends a wait(), from any thread.
    static void wake();
    static double now();

    /// Sleeps until something happens, or for `seconds` at most. Returns whether the user did anything.
    bool wait(double seconds);
    /// Those since the last call. Unlike ImGui's, none is lost however long a frame takes.
    std::vector<KeyPress> takeKeys();

    void beginFrame();
    /// Shows `picture` in the top left `area` of the window, in the panels' units, and the panels over it.
    void present(const Canvas& picture, Vec2 area);
    /// The pixels that fit in `area`, made even for the sake of video.
    Size pixelsIn(Vec2 area) const;

    void setTitle(const std::string& title);
    bool closing() const;
    void close();

private:
    void listen();

    std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> handle_;
    std::unique_ptr<GuiContext> gui_;
    std::vector<KeyPress> keys_;
    bool touched_ = true;
    std::string title_;
};

}  // namespace throng
