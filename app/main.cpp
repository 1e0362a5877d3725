#include "app/command.h"
#include "app/display.h"
#include "app/qt_options.h"
#include "core/formula/text.h"
#include "core/simulation/memory.h"
#include "ui/files/scene_source.h"
#include "ui/window/run_window.h"

#include <QApplication>
#include <QFileInfo>
#include <QHash>

#include <array>
#include <csignal>
#include <cstdio>

namespace parasol {
namespace {

std::vector<Command> commands() {
    return {examplesCommand(), runCommand(),        fieldCommand(),   mapCommand(),  deriveCommand(),
            convergeCommand(), equilibriaCommand(), sectionCommand(), areaCommand(), exportCommand()};
}

QList<QCommandLineOption> commonOptions() {
    std::vector<std::string> rules;
    for (const std::span<const Method> table : {namedMethods(), oneStepMethods()})
        for (const Method& method : table)
            rules.push_back(method.name);
    rules.insert(rules.end(), {"both", "a blend θ from 0 to 1"});
    return {{"rule", QString::fromStdString("Replace the methods: " + text::listOf(rules, "or") + "."), "RULE"},
            {"method", "Keep only this one of the scene's methods, counted from 0.", "N"},
            {"step", "Override the step size h.", "H"},
            {"duration", "Override the end time.", "T"},
            {"order", "Override the order of the modified equations, 0 to 16.", "K"},
            {"start", "Override the start: exact, modified, euler or legendre.", "START"},
            {"out", "Write to this file, and not to standard output.", "FILE"},
            {"report", "Report progress in lines that a program can read."}};
}

QString listOf(const QList<QCommandLineOption>& options) {
    QString text;
    for (const QCommandLineOption& option : options)
        text += ("  --" + option.names().front() + " " + option.valueName()).leftJustified(24) + u' ' +
                option.description() + u'\n';
    return text;
}

QString usage(const Command* command) {
    if (command)
        return QString("usage: parasol %1 %2 [options]\n\n%3\n\n")
                   .arg(command->name, command->operand, command->summary) +
               listOf(command->options + commonOptions());
    QString text = "Parasol shows what a variational integrator really does.\n\n"
                   "  parasol [SCENE | FOLDER]  Open the window, on a scene or a lesson.\n";
    for (const Command& each : commands())
        text += ("  parasol " + each.name + " " + each.operand).leftJustified(28) + each.summary + u'\n';
    return text +
           "\nSCENE is a scene file, a PNG that Parasol exported, the name of an example, or - for standard input.\n"
           "\"parasol COMMAND --help\" lists a command's options. Every command takes these:\n\n" +
           listOf(commonOptions()) +
           "\nThe window also takes Qt's options, such as -platform wayland. The commands ignore them.\n";
}

void parse(QCommandLineParser& parser, const QList<QCommandLineOption>& options, const QStringList& arguments) {
    parser.addOptions(options);
    parser.addOptions({QCommandLineOption(QStringList{"help", "h"}), QCommandLineOption("version")});
    if (parser.parse(arguments))
        return;
    if (parser.unknownOptionNames().empty())
        throw InputError({"", parser.errorText().toStdString()});
    std::vector<std::string> known;
    for (const QCommandLineOption& option : options)
        known.push_back("--" + option.names().front().toStdString());
    const std::string unknown = "--" + parser.unknownOptionNames().front().toStdString();
    throw InputError({"", "unknown option " + text::inQuotes(unknown) + "; the nearest is " +
                              text::nearest(unknown, known) + ", and --help lists all"});
}

/// The scene and the overrides are checked before any window opens, so that bad input gets its message and exit code.
int openWindow(const Invocation& call, const QStringList& qtOptions, std::unique_ptr<QCoreApplication> reader) {
    Opening opening;
    const QString source = call.operands().value(0);
    const bool overridden = call.has("rule") || call.has("method") || call.has("step") || call.has("duration") ||
                            call.has("order") || call.has("start");
    if (call.operands().size() > 1) {
        std::vector<std::string> names;
        for (const Command& command : commands())
            names.push_back(command.name.toStdString());
        throw InputError({"", "unknown command " + text::inQuotes(source.toStdString()) + "; did you mean " +
                                  text::nearest(source.toStdString(), names) + "? The window opens one scene"});
    }
    if (call.operands().size() == 1 && QFileInfo(source).isDir()) {
        opening.lesson.emplace(source);
    } else if (!call.operands().empty() || overridden) {
        opening.source = overridden ? "" : source;
        opening.file = savingFileOf(opening.source);
        opening.scene = (call.operands().empty() ? call.withOperand(builtInExamples().front().name) : call).scene();
    }
    QByteArrayList words{QCoreApplication::arguments().front().toLocal8Bit()};
    for (const QString& word : withPlatform(qtOptions))
        words << word.toLocal8Bit();
    std::vector<char*> argv;
    for (QByteArray& word : words)
        argv.push_back(word.data());
    int argc = int(argv.size());
    argv.push_back(nullptr);
    reader.reset();
    return runWindow(argc, argv.data(), opening);
}

int dispatch(char* program, const QStringList& words) {
    const std::vector<Command> all = commands();
    const QString first = separateQtOptions(words, commonOptions(), false).own.value(0);
    const auto found = std::ranges::find(all, first, &Command::name);
    const Command* command = found == all.end() ? nullptr : &*found;
    const QList<QCommandLineOption> options = command ? command->options + commonOptions() : commonOptions();
    const Arguments arguments = separateQtOptions(words, options, !command);

    // Only the window hands Qt its options, so that they cannot change what a command writes.
    int argc = 1;
    std::array<char*, 2> argv{program, nullptr};
    std::unique_ptr<QCoreApplication> application;
    if (command && command->name == u"export") {
        // Also where there is a display, so that a figure does not depend on the screen or the desktop's theme.
        qputenv("QT_QPA_PLATFORM", "offscreen");
        for (const char* name : {"QT_SCALE_FACTOR", "QT_SCREEN_SCALE_FACTORS", "QT_FONT_DPI", "QT_QPA_PLATFORMTHEME"})
            qunsetenv(name);
        // A PDF lists its fonts in the order of a hash table.
        QHashSeed::setDeterministicGlobalSeed();
        application = std::make_unique<QApplication>(argc, argv.data());
    } else {
        application = std::make_unique<QCoreApplication>(argc, argv.data());
    }
    QCommandLineParser parser;
    parse(parser, options, QCoreApplication::arguments() + arguments.own);
    const Invocation call(parser, parser.positionalArguments().mid(command ? 1 : 0));
    call.checkOutput();
    if (call.has("help") || (!command && call.operands() == QStringList{"help"}))
        return int(call.write(usage(command).toStdString()));
    if (call.has("version"))
        return int(call.write("parasol " PARASOL_VERSION "\n"));
    return command ? int(command->run(call)) : openWindow(call, arguments.forQt, std::move(application));
}

} // namespace
} // namespace parasol

int main(int argc, char** argv) {
    using namespace parasol;
#ifdef SIGXFSZ
    // A limit on the size of files is then a failed write like any other.
    std::signal(SIGXFSZ, SIG_IGN);
#endif
    try {
        QCoreApplication::setApplicationName("parasol");
        QCoreApplication::setOrganizationName("parasol");
        QCoreApplication::setApplicationVersion(PARASOL_VERSION);
        qInstallMessageHandler(handleQtMessage);
        QStringList words;
        for (int i = 1; i < argc; ++i)
            words << QString::fromLocal8Bit(argv[i]);
        return dispatch(argv[0], words);
    } catch (const InputError& error) {
        complain(error.what());
        return int(Exit::BadInput);
    } catch (const TooLargeForMemory& error) {
        complain(error.what());
    } catch (const std::bad_alloc&) {
        std::fputs("parasol: there is not enough memory; use fewer steps or orbits, or a smaller size\n", stderr);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "parasol: %s\n", error.what());
    }
    return int(Exit::Failure);
}
