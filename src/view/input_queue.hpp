#pragma once

#include <array>
#include <deque>
#include <optional>
#include <variant>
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

/// Hands clicks, keys and letters on in the order in which they came, however long a frame takes. By itself, this
/// version of ImGui sees only how things stand at the start of each frame, and so loses a quick click, drag or key.
class InputQueue {
public:
    void move(Vec2 point) { mouse_ = point; }
    void click(int button, bool down, bool control, bool shift);
    /// `place` is the key's own number, by which ImGui knows it.
    void press(const KeyPress& press, int place);
    void type(char32_t letter) { entries_.emplace_back(letter); }

    bool empty() const { return entries_.empty() && !held_; }
    /// Before each frame: those that are due. While the user is `typing`, they are for ImGui alone.
    std::vector<KeyPress> takeKeys(bool typing);
    /// And then: what was typed, or one move to a click's place, or one click.
    void feed(ImGuiIO& io);

private:
    struct Key {
        KeyPress press;
        int place;
    };
    struct Click {
        int button;
        bool down;
        bool control;
        bool shift;
        Vec2 point;
    };

    void feedMouse(ImGuiIO& io);

    std::deque<std::variant<Key, Click, char32_t>> entries_;
    std::optional<Vec2> mouse_;
    std::optional<Vec2> fed_;
    std::array<bool, 3> buttons_{};
    std::vector<char32_t> letters_;
    std::optional<Key> typed_;
    std::optional<int> held_;  ///< The key that was typed in the last frame.
    int keysWait_ = 0;         ///< Frames.
};

}  // namespace throng
