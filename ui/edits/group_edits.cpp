#include "ui/edits/group_edits.h"

#include <numbers>

namespace parasol {
namespace {

/// Rounds away the stray digits that a sum leaves.
QPointF tidySum(QPointF a, QPointF b) {
    const double step = 1e-14 * std::max(a.manhattanLength() + b.manhattanLength(), 1e-200);
    return {roundedToStep(a.x() + b.x(), step) + 0.0, roundedToStep(a.y() + b.y(), step) + 0.0};
}

/// Of a point and its mirror image, keeps the one on the selected point's side, since the other follows its edits.
std::vector<std::size_t> leadersOf(const Scene& scene, const View& view) {
    std::vector<std::size_t> points = selectionOf(scene, view);
    const auto isAbove = [&](std::size_t point) { return pointPosition(scene, view, point).y() > 0; };
    std::erase_if(points, [&](std::size_t point) {
        const std::optional<std::size_t> image = mirrorImage(scene, view, point);
        return image && (image == view.selected || view.alsoSelected.contains(*image)) &&
               isAbove(point) != isAbove(view.selected);
    });
    return points;
}

struct Member {
    QPointF place; ///< Within a distance of about 1 from the centre.
    double strength;
};

std::vector<Member> membersOf(Arrangement arrangement) {
    constexpr int inRing = 6;
    constexpr int inSheet = 24;
    std::vector<Member> members;
    switch (arrangement) {
    case Arrangement::Pair: return {{{0.5, 0}, 1}, {{-0.5, 0}, 1}};
    case Arrangement::Dipole: return {{{0, 0.5}, 1}, {{0, -0.5}, -1}};
    case Arrangement::Ring:
        for (int i = 0; i < inRing; ++i)
            members.push_back(
                {{std::cos(2 * std::numbers::pi * i / inRing), std::sin(2 * std::numbers::pi * i / inRing)}, 1});
        break;
    case Arrangement::Sheet:
        // Weak enough for neighbours to turn no faster than the pair does.
        for (int i = 0; i < inSheet; ++i)
            members.push_back({{0.15 * (i - (inSheet - 1) / 2.0), 0}, 0.025});
    }
    return members;
}

} // namespace

std::vector<std::size_t> selectionOf(const Scene& scene, const View& view) {
    if (pointCount(scene) == 0)
        return {};
    std::vector<std::size_t> points{view.selected};
    points.insert(points.end(), view.alsoSelected.begin(), view.alsoSelected.end());
    return points;
}

void select(View& view, const std::vector<std::size_t>& points) {
    view.alsoSelected = {points.begin(), points.end()};
    if (!points.empty() && !view.alsoSelected.contains(view.selected))
        view.selected = points.front();
    view.alsoSelected.erase(view.selected);
}

void toggleSelected(View& view, std::size_t point) {
    std::set<std::size_t> points = view.alsoSelected;
    points.insert(view.selected);
    if (points.erase(point) == 0)
        points.insert(point);
    select(view, {points.begin(), points.end()});
}

void moveSelection(Scene& scene, const View& view, QPointF position) {
    const QPointF shift = position - pointPosition(scene, view, view.selected);
    for (const std::size_t point : leadersOf(scene, view))
        movePoint(scene, view, point,
                  point == view.selected ? position : tidySum(pointPosition(scene, view, point), shift));
}

void removeSelection(Scene& scene, View& view) {
    std::set<std::size_t, std::greater<>> points;
    for (const std::size_t point : selectionOf(scene, view))
        points.insert({point, mirrorImage(scene, view, point).value_or(point)});
    const bool mirror = std::exchange(view.mirror, false);
    for (const std::size_t point : points)
        removePoint(scene, view, point);
    view.mirror = mirror;
    view.alsoSelected.clear();
}

void reverseSelection(Scene& scene, const View& view) {
    for (const std::size_t body : leadersOf(scene, view))
        setStrength(scene, view, body, -scene.system.strengths.at(body));
}

void setStrengths(Scene& scene, const View& view, double strength) {
    for (const std::size_t body : leadersOf(scene, view))
        setStrength(scene, view, body, strength);
}

double steppedStrength(double strength, int places) {
    constexpr std::array ladder{1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0};
    const auto valueAt = [&](int place) {
        const double decade = std::floor(place / 10.0);
        const double value = ladder.at(std::size_t(place - 10 * int(decade))) * std::pow(10, decade);
        return roundedToStep(value, value / 1000);
    };
    const double size = std::clamp(std::abs(strength), 1e-100, 1e100);
    int place = 10 * int(std::floor(std::log10(size))) - 1;
    while (valueAt(place + 1) <= size)
        ++place;
    // For a strength between two places, the first step down goes to the place just below it.
    return std::copysign(valueAt(place + places + (places < 0 && valueAt(place) < size ? 1 : 0)), strength);
}

QStringList arrangementNames() {
    return {"Pair", "Dipole", "Ring", "Sheet"};
}

void addArrangement(Scene& scene, View& view, Arrangement arrangement, QPointF centre, const Region& region) {
    const double room = std::min(region.right - region.left, region.top - region.bottom) / 5;
    const double size = roundedToStep(room, room);
    const std::vector<Member> members = membersOf(arrangement);
    // Across the mirror, the images would fall among the arrangement's own bodies.
    const auto reachesMirror = [&](const Member& member) {
        return size * std::abs(member.place.y()) >= std::abs(centre.y());
    };
    const bool mirror = std::exchange(view.mirror, view.mirror && std::ranges::none_of(members, reachesMirror));
    std::vector<std::size_t> added;
    for (const auto& [place, strength] : members) {
        // Strengths that grow with the area keep the speed of turning, and so suit the same h at any zoom.
        const double scaled = strength * size * size;
        addPoint(scene, view, tidySum(centre, size * place), roundedToStep(scaled, std::abs(scaled) / 1000));
        added.push_back(view.selected);
    }
    view.mirror = mirror;
    view.selected = added.front();
    select(view, added);
}

} // namespace parasol
