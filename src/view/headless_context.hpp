#pragma once

namespace throng {

/// An OpenGL 3.3 context that needs no display, current on this thread while the object lives.
class HeadlessContext {
public:
    /// Throws std::runtime_error, which says what to install.
    HeadlessContext();
    ~HeadlessContext();
    HeadlessContext(const HeadlessContext&) = delete;
    HeadlessContext& operator=(const HeadlessContext&) = delete;

private:
    bool open(void* display);

    void* display_ = nullptr;
    void* context_ = nullptr;
};

}  // namespace throng
