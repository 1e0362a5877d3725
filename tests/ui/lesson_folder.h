#pragma once

// A small lesson on disk, and the keys with which tests save it and undo.

#include "tests/ui/window_driver.h"
#include "ui/files/scene_source.h"
#include "ui/lessons/lesson_saving.h"

#include <QMessageBox>

namespace parasol::test {

inline QByteArray sceneWithNotes(const QByteArray& notes) {
    return R"({"system": {"kind": "pendulum"}, "orbits": [[1, 0]], "rule": "both", "h": 0.1, "duration": 5, "notes": ")" +
           notes + R"("})";
}

/// A folder with the slides a, b and c, whose notes are their names.
class Folder {
public:
    Folder() {
        for (const char* name : {"a", "b", "c"})
            store(file(name), sceneWithNotes(name));
    }

    QString path() const { return root_.path(); }
    QString file(const QString& name) const { return root_.filePath(name.contains(u'.') ? name : name + ".json"); }
    Scene saved(const QString& name) const { return loadScene(file(name)).scene; }

    QString notesInOrder() const {
        QStringList notes;
        for (const auto& slide : Lesson(path()).slides)
            notes << asText(slide->loaded().scene.notes);
        return notes.join(u' ');
    }

private:
    QTemporaryDir root_;
};

inline void save(const WindowDriver& user) {
    user.press(Qt::Key_S, Qt::ControlModifier);
}

inline void saveAndAnswer(const WindowDriver& user, QMessageBox::StandardButton answer) {
    WindowDriver::answerNext(answer);
    save(user);
    user.window->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(user.window.get()));
}

inline void undo(const WindowDriver& user) {
    user.press(Qt::Key_Z, Qt::ControlModifier);
}

inline Scene slideOf(const WindowDriver& user, int slide) {
    return user.window->files().slides().snapshot().slides.at(slide)->loaded().scene;
}

} // namespace parasol::test
