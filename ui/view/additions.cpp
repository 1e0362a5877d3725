#include "ui/view/additions.h"

#include "core/scene/values.h"
#include "ui/view/view_json.h"

namespace parasol {
namespace {

constexpr std::array<std::array<const char*, 3>, 2> axisKeys{
    {{"x-range", "x-label", "x-scale"}, {"y-range", "y-label", "y-scale"}}};

Json jsonOf(QPointF point) {
    return Json::array({point.x(), point.y()});
}

template <class Value>
Json orNull(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

std::vector<Annotation> annotationsIn(const ViewReader& read) {
    std::vector<Annotation> all;
    const Json& list = read["annotations"];
    if (!read.accepts("annotations", list.is_array() && list.size() <= mostAnnotations,
                      QString("a list of at most %1").arg(mostAnnotations)))
        return all;
    for (const Json& entry : list) {
        const ViewReader own = read.within(entry);
        const std::optional<QPointF> tip = pointIn(own["to"]);
        const std::optional<QPointF> at = pointIn(own[tip ? "from" : "at"]);
        if (!read.accepts("annotations", at && (tip || own["text"].is_string()),
                          "labels with a text and at, or arrows with from and to"))
            continue;
        all.push_back({tip ? QString() : own.text("text").value_or(QString()), at.value_or(QPointF()), tip});
        own.number("panel", all.back().panel, 0, 1000);
    }
    return all;
}

Json jsonOf(const std::vector<Annotation>& annotations) {
    Json list;
    for (const Annotation& each : annotations) {
        list.push_back(each.tip ? Json{{"from", jsonOf(each.at)}, {"to", jsonOf(*each.tip)}}
                                : Json{{"text", each.text.toStdString()}, {"at", jsonOf(each.at)}});
        if (each.panel > 0)
            list.back()["panel"] = each.panel;
    }
    return list;
}

std::vector<std::array<double, 2>> tracersIn(const ViewReader& read) {
    const Json& list = read["tracers"];
    std::vector<std::array<double, 2>> tracers;
    for (std::size_t i = 0; list.is_array() && i < std::min(list.size(), mostTracers); ++i)
        if (const std::optional<QPointF> point = pointIn(list[i]))
            tracers.push_back({point->x(), point->y()});
    if (!read.accepts("tracers", list.is_array() && tracers.size() == list.size(),
                      QString("a list of at most %1 points [x, y]").arg(mostTracers)))
        tracers.clear();
    return tracers;
}

std::optional<Blob> blobIn(const ViewReader& read) {
    const ViewReader own = read.within(read["blob"]);
    const auto pairIn = [&own](const char* key) { return std::array{numberIn(own[key], 0), numberIn(own[key], 1)}; };
    const Blob blob{pairIn("centre"), pairIn("radii")};
    return read.accepts("blob", isDrawable(blob), "an object with a centre [x, y] and positive radii [rx, ry]")
               ? std::optional(blob)
               : std::nullopt;
}

SectionView sectionIn(const ViewReader& read) {
    SectionView section{.variable = textIn(read["variable"]).toStdString(),
                        .x = textIn(read["x"]).toStdString(),
                        .y = textIn(read["y"]).toStdString()};
    read.number("value", section.value, -1e300, 1e300);
    read.flag("both-ways", section.bothWays);
    read.flag("angle", section.isAngle);
    read.number("until", section.until, 1e-300, 1e300);
    return section;
}

Json jsonOf(const SectionView& section) {
    if (section == SectionView())
        return {};
    Json json{{"variable", section.variable}, {"value", section.value}, {"both-ways", section.bothWays},
              {"angle", section.isAngle},     {"x", section.x},         {"y", section.y}};
    if (section.until)
        json["until"] = *section.until;
    return json;
}

void readAxes(const ViewReader& read, View& view) {
    if (!read.accepts("axes", read["axes"].is_object(), "an object with an entry for each plot"))
        return;
    for (auto plot = read["axes"].begin(); plot != read["axes"].end(); ++plot)
        for (const std::size_t axis : {0U, 1U}) {
            const ViewReader own = read.within(plot.value());
            const auto [range, label, scale] = axisKeys.at(axis);
            setValueFor(view.ranges, plot.key(), axis, own.interval(range));
            setValueFor(view.additions.labels, plot.key(), axis, own.text(label));
            setValueFor(view.additions.scales, plot.key(), axis, own.choice<Scale>(scale, scaleNames()));
        }
}

Json jsonOfAxes(const View& view) {
    Json axes;
    const auto add = [&axes](const auto& values, std::size_t key, auto written) {
        for (const auto& [plot, both] : values)
            for (const std::size_t axis : {0U, 1U})
                if (const auto& value = both.at(axis))
                    axes[plot][axisKeys.at(axis).at(key)] = written(*value);
    };
    add(view.ranges, 0, [](Interval range) { return Json::array({range.first, range.second}); });
    add(view.additions.labels, 1, [](const QString& label) { return label.toStdString(); });
    add(view.additions.scales, 2, [](Scale scale) { return scaleNames().at(int(scale)).toStdString(); });
    return axes;
}

} // namespace

bool isDrawable(const Blob& blob) {
    const auto& [centre, radii] = blob;
    return isDrawable(centre[0] - radii[0], centre[0] + radii[0]) &&
           isDrawable(centre[1] - radii[1], centre[1] + radii[1]);
}

Interval intervalFrom(const QString& text, const std::string& key) {
    const QStringList ends = text.split(u':');
    if (ends.size() != 2)
        throw InputError({key, "a range is two numbers with a colon between them, as in -3:3"});
    const Interval range(numberFrom(ends.front().toStdString(), key), numberFrom(ends.back().toStdString(), key));
    if (range.first >= range.second)
        throw InputError({key, "the first end of a range must be the lower one"});
    if (!isDrawable(range.first, range.second))
        throw InputError({key, "this range is too narrow or too wide for an axis"});
    return range;
}

QStringList legendPlaceNames() {
    return {"below", "right", "inside"};
}

QStringList frameNames() {
    return {"fixed", "moving", "rotating"};
}

QStringList scaleNames() {
    return {"linear", "log"};
}

void readAdditions(const ViewReader& read, View& view) {
    Additions& own = view.additions;
    own.annotations = annotationsIn(read);
    own.inset = read.region("inset");
    readAxes(read, view);
    read.flag("equal-scales", own.equalScales);
    own.colourRange = read.interval("colour-range");
    read.flag("optional-panels", own.optionalPanels);
    read.flag("shared-axes", own.sharedAxes);
    own.legend = read.choice<LegendPlace>("legend", legendPlaceNames());
    if (const Json& entries = read["legend-entries"];
        read.accepts("legend-entries", entries.is_object(), "an object of texts"))
        for (auto entry = entries.begin(); entry != entries.end(); ++entry)
            own.legendEntries[QString::fromStdString(entry.key())] = textIn(entry.value()).left(longestLabel);
    read.flag("letters", own.letters);
    own.font = read.text("font").value_or(QString());
    read.number("marker-size", own.markerSize, 0.1, 10);
    const Json& angles = read["angles"];
    if (read.accepts("angles",
                     angles.is_object() &&
                         std::all_of(angles.begin(), angles.end(), [](const Json& mark) { return mark.is_boolean(); }),
                     "an object with true or false for the names of variables"))
        for (auto mark = angles.begin(); mark != angles.end(); ++mark)
            own.angles[mark.key()] = mark.value().get<bool>();
    own.probe = pointIn(read["probe"]);
    own.frame = read.choice<FrameKind>("frame", frameNames()).value_or(FrameKind::Fixed);
    own.tracers = tracersIn(read);
    own.blob = blobIn(read);
    own.section = sectionIn(read.within(read["section"]));
    read.accepts("probe", own.probe.has_value(), "a point [x, y]");
    read.accepts("section", read["section"].is_object(), "an object");
    if (const Json& limits = read["sliders"]; read.accepts("sliders", limits.is_object(), "an object of ranges"))
        for (auto entry = limits.begin(); entry != limits.end(); ++entry)
            if (const std::optional<Interval> range = read.within(limits).interval(entry.key().c_str()))
                own.sliderLimits[entry.key()] = *range;
}

Json jsonOfAdditions(const View& view) {
    const Additions& own = view.additions;
    Json entries;
    for (const auto& [usual, chosen] : own.legendEntries)
        entries[usual.toStdString()] = chosen.toStdString();
    Json limits;
    for (const auto& [name, range] : own.sliderLimits)
        limits[name] = parasol::jsonOf(range);
    return {{"annotations", jsonOf(own.annotations)},
            {"inset", parasol::jsonOf(own.inset)},
            {"axes", jsonOfAxes(view)},
            {"equal-scales", orNull(own.equalScales)},
            {"colour-range", parasol::jsonOf(own.colourRange)},
            {"optional-panels", orNull(own.optionalPanels)},
            {"shared-axes", own.sharedAxes},
            {"legend", own.legend ? Json(legendPlaceNames().at(int(*own.legend)).toStdString()) : Json()},
            {"legend-entries", entries},
            {"letters", own.letters},
            {"font", own.font.isEmpty() ? Json() : Json(own.font.toStdString())},
            {"marker-size", own.markerSize},
            {"angles", own.angles.empty() ? Json() : Json(own.angles)},
            {"probe", own.probe ? jsonOf(*own.probe) : Json()},
            {"frame", frameNames().at(int(own.frame)).toStdString()},
            {"tracers", own.tracers.empty() ? Json() : Json(own.tracers)},
            {"blob", own.blob ? Json{{"centre", own.blob->centre}, {"radii", own.blob->radii}} : Json()},
            {"section", jsonOf(own.section)},
            {"sliders", limits}};
}

} // namespace parasol
