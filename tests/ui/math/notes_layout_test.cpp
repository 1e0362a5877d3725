#include "core/scene/scene_file.h"
#include "tests/support/checks.h"
#include "ui/export/handout.h"
#include "ui/widgets/markdown_view.h"

#include <QAbstractTextDocumentLayout>
#include <QPainter>
#include <QTextBlock>

using namespace parasol;
using namespace parasol::test;

namespace {

QImage filled(int width, int height) {
    QImage image(width, height, QImage::Format_RGB32);
    image.fill(Qt::red);
    return image;
}

QRect redPartOf(const QImage& image) {
    QRect bounds;
    for (int y = 0; y < image.height(); ++y)
        for (int x = 0; x < image.width(); ++x)
            if (const QRgb pixel = image.pixel(x, y); qRed(pixel) > 200 && qGreen(pixel) < 50)
                bounds |= QRect(x, y, 1, 1);
    return bounds;
}

QImage pictureOf(tex::NotesDocument& notes) {
    QImage image(notes.size().toSize(), QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    notes.drawContents(&painter);
    return image;
}

QFont inPixels(int size) {
    QFont font;
    font.setPixelSize(size);
    return font;
}

} // namespace

class NotesLayoutTest : public QObject {
    Q_OBJECT

private slots:
    void pastedPagesHaveHintsOnlyWhereTheySaySo() {
        const QTemporaryDir folder;
        QVERIFY(filled(20, 20).save(folder.filePath("my plot.png")));
        for (const auto& [name, count] : {std::pair("lecture.tex", 5), {"lecture.md", 4}}) {
            tex::NotesDocument notes;
            const QString text = contentsOf(QString(PARASOL_SOURCE_DIR "/tests/samples/notes/") + name);
            QCOMPARE(notes.setNotes(text, folder.path()).size(), count);
            const QTextBlock marked = notes.find("These need hints").block();
            for (QTextBlock block = notes.begin(); block.isValid(); block = block.next())
                for (const QTextLayout::FormatRange& range : block.textFormats())
                    QVERIFY2(block == marked || range.format.underlineColor() != Qt::red, qPrintable(block.text()));
        }
    }

    void aPictureIsShownOnceAndUpright() {
        const QTemporaryDir folder;
        QVERIFY(filled(40, 20).save(folder.filePath("p.png")));
        QVERIFY(filled(40, 20).save(folder.filePath("turned.jpg")));
        // EXIF with one entry: the orientation 6, a quarter turn.
        const QByteArray exif =
            QByteArray::fromHex("ffe10022457869660000 4d4d002a00000008 0001 011200030000000100060000 00000000");
        store(folder.filePath("turned.jpg"), contentsOf(folder.filePath("turned.jpg")).insert(2, exif));
        tex::NotesDocument notes;
        notes.setDefaultFont(inPixels(13));
        notes.setTextWidth(300);
        for (const auto& [markdown, size] : {std::pair("![](p.png)", QSize(40, 20)),
                                             {"![a *b* c](p.png)", {40, 20}},
                                             {"![a](turned.jpg)", {20, 40}}}) {
            QCOMPARE(notes.setNotes(markdown, folder.path()), QStringList());
            const QSize shown = redPartOf(pictureOf(notes)).size();
            QVERIFY2(std::abs(shown.width() - size.width()) <= 1 && std::abs(shown.height() - size.height()) <= 1,
                     markdown);
        }
        CHECK_CONTAINS(notes.setNotes("![a](q.png)", folder.path()).value(0), "q.png is not shown");
        CHECK_CONTAINS(notes.toPlainText(), "q.png");
        store(folder.filePath("q.png"), "no picture");
        CHECK_CONTAINS(notes.setNotes("![a](q.png)", folder.path()).value(0), "cannot be read");
    }

    void onPaperEverythingKeepsWithinThePage() {
        const QTemporaryDir folder;
        QVERIFY(filled(100, 3000).save(folder.filePath("tall.png")));
        QVERIFY(filled(3000, 100).save(folder.filePath("wide.png")));
        tex::NotesDocument notes;
        notes.setTextWidth(300);
        notes.setPageHeight(400);
        notes.setNotes("![](tall.png)\n\n- ![](wide.png)\n\n```\n" + QString(300, u'x') + "\n```\n$$\\frac{" +
                           QString(200, u'x') + "}{2}$$\n\n$$" + QString("x \\\\").repeated(100) + "$$",
                       folder.path());
        QCOMPARE(notes.size().width(), 300.0);
        for (QTextBlock block = notes.begin(); block.isValid(); block = block.next())
            for (int i = 0; i < block.layout()->lineCount(); ++i) {
                QVERIFY(block.layout()->lineAt(i).naturalTextRect().right() <= 300);
                QVERIFY(block.layout()->lineAt(i).height() <= 410);
            }
    }

    void aHandoutHasATallPictureWholeAndLossless() {
        const QTemporaryDir folder;
        QVERIFY(filled(301, 3001).save(folder.filePath("tall.png")));
        Scene scene = readScene(contentsOf(":/examples/pendulum.json").toStdString()).scene;
        scene.notes = "![](tall.png)\n\n![](missing.png)";
        store(folder.filePath("1.json"), QByteArray::fromStdString(writeScene(scene)));
        const Handout handout = handoutOf(Lesson(folder.path()), {}, {});
        QVERIFY(handout.pdf.contains("/Height 3001"));
        QVERIFY(!handout.pdf.contains("DCTDecode"));
        // It has no room under the figure, and all the room that it needs on the next page.
        QCOMPARE(handout.pdf.count("/Type /Page\n"), 2);
        CHECK_CONTAINS(handout.warnings.join(u'\n'), "slide 1: the picture missing.png is not shown");
    }

    void listNumbersHaveRoomInAnyFont() {
        QWidget parent;
        auto* view = new MarkdownView;
        view->setParent(&parent);
        view->showMarkdown("99. a\n100. b", {});
        for (const int size : {13, 30}) {
            parent.setFont(inPixels(size));
            const QTextDocument& document = *view->document();
            QVERIFY(document.size().height() > 2 * size);
            const QTextLine first = document.firstBlock().layout()->lineAt(0);
            const QTextLine second = document.lastBlock().layout()->lineAt(0);
            QVERIFY(document.lastBlock().text().startsWith("100."));
            QVERIFY(second.x() >= 0);
            CHECK_NEAR(first.cursorToX(document.firstBlock().length() - 2),
                       second.cursorToX(document.lastBlock().length() - 2), 0.02);
        }
    }

    void aColouredFormulaIsPaintedInItsColour() {
        tex::NotesDocument notes;
        notes.setDefaultFont(inPixels(40));
        notes.setNotes(R"($\mathbf H \textcolor{red}{\mathbf H} \mathbf H$)", {});
        const QImage image = pictureOf(notes);
        const QRect red = redPartOf(image);
        QVERIFY(red.left() > 0.3 * image.width() && red.right() < 0.7 * image.width());
    }
};

QTEST_MAIN(NotesLayoutTest)
#include "notes_layout_test.moc"
