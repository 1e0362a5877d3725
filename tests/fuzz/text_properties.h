#pragma once

// What must hold of the readers of TeX and of notes, whatever the bytes. They need a QGuiApplication.

#include "ui/math/dollars.h"
#include "ui/math/notes_document.h"
#include "ui/math/plain_text.h"

#include <QDir>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace parasol::test {

/// A formula gives finite boxes or a hint, and a title gives one line of plain text.
inline bool texReaderHolds(std::string_view bytes) {
    const QString text = QString::fromUtf8(bytes);
    const tex::Formula formula = tex::typeset(text, bytes.size() % 2 == 0 ? tex::Mode::Inline : tex::Mode::Display);
    const auto isFinite = [](const tex::Box& box) {
        const QRectF bounds = box.outline().controlPointRect();
        return std::isfinite(box.width + box.height() + bounds.left() + bounds.top() + bounds.width() +
                             bounds.height());
    };
    const auto isSetOrWords = [](const tex::Run& run) { return !run.formula || run.hint.isEmpty(); };
    return formula.pieces.empty() != formula.problem.isEmpty() && std::ranges::all_of(formula.pieces, isFinite) &&
           std::ranges::all_of(tex::runsOf(text), isSetOrWords) &&
           !tex::plainTextOf(u'$' + text + u'$').contains(u'\n');
}

/// Notes give a document of finite size that can be painted. None of the lexer's tokens is left in it, all that is
/// unreadable has a hint, and no picture's name leads out of the folder.
inline bool notesReaderHolds(std::string_view bytes) {
    const QString text = QString::fromUtf8(bytes);
    const tex::Notes notes = tex::parseNotes(text);
    const auto isPrivate = [](char32_t character) { return character >= 0xF0000; };
    const bool mayHavePrivate = std::ranges::any_of(text.toUcs4(), isPrivate) || text.contains(u"&#");
    qsizetype unreadable = 0;
    for (const tex::Paragraph& paragraph : notes.paragraphs)
        for (const tex::Inline& part : paragraph.parts) {
            const QString file = part.kind == tex::Inline::Kind::Picture ? tex::pictureFileOf(part.detail) : QString();
            const QString all = part.text + part.detail + part.style.link;
            if (QDir::isAbsolutePath(file) || file.split(u'/').contains("..") ||
                (part.kind == tex::Inline::Kind::Words && part.text.isEmpty()) ||
                (!mayHavePrivate && std::ranges::any_of(all.toUcs4(), isPrivate)))
                return false;
            unreadable += part.kind == tex::Inline::Kind::Unreadable ? 1 : 0;
        }
    tex::NotesDocument document;
    document.setTextWidth(200);
    if (bytes.size() % 2 == 0)
        document.setPageHeight(300);
    const QStringList hints = document.setNotes(notes, {}, text.left(20));
    QImage image(200, 60, QImage::Format_RGB32);
    QPainter painter(&image);
    document.drawContents(&painter, image.rect());
    document.paintQuotationBars(painter);
    return hints.size() >= unreadable && std::isfinite(document.size().width() + document.size().height());
}

} // namespace parasol::test
