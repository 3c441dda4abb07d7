#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "throng/scenario/scenario.hpp"
#include "throng/scenario/scenario_text.hpp"

namespace throng {

/// Saving would overwrite what another program has written.
class ChangedOnDisk : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A scenario file that is open for editing, with its history. Its text is always one that the reader accepts.
class Document {
public:
    using Edit = std::function<void(ScenarioText&)>;

    /// `overrides` are those of --set. Throws InputError.
    explicit Document(const std::filesystem::path& path, std::vector<std::string> overrides = {});
    /// A room with an exit and a few people.
    static Document blank();
    /// One that names this plan or model, with the overrides written in. Throws InputError.
    static Document ofScene(const std::filesystem::path& scene, std::vector<std::string> overrides = {});

    /// Without a file, it is only a proposal for saveAs().
    const std::filesystem::path& path() const { return path_; }
    bool hasFile() const { return hasFile_; }
    const std::string& text() const { return source().text(); }
    const ScenarioText& source() const;
    /// Lasts until the next change.
    const Scenario& scenario() const { return *scenario_; }
    /// Grows whenever scenario() changes, by undo and redo too. No two documents share one, unless one is a copy.
    std::uint64_t revision() const { return revision_; }

    /// One step to undo, or none if the text stays the same. Throws InputError, and changes nothing, if the reader
    /// refuses the result.
    void change(std::string label, const Edit& edit);
    bool canUndo() const { return now_ > 0; }
    bool canRedo() const { return now_ + 1 < history_.size(); }
    /// Empty if there is no such step.
    std::string undoLabel() const;
    std::string redoLabel() const;
    /// These three throw InputError, and change nothing, if a file that the text names has gone meanwhile.
    void undo();
    void redo();
    /// An undo that cannot be redone.
    void revert();

    /// The text differs from the file's, or from what it was at first if there is no file.
    bool dirty() const;
    /// The user's comments that are in the file and that saving would drop. Warn of them first.
    std::vector<std::string> lostComments() const;
    /// The file or one that it names, since it was read or saved.
    bool changedOnDisk() const;
    /// Makes changedOnDisk() false until the next change there. save() still refuses.
    void ignoreChangeOnDisk();

    /// Keeps the file's encoding and permissions, and never leaves half a file. Throws ChangedOnDisk unless `force`,
    /// and std::runtime_error if it cannot write or there is no file yet.
    void save(bool force = false);
    /// Replaces whatever is there. Paths to other files are rewritten to hold from the new folder.
    void saveAs(const std::filesystem::path& path);
    /// The same with the overrides and `extra` written in, and the document left as it is.
    void writeCopy(const std::filesystem::path& path, const Edit& extra = {}) const;

private:
    struct Step;
    struct Disk;

    Document() = default;
    void begin(std::string text, std::vector<std::string> overrides);
    void goTo(std::size_t step);
    void noteDisk(std::string bytes);

    std::filesystem::path path_;
    bool hasFile_ = false;
    std::vector<std::shared_ptr<const Step>> history_;
    std::size_t now_ = 0;
    std::shared_ptr<const ScenarioText> source_;
    std::shared_ptr<const Scenario> scenario_;
    std::uint64_t revision_ = 0;
    std::shared_ptr<const Disk> disk_;
};

}  // namespace throng
