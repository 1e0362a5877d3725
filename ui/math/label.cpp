#include "ui/math/label.h"

#include "ui/math/colours.h"
#include "ui/math/dollars.h"

#include <QFontInfo>
#include <QFontMetricsF>
#include <QPaintEngine>
#include <QRegularExpression>

#include <map>

namespace parasol::tex {
namespace {

/// A word or a piece of a formula, with what parts it from the one before.
struct Word {
    enum class Joint { Tight, FirmSpace, MayBreak, Space, NewLine };

    Joint joint;
    QString text{};
    Box box{};
    bool italic = false;
    double width = 0;
};

QFont leaning(QFont font, bool italic) {
    font.setItalic(italic);
    return font;
}

double sizeOf(const QFont& font) {
    return font.pixelSize() > 0 ? font.pixelSize() : QFontInfo(font).pixelSize();
}

/// Without the characters that have no shape, and that XML cannot hold.
QString printable(const QString& text) {
    if (std::ranges::all_of(
            text, [](QChar character) { return character.isPrint() && character.category() != QChar::Separator_Line; }))
        return text;
    std::u32string kept;
    for (const char32_t code : text.toStdU32String()) {
        const bool control = QChar::category(code) == QChar::Other_Control;
        if (code == U'\n' || QChar::category(code) == QChar::Separator_Line)
            kept += U'\n';
        else if (control && QChar::isSpace(code))
            kept += U' ';
        else if (!control && !QChar::isSurrogate(code) && !QChar::isNonCharacter(code))
            kept += code;
    }
    return QString::fromStdU32String(kept);
}

/// An SVG cannot carry a font that every viewer would use, so the words are outlines there. They also lie on top as
/// invisible text, which a reader can search for and copy.
void paintWords(QPainter& painter, QPointF origin, const QString& words, const QFont& font, const QColor& colour) {
    if (painter.paintEngine()->type() == QPaintEngine::SVG) {
        QPainterPath outline;
        outline.setFillRule(Qt::WindingFill);
        outline.addText(origin, font, words);
        painter.fillPath(outline, colour);
        // Qt writes a family without quotes, so that one with a number in its name is no valid CSS.
        QFont generic = font;
        generic.setFamilies({"serif"});
        painter.setFont(generic);
        painter.setPen(Qt::transparent);
    } else {
        painter.setFont(font);
        painter.setPen(colour);
    }
    painter.drawText(origin, words);
}

std::vector<Word> wordsOf(const QString& text) {
    using Joint = Word::Joint;
    std::vector<Word> words;
    Joint joint = Joint::NewLine;
    for (const Run& run : runsOf(text)) {
        static const QRegularExpression italicWord(R"(^\$\\textit\{([A-Za-z]+)\}\$$)");
        if (const QRegularExpressionMatch word = italicWord.match(run.text); word.hasMatch()) {
            words.push_back({std::exchange(joint, Joint::Tight), word.captured(1), {}, true});
            continue;
        }
        if (run.formula) {
            for (const Box& piece : run.formula->pieces)
                words.push_back({std::exchange(joint, Joint::MayBreak), {}, piece});
            joint = Joint::Tight;
            continue;
        }
        for (const QChar character : run.text) {
            if (character == u'\n' || character == u' ') {
                joint = std::max(joint, character == u' ' ? Joint::Space : Joint::NewLine);
                continue;
            }
            if (joint != Joint::Tight || words.back().text.isEmpty() || words.back().italic)
                words.push_back({std::exchange(joint, Joint::Tight)});
            words.back().text += character;
        }
    }
    // "h = 0.35" stays on one line.
    for (std::size_t i = 1; i + 1 < words.size(); ++i)
        if (words[i].text == u"=" && words[i].joint == Joint::Space && words[i + 1].joint == Joint::Space) {
            words[i].joint = words[i + 1].joint = Joint::FirmSpace;
        }
    return words;
}

} // namespace

double emFor(const QFont& font) {
    constexpr double ownXHeight = 0.431;
    static std::map<QString, double> factors;
    const auto [factor, isNew] = factors.try_emplace(font.family());
    if (isNew) {
        // Measured large, where hinting does not round it.
        QFont large(font.family());
        large.setPixelSize(200);
        factor->second = std::clamp(QFontMetricsF(large).xHeight() / 200 / ownXHeight, 1.0, 1.18);
    }
    return sizeOf(font) * factor->second;
}

void paint(QPainter& painter, const QPainterPath& outline, QPointF origin, double em, const QColor& colour) {
    const QPainterPath path = QTransform(em, 0, 0, em, origin.x(), origin.y()).map(outline);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillPath(path, colour);
    // At a few pixels the hairlines of a font made for print fade away, and a second coat brings them back.
    const double pixels = em * std::sqrt(std::abs(painter.deviceTransform().determinant()));
    if (painter.paintEngine()->type() == QPaintEngine::Raster && pixels < 32)
        painter.fillPath(path, colour);
    painter.restore();
}

void paint(QPainter& painter, const Box& box, QPointF origin, double em, const QColor& colour) {
    std::map<std::optional<QRgb>, Box> parts;
    for (const Box::Shape& shape : box.shapes)
        parts[shape.colour].shapes.push_back(shape);
    for (const auto& [own, part] : parts)
        paint(painter, part.outline(), origin, em, own ? legibleBeside(colour, *own) : colour);
}

Label::Label(const QString& text, const QFont& font, double width) : font_(font) {
    using Joint = Word::Joint;
    const QFontMetricsF metrics(font);
    const double em = emFor(font);
    const double space = metrics.horizontalAdvance(u' ');
    const auto gapBefore = [&](const Word& word) {
        return word.joint == Joint::Space || word.joint == Joint::FirmSpace ? space : 0;
    };
    std::vector<Word> words = wordsOf(printable(text));
    for (Word& word : words)
        word.width = (word.italic ? QFontMetricsF(leaning(font, true)) : metrics).horizontalAdvance(word.text) +
                     em * word.box.width;
    for (auto word = words.begin(); word != words.end(); ++word) {
        double gap = gapBefore(*word);
        double needed = gap + word->width;
        for (auto next = word + 1;
             word->joint >= Joint::MayBreak && next != words.end() && next->joint < Joint::MayBreak; ++next)
            needed += gapBefore(*next) + next->width;
        if (word->joint == Joint::NewLine || (word->joint >= Joint::MayBreak && lines_.back().width + needed > width)) {
            // Tighter than the font's own lines, which may leave room for stacked accents.
            lines_.push_back({0, 0.9 * sizeOf(font), 0.25 * sizeOf(font)});
            gap = 0;
        }
        Line& line = lines_.back();
        // Words are drawn together, so that a PDF or an SVG has them as one text.
        if (!word->text.isEmpty() && !line.pieces.empty() && !line.pieces.back().words.isEmpty() && !word->italic &&
            !line.pieces.back().italic) {
            Piece& piece = line.pieces.back();
            piece.words += gap > 0 ? u' ' + word->text : word->text;
            line.width = piece.left + metrics.horizontalAdvance(piece.words);
            continue;
        }
        line.pieces.push_back({line.width + gap, word->text, word->box, word->italic});
        line.width += gap + word->width;
        line.ascent = std::max(line.ascent, em * word->box.ascent);
        line.descent = std::max(line.descent, em * word->box.descent);
    }
    for (const Line& line : lines_)
        size_ = {std::max(size_.width(), line.width), size_.height() + line.ascent + line.descent};
}

void Label::paint(QPainter& painter, QPointF topLeft, const QColor& colour, Qt::Alignment across) const {
    const double share = across.testFlag(Qt::AlignLeft) ? 0 : across.testFlag(Qt::AlignRight) ? 1 : 0.5;
    painter.save();
    double top = topLeft.y();
    for (const Line& line : lines_) {
        for (const Piece& piece : line.pieces) {
            const QPointF origin(topLeft.x() + share * (size_.width() - line.width) + piece.left, top + line.ascent);
            if (piece.words.isEmpty())
                tex::paint(painter, piece.box, origin, emFor(font_), colour);
            else
                paintWords(painter, origin, piece.words, leaning(font_, piece.italic), colour);
        }
        top += line.ascent + line.descent;
    }
    painter.restore();
}

} // namespace parasol::tex
