#include "core/simulation/run_failure.h"

#include "core/numbers/number_text.h"
#include "core/numbers/vectors.h"

namespace parasol {

double sizeOfSolution(const Track& solution) {
    const Rows& rows = solution.rows;
    double size = rows.empty() ? 0 : largestSize(rows[rows.size() - 1]);
    for (std::size_t row = 0; row < rows.size(); row += 1 + rows.size() / 256)
        size = std::max(size, largestSize(rows[row]));
    return size;
}

std::optional<double> grownParasiteOf(const Track& points, const Method& method) {
    constexpr std::size_t lookedAt = 200;
    constexpr int shortestZigzag = 5;
    if (!offers(method, Capability::SecondPoint))
        return std::nullopt;
    const Rows& rows = points.rows;
    std::optional<double> grown;
    Vector<double> before(rows.width());
    double longestStep = 0;
    double stepWhenGrown = 0;
    int zigzag = 0;
    // The eighth difference would also read a smooth motion that blows up. Only a parasite keeps reversing the second.
    for (std::size_t row = std::max(rows.size(), lookedAt + 1) - lookedAt; row + 1 < rows.size(); ++row) {
        Vector<double> bend(rows.width());
        for (std::size_t i = 0; i < bend.size(); ++i)
            bend[i] = rows[row - 1][i] - 2 * rows[row][i] + rows[row + 1][i];
        const double length = normOf(bend.size(), [&bend](std::size_t i) { return bend[i]; });
        for (double& entry : bend)
            entry /= length;
        zigzag = dot(bend, before) < -0.7 ? zigzag + 1 : 0;
        before = bend;
        longestStep = std::max(longestStep, distanceBetween(rows[row + 1], rows[row - 1]) / 2);
        // Once the points run away, their zigzag is no measure of the parasite that started it.
        if (grown && longestStep > 2 * stepWhenGrown)
            break;
        if (const double parasite = length / 4; zigzag >= shortestZigzag && parasite > longestStep / 8) {
            stepWhenGrown = grown ? stepWhenGrown : longestStep;
            grown = std::max(grown.value_or(0), parasite);
        }
    }
    return grown;
}

bool exactOutlives(const Outcome& exactEnd, const Outcome& end, double h) {
    return exactEnd.status == Status::Complete || exactEnd.time > end.time + 2 * h;
}

std::string explanationOf(const RunFailure& failure) {
    const Status status = failure.end.status;
    const bool outlived = exactOutlives(failure.exactEnd, failure.end, failure.h);
    const bool ranAway = outlived && failure.size > 30 * failure.exactSize;
    const std::string runaway = "a runaway to a size of " + roundedText(failure.size, 3);
    if (failure.parasite && (outlived || !failure.exactEnd.failed()))
        return "a parasite had grown to " + roundedText(*failure.parasite, 3) + ", and led to " +
               (ranAway ? runaway : "a failed step (" + causeText(status) + ")") +
               "; try the projected variant, which has no parasites";
    const std::string advice = "; try a smaller h, since the exact solution goes on";
    if (ranAway)
        return runaway + (status == Status::Overflow ? " ends in " + causeText(status) : "") + advice;
    // A smaller step only lands closer to a flaw of the formulas.
    const bool ofFormula = status == Status::NotDifferentiable || status == Status::LostDigits;
    return causeText(status) + (outlived && !ofFormula ? advice : "");
}

} // namespace parasol
