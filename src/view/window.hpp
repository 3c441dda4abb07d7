#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "gl.hpp"
#include "input_queue.hpp"

struct GLFWwindow;

namespace throng {

class GuiContext;

/// The operating system's window, with its OpenGL context and the ImGui context for the panels.
class Window {
public:
    /// Throws std::runtime_error, which says what to do, if there is no display or no OpenGL.
    explicit Window(std::optional<Size> size);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    /// Ends a wait(), from any thread.
    static void wake();
    static double now();

    /// Sleeps until something happens, or for `seconds` at most. Returns whether the user did anything.
    bool wait(double seconds);
    /// Those since the last call, but for any typed into a box.
    std::vector<KeyPress> takeKeys();
    std::optional<std::filesystem::path> takeDropped();
    bool takeCloseRequest();

    /// Scales the panels, on top of the display's own scale. Call it between frames.
    void setZoom(float zoom);
    /// Larger panels would leave no room for the picture, so no more than this takes effect.
    float mostZoom() const;
    void beginFrame();
    /// After drawing a picture, whose captions have an ImGui context of their own.
    void resumeFrame() const;
    /// Shows `picture`, if there is one, in the window's top left corner, and the panels over it.
    void present(const Canvas* picture);
    /// The pixels that fit in `area`, which is in the panels' units.
    Size pixelsIn(Vec2 area) const;
    Size size() const;

    void setTitle(const std::string& title);
    void hide();

private:
    static Window& touched(GLFWwindow* window);
    float displayScale() const;
    void listen();
    void listenToKeys();

    std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> handle_;
    std::unique_ptr<GuiContext> gui_;
    InputQueue input_;
    std::optional<std::filesystem::path> dropped_;
    bool touched_ = true;
    float scale_ = 0;
    std::string title_;
};

}  // namespace throng
