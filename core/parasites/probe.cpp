#include "core/parasites/probe.h"

#include "core/integrators/diagnosis.h"
#include "core/modified/parasitic_matrix.h"
#include "core/numbers/number_text.h"
#include "core/numbers/spectrum.h"

#include <Eigen/Core>
#include <unsupported/Eigen/MatrixFunctions>

#include <numbers>

namespace parasol {
namespace {

using Complex = std::complex<double>;
constexpr double fullTurn = 2 * std::numbers::pi;

std::string shortText(double value) {
    std::string text = roundedText(value, std::abs(value) >= 100 && std::abs(value) < 1e5 ? 5 : 2);
    if (std::abs(value) >= 10 && std::abs(value) < 1e5)
        text = roundedText(std::round(value));
    return text.starts_with('-') ? "−" + text.substr(1) : text;
}

std::string stepsText(double steps) {
    const std::string count = shortText(steps);
    return count == "1" ? "step" : count + " steps";
}

std::string eigenvaluesText(const std::vector<Complex>& values, Complex leading) {
    const std::string turn = "±" + shortText(std::abs(leading.imag())) + "i";
    if (values.size() > 2)
        return leading.real() == 0 ? "imaginary eigenvalues up to " + turn
                                   : "eigenvalues with real parts up to " + shortText(leading.real());
    if (leading.imag() != 0)
        return leading.real() == 0 ? "imaginary eigenvalues " + turn
                                   : "eigenvalues " + shortText(leading.real()) + " " + turn;
    const std::string first = shortText(values[0].real());
    return "real eigenvalues " +
           (first == shortText(-values[1].real()) ? "±" + first : first + " and " + shortText(values[1].real()));
}

std::string sentenceFor(const std::vector<Complex>& values, Complex leading, double h) {
    if (leading == 0.0)
        return "no eigenvalue has a positive real part: a parasite grows at most like a power of t";
    const double rate = leading.real();
    const std::string fate =
        rate == 0 ? "only turns, once in " + stepsText(fullTurn / std::abs(leading.imag() * h))
                  : (rate > 0 ? "doubles every " : "halves every ") + stepsText(std::numbers::ln2 / std::abs(rate * h));
    return eigenvaluesText(values, leading) + ": a parasite " + fate;
}

/// The leading eigenvalue with its conjugate, or with the lowest if it is real. A projection of the motion itself onto
/// two variables may be a mere line.
Eigen::Matrix2d leadingMode(const std::vector<Complex>& values, Complex leading) {
    if (leading.imag() != 0)
        return Eigen::Matrix2d{{leading.real(), -leading.imag()}, {leading.imag(), leading.real()}};
    return Eigen::Matrix2d{{leading.real(), 0},
                           {0, std::ranges::min(values, {}, [](Complex value) { return value.real(); }).real()}};
}

Eigen::Matrix2d asPlotted(const std::vector<double>& matrix, const ProbeRequest& request) {
    const auto [x, y] = request.plotted;
    return Eigen::Matrix2d{{matrix[3 * x], matrix[2 * x + y] * request.aspect},
                           {matrix[2 * y + x] / request.aspect, matrix[3 * y]}};
}

std::vector<Polyline> portraitOf(const Eigen::Matrix2d& matrix, Complex leading) {
    if (matrix.isZero(0))
        return {};
    constexpr int pieces = 48;
    const bool turns = leading.imag() != 0 && std::abs(leading.real()) < std::abs(leading.imag());
    const double rate = leading == 0.0 ? matrix.cwiseAbs().maxCoeff() : std::abs(leading);
    const double dt = (turns ? fullTurn / 2 / std::abs(leading.imag()) : 2.5 / rate) / pieces;
    const std::array<Eigen::Matrix2d, 2> steps{(-dt * matrix).exp(), (dt * matrix).exp()};
    std::vector<Polyline> curves;
    double reach = 0;
    for (int start = 0; start < (turns ? 3 : 10); ++start) {
        const double angle = turns ? 0 : fullTurn * (start + 0.25) / 10;
        const double radius = turns ? 0.3 * (start + 1) : 0.6;
        Polyline& curve = curves.emplace_back();
        for (const Eigen::Matrix2d& step : steps) {
            std::ranges::reverse(curve);
            if (!curve.empty())
                curve.pop_back();
            Eigen::Vector2d parasite(radius * std::cos(angle), radius * std::sin(angle));
            for (int piece = 0; piece <= pieces; ++piece, parasite = step * parasite) {
                const std::array point{parasite[0], parasite[1]};
                if (!turns && !(largestSize(point) <= 1))
                    break;
                curve.push_back(point);
                reach = std::max(reach, largestSize(point));
            }
        }
    }
    // The equation is linear, so loops can be made to fill the square.
    for (Polyline& curve : curves)
        for (std::array<double, 2>& point : curve)
            if (turns)
                point = {0.92 * point[0] / reach, 0.92 * point[1] / reach};
    return curves;
}

Probe probeOf(const ProbeRequest& request, const std::stop_token& stop) {
    const System plain(request.system);
    const Action action =
        actionOf(plain.withUnits(unitsFor(plain, {&request.at, 1}, request.h)).withStop(stop), request.method);
    const Units& units = action.system().units();
    const std::size_t size = request.at.size();
    Probe probe{.status = statusAt(action.system(), request.at)};
    const State measured = probe.status == Status::Running ? parasiticMatrix(action, request.at) : State();
    probe.eigenvalues = measured.empty() ? std::vector<Complex>() : eigenvaluesOf(measured, size, stop);
    if (probe.eigenvalues.empty()) {
        probe.status = probe.status == Status::Running ? Status::NotDifferentiable : probe.status;
        probe.sentence = "there is no P here: " + causeText(probe.status);
        return probe;
    }
    probe.status = Status::Complete;
    for (std::size_t i = 0; i < measured.size(); ++i)
        probe.matrix.push_back(measured[i] * units.of(i / size) / units.of(i % size) + 0.0);
    if (largestSize(measured) == 0) {
        probe.sentence = "P = 0: a parasite neither grows nor turns";
        return probe;
    }
    const Complex leading =
        std::ranges::max(probe.eigenvalues, {}, [](Complex value) { return std::pair(value.real(), value.imag()); });
    probe.sentence = sentenceFor(probe.eigenvalues, leading, request.h);
    probe.portrait =
        portraitOf(size == 2 ? asPlotted(probe.matrix, request) : leadingMode(probe.eigenvalues, leading), leading);
    return probe;
}

} // namespace

Probe probeAt(const ProbeRequest& request, const Control& control) {
    try {
        return probeOf(request, control.stop);
    } catch (const Stopped&) {
        return {.status = Status::Cancelled};
    }
}

} // namespace parasol
