#pragma once

// The choice of Qt's platform, and what the user is told when none starts.

#include <QStringList>

namespace parasol {

/// Qt's options, with a platform added where Qt's own choice would miss Wayland. Throws if there is no display.
QStringList withPlatform(QStringList qtOptions);

/// Qt's message handler. It hides remarks that are no concern of a script, such as those on the locale, and where no
/// platform can start it explains and exits, before Qt would abort.
void handleQtMessage(QtMsgType type, const QMessageLogContext& context, const QString& message);

} // namespace parasol
