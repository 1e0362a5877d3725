#pragma once

// Files that are written whole or not at all.

#include <QFileDevice>
#include <QString>

#include <memory>
#include <optional>
#include <string_view>

namespace parasol {

/// Writes a file whole or not at all: after any failure, a full disk included, the old file is untouched.
/// A device, a pipe or an open descriptor such as /dev/stdout is written to as it stands.
class SafeFile {
public:
    explicit SafeFile(const QString& path);

    /// False once anything has failed.
    bool write(std::string_view bytes);

    /// Puts the file in place. Returns a message, naming the file and the cause, if that or any write failed.
    [[nodiscard]] std::optional<QString> commit();

private:
    QString path_;
    std::unique_ptr<QFileDevice> file_;
    std::optional<QString> error_;
};

/// Whether the path names an open file of a process, as /dev/stdout does.
bool isOpenDescriptor(const QString& path);

/// One SafeFile from start to end.
[[nodiscard]] std::optional<QString> writeFile(const QString& path, std::string_view bytes);

} // namespace parasol
