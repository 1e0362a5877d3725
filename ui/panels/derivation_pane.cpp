#include "ui/panels/derivation_pane.h"

#include "core/derivation/derivation.h"
#include "core/scene/json_text.h"
#include "core/scene/method_names.h"
#include "ui/document/edits.h"
#include "ui/panels/controls.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHBoxLayout>
#include <QScrollBar>
#include <QToolTip>

namespace parasol {
namespace {

/// Laying out more than some pages of one formula would hold up the window, and nobody reads that far.
QString shortened(const QString& html) {
    constexpr qsizetype longest = 12'000;
    if (html.size() <= longest)
        return html;
    const qsizetype cut = html.lastIndexOf("&nbsp;", longest);
    return html.left(std::max<qsizetype>(cut, 0)) + " … (the copy is complete)";
}

} // namespace

DerivationPane::DerivationPane(Workspace& workspace)
    : workspace_(workspace), options_(new QWidget), rule_(new QComboBox), orderLimit_(new QComboBox),
      full_(new QCheckBox("Doubled")), general_(new QCheckBox) {
    setObjectName("derivation");
    setFrameShape(QFrame::NoFrame);
    setOpenLinks(false);
    document()->setDocumentMargin(10);
    rule_->setObjectName("derivation rule");
    explain(rule_, "Which panel's method is derived.");
    rule_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    orderLimit_->addItems({"Order 0", "Order ≤ 2", "Order ≤ 4", "Order ≤ 6", "Order ≤ 8"});
    orderLimit_->setCurrentIndex(2);
    orderLimit_->setObjectName("derivation order");
    explain(orderLimit_, "The formulas are cut at the scene's order, or at this limit if that is lower.");
    full_->setObjectName("doubled");
    explain(full_, "Derive the full system in x and y, with the parasitic equation and the matrix P.");
    general_->setObjectName("general");
    explain(general_, "For any U and V, or for any number of vortices in complex notation.");
    auto* row = new QHBoxLayout(options_);
    row->setContentsMargins({});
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
    connect(&child_, &Subcommand::finished, this, [this](bool succeeded, const QByteArray& output, QString message) {
        message.replace("--order", "order").replace("--general", "“Any N”");
        succeeded ? takeSteps(output) : showMessage(sentenceOf(message.toStdString()).toHtmlEscaped());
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
    const QStringList labels = listOf(methodTitles(workspace_.scene()));
    // The choice among several outlasts a scene with only one, and a change of their titles.
    if (labels.size() > 1 && std::exchange(methodLabels_, labels) != labels) {
        const QSignalBlocker quiet(rule_);
        const int chosen = std::clamp(rule_->currentIndex(), 0, int(labels.size()) - 1);
        rule_->clear();
        rule_->addItems(labels);
        rule_->setCurrentIndex(chosen);
    }
    rule_->setHidden(labels.size() < 2);
}

DerivationPane::Request DerivationPane::request() const {
    const Scene& shown = workspace_.scene();
    const Method chosen = method();
    Scene scene{.system = shown.system, .order = std::min(orderOf(shown, chosen) / 2, orderLimit_->currentIndex()) * 2};
    setMethods(scene, {withVariant(withRule({}, chosen), chosen.variant)});
    // Parameters stay symbols, so moving their sliders changes nothing here.
    for (std::size_t i = 0; i < parametersOf(scene.system).size(); ++i)
        setParameter(scene.system, i, 1);
    QStringList options{"--format=steps"};
    if (isGeneral())
        options << "--general";
    if (full_->isChecked() && full_->isEnabled())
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
    full_->setEnabled(!general || general->hasFullSystem || !isGeneral());
    orderLimit_->setEnabled(!general || general->hasEveryOrder || !isGeneral());
    if (!isVisible() || asked_ == request())
        return;
    asked_ = request();
    child_.cancel();
    delay_.stop();
    steps_.clear();
    if (!hasAction(method()))
        return showMessage(sentenceOf(whyItLacks(method(), "modified Lagrangian")).toHtmlEscaped() +
                           " Only the plain and the corrected variant can be derived.");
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

void DerivationPane::takeSteps(const QByteArray& json) {
    const Json result = Json::parse(json.begin(), json.end(), nullptr, false);
    if (!result.is_object() || !result.contains("steps"))
        return showMessage("The derivation gave no result.");
    const auto text = [](const Json& object, const char* key) { return QString::fromStdString(object.value(key, "")); };
    heading_ = text(result, "heading");
    steps_.clear();
    for (const Json& step : result.at("steps")) {
        steps_.push_back({text(step, "title"), text(step, "sentence"), {}});
        for (const Json& equation : step.at("equations"))
            steps_.back().equations.push_back(
                {text(equation, "html"), text(equation, "latex"), text(equation, "plain")});
    }
    showSteps();
}

void DerivationPane::showSteps() {
    if (steps_.empty())
        return;
    const int cut = asked_ ? asked_->first.order : 0;
    const int order = orderOf(workspace_.scene(), method());
    const bool limited = orderLimit_->isEnabled() && cut < order / 2 * 2;
    QString html = "<p><b>" + heading_.toHtmlEscaped() + "</b>" +
                   (limited ? QString(" (this pane's limit; the scene has order %1)").arg(order) : "") + "</p>";
    for (std::size_t i = 0; i < steps_.size(); ++i) {
        html += QString("<p style='margin-top:10px; margin-bottom:3px'><b>%1. %2.</b> %3</p>")
                    .arg(i + 1)
                    .arg(steps_[i].title, steps_[i].sentence);
        const std::vector<Equation>& equations = steps_[i].equations;
        for (std::size_t j = 0; j < equations.size(); ++j) {
            const QString link = QString("&nbsp; <a href='%1:%3/%4'>%2</a>");
            html += "<p style='margin:3px 0 3px 56px; text-indent:-36px'><span style='font-family:serif; "
                    "font-size:large'>" +
                    shortened(equations[j].html) + "</span> <span style='font-size:small'>" +
                    link.arg("latex", "copy&nbsp;LaTeX").arg(i).arg(j) +
                    (isGeneral() ? "" : link.arg("plain", "copy&nbsp;text").arg(i).arg(j)) + "</span></p>";
        }
    }
    setHtml(html);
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
        if (step >= steps_.size() || index >= steps_[step].equations.size())
            return;
        const Equation& equation = steps_[step].equations[index];
        QGuiApplication::clipboard()->setText(link.scheme() == u"latex" ? equation.latex : equation.plain);
        QToolTip::showText(QCursor::pos(), "Copied", this);
    }
}

} // namespace parasol
