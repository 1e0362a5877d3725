#pragma once

// Parasol itself as a child process, for work that may have to be killed.

#include "core/scene/scene.h"

#include <QObject>
#include <QPointer>
#include <QProcess>

namespace parasol {

/// Runs a subcommand of this program on a scene, in a child process. Derivations and exports go this way: they can be
/// stopped at any moment, their memory is their own, and they give just what the command line gives.
class Subcommand : public QObject {
    Q_OBJECT

public:
    ~Subcommand() override { cancel(); }

    /// Ends any earlier run, which then emits no more signals.
    void start(const QString& name, const Scene& scene, const QStringList& options, const QString& scratchFolder = {});
    /// Runs the subcommand on a file or a folder.
    void start(const QString& name, const QString& source, const QStringList& options,
               const QString& scratchFolder = {}, std::string input = {});
    void cancel();
    bool running() const { return process_ != nullptr; }

signals:
    void progressed(double fraction);

    /// `message` is what the command said on standard error.
    void finished(bool succeeded, const QByteArray& output, const QString& message);

private:
    void readMessages();
    void finish(bool succeeded);

    QPointer<QProcess> process_;
    QStringList messages_;
};

} // namespace parasol
