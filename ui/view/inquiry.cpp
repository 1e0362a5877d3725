#include "ui/view/inquiry.h"

#include "ui/view/view_json.h"

namespace parasol {
namespace {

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

} // namespace

QStringList frameNames() {
    return {"fixed", "moving", "rotating"};
}

Inquiry readInquiry(const ViewReader& read) {
    Inquiry inquiry{.probe = pointIn(read["probe"]),
                    .frame = read.choice<FrameKind>("frame", frameNames()).value_or(FrameKind::Fixed),
                    .tracers = tracersIn(read),
                    .section = sectionIn(read.within(read["section"]))};
    read.accepts("probe", inquiry.probe.has_value(), "a point [x, y]");
    read.accepts("section", read["section"].is_object(), "an object");
    if (const Json& limits = read["sliders"]; read.accepts("sliders", limits.is_object(), "an object of ranges"))
        for (auto entry = limits.begin(); entry != limits.end(); ++entry)
            if (const std::optional<Interval> range = read.within(limits).interval(entry.key().c_str()))
                inquiry.sliderLimits[entry.key()] = *range;
    return inquiry;
}

Json jsonOfInquiry(const Inquiry& inquiry) {
    Json limits;
    for (const auto& [name, range] : inquiry.sliderLimits)
        limits[name] = Json::array({range.first, range.second});
    return {{"probe", inquiry.probe ? Json::array({inquiry.probe->x(), inquiry.probe->y()}) : Json()},
            {"frame", frameNames().at(int(inquiry.frame)).toStdString()},
            {"tracers", inquiry.tracers.empty() ? Json() : Json(inquiry.tracers)},
            {"section", jsonOf(inquiry.section)},
            {"sliders", limits}};
}

} // namespace parasol
