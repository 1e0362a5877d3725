#pragma once

// The one way in which a user's files are written: scenes, slides, their order and their pictures.

#include <QByteArray>
#include <QString>

#include <functional>
#include <optional>
#include <string_view>

namespace parasol {

/// A file as Parasol last read or wrote it. With a path alone, it is a file that is expected not to exist yet.
struct KnownFile {
    QString path{};
    QByteArray digest{}; ///< Of the contents. A time of change can miss an edit, and can move without one.

    /// Call it before reading the file. A change between the two is then taken for a later one, and is not missed.
    static KnownFile asItIs(const QString& path);

    /// Whether the file holds something else now. One that is gone holds nothing that could be lost.
    bool hasChanged() const;

    /// Whether this other path leads to the same file.
    bool isAt(const QString& other) const;

    bool operator==(const KnownFile&) const = default;
};

/// The file that a scene from this source is saved to. A picture, a pipe or a built-in scene has none.
KnownFile savingFileOf(const QString& source);

/// What a write would destroy.
enum class Loss {
    UnknownFile,    ///< A file that Parasol has not read.
    OutsideChange,  ///< What another program or window has saved since.
    ChangedDeleted, ///< The same, in the file of a slide that was deleted.
    Comments,       ///< Those in a scene file, which a scene does not hold.
};

/// Asks the user, and returns true to accept the loss.
using Consent = std::function<bool(const QString& path, Loss loss)>;

/// The message for a file whose loss the user has refused.
QString leftAlone(const QString& path);

/// Writes the file whole, and then knows it. Anything but the known contents is replaced only with consent.
/// Returns a message if nothing was written.
[[nodiscard]] std::optional<QString> replaceFile(KnownFile& file, std::string_view bytes, const Consent& consent);

} // namespace parasol
