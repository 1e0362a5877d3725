#include "ui/export/map_table.h"

namespace parasol {

std::vector<StabilityMap> paneMapsOnGrid(const Scene& scene, const View& view, QSize points, const Control& control) {
    // Only ranges that the view leaves open can depend on the orbits.
    const Extents extents =
        view.mapPane.region ? Extents() : extentsOf(simulate(scene, partsFor(scene, view), control));
    const MapPaneView pane = resolvedMapPane(scene, view, &extents);
    const MapJob job = mapJobFor(scene, view, pane.kind, pane.x, pane.y, *pane.region, points);
    const MapAxis x{job.x, job.region.left, job.region.right, points.width()};
    const MapAxis y{job.y, job.region.bottom, job.region.top, points.height()};
    std::vector<StabilityMap> maps;
    for (const Rule rule : rulesOf(scene.rule))
        maps.push_back(computeMap(job.scene, requestFor(job, rule, x, y), control));
    return maps;
}

void writeCsv(const std::vector<StabilityMap>& maps, const TextSink& sink) {
    if (maps.size() == 1)
        return writeCsv(maps.front(), sink);
    for (const StabilityMap& map : maps) {
        bool inHeader = true;
        writeCsv(map, [&](std::string_view piece) {
            std::string widened;
            for (const char character : piece) {
                const bool wanted = !inHeader || &map == &maps.front();
                if (wanted && character == '\n')
                    widened.append(",").append(inHeader ? "rule" : nameOf(map.request.rule));
                if (wanted)
                    widened += character;
                inHeader = inHeader && character != '\n';
            }
            return sink(widened);
        });
    }
}

} // namespace parasol
