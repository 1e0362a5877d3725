#include "ui/sidebar/equations_view.h"

#include "core/scene/method_names.h"
#include "ui/edits/edits.h"
#include "ui/widgets/controls.h"

#include <QAbstractTextDocumentLayout>

namespace parasol {

EquationsView::EquationsView(Workspace& workspace) : workspace_(workspace) {
    explain(this, "equations",
            "The Lagrangian L = ⟨α, q̇⟩ − H of this scene, and the equations by which each method finds the next point. "
            "The Derivation pane goes on from here.");
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    document()->setUndoRedoEnabled(false);
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
            [this](const QSizeF& size) { setFixedHeight(qCeil(size.height())); });
    // Typing a formula should not start a process for each key.
    delay_.setSingleShot(true);
    delay_.setInterval(120);
    connect(&delay_, &QTimer::timeout, this, &EquationsView::deriveNext);
    connect(&workspace.document, &Document::changed, this, &EquationsView::refresh);
    connect(&child_, &Subcommand::finished, this,
            [this](bool succeeded, const QByteArray& output, const QString& message) {
                if (!succeeded)
                    return setPlainText(sentenceOf(message.toStdString()));
                derived_.push_back(derivedStepsFrom(output));
                deriveNext();
            });
}

void EquationsView::showEvent(QShowEvent* event) {
    QTextBrowser::showEvent(event);
    refresh();
}

void EquationsView::refresh() {
    if (!isVisible())
        return;
    std::vector<Scene> wanted;
    for (const Method& method : methodsOf(workspace_.scene())) {
        Scene own = sceneToDerive(workspace_.scene(), method, 0);
        if (std::ranges::count(wanted, own) == 0)
            wanted.push_back(std::move(own));
    }
    if (std::exchange(asked_, wanted) == wanted)
        return;
    child_.cancel();
    derived_.clear();
    delay_.start();
}

void EquationsView::deriveNext() {
    if (derived_.size() == asked_.size())
        return showEquations();
    Scene scene = asked_[derived_.size()];
    if (const Method method = methodsOf(scene).front(); !offers(method, Capability::Derivation))
        setMethods(scene, {withVariant(method, Variant::Plain)});
    child_.start("derive", scene,
                 QStringList{"--format=steps", "--brief"} +
                     (hasBodies(scene) ? QStringList{"--general"} : QStringList()));
}

void EquationsView::showEquations() {
    constexpr qsizetype longest = 700;
    setPlainText("The Lagrangian");
    QTextCursor cursor(document());
    cursor.movePosition(QTextCursor::End);
    const auto say = [&cursor](const QString& words) {
        QTextBlockFormat spaced;
        spaced.setTopMargin(5);
        cursor.insertBlock(spaced, {});
        cursor.insertText(words);
    };
    // The sentence that explains a notation follows the last of the methods in a row that use it.
    QString meaning;
    const auto turnTo = [&](const QString& next) {
        if (const QString last = std::exchange(meaning, next); last != next && !last.isEmpty())
            say(last);
    };
    for (std::size_t i = 0; i < derived_.size(); ++i) {
        const Method method = methodsOf(asked_[i]).front();
        const bool derived = offers(method, Capability::Derivation);
        const bool ownNotation = hasBodies(asked_[i]) || (derived && !offers(method, Capability::SecondPoint));
        for (const DerivedSteps::Step& step : derived_[i].steps) {
            const bool lagrangian = step.key == u"L" || step.key == u"L_step";
            if (lagrangian ? i > 0 : step.key != u"difference" && !hasBodies(asked_[i]))
                continue;
            if (step.key == u"difference")
                turnTo(ownNotation ? step.sentence : QString());
            if (!lagrangian)
                say(capitalised(phraseFor(method)) + (derived ? "" : " modifies the steps of") +
                    (step.key == u"correction" ? " subtracts h² times" : ""));
            for (const auto& equation :
                 std::span(step.equations).first(step.key == u"L_step" ? 1 : step.equations.size()))
                appendEquation(cursor, equation.latex, longest, 8);
        }
    }
    turnTo({});
}

} // namespace parasol
