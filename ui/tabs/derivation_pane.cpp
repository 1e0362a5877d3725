#include "ui/tabs/derivation_pane.h"

#include "core/derivation/derivation.h"
#include "core/scene/method_names.h"
#include "ui/edits/edits.h"
#include "ui/math/plain_text.h"
#include "ui/widgets/controls.h"

#include <QAbstractTextDocumentLayout>
#include <QClipboard>
#include <QGuiApplication>
#include <QScrollBar>
#include <QTextBlock>
#include <QToolTip>

namespace parasol {
namespace {

/// Setting more than some pages of formulas would hold up the window, and nobody reads that far. So the longest are
/// cut.
qsizetype longestShown(const DerivedSteps& derived) {
    constexpr qsizetype budget = 24'000;
    const auto totalAt = [&derived](qsizetype longest) {
        qsizetype total = 0;
        for (const DerivedSteps::Step& step : derived.steps)
            for (const DerivedSteps::Equation& equation : step.equations)
                total += std::min(longest, equation.latex.size());
        return total;
    };
    qsizetype longest = 8000;
    while (longest > 60 && totalAt(longest) > budget)
        longest = longest * 3 / 4;
    return longest;
}

} // namespace

DerivationPane::DerivationPane(Workspace& workspace)
    : workspace_(workspace), options_(new QWidget), rule_(new QComboBox), orderLimit_(new QComboBox),
      full_(new QCheckBox("Doubled")), general_(new QCheckBox) {
    setObjectName("derivation");
    setFrameShape(QFrame::NoFrame);
    setOpenLinks(false);
    document()->setUndoRedoEnabled(false);
    document()->setDocumentMargin(10);
    explain(rule_, "derivation rule", "Which panel's method is derived.");
    orderLimit_->addItems({"Order 0", "Order ≤ 2", "Order ≤ 4", "Order ≤ 6", "Order ≤ 8"});
    orderLimit_->setCurrentIndex(2);
    explain(orderLimit_, "derivation order",
            "The formulas are cut at the scene's order, or at this limit if that is lower.");
    explain(full_, "doubled", "Derive the full system in x and y, with the parasitic equation and the matrix P.");
    explain(general_, "general", "For any U and V, or for any number of vortices in complex notation.");
    QBoxLayout* row = rowIn(options_, {});
    for (QComboBox* box : {rule_, orderLimit_}) {
        row->addWidget(box);
        connect(box, &QComboBox::currentIndexChanged, this, &DerivationPane::refresh);
    }
    for (QCheckBox* box : {full_, general_}) {
        row->addWidget(box);
        connect(box, &QCheckBox::clicked, this, &DerivationPane::refresh);
    }
    // Typing a formula should not start a process for each key.
    delay_.setSingleShot(true);
    delay_.setInterval(120);
    connect(&delay_, &QTimer::timeout, this, &DerivationPane::start);
    connect(this, &QTextBrowser::anchorClicked, this, &DerivationPane::follow);
    connect(&workspace.document, &Document::changed, this, &DerivationPane::refresh);
    connect(&workspace, &Workspace::appearanceChanged, this, &DerivationPane::showSteps);
    connect(&workspace, &Workspace::matrixAsked, this, &DerivationPane::showMatrix);
    connect(&child_, &Subcommand::finished, this, [this](bool succeeded, const QByteArray& output, QString message) {
        message.replace("--order", "order").replace("--general", "“Any N”");
        derived_ = derivedStepsFrom(output);
        if (succeeded && !derived_.steps.empty())
            return showSteps();
        showMessage(succeeded ? "The derivation gave no result." : sentenceOf(message.toStdString()).toHtmlEscaped());
    });
}

bool DerivationPane::isGeneral() const {
    return general_->isChecked() && kindOf(workspace_.scene().system).generalForm;
}

Method DerivationPane::method() const {
    const std::vector<Method> methods = methodsOf(workspace_.scene());
    return methods.at(std::size_t(std::clamp(rule_->currentIndex(), 0, int(methods.size()) - 1)));
}

void DerivationPane::listMethods() {
    QStringList labels = listOf(methodTitles(workspace_.scene()));
    for (QString& label : labels)
        label = tex::plainTextOf(label);
    // The choice among several outlasts a scene with only one, and a change of their titles.
    if (labels.size() > 1 && std::exchange(methodLabels_, labels) != labels) {
        const QSignalBlocker quiet(rule_);
        const int chosen = std::clamp(rule_->currentIndex(), 0, int(labels.size()) - 1);
        if (rule_->count() > 0)
            rule_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        rule_->clear();
        rule_->addItems(labels);
        rule_->setCurrentIndex(chosen);
    }
    rule_->setHidden(labels.size() < 2);
}

DerivationPane::Request DerivationPane::request() const {
    const Scene& shown = workspace_.scene();
    const Method chosen = method();
    const Scene scene = sceneToDerive(
        shown, chosen, keptOrder(chosen, std::min(orderOf(shown, chosen), 2 * orderLimit_->currentIndex())));
    QStringList options{"--format=steps"};
    if (isGeneral())
        options << "--general";
    if (full_->isChecked() && full_->isEnabled() && hasAction(chosen))
        options << "--full";
    return {scene, options};
}

void DerivationPane::refresh() {
    const Scene& scene = workspace_.scene();
    const std::optional<GeneralForm>& general = kindOf(scene.system).generalForm;
    if (std::exchange(kind_, scene.system.kind) != scene.system.kind)
        general_->setChecked(general && general->preferred);
    listMethods();
    general_->setHidden(!general);
    general_->setText(general ? QString::fromStdString(general->label) : QString());
    full_->setHidden(!hasAction(method()));
    full_->setEnabled(!general || general->hasFullSystem || !isGeneral());
    orderLimit_->setEnabled(!general || general->hasEveryOrder || !isGeneral());
    if (!isVisible() || asked_ == request())
        return;
    asked_ = request();
    child_.cancel();
    delay_.stop();
    derived_ = {};
    if (!offers(method(), Capability::Derivation))
        return showMessage(
            sentenceOf(whyItLacks(method(), Capability::Derivation, "modified Lagrangian")).toHtmlEscaped() +
            " The plain, the corrected and the staggered variant can be derived.");
    showMessage(QString("Deriving to order %1… It stops by itself after %2 s or at %3 MB. <a href='cancel:'>Cancel</a>")
                    .arg(asked_->first.order)
                    .arg(derivationSeconds)
                    .arg(derivationMegabytes));
    delay_.start();
}

void DerivationPane::start() {
    child_.start("derive", asked_->first, asked_->second);
}

void DerivationPane::cancel() {
    delay_.stop();
    child_.cancel();
    asked_.reset();
}

void DerivationPane::showEvent(QShowEvent* event) {
    QTextBrowser::showEvent(event);
    refresh();
}

void DerivationPane::hideEvent(QHideEvent* event) {
    QTextBrowser::hideEvent(event);
    if (deriving())
        cancel();
}

void DerivationPane::showMessage(const QString& text) {
    setHtml("<p>" + text + "</p>");
}

void DerivationPane::showSteps() {
    if (derived_.steps.empty())
        return;
    const int cut = asked_ ? asked_->first.order : 0;
    const int order = orderOf(workspace_.scene(), method());
    const bool limited = orderLimit_->isEnabled() && cut < keptOrder(method(), order);
    setHtml("<p><b>" + derived_.heading.toHtmlEscaped() + "</b>" +
            (limited ? QString(" (this pane's limit; the scene has order %1)").arg(order) : "") + "</p>");
    QTextCursor cursor(document());
    cursor.beginEditBlock();
    cursor.movePosition(QTextCursor::End);
    const qsizetype longest = longestShown(derived_);
    QTextBlockFormat spaced;
    spaced.setTopMargin(10);
    spaced.setBottomMargin(3);
    int matrixBlock = 0;
    QTextCharFormat bold;
    bold.setFontWeight(QFont::Bold);
    QTextCharFormat small;
    small.setProperty(QTextFormat::FontSizeAdjustment, -1);
    for (std::size_t i = 0; i < derived_.steps.size(); ++i) {
        const DerivedSteps::Step& step = derived_.steps[i];
        cursor.insertBlock(spaced);
        if (step.key == u"P")
            matrixBlock = cursor.blockNumber();
        cursor.insertText(QString("%1. %2. ").arg(i + 1).arg(step.title), bold);
        cursor.insertText(step.sentence, {});
        for (std::size_t j = 0; j < step.equations.size(); ++j) {
            appendEquation(cursor, step.equations[j].latex, longest, 24);
            if (step.equations[j].latex.size() > longest)
                cursor.insertText(" (the copy is complete)", small);
            const auto addLink = [&](const QString& scheme, const QString& words) {
                QTextCharFormat link = small;
                link.setAnchor(true);
                link.setAnchorHref(QString("%1:%2/%3").arg(scheme).arg(i).arg(j));
                link.setForeground(palette().link());
                cursor.insertText("   ", small);
                cursor.insertText(words, link);
            };
            addLink("latex", "copy\u00A0LaTeX");
            if (!isGeneral())
                addLink("plain", "copy\u00A0text");
        }
    }
    if (isGeneral() && derived_.steps.back().key == u"difference") {
        cursor.insertBlock(spaced);
        cursor.insertText(QString("The general form ends with the step. Turn off “%1” to see the modified equation of "
                                  "this scene's own system.")
                              .arg(general_->text()),
                          {});
    }
    cursor.endEditBlock();
    moveCursor(QTextCursor::Start);
    // Later, when the pane has been laid out in its new height.
    if (std::exchange(opensAtMatrix_, false))
        QTimer::singleShot(0, this, [this, matrixBlock] {
            const QAbstractTextDocumentLayout* layout = document()->documentLayout();
            verticalScrollBar()->setMaximum(std::max(verticalScrollBar()->maximum(),
                                                     qCeil(layout->documentSize().height()) - viewport()->height()));
            verticalScrollBar()->setValue(
                qRound(layout->blockBoundingRect(document()->findBlockByNumber(matrixBlock)).top()) - 4);
        });
}

void DerivationPane::showMatrix(std::size_t method) {
    const std::optional<GeneralForm>& general = kindOf(workspace_.scene().system).generalForm;
    opensAtMatrix_ = true;
    general_->setChecked(general && general->preferred);
    full_->setChecked(!isGeneral());
    rule_->setCurrentIndex(int(method));
    // P is the same at every order, and the lowest takes a moment for any system.
    if (!isGeneral())
        orderLimit_->setCurrentIndex(0);
    workspace_.document.changeView([](View& view) { view.pane = {"derivation"}; });
    refresh();
    showSteps();
}

void DerivationPane::follow(const QUrl& link) {
    if (link.scheme() == u"cancel") {
        delay_.stop();
        child_.cancel();
        showMessage("The derivation was cancelled. <a href='again:'>Start again</a>");
    } else if (link.scheme() == u"again") {
        cancel();
        refresh();
    } else {
        const QStringList place = link.path().split(u'/');
        const std::size_t step = place.value(0).toUInt();
        const std::size_t index = place.value(1).toUInt();
        if (step >= derived_.steps.size() || index >= derived_.steps[step].equations.size())
            return;
        const DerivedSteps::Equation& equation = derived_.steps[step].equations[index];
        QGuiApplication::clipboard()->setText(link.scheme() == u"latex" ? equation.latex : equation.plain);
        QToolTip::showText(QCursor::pos(), "Copied", this);
    }
}

} // namespace parasol
