#pragma once

// Lets the pointer and the keys drop, move, resize and remove the blob.

#include "ui/canvases/canvas.h"

class QMenu;

namespace parasol {

class BlobTool : public QObject {
public:
    explicit BlobTool(Workspace& workspace) : workspace_(workspace) {}

    /// The part of the blob's first outline that the pointer is on, or the place of a new blob.
    enum class Target { Inside, Rim, NewBlob };
    std::optional<Target> targetAt(const Spot& spot) const;

    void takeHold(Target target, const Spot& spot);
    void drag(const Spot& spot);
    /// False if it was only a click on the blob, which is then a click in the plane.
    bool letGo();

    /// Takes up the tool or puts it away, or says why this system has no blob.
    void toggle();
    void remove();
    void addActions(QMenu& menu, const Spot& spot);

    /// While the tool is in use, its keys win over the window's shortcuts.
    bool takesKey(int key) const;
    void press(int key, const Frame& frame);

private:
    /// Shows the reason if it is not.
    bool isPossible();
    void drop(const Spot& centre, double pixels);
    void put(const QString& name, const Blob& blob, const Frame& frame, Document::Merge merge = Document::Merge::No);
    void playFromStart();

    Workspace& workspace_;
    Target target_ = Target::NewBlob;
    std::optional<Spot> pressed_;
    Blob before_;
    bool moved_ = false;
};

} // namespace parasol
