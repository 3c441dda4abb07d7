#pragma once

#include <memory>
#include <string>

#include "throng/core/geometry.hpp"

namespace throng {

class Document;
struct Camera;
struct Frame;
struct KeyPress;
struct Looks;
struct Stage;

/// Drawing and changing a scenario with the mouse. Make a new one for each document that is opened.
class Editor {
public:
    Editor();
    ~Editor();
    Editor(Editor&&) noexcept;
    Editor& operator=(Editor&&) noexcept;

    /// In every frame of editing. Draws over the picture, which fills `area` at the window's top left. Returns whether
    /// it is using the left button.
    bool interact(Document& document, const Stage& stage, const Camera& camera, const Looks& looks, Vec2 area);
    /// The looks to draw with while editing: they show only the floor that is being drawn on.
    Looks adapted(Looks looks) const;
    /// Into the current window.
    void showPanel(Document& document);
    /// Returns whether the key was for the editor.
    bool obey(const KeyPress& press, Document& document);

    /// The document's latest revision cannot be simulated. The edit is kept, since a later one may mend it, and the
    /// error stands beside it until accept().
    void reject(const std::string& error);
    void accept();
    /// The frame on show, before interact(). Those in it who have no way out are marked.
    void observe(const Frame& frame, const Stage& stage);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace throng
