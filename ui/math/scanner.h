#pragma once

// The characters and commands of a formula, one after another.

#include <QString>

#include <optional>

namespace parasol::tex {

constexpr int deepestNesting = 32;
constexpr int longestFormula = 20'000;

/// What stops a formula from being set.
struct Unreadable {
    QString hint;
};

class Scanner {
public:
    explicit Scanner(QStringView source) : rest_(source) {}

    /// The next character or command, the latter with its backslash. Empty at the end.
    QStringView peekRaw() const;
    QStringView takeRaw();

    /// The same after any spaces.
    QStringView peek();
    QStringView take();

    /// Takes the next if it is this.
    bool skip(QStringView token);

    /// Throws Unreadable unless skip().
    void expect(QStringView token);

    /// The characters up to this token, which is taken too.
    QString wordUntil(QStringView end);

    /// What stands in the next braces, or square brackets, as typed. Nothing is taken if there are none, or if they
    /// do not close.
    std::optional<QStringView> group();
    std::optional<QStringView> option();

    /// A group, or else one token.
    QStringView argument();

    QStringView rest() const { return rest_; }

private:
    std::optional<QStringView> enclosed(QChar opening, QChar closing);

    QStringView rest_;
};

inline bool isCommand(QStringView token) {
    return token.size() > 1 && token.front() == u'\\';
}

/// Of a token that is no command.
char32_t characterOf(QStringView token);

} // namespace parasol::tex
