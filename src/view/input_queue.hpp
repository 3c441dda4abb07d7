#pragma once

#include <array>
#include <deque>
#include <optional>
#include <vector>

#include "throng/core/geometry.hpp"

struct ImGuiIO;

namespace throng {

struct KeyPress {
    int key;  ///< A GLFW_KEY_..., for letters the one printed on the user's keyboard.
    bool control = false;
    bool repeat = false;
    bool shift = false;
};

/// Hands clicks and keys on in the order in which they came, however long a frame takes. By itself, this version of
/// ImGui sees only how things stand at the start of each frame, and so loses a quick click or drag.
class InputQueue {
public:
    void move(Vec2 point) { mouse_ = point; }
    void click(int button, bool down, bool control, bool shift);
    /// `place` is the key's own number, by which ImGui knows it.
    void press(const KeyPress& press, int place);

    bool empty() const { return entries_.empty(); }
    /// Those that no click is waiting before. While the user is `typing`, they are for ImGui alone.
    std::vector<KeyPress> takeKeys(bool typing);
    /// Before each frame: one move to a click's place, or one click.
    void feed(ImGuiIO& io);

private:
    struct Entry {
        KeyPress press;  ///< Of a click, only the modifiers.
        int place = 0;
        std::optional<int> button;
        bool down = false;
        Vec2 point{0};
    };

    std::deque<Entry> entries_;
    std::optional<Vec2> mouse_;
    std::optional<Vec2> fed_;
    std::array<bool, 3> buttons_{};
    std::optional<Entry> typed_;
    std::optional<int> held_;  ///< The key that was typed in the last frame.
    bool clicked_ = false;     ///< In the last frame.
};

}  // namespace throng
