#include "tests/fuzz/text_properties.h"
#include "tests/support/checks.h"
#include "ui/files/scene_source.h"
#include "ui/lessons/lesson.h"
#include "ui/math/italics.h"
#include "ui/math/label.h"

#include <QAbstractTextDocumentLayout>
#include <QDir>
#include <QTextBlock>

#include <set>

using namespace parasol;
using namespace parasol::test;

namespace {

tex::Box boxOf(const QString& source, tex::Mode mode = tex::Mode::Display) {
    const tex::Formula formula = tex::typeset(source, mode);
    QTest::qVerify(formula.problem.isEmpty(), qPrintable(source), qPrintable(formula.problem), __FILE__, __LINE__);
    return formula.whole();
}

/// Of the shape at this place in the order of typing.
QRectF boundsOf(const tex::Box& box, std::size_t shape) {
    return tex::Box{.shapes = {box.shapes.at(shape)}}.outline().boundingRect();
}

QStringList formulasIn(const QString& text) {
    QStringList found;
    for (const tex::Run& run : tex::runsOf(text))
        if (run.formula)
            found << run.text;
    return found;
}

/// With a # for each formula.
QString plainTextOf(const QString& markdown) {
    tex::NotesDocument notes;
    notes.setNotes(markdown, {});
    return notes.toPlainText().replace(QRegularExpression("\\x{FFFC}+"), "#");
}

QImage pictureOf(tex::NotesDocument& notes, const QColor& ink) {
    QImage image(300, 120, QImage::Format_RGB32);
    image.fill(Qt::gray);
    QPainter painter(&image);
    QAbstractTextDocumentLayout::PaintContext context;
    context.palette.setColor(QPalette::Text, ink);
    notes.documentLayout()->draw(&painter, context);
    return image;
}

} // namespace

class TypesetterTest : public QObject {
    Q_OBJECT

private slots:
    void scriptsShrinkAndKeepApart() {
        const tex::Box box = boxOf("x_{x}^{x^{x}}");
        const QRectF base = boundsOf(box, 0);
        QVERIFY(boundsOf(box, 1).bottom() > base.bottom());
        QVERIFY(boundsOf(box, 2).bottom() < boundsOf(box, 1).top());
        QVERIFY(boundsOf(box, 3).height() < boundsOf(box, 2).height());
        QVERIFY(boundsOf(box, 2).height() < base.height());
        QCOMPARE(boxOf("x^a_b").width, boxOf("x_b^a").width);
    }

    void aFractionStacksAboutItsBar() {
        const tex::Box box = boxOf(R"(\frac{a}{b + c})");
        const QRectF bar = boundsOf(box, 4);
        QVERIFY(boundsOf(box, 0).bottom() < bar.top());
        QVERIFY(boundsOf(box, 1).top() > bar.bottom());
        CHECK_NEAR(boundsOf(box, 0).center().x(), bar.center().x(), 0.03);
        CHECK_NEAR(bar.center().y(), boundsOf(boxOf("-"), 0).center().y(), 0.005);
        QVERIFY(boxOf(R"(\frac ab)", tex::Mode::Inline).height() < 0.8 * boxOf(R"(\frac ab)").height());
    }

    void bracketsAndRootsGrow() {
        QString inner = "x";
        for (int level = 0; level < 6; ++level) {
            const double height = boxOf(inner).height();
            QVERIFY(boundsOf(boxOf(R"(\left()" + inner + R"(\right.)"), 0).height() > 0.85 * height);
            QVERIFY(boundsOf(boxOf(R"(\sqrt{)" + inner + "}"), 0).height() > height);
            inner = QString(R"(\dfrac{%1}{%1})").arg(inner);
        }
    }

    void anAccentSitsOverItsLetterTypedInEitherWay() {
        for (const QString source : {R"(\dot q)", "q̇", R"(\hat L)"}) {
            const tex::Box box = boxOf(source);
            QVERIFY(boundsOf(box, 1).bottom() < boundsOf(box, 0).top());
            QVERIFY(std::abs(boundsOf(box, 1).center().x() - boundsOf(box, 0).center().x()) < 0.15);
        }
    }

    void spacesFollowTheRoles() {
        const double plain = boxOf("a{-}b").width;
        CHECK_NEAR(boxOf("a-b").width - plain, 8.0 / 18, 1e-12);
        CHECK_NEAR(boxOf("a=b").width - boxOf("a{=}b").width, 10.0 / 18, 1e-12);
        CHECK_NEAR(boxOf("-ab").width, plain, 1e-12);
        QCOMPARE(tex::typeset(u"a = b + (c - d)", tex::Mode::Inline).pieces.size(), 4U);
    }

    void limitsGoBelowInADisplayOnly() {
        const QString sum = R"(\sum_j)";
        QVERIFY(boundsOf(boxOf(sum), 1).top() > boundsOf(boxOf(sum), 0).bottom());
        const tex::Box small = boxOf(sum, tex::Mode::Inline);
        QVERIFY(boundsOf(small, 1).center().x() > boundsOf(small, 0).right());
    }

    void linesAlignAtTheirSigns() {
        const tex::Box box = boxOf(R"(\begin{aligned} a &= 1 \\ bcd &= 23 \end{aligned})");
        CHECK_NEAR(boundsOf(box, 1).left(), boundsOf(box, 6).left(), 1e-12);
        QVERIFY(boundsOf(box, 6).top() > boundsOf(box, 1).bottom());
        QCOMPARE(boxOf(R"(a &= 1 \\ bcd &= 23)").width, box.width);
        QCOMPARE(boxOf(R"(\begin{pmatrix} 0 & 1 \\ 2 & 3 \\ \end{pmatrix})").shapes.size(), 6U);
        QCOMPARE(boxOf(R"(\begin{cases} 1 & \text{if } x \\ 0 \end{cases})").shapes.size(), 7U);
    }

    void eachAlphabetHasLettersOfItsOwn() {
        std::set<const QPainterPath*> designs;
        for (const char* name :
             {"mathrm", "mathit", "mathbf", "boldsymbol", "mathcal", "mathbb", "mathfrak", "mathsf", "mathtt"})
            QVERIFY2(designs.insert(boxOf(QString("\\%1 R").arg(name)).shapes.at(0).outline).second, name);
        QCOMPARE(boxOf(R"(\alpha)").shapes.at(0).outline, boxOf("α").shapes.at(0).outline);
        QCOMPARE(boxOf(tex::variable("phi2").remove(u'$')).width, boxOf(R"(\phi_2)").width);
    }

    void otherWaysToTypeAFormulaGiveTheSame() {
        for (const auto& [typed, usual] :
             {std::pair(R"(f^\prime)", "f'"),
              {R"(f_j^{\prime\prime})", "f_j''"},
              {R"({a + b \over c})", R"(\frac{a + b}{c})"},
              {R"(n \choose k)", R"(\binom nk)"},
              {R"(a \label{eq:a_b} = b)", "a = b"},
              {"a % b\n + c", "a + c"},
              {R"(a \hspace{2em} b)", R"(a \qquad b)"},
              {R"(\mathop{\mathrm{m}}_j x)", R"(\operatorname*{m}_j x)"},
              {R"(\pmb\alpha)", R"(\boldsymbol\alpha)"},
              {R"(\varOmega)", R"(\mathit\Omega)"},
              {R"(a \textcolor{red}{+} {\color{blue} b})", "a + b"},
              {R"(\begin{dcases} \frac ab \end{dcases})", R"(\begin{cases} \dfrac ab \end{cases})"}})
            QVERIFY2(boxOf(typed).outline() == boxOf(usual).outline(), typed);
        CHECK_NEAR(boundsOf(boxOf(R"(f^{2\prime})"), 2).top(), boundsOf(boxOf("f'"), 1).top(), 0.06);
    }

    void linesArrowsAndTagsStandInTheirPlaces() {
        const tex::Box array = boxOf(R"(\begin{array}{c|c} a & b \\ \hline c & d \end{array})");
        const QRectF across = boundsOf(array, 2);
        const QRectF up = boundsOf(array, 5);
        QVERIFY(boundsOf(array, 1).bottom() < across.top() && across.bottom() < boundsOf(array, 4).top());
        QVERIFY(boundsOf(array, 0).right() < up.left() && up.right() < boundsOf(array, 1).left());
        QVERIFY(boxOf(R"(\xrightarrow{abcdef})").width > boxOf(R"(\scriptstyle abcdef)").width);
        const tex::Box struck = boxOf(R"(\cancel{ab})");
        QVERIFY(boundsOf(struck, 2).contains(boundsOf(struck, 1)));
        QCOMPARE(boxOf(R"(\vphantom{\frac ab})").width, 0.0);
        QCOMPARE(boxOf(R"(\vphantom{\frac ab})").height(), boxOf(R"(\frac ab)").height());
        const tex::Box tagged = boxOf(R"(\begin{align} a \tag{1} \\ bcd \end{align})");
        QVERIFY(boundsOf(tagged, 1).left() > boundsOf(tagged, 6).right());
        QCOMPARE(boxOf(R"(a \mod b)").shapes.size(), 6U);
        CHECK_NEAR(boundsOf(boxOf(R"(\lrcorner)"), 0).bottom(), 0, 1e-9);
    }

    void whatItDoesNotKnowIsShownAsTypedWithAHint() {
        for (const auto& [source, hint] : {std::pair(R"(\foo x)", R"(\foo is unknown)"),
                                           {"a^b^c", "needs braces"},
                                           {R"(a \over b \over c)", "needs braces"},
                                           {R"(\color{foo} a)", "colour foo"},
                                           {R"(\hspace{a})", "a number and a unit"},
                                           {"{a", "} is missing"},
                                           {"a}", "closes nothing"},
                                           {R"(\frac{a})", "{ is missing"},
                                           {R"(\left( a)", R"(\right is missing)"},
                                           {R"(\begin{x}\end{x})", "environment x"},
                                           {R"(\begin{cases}\end{matrix})", R"(\end{cases})"}}) {
            const QString typed = QString("$%1$").arg(source);
            tex::NotesDocument notes;
            CHECK_CONTAINS(notes.setNotes("See " + typed, {}).value(0), hint);
            QCOMPARE(notes.toPlainText(), "See " + typed);
            CHECK_CONTAINS(notes.find(typed).charFormat().toolTip(), "shown as typed");
        }
    }

    void itsLimitsAreStated() {
        const auto nested = [](int levels) { return QString(levels - 1, u'{') + "x" + QString(levels - 1, u'}'); };
        QCOMPARE(tex::typeset(nested(tex::deepestNesting), tex::Mode::Inline).problem, "");
        for (const QString& source :
             {nested(tex::deepestNesting + 1), QString(R"(\sqrt)").repeated(3000), QString("x^{").repeated(5000)})
            CHECK_CONTAINS(tex::typeset(source, tex::Mode::Inline).problem, "32 levels");
        CHECK_CONTAINS(tex::typeset(QString(20'001, u'x'), tex::Mode::Inline).problem, "20000 characters");
    }

    void dollarSignsFollowTheirRule() {
        for (const QString text : {"$5 and $6", "$ a$", "$a $", "$a$1", R"(\$a$)", "$a\n\nb$", "$$", "$"})
            QCOMPARE(formulasIn(text), QStringList());
        QCOMPARE(formulasIn("$5 for $a$, $$b$$ and $c\\$$"), (QStringList{"$a$", "$$b$$", "$c\\$$"}));
    }

    void markdownLeavesTermsAndCodeAlone() {
        for (const QString text : {"p*p/2 - a*cos(q)", "q**2 + p**2", "2*(a + b)*c", "q_x_t and p_y_t", "$5 and $6"})
            QCOMPARE(plainTextOf(text), text);
        QCOMPARE(plainTextOf("*Order* and **bold**, $a*b*c_1$ or `$a*b$`"), "Order and bold, # or $a*b$");
        QCOMPARE(plainTextOf("before $$a$$ after"), "before\n#\nafter");
        QCOMPARE(plainTextOf("```\na*b $x$\n```"), "a*b $x$");
    }

    void aFormulaStandsOnTheBaselineInTheColourOfItsText() {
        const auto lowestInk = [](const QImage& image, int from, int to, QRgb ink) {
            int lowest = -1;
            for (int y = 0; y < image.height(); ++y)
                for (int x = from; x < to; ++x)
                    lowest = image.pixel(x, y) == ink ? y : lowest;
            return lowest;
        };
        tex::NotesDocument notes;
        QFont font;
        font.setPixelSize(30);
        notes.setDefaultFont(font);
        notes.setNotes(R"(H $\mathbf H \qquad \qquad = \dfrac{a}{\frac bc}$)", {});
        for (const QColor ink : {Qt::black, Qt::white}) {
            const QImage image = pictureOf(notes, ink);
            QVERIFY(lowestInk(image, 0, 28, ink.rgb()) > 0);
            QVERIFY(std::abs(lowestInk(image, 0, 28, ink.rgb()) - lowestInk(image, 34, 80, ink.rgb())) <= 1);
        }
    }

    void aLabelWrapsButKeepsAValueWithItsName() {
        QFont font;
        font.setPixelSize(13);
        const QString title = tex::withItalics("trapezoidal, h = 0.175");
        QCOMPARE(tex::Label(title, font).lineCount(), 1U);
        QCOMPARE(tex::Label(title, font, 1).lineCount(), 2U);
    }

    void allBuiltInTextsCanBeSet() {
        tex::NotesDocument notes;
        for (const QFileInfo& page : QDir(":/manual").entryInfoList({"*.md"}))
            QCOMPARE(notes.setNotes(contentsOf(page.filePath()), ":/manual"), QStringList());
        for (const auto& slide : Lesson(Lesson::course).slides) {
            const Scene scene = slide->loaded().scene;
            QCOMPARE(notes.setNotes(asText(scene.notes), {}, asText(scene.title)), QStringList());
        }
    }

    void anyTextGivesBoxesOrAHint() {
        QList<QByteArray> words =
            contentsOf(PARASOL_SOURCE_DIR "/tests/fuzz/dictionaries/tex.txt").trimmed().split('\n');
        for (QByteArray& word : words)
            word = word.sliced(1).chopped(1).replace("\\\\", "\\");
        words << "x"
              << "12"
              << " "
              << "+"
              << "{a}"
              << "{b}"
              << "θ"
              << "\xff"
              << "\n"
              << "\\";
        Random random(4);
        int set = 0;
        for (int round = 0; round < 3000; ++round) {
            QByteArray text;
            for (int left = random.below(9); left >= 0; --left)
                text += words.at(random.below(int(words.size())));
            QVERIFY2(texReaderHolds(text.toStdString()), text.constData());
            set += tex::typeset(QString(text), tex::Mode::Inline).problem.isEmpty() ? 1 : 0;
        }
        QVERIFY(set > 100);
    }
};

QTEST_MAIN(TypesetterTest)
#include "typesetter_test.moc"
