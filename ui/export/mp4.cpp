#include "ui/export/mp4.h"

#include <QCoreApplication>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryFile>
#include <QtEndian>

namespace parasol {

namespace {

bool ffmpegEncodesH264() {
    QProcess ffmpeg;
    ffmpeg.start(ffmpegPath(), {"-hide_banner", "-encoders"});
    return ffmpeg.waitForFinished(-1) && ffmpeg.readAllStandardOutput().contains(" libx264 ");
}

/// H.264 in the form that every player takes needs even sides. Left alone, ffmpeg converts the colours as BT.601 and
/// does not say so, and players then take a film of this size for BT.709.
QString filtersFor(const QColor& paper) {
    return "pad=ceil(iw/2)*2:ceil(ih/2)*2:color=" + paper.name() +
           ",scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int,format=yuv420p"
           ",setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709:range=tv";
}

/// The name by which ffmpeg can open the file. Where the system names open files, the file's own name is removed at
/// once, so that nothing is left however this process ends.
QString nameForFfmpeg(QTemporaryFile& file) {
    QString descriptor = QString("/proc/%1/fd/%2").arg(QCoreApplication::applicationPid()).arg(file.handle());
    if (!QFile::exists(descriptor) || !QFile::remove(file.fileName()))
        return file.fileName();
    file.setAutoRemove(false);
    return descriptor;
}

/// Whether the file is a sequence of whole boxes with the index among them. ffmpeg exits with 0 if the disk fills
/// while it writes the end.
bool isWholeMp4(QFile& movie) {
    bool indexed = false;
    qint64 start = 0;
    while (start < movie.size() && movie.seek(start)) {
        const QByteArray header = movie.read(16).leftJustified(16, '\0');
        const qint64 shortSize = qFromBigEndian<quint32>(header.constData());
        const qint64 size = shortSize == 1 ? qFromBigEndian<qint64>(header.constData() + 8) : shortSize;
        if (size < 8 || size > movie.size() - start)
            return false;
        indexed = indexed || header.mid(4, 4) == "moov";
        start += size;
    }
    return indexed && start == movie.size() && movie.seek(0);
}

} // namespace

QString ffmpegPath() {
    return QStandardPaths::findExecutable("ffmpeg");
}

std::optional<QString> writeMp4(Animation& animation, SafeFile& file) {
    if (!ffmpegEncodesH264())
        return "An MP4 needs ffmpeg's H.264 encoder, libx264, which this ffmpeg lacks; install one that has it, or "
               "export a GIF.";
    // An MP4 is finished by seeking, so ffmpeg needs a file of its own.
    QTemporaryFile movie;
    if (!movie.open())
        return "Cannot make a temporary file: " + movie.errorString();
    const QString options = QString("-loglevel error -f rawvideo -pixel_format %1 -video_size %2x%3 -framerate %4 -i - "
                                    "-vf %5 -c:v libx264 -crf 18 -colorspace bt709 -color_primaries bt709 "
                                    "-color_trc bt709 -color_range tv -movflags +faststart -f mp4 -y")
                                .arg(QSysInfo::ByteOrder == QSysInfo::LittleEndian ? "bgr0" : "0rgb")
                                .arg(animation.size().width())
                                .arg(animation.size().height())
                                .arg(Animation::framesPerSecond)
                                .arg(filtersFor(animation.paper()));
    QProcess ffmpeg;
    ffmpeg.start(ffmpegPath(), options.split(u' ') << nameForFfmpeg(movie));
    for (int i = 0; i < animation.frames() && ffmpeg.waitForStarted(-1); ++i) {
        const QImage& frame = animation.frame(i);
        ffmpeg.write(reinterpret_cast<const char*>(frame.constBits()), frame.sizeInBytes());
        while (ffmpeg.bytesToWrite() > 0 && ffmpeg.waitForBytesWritten(-1)) {
        }
        animation.reportDone(i);
    }
    ffmpeg.closeWriteChannel();
    ffmpeg.waitForFinished(-1);
    const QString complaint = QString::fromUtf8(ffmpeg.readAllStandardError()).simplified();
    if (ffmpeg.exitStatus() != QProcess::NormalExit || ffmpeg.exitCode() != 0 || !isWholeMp4(movie))
        return "ffmpeg failed: " + (complaint.isEmpty() ? ffmpeg.errorString() : complaint);
    while (!movie.atEnd() && file.write(movie.read(1 << 20).toStdString())) {
    }
    return std::nullopt;
}

} // namespace parasol
