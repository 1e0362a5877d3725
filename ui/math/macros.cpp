#include "ui/math/macros.h"

#include "ui/math/notes.h"
#include "ui/math/verbatim.h"

#include <algorithm>
#include <map>

namespace parasol::tex {
namespace {

struct Macro {
    QString body{};
    int arguments = 0;
    std::optional<QString> firstByDefault{};
};

/// With a space where a letter would otherwise become part of a command's name.
void join(QString& text, QStringView more) {
    if (!more.empty() && more.front().isLetter()) {
        qsizetype at = text.size();
        while (at > 0 && text.size() - at < 40 && text[at - 1].isLetter())
            --at;
        if (at > 0 && at < text.size() && text[at - 1] == u'\\')
            text += u' ';
    }
    text += more;
}

class Expander {
public:
    Expanded result;

    void expand(QStringView text, int depth) {
        for (qsizetype at = 0; at < text.size();) {
            Scanner in(text.sliced(at));
            const QStringView token = in.takeRaw();
            const qsizetype kept = std::max(codeLength(text, at), commentLength(text, at));
            if (kept > 0 || !isCommand(token) || !(define(token, in) || use(token, in, depth))) {
                const QStringView piece = text.sliced(at, std::max(kept, token.size()));
                if (std::exchange(atJoint_, false))
                    join(result.text, piece);
                else
                    result.text += piece;
                at += piece.size();
            } else {
                at = text.size() - in.rest().size();
            }
        }
    }

private:
    struct Endless {};

    bool define(QStringView command, Scanner& in) {
        const bool isOperator = command == u"\\DeclareMathOperator";
        if (!isOperator && command != u"\\def" && command != u"\\newcommand" && command != u"\\renewcommand" &&
            command != u"\\providecommand")
            return false;
        const bool starred = in.skip(u"*");
        const QString name = in.argument().trimmed().toString();
        Macro macro{.arguments = std::clamp(in.option().value_or(QStringView()).toInt(), 0, 9)};
        if (const std::optional<QStringView> preset = in.option())
            macro.firstByDefault = preset->toString();
        while (in.skip(u"#") && in.take() == QString::number(macro.arguments + 1))
            ++macro.arguments;
        const std::optional<QStringView> body = in.group();
        if (!body || !isCommand(name))
            return false;
        macro.body =
            isOperator ? QString("\\operatorname%1{%2}").arg(starred ? "*" : "", *body) : body->trimmed().toString();
        if (macro.body.endsWith(u'\\') && body->contains(macro.body + u' '))
            macro.body += u' ';
        if (command != u"\\providecommand" || !macros_.contains(name))
            macros_[name] = std::move(macro);
        // Something must stay, or a formula of definitions alone would become $$.
        result.text += "\\relax{}";
        return true;
    }

    bool use(QStringView command, Scanner& in, int depth) {
        const auto found = macros_.find(command.toString());
        if (found == macros_.end())
            return false;
        const qsizetype before = result.text.size();
        try {
            const QString text = substituted(found->second, in);
            if (depth == deepestNesting)
                throw Endless();
            atJoint_ = true;
            expand(text, depth + 1);
            atJoint_ = true;
            return true;
        } catch (const Endless&) {
            if (depth > 0)
                throw;
            result.text.truncate(before);
            result.endless << command.toString();
            macros_.erase(command.toString());
            return false;
        }
    }

    QString substituted(const Macro& macro, Scanner& in) {
        QList<QStringView> arguments;
        if (macro.firstByDefault)
            arguments << in.option().value_or(*macro.firstByDefault);
        while (arguments.size() < macro.arguments)
            arguments << in.argument();
        QString text;
        bool afterArgument = false;
        for (Scanner body(macro.body); !body.rest().empty();) {
            QStringView piece = body.takeRaw();
            const int number = piece == u"#" ? body.peekRaw().toInt() : 0;
            const bool isArgument = number >= 1 && number <= arguments.size();
            if (isArgument) {
                body.takeRaw();
                piece = arguments[number - 1];
            }
            allowance_ -= piece.size() + 1;
            if (allowance_ < 0)
                throw Endless();
            if (std::exchange(afterArgument, isArgument) || isArgument)
                join(text, piece);
            else
                text += piece;
        }
        return text;
    }

    std::map<QString, Macro> macros_;
    qsizetype allowance_ = 3 * longestNotes; ///< For all expansions together.
    bool atJoint_ = false;
};

} // namespace

Expanded withMacrosExpanded(QStringView notes) {
    Expander expander;
    expander.expand(notes, 0);
    return std::move(expander.result);
}

} // namespace parasol::tex
