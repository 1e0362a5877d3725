#include "app/qt_options.h"

#include "core/formula/input_error.h"

#include <algorithm>
#include <array>

namespace parasol {
namespace {

struct QtOption {
    const char* name;
    bool takesValue;
    /// X11's names are everyday words. After a subcommand, "--title" is a guess at one of ours, and deserves an answer.
    bool fromX11 = false;
};

constexpr auto qtOptions = std::to_array<QtOption>({
    {"platform", true},     {"platformpluginpath", true}, {"platformtheme", true},
    {"plugin", true},       {"qmljsdebugger", true},      {"qwindowgeometry", true},
    {"qwindowicon", true},  {"qwindowtitle", true},       {"session", true},
    {"style", true},        {"stylesheet", true},         {"reverse", false},
    {"widgetcount", false}, {"display", true, true},      {"geometry", true, true},
    {"icon", true, true},   {"name", true, true},         {"title", true, true},
    {"visual", true, true}, {"dograb", false, true},      {"nograb", false, true},
});

} // namespace

Arguments separateQtOptions(const QStringList& arguments, const QList<QCommandLineOption>& own, bool forWindow) {
    Arguments separated;
    for (qsizetype i = 0; i < arguments.size(); ++i) {
        const QString& word = arguments[i];
        if (word == u"--") {
            separated.own += arguments.mid(i);
            break;
        }
        const bool twoDashes = word.startsWith(u"--");
        const QString name = word.startsWith(u'-') ? word.mid(twoDashes ? 2 : 1).section(u'=', 0, 0) : QString();
        const bool valueAttached = word.contains(u'=');
        const bool last = i + 1 == arguments.size();
        const auto ours = std::ranges::find_if(own, [&](const auto& option) { return option.names().contains(name); });
        const auto qts = std::ranges::find(qtOptions, name, &QtOption::name);
        if (twoDashes && ours != own.end()) {
            separated.own << word;
            if (!ours->valueName().isEmpty() && !valueAttached && !last)
                separated.own << arguments[++i];
        } else if (qts == qtOptions.end() || (qts->fromX11 && twoDashes && !forWindow)) {
            separated.own << word;
        } else if (!qts->takesValue) {
            if (valueAttached)
                throw InputError({"-" + name.toStdString(), "this option of Qt's takes no value"});
            separated.forQt << u'-' + name;
        } else {
            if (!valueAttached && last)
                throw InputError({"-" + name.toStdString(), "this option of Qt's needs a value"});
            separated.forQt << u'-' + name << (valueAttached ? word.section(u'=', 1) : arguments[++i]);
        }
    }
    return separated;
}

} // namespace parasol
