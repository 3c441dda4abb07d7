#pragma once

#include "file_dialog.hpp"
#include "gallery.hpp"
#include "workbench.hpp"

namespace throng {

enum class Tab { Tune, View, Person, Edit, Routes, Film };

/// Lays out the controls round the picture, and carries out what the user does with them.
class Panels {
public:
    explicit Panels(Workbench& bench) : bench_(bench) {}

    /// Within an ImGui frame. Returns the size of the window's top left part, which is left for the picture, or nothing
    /// if the gallery covers it.
    std::optional<Vec2> show();
    /// What lies over the picture, once that is drawn.
    void showOverlays(Vec2 picture);

    void choose(Tab tab);
    bool isEditing() const { return tab_ == Tab::Edit && !hidden_ && !showsGallery() && bench_.document() != nullptr; }
    bool editorHasMouse() const { return isEditing() && editorHasMouse_; }
    bool showsGallery() const { return bench_.showing() == nullptr || galleryAt_ == bench_.openings(); }
    void toggleGallery();
    void toggleHidden() { hidden_ = !hidden_; }
    bool showsHelp() const { return help_; }
    void toggleHelp() { help_ = !help_; }

private:
    Vec2 showAroundPicture(Showing& showing);
    void showFileButtons();
    void showTab(Showing& showing);
    void showSplitter(Vec2 corner, float height);

    Workbench& bench_;
    Tab tab_ = Tab::Tune;
    std::optional<Shot> shotBeforeEditing_;
    std::optional<int> storeyBeforeEditing_;
    std::optional<int> galleryAt_;  ///< It closes when something else has been opened.
    int openings_ = 0;
    bool hidden_ = false;
    bool help_ = false;
    bool editorHasMouse_ = false;
    std::string group_;  ///< Whose sliders are shown; empty for everybody.
    float shove_ = 800;  ///< N
    Gallery gallery_;
    FileDialog fileDialog_;
};

}  // namespace throng
