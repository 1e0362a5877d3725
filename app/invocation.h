#pragma once

// The arguments and the output that all subcommands share.

#include "core/scene/scene_file.h"
#include "core/simulation/simulation_table.h"

#include <QCommandLineParser>
#include <QSize>

namespace parasol {

enum class Exit { Success = 0, Failure = 1, BadInput = 2 };

/// Writes "parasol: …" to standard error.
void complain(const std::string& message);
void warnOf(const QStringList& warnings);

/// One subcommand's arguments, and its way to the user. Whatever reads an argument throws InputError.
class Invocation {
public:
    Invocation(const QCommandLineParser& parser, QStringList operands)
        : parser_(parser), operands_(std::move(operands)) {}

    const QStringList& operands() const { return operands_; }
    bool has(const char* option) const { return parser_.isSet(option); }
    std::string text(const char* option) const { return parser_.value(option).toStdString(); }

    /// The values of an option that is given several times, with commas between.
    std::string all(const char* option) const { return parser_.values(option).join(u',').toStdString(); }

    QStringList values(const char* option) const { return parser_.values(option); }

    Invocation withOperand(const QString& operand) const { return {parser_, {operand}}; }

    /// `example` shows what would be right.
    std::string required(const char* option, const std::string& example) const;

    std::optional<double> number(const char* option, double least, double most) const;
    std::optional<std::size_t> choice(const char* option, const std::vector<std::string>& choices) const;

    /// Such as 1600x900.
    QSize size(const char* option, QSize usual, int least, int most) const;

    /// The scene that is named, with the options' overrides. Its warnings go to standard error.
    Scene scene() const;

    /// The scene's method, if it has just one.
    static Method oneMethod(const Scene& scene);

    /// Refuses an --out that would replace a scene or a part of a lesson, since a command cannot ask.
    void checkOutput() const;

    /// Shows progress on a terminal, or reports it to the window.
    Control control() const;

    /// Sends text to standard output or to the file of --out, which is written whole or not at all.
    Exit write(const std::function<void(const TextSink&)>& produce) const;
    Exit write(const std::string& text) const;

    /// Names each curve that stopped early, and warns of each that is in doubt.
    static Exit report(const std::vector<Failure>& failures, const std::vector<Failure>& doubts = {});

private:
    const QCommandLineParser& parser_;
    QStringList operands_;
};

inline Exit worseOf(Exit a, Exit b) {
    return std::max(a, b);
}

} // namespace parasol
