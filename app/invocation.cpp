#include "app/invocation.h"

#include "core/formula/text.h"
#include "core/numbers/number_text.h"
#include "core/scene/limits.h"
#include "core/scene/method_choice.h"
#include "core/scene/method_names.h"
#include "core/scene/validation.h"
#include "core/scene/values.h"
#include "ui/files/safe_file.h"
#include "ui/files/scene_source.h"
#include "ui/lessons/lesson.h"
#include "ui/math/notes.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

#include <cerrno>
#include <cstdio>
#include <system_error>

#ifdef Q_OS_WIN
#include <io.h>
#else
#include <unistd.h>
#endif

namespace parasol {
namespace {

std::string keyOf(const char* option) {
    return std::string("--") + option;
}

bool errorsGoToTerminal() {
    return isatty(fileno(stderr)) != 0;
}

void clearProgress() {
    if (errorsGoToTerminal())
        std::fputs("\r     \r", stderr);
}

std::string numberedMethods(const Scene& scene) {
    std::vector<std::string> phrases = methodPhrases(scene);
    for (std::size_t i = 0; i < phrases.size(); ++i)
        phrases[i].insert(0, std::to_string(i) + " for ");
    return text::listOf(phrases, "or");
}

std::size_t methodIndexFrom(const std::string& text, const Scene& scene) {
    for (std::size_t i = 0; i < methodsOf(scene).size(); ++i)
        if (text::trimmed(text) == std::to_string(i))
            return i;
    throw InputError({"--method", "must be " + numberedMethods(scene) + ", not " + text::inQuotes(text)});
}

std::optional<Scene> sceneIn(const QString& path) {
    try {
        return QFileInfo(path).isFile() ? std::optional(loadScene(path).scene) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// The paths of the pictures that the notes in these scene files show.
QStringList picturesOf(const QStringList& scenes) {
    QStringList paths;
    for (const QString& path : scenes)
        for (const QString& name : tex::pictureFilesIn(QString::fromStdString(sceneIn(path).value_or(Scene()).notes)))
            paths << QFileInfo(path).dir().filePath(name);
    return paths;
}

} // namespace

void complain(const std::string& message) {
    clearProgress();
    std::fprintf(stderr, "parasol: %s\n", message.c_str());
}

void warnOf(const QStringList& warnings) {
    for (const QString& warning : warnings)
        complain("warning: " + warning.toStdString());
}

std::string Invocation::required(const char* option, const std::string& example) const {
    if (text(option).empty())
        throw InputError({keyOf(option), "this option is needed, as in " + keyOf(option) + "=" + example});
    return text(option);
}

std::optional<double> Invocation::number(const char* option, double least, double most) const {
    if (!has(option))
        return std::nullopt;
    const double value = numberFrom(text(option), keyOf(option));
    if (value < least || value > most)
        throw InputError({keyOf(option), "must be from " + roundedText(least) + " to " + roundedText(most) + ", not " +
                                             roundedText(value)});
    return value;
}

std::optional<std::size_t> Invocation::choice(const char* option, const std::vector<std::string>& choices) const {
    return has(option) ? std::optional(choiceFrom(text(option), choices, keyOf(option))) : std::nullopt;
}

QSize Invocation::size(const char* option, QSize usual, int least, int most) const {
    if (!has(option))
        return usual;
    const QStringList sides = parser_.value(option).split(QRegularExpression("[xX×]"));
    if (sides.size() != 2)
        throw InputError(
            {keyOf(option), "must be a width and a height, as in 800x600, not " + text::inQuotes(text(option))});
    const auto side = [&](const QString& value) {
        return int(wholeNumberFrom(numberFrom(value.toStdString(), keyOf(option)), least, most, keyOf(option)));
    };
    return {side(sides[0]), side(sides[1])};
}

Scene Invocation::scene() const {
    if (operands_.size() != 1)
        throw InputError(
            {"", operands_.empty()
                     ? "name a scene: a file, an exported PNG, or one of \"parasol examples\""
                     : "one scene is needed, and " + text::inQuotes(operands_[1].toStdString()) + " is a second"});
    const std::string source = operands_.front().toStdString();
    auto [scene, warnings] = loadScene(operands_.front());
    for (const std::string& warning : warnings)
        complain(std::string(source).append(": warning: ").append(warning));
    if (has("rule"))
        setMethods(scene, methodsFrom(text("rule"), "--rule"));
    if (const std::vector<Method> methods = methodsOf(scene); has("method"))
        scene = withOnly(scene, methods[methodIndexFrom(text("method"), scene)]);
    else if (methods.size() == 1 && (has("step") || has("order") || has("start")))
        scene = withOnly(scene, methods.front());
    if (has("step"))
        scene.h = numberFrom(text("step"), "--step");
    if (has("duration"))
        scene.duration = numberFrom(text("duration"), "--duration");
    if (has("order"))
        scene.order = int(wholeNumberFrom(numberFrom(text("order"), "--order"), 0, limits::order, "--order"));
    if (has("start"))
        scene.start = startFrom(text("start"), "--start");
    if (std::optional<Problem> problem = findProblem(scene)) {
        if (problem->key == "h" || (problem->key == "duration" && has("duration")))
            problem->key = problem->key == "h" ? "--step" : "--duration";
        throw InputError({source, problem->text()});
    }
    return scene;
}

void Invocation::checkOutput() const {
    const QFileInfo out(parser_.value("out"));
    // The shell has opened a name such as /dev/stdout already, and chosen what happens to its file.
    if (!out.isFile() || isOpenDescriptor(out.filePath()))
        return;
    const QString source = operands_.value(0);
    const auto isOut = [&](const QString& path) { return KnownFile{path}.isAt(out.filePath()); };
    const auto refuse = [&](const std::string& what) {
        throw InputError({"--out", text::inQuotes(out.fileName().toStdString()) + " is " + what +
                                       ", which would be lost; name another file"});
    };
    if (isOut(savingFileOf(source).path))
        refuse("the scene itself");
    if (QFileInfo(source).isDir() &&
        std::ranges::any_of(slidePathsIn(source) << QDir(source).filePath(Lesson::orderFile), isOut))
        refuse("a part of the lesson");
    // A figure that Parasol exported for the notes may be drawn again.
    const QStringList scenes =
        QFileInfo(source).isDir() ? slidePathsIn(source) : QStringList{savingFileOf(source).path};
    if (std::ranges::any_of(picturesOf(scenes), isOut) && !sceneIn(out.filePath()))
        refuse("a picture of the notes");
    if (holdsOwnScene(out.filePath()))
        refuse("a scene");
}

Method Invocation::oneMethod(const Scene& scene) {
    const std::vector<Method> methods = methodsOf(scene);
    if (methods.size() == 1)
        return methods.front();
    if (!scene.methods.empty())
        throw InputError({"methods", "this command needs one method, and the scene has " +
                                         std::to_string(methods.size()) + "; add --method with " +
                                         numberedMethods(scene)});
    throw InputError(
        {"rule", "this command needs one rule, and the scene has both; add --rule midpoint or --rule trapezoidal"});
}

Control Invocation::control() const {
    if (has("report"))
        return {{}, [](double fraction) { std::fprintf(stderr, "progress %s\n", roundedText(fraction, 3).c_str()); }};
    if (errorsGoToTerminal())
        return {{}, [](double fraction) { std::fprintf(stderr, "\r%3d %%", int(100 * fraction)); }};
    return {};
}

Exit Invocation::write(const std::function<void(const TextSink&)>& produce) const {
    clearProgress();
    if (has("out") && text("out") != "-") {
        SafeFile file(parser_.value("out"));
        produce([&](std::string_view piece) { return file.write(piece); });
        const std::optional<QString> error = file.commit();
        if (error)
            complain(error->toStdString());
        return error ? Exit::Failure : Exit::Success;
    }
    produce([](std::string_view piece) { return std::fwrite(piece.data(), 1, piece.size(), stdout) == piece.size(); });
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0)
        return Exit::Success;
    // A reader such as head may leave once it has seen enough.
    if (errno == EPIPE)
        return Exit::Success;
    complain("Cannot write to standard output: " + std::generic_category().message(errno));
    return Exit::Failure;
}

Exit Invocation::write(const std::string& text) const {
    return write([&](const TextSink& sink) { sink(text); });
}

Exit Invocation::report(const std::vector<Failure>& failures, const std::vector<Failure>& doubts) {
    for (const Failure& doubt : doubts)
        complain("warning: orbit " + std::to_string(doubt.orbit) + ": " + doubt.message);
    for (const Failure& failure : failures)
        complain("orbit " + std::to_string(failure.orbit) + ": " + failure.message);
    return failures.empty() ? Exit::Success : Exit::Failure;
}

} // namespace parasol
