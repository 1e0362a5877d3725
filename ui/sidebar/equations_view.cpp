#include "ui/sidebar/equations_view.h"

#include "core/scene/method_names.h"
#include "ui/edits/edits.h"
#include "ui/widgets/controls.h"

#include <QAbstractTextDocumentLayout>

namespace parasol {

EquationsView::EquationsView(Workspace& workspace) : workspace_(workspace) {
    explain(this, "equations",
            "The Lagrangian L = ⟨α, q̇⟩ − H of this scene, and the equations that tie the points j − 1, j and j + 1 "
            "together. The Derivation pane goes on from here.");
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
    if (const Method method = methodsOf(scene).front(); !hasAction(method))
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
    QString meaning;
    for (std::size_t i = 0; i < derived_.size(); ++i) {
        const Method method = methodsOf(asked_[i]).front();
        for (const DerivedSteps::Step& step : derived_[i].steps) {
            const bool lagrangian = step.key == u"L" || step.key == u"L_step";
            if (lagrangian ? i > 0 : step.key != u"difference" && !hasBodies(asked_[i]))
                continue;
            if (!lagrangian) {
                meaning = hasBodies(asked_[i]) && step.key == u"difference" ? step.sentence : meaning;
                cursor.insertBlock({}, {});
                cursor.insertText(capitalised(phraseFor(method)) + (hasAction(method) ? "" : " modifies the steps of") +
                                  (step.key == u"correction" ? " subtracts h² times" : ""));
            }
            for (const auto& equation :
                 std::span(step.equations).first(step.key == u"L_step" ? 1 : step.equations.size()))
                appendEquation(cursor, equation.latex, longest, 8);
        }
    }
    if (!meaning.isEmpty()) {
        cursor.insertBlock({}, {});
        cursor.insertText(meaning);
    }
}

} // namespace parasol
