#include "tests/fuzz/text_properties.h"
#include "tests/support/checks.h"

using namespace parasol;
using namespace parasol::test;

namespace {

/// Formulas are in ⟦ ⟧, pictures in ⟨ ⟩, what is unreadable in ‹ ›, and styled words in braces behind their traits.
QString outlineOf(const tex::Inline& part) {
    using Kind = tex::Inline::Kind;
    if (part.kind == Kind::Formula)
        return "⟦" + part.detail.simplified() + "⟧";
    if (part.kind != Kind::Words)
        return part.kind == Kind::Picture ? "⟨" + part.detail + "⟩" : "‹" + part.text + "›";
    QString traits;
    for (int bit = 0; bit < 7; ++bit)
        if (part.style.traits.toInt() & (1 << bit))
            traits += QChar("bicus^_"[bit]);
    traits += part.style.link.isEmpty() ? QString() : u'<' + part.style.link + u'>';
    return traits.isEmpty() ? part.text : traits + u'{' + part.text + u'}';
}

/// A line for each paragraph, with a > for each quotation and a space for each list that it stands in.
QString outlineOf(const QString& markdown) {
    const tex::Notes notes = tex::parseNotes(markdown);
    QStringList lines;
    for (const tex::Paragraph& paragraph : notes.paragraphs) {
        QString line;
        for (const std::size_t index : paragraph.containers)
            line += notes.containers.at(index).kind == tex::Container::Kind::Quotation ? u'>' : u' ';
        line += QString(paragraph.level, u'#') + (paragraph.marker.isEmpty() ? QString() : paragraph.marker + u' ');
        if (paragraph.kind == tex::Paragraph::Kind::Cell)
            line += QString("%1,%2:").arg(paragraph.row).arg(paragraph.column);
        if (paragraph.kind == tex::Paragraph::Kind::Code)
            line += "code:";
        for (const tex::Inline& part : paragraph.parts)
            line += outlineOf(part);
        lines << line;
    }
    return lines.join(u'\n').replace(QChar::LineSeparator, u'↵');
}

void compareAll(std::initializer_list<std::pair<const char*, const char*>> cases) {
    for (const auto& [typed, outline] : cases)
        QCOMPARE(outlineOf(typed), outline);
}

} // namespace

class NotesParseTest : public QObject {
    Q_OBJECT

private slots:
    void aFormulaIsWholeWhereverItStands() {
        compareAll(
            {{"> $$\n> a > b\n> + c\n> $$\n> so", ">⟦a > b + c⟧\n>so"},
             {"- > > $a\n  > > - b$", " • \n >>⟦a - b⟧"},
             {"$$\na\n=\nb\n- c\n1. d\n$$", "⟦a = b - c 1. d⟧"},
             {R"(\(x\) and \[y\] so)", "⟦x⟧ and\n⟦y⟧\nso"},
             {"\\begin{align}\na &= b \\\\\n\nc &= d\n\\end{align}", R"(⟦\begin{align} a &= b \\ c &= d \end{align}⟧)"},
             {R"($\text{if $y$}$)", R"(⟦\text{if $y$}⟧)"},
             {"```math\na_1 * b\n```", "⟦a_1 * b⟧"},
             {"**$a$** *b $c*d$*", "⟦a⟧ i{b }⟦c*d⟧"},
             {"| $|a|$ | b |\n|-|-|\n| - | - |\n| `c\\|d` | $$e$$ |",
              "0,0:⟦|a|⟧\n0,1:b{b}\n1,0:-\n1,1:-\n2,0:c{c|d}\n2,1:⟦e⟧"}});
    }

    void listsKeepTheirNumbers() {
        compareAll({{"1. a\n\n$$x$$\n\n2. b", " 1. a\n⟦x⟧\n 2. b"},
                    {"1. a\n\n$$x$$\n2. b", " 1. a\n⟦x⟧\n 2. b"},
                    {"1. a\n$$x$$\n2. b", " 1. a\n ⟦x⟧\n 2. b"},
                    {"> 1. a\n>\n> $$x$$\n> 2. b", "> 1. a\n>⟦x⟧\n> 2. b"},
                    {"7) a\n7) b\n   - c", " 7) a\n 8) b\n  – c"}});
    }

    void plainTextStaysAsTyped() {
        for (const QString text :
             {"0.1~0.2 and 0.3~0.4", "about ~5 or ~6", "p*p/2 - a*cos(q)", "(a)_1 + b_(2)", "$5 and $6",
              "5 % of {1, 2} -- so", "a<b and c>d", R"(C:\Users\me)", "vector<int>", "a & b", "\U000F0000"})
            QCOMPARE(outlineOf(text), text);
    }

    void markdownHasItsUsualMeaning() {
        compareAll({{"_a_ __b__ ~~c~~ \\$d\\$", "i{a} b{b} s{c} $d$"},
                    {"`$HOME` and `$PATH`, $5 for `a$`", "c{$HOME} and c{$PATH}, $5 for c{a$}"},
                    {"`f'` and ``g''(x)``", "c{f'} and c{g''(x)}"},
                    {"a\n\n    $x$ \\emph{y} p*p\n\nb", "a\ncode:$x$ \\emph{y} p*p\nb"},
                    {"~~~\n$a\n\n% b$\n~~~", "code:$a↵↵% b$"},
                    {"So:\n| a |\n|:-|\n| b |", "So:\n0,0:b{a}\n1,0:b"},
                    {"**P**arasite \\[1, 2\\]", "b{P}arasite [1, 2]"},
                    {"# A\n\\emph{b} in % of c\n% d", "#A\ni{b} in % of c"},
                    {"a\r\nb  \r\nc", "a b↵c"},
                    {"H<sub>2</sub> &amp; &#945;<br>x<!-- y\n\nz -->", "H_{2} & α↵x"}});
    }

    void addressesStayAsTyped() {
        compareAll({{"http://a.b/c_d_e*f*g.", "<http://a.b/c_d_e*f*g>{http://a.b/c_d_e*f*g}."},
                    {"(www.a.b/~c_(d))", "(<http://www.a.b/~c_(d)>{www.a.b/~c_(d)})"},
                    {"[a][b_c]\n\n[b_c]: http://d/e_f_g", "<http://d/e_f_g>{a}"},
                    {"[a](http://b/$c_d) e$", "<http://b/$c_d>{a} e$"}});
    }

    void latexIsSet() {
        compareAll({{"\\section{A $b$}\n\\subsection*{C}\nd", "##1\u2002A ⟦b⟧\n###C\nd"},
                    {R"(\emph{a \textbf{b}} {\bf c} d)", "i{a }bi{b} b{c} d"},
                    {"\\emph{a} % b $\n% c\nd 5\\% 6 %", "i{a} d 5% 6 %"},
                    {R"(``H\'enon'' and ``St\"{o}rmer''---3--5\ldots)", "“Hénon” and “Störmer”—3–5…"},
                    {"\\begin{enumerate}[(a)]\n\n    \\item a\n\n    b\n\\item \\label{x}c\\end{enumerate}\\ref{x}",
                     " (a) a\n b\n (b) c\n(b)"},
                    {R"(\item a \item[1)] b)", " • a\n 1) b"},
                    {R"(\begin{lemma}[L] a \end{lemma})", "b{Lemma 1} (L). a"},
                    {"\\begin{tabular}{l|r} a \\\\ \\hline\n\n b & c \\\\ \\hline \\end{tabular} d",
                     "0,0:a\n0,1:\n1,0:b\n1,1:c\nd"},
                    {"\\verb|$a|\n\\begin{verbatim}\n% $b\n\\end{verbatim}", "c{$a}\ncode:% $b"}});
    }

    void onlyEquationsThatAreReferredToAreNumbered() {
        compareAll({{R"(\[a\label{x}\])", R"(⟦a\label{x}⟧)"},
                    {R"(\eqref{y} \[a\label{x}\] \begin{equation}b\label{y}\end{equation})",
                     "(1)\n⟦a\\label{x}⟧\n⟦b\\label{y}\\tag{1}⟧"},
                    {R"(\[a\tag{A}\label{x}\] $\eqref{x}$)", "⟦a\\tag{A}\\label{x}⟧\n⟦\\text{(A)}⟧"}});
    }

    void macrosAreExpanded() {
        compareAll(
            {{R"(\newcommand{\R}{\mathbb R}$\R^n$ `\R`)", R"(⟦\mathbb R^n⟧ c{\R})"},
             {R"($\newcommand\d[2][t]{\partial#1 #2}$ $\d x\d[s]{y}$)", R"(⟦\partial t x\partial s y⟧)"},
             {R"(\def\a#1{#1#1}\DeclareMathOperator*{\m}{m}$\a\m$)", R"(⟦\operatorname*{m}\operatorname*{m}⟧)"}});
        CHECK_CONTAINS(tex::parseNotes(R"(\def\a{\a\a} \a)").hints.value(0), "without end");
    }

    void whatCannotBeSetIsMarkedAtItsPlace() {
        compareAll({{R"(a \foo{b} \alpha c)", R"(a ‹\foo›{b} ‹\alpha› c)"},
                    {R"(a $ x^2 $ b)", "a ‹$ x^2 $› b"},
                    {"a $$x\n\ny", "a ‹$$›x\ny"},
                    {R"(\(x \emph{y \ref{z})", R"(‹\(›x ‹\emph›{y ‹\ref{z}›)"},
                    {R"(\begin{align} a \end{foo})", R"(‹\begin{align}› a ‹\end{foo}›)"},
                    {"<div>a</div>", "‹<div>›a‹</div>›"}});
        CHECK_CONTAINS(tex::parseNotes(QString("a\n\n").repeated(6000)).hints.value(0), "too long");
    }

    void picturesAreNamedAsTheirFilesAre() {
        QCOMPARE(
            tex::pictureFilesIn(
                "![a](my%20pic.png) ![a](<a (1).png>) ![a](f(1).png) ![a][r] ![](./b/c_d_e.png 'title')\n"
                "![a *b* ![c](inner.png)](f(1).png) `![a](code.png)` [a](link.png) <img src=\"é.png\">\n"
                "![a](../up.png) ![a](/root.png) ![a](http://a/b.png) ![a](%2e%2e/up.png)\n"
                "\\includegraphics[width=3cm]{a plot}\n\n[r]: r&amp;s%C3%A9.png"),
            (QStringList{"my pic.png", "a (1).png", "f(1).png", "r&sé.png", "b/c_d_e.png", "é.png", "a plot.png"}));
    }

    void aTitleBecomesPlainText() {
        for (const auto& [title, plain] : {std::pair(R"($h^2$ and $\alpha$)", "h² and α"),
                                           {R"($z_{j+1} = \frac{a + b}{2}$)", "zⱼ₊₁ = (a + b)/2"},
                                           {R"($\dot q \in \mathbb{R}^n$, $e^{i\pi}$)", "q̇ ∈ ℝⁿ, e^iπ"},
                                           {R"($\left(\sqrt{2}\right) \text{ if } \sin x$)", "(√2) if sin x"},
                                           {R"($5 and \$6)", "$5 and $6"}})
            QCOMPARE(tex::plainTextOf(QString(title)), plain);
    }

    void anyTextGivesADocument() {
        QList<QByteArray> words =
            contentsOf(PARASOL_SOURCE_DIR "/tests/fuzz/dictionaries/notes.txt").trimmed().split('\n');
        for (QByteArray& word : words)
            word = word.sliced(1).chopped(1).replace("\\x0a", "\n").replace("\\\"", "\"").replace("\\\\", "\\");
        words.append({"a", " ", " b ", "}", "}", "\xff", "é"});
        Random random(5);
        for (int round = 0; round < 2000; ++round) {
            QByteArray text;
            for (int left = random.below(16); left >= 0; --left)
                text += words.at(random.below(int(words.size())));
            QVERIFY2(notesReaderHolds(text.toStdString()), text.constData());
        }
    }
};

QTEST_MAIN(NotesParseTest)
#include "notes_parse_test.moc"
