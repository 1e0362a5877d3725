#pragma once

// Finds the TeX in notes. To Markdown a backslash is an escape, a * is emphasis, and a line of a formula that begins
// with + is a list. So each piece of TeX becomes a token, which Markdown's parser sees as one letter. Formulas and the
// characters of text are in lexer.cpp, commands in lexer_commands.cpp, and environments in lexer_environments.cpp.

#include "ui/math/dollars.h"
#include "ui/math/notes_builder.h"

#include <functional>
#include <map>
#include <set>

namespace parasol::tex {

struct Token {
    using Effect = std::function<void(NotesBuilder&)>;

    QString typed; ///< For where it turns out to stand in code or in an address.
    Effect effect;
};

class Lexer {
public:
    /// The text must outlive the lexer, and be no longer than longestNotes.
    explicit Lexer(QStringView text);
    Q_DISABLE_COPY_MOVE(Lexer)

    const QString& markdown() const { return pass_.markdown; }

    /// The token that a character of markdown() stands for, if any.
    const Token* tokenFor(char32_t character) const;

    /// Whether the notes use LaTeX outside formulas. Then % begins a comment, ~ is a space, \\ ends a line, -- is a
    /// dash, and indentation does not make code.
    bool isLatex() const { return isLatex_; }

private:
    struct Environment {
        enum class Kind { Plain, Container, Bullets, Numbers, Table, Proof };

        QString name;
        Kind kind = Kind::Plain;
        int styles = 0;    ///< Those that were open at its beginning.
        int count = 0;     ///< Of its items, or its cells.
        QString pattern{}; ///< A list's first number, such as (a), or the alignments of a table's columns.
    };

    /// What one reading of the text gathers.
    struct Pass {
        qsizetype at = 0;
        qsizetype end = 0; ///< Of the group that is being read.
        qsizetype lineStart = 0;
        int depth = 0;
        int styles = 0;
        QString markdown{};
        std::vector<Token> tokens{};
        std::map<QString, char32_t> literals{};
        std::vector<Environment> environments{};
        std::map<QString, QString> theorems{};
        std::map<QString, int> counters{};
        std::map<QString, QString> labels{};
        QString lastNumber{}; ///< What a \label stands for.
    };

    QStringView rest() const { return text_.sliced(pass_.at, pass_.end - pass_.at); }
    qsizetype placeOf(const Scanner& in) const { return pass_.end - in.rest().size(); }
    qsizetype placeOf(QStringView part) const { return part.data() - text_.data(); }

    /// Each of these takes the text up to a place.
    void keep(qsizetype to);
    void token(qsizetype to, Token::Effect effect = {});
    void words(qsizetype to, const QString& words);
    void literal(qsizetype to);
    void unreadable(qsizetype to, const QString& problem);

    /// Reads a command's argument as text. The tokens before and after it take all else up to the scanner's place.
    void argument(QStringView inside, const Scanner& after, Token::Effect open, Token::Effect close);
    void styled(QStringView inside, const Scanner& after, const TextStyle& style, const QString& before = {},
                const QString& behind = {});
    void closeStyles(int remaining);

    void read();
    void noteLatex();

    /// Each of these returns whether it has taken something.
    bool readCode();
    bool readFormula();
    bool readAddress();
    bool readComment();
    bool readPunctuation();
    bool readTableRule();
    bool readCommand();
    bool readSymbol(QStringView name, Scanner in);
    bool readStyle(QStringView name, Scanner in);
    bool readStructure(QStringView name, Scanner in);
    bool readReference(QStringView name, Scanner in);
    bool readSilent(QStringView name, Scanner in);
    bool readTableMark(QStringView name, Scanner in);
    bool readItem(Scanner in);
    bool readBegin(Scanner in);
    bool readEnd(Scanner in);
    void readLatexCode(qsizetype length);

    void formula(qsizetype to, const Span& span);
    QString withNumbers(QStringView source);
    QString withReferences(QStringView source) const;
    void beginTheorem(const QString& title, Scanner in);
    void nextCell(qsizetype to);
    bool isIn(Environment::Kind kind) const;

    QStringView text_;
    Pass pass_;
    bool isLatex_ = false;
    bool isMixed_ = false; ///< With Markdown, whose writers mean a % within a line to be seen.
    bool sawLatex_ = false;
    std::set<QString> referenced_; ///< Only the equations with these labels are numbered.
};

} // namespace parasol::tex
