#include "ui/background/subcommand.h"

#include "core/scene/png_scene.h"
#include "core/scene/scene_file.h"

#include <QCoreApplication>

namespace parasol {

void Subcommand::start(const QString& name, const Scene& scene, const QStringList& options,
                       const QString& scratchFolder) {
    // The command itself says so if the scene is beyond the limit.
    std::optional<std::string> readable = readableSceneText(scene);
    start(name, "-", options, scratchFolder, readable ? std::move(*readable) : writeScene(scene));
}

void Subcommand::start(const QString& name, const QString& source, const QStringList& options,
                       const QString& scratchFolder, std::string input) {
    cancel();
    messages_.clear();
    // The application owns the process, so that ending one never waits for it.
    process_ = new QProcess(QCoreApplication::instance());
    process_->setReadChannel(QProcess::StandardError);
    if (!scratchFolder.isEmpty()) {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("TMPDIR", scratchFolder);
        process_->setProcessEnvironment(environment);
    }
    connect(process_, &QProcess::finished, process_, &QObject::deleteLater);
    connect(process_, &QProcess::readyReadStandardError, this, &Subcommand::readMessages);
    connect(process_, &QProcess::finished, this, [this](int code, QProcess::ExitStatus status) {
        if (status == QProcess::CrashExit)
            messages_ << "It ended unexpectedly, perhaps for lack of memory.";
        finish(status == QProcess::NormalExit && code == 0);
    });
    connect(process_, &QProcess::errorOccurred, this, [this](QProcess::ProcessError error) {
        if (error != QProcess::FailedToStart)
            return;
        messages_ << "Cannot start " + process_->program() + ": " + process_->errorString();
        process_->deleteLater();
        finish(false);
    });
    connect(process_, &QProcess::started, this, [this, text = std::move(input)] {
        process_->write(text.data(), static_cast<qint64>(text.size()));
        process_->closeWriteChannel();
    });
    // A test or a benchmark that embeds the window names the program.
    process_->start(qEnvironmentVariable("PARASOL_PROGRAM", QCoreApplication::applicationFilePath()),
                    QStringList{name, source, "--report"} + options);
}

void Subcommand::cancel() {
    if (!process_)
        return;
    process_->disconnect(this);
    process_->kill();
    process_ = nullptr;
}

void Subcommand::readMessages() {
    while (process_ && process_->canReadLine()) {
        const QString line = QString::fromUtf8(process_->readLine()).trimmed();
        if (line.startsWith(u"progress "))
            emit progressed(line.section(u' ', 1).toDouble());
        else if (line.startsWith(u"parasol: "))
            messages_ << line.section(u' ', 1);
    }
}

void Subcommand::finish(bool succeeded) {
    readMessages();
    const QByteArray output = process_->isOpen() ? process_->readAllStandardOutput() : QByteArray();
    process_->disconnect(this);
    process_ = nullptr;
    emit finished(succeeded, output, messages_.mid(0, 5).join(u'\n'));
}

} // namespace parasol
