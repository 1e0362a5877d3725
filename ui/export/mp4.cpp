#include "ui/export/mp4.h"

#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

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

} // namespace

QString ffmpegPath() {
    return QStandardPaths::findExecutable("ffmpeg");
}

std::optional<QString> writeMp4(Animation& animation, SafeFile& file) {
    if (!ffmpegEncodesH264())
        return "An MP4 needs ffmpeg's H.264 encoder, libx264, which this ffmpeg lacks; install one that has it, or "
               "export a GIF.";
    // An MP4 is finished by seeking, so ffmpeg needs a file of its own.
    const QTemporaryDir scratch;
    if (!scratch.isValid())
        return "Cannot make a temporary folder: " + scratch.errorString();
    QFile movie(scratch.filePath("movie.mp4"));
    const QString options = QString("-loglevel error -f rawvideo -pixel_format %1 -video_size %2x%3 -framerate %4 -i - "
                                    "-vf %5 -c:v libx264 -crf 18 -colorspace bt709 -color_primaries bt709 "
                                    "-color_trc bt709 -color_range tv -movflags +faststart")
                                .arg(QSysInfo::ByteOrder == QSysInfo::LittleEndian ? "bgr0" : "0rgb")
                                .arg(animation.size().width())
                                .arg(animation.size().height())
                                .arg(Animation::framesPerSecond)
                                .arg(filtersFor(animation.paper()));
    QProcess ffmpeg;
    ffmpeg.start(ffmpegPath(), options.split(u' ') << movie.fileName());
    for (int i = 0; i < animation.frames() && ffmpeg.waitForStarted(-1); ++i) {
        const QImage& frame = animation.frame(i);
        ffmpeg.write(reinterpret_cast<const char*>(frame.constBits()), frame.sizeInBytes());
        while (ffmpeg.bytesToWrite() > 0 && ffmpeg.waitForBytesWritten(-1)) {
        }
        animation.reportDone(i);
    }
    ffmpeg.closeWriteChannel();
    ffmpeg.waitForFinished(-1);
    // ffmpeg can report a full disk and still exit with 0.
    const QString complaint = QString::fromUtf8(ffmpeg.readAllStandardError()).simplified();
    if (ffmpeg.exitStatus() != QProcess::NormalExit || ffmpeg.exitCode() != 0 || !complaint.isEmpty() ||
        !movie.open(QIODevice::ReadOnly))
        return "ffmpeg failed: " + (complaint.isEmpty() ? ffmpeg.errorString() : complaint);
    while (!movie.atEnd() && file.write(movie.read(1 << 20).toStdString())) {
    }
    return std::nullopt;
}

} // namespace parasol
