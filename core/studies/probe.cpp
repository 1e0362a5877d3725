#include "core/studies/probe.h"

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

/// `matrix` is in the system's units, and `side` is half the side of the square in those.
std::vector<Polyline> portraitOf(const Eigen::MatrixXd& matrix, const ProbeRequest& request, std::array<double, 2> side,
                                 Complex leading, const std::stop_token& stop) {
    constexpr int pieces = 48;
    const bool turns = leading.imag() != 0 && std::abs(leading.real()) < std::abs(leading.imag());
    const double rate = leading == 0.0 ? matrix.cwiseAbs().maxCoeff() : std::abs(leading);
    const double dt = (turns ? fullTurn / 2 / std::abs(leading.imag()) : 2.5 / rate) / pieces;
    const std::array<Eigen::MatrixXd, 2> steps{(-dt * matrix).exp(), (dt * matrix).exp()};
    const auto [x, y] = std::pair(Eigen::Index(request.plotted[0]), Eigen::Index(request.plotted[1]));
    std::vector<Polyline> curves;
    double reach = 0;
    for (int start = 0; start < (turns ? 3 : 10); ++start) {
        throwIfStopped(stop);
        const double angle = turns ? 0 : fullTurn * (start + 0.25) / 10;
        const double radius = turns ? 0.3 * (start + 1) : 0.6;
        Polyline& curve = curves.emplace_back();
        for (const Eigen::MatrixXd& step : steps) {
            std::ranges::reverse(curve);
            if (!curve.empty())
                curve.pop_back();
            Eigen::VectorXd parasite = Eigen::VectorXd::Zero(matrix.rows());
            parasite[x] = side[0] * radius * std::cos(angle);
            parasite[y] = side[1] * radius * std::sin(angle);
            for (int piece = 0; piece <= pieces; ++piece, parasite = step * parasite) {
                const std::array point{parasite[x] / side[0], parasite[y] / side[1]};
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
    const Action action(plain.withUnits(unitsFor(plain, {&request.at, 1}, request.h)).withStop(stop), request.method);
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
        probe.sentence = "P = 0: to leading order, a parasite keeps its size and its direction";
        return probe;
    }
    const Complex leading =
        std::ranges::max(probe.eigenvalues, {}, [](Complex value) { return std::pair(value.real(), value.imag()); });
    probe.sentence = sentenceFor(probe.eigenvalues, leading, request.h);
    const Eigen::MatrixXd matrix = Eigen::MatrixXd::Map(measured.data(), Eigen::Index(size), Eigen::Index(size));
    probe.portrait =
        portraitOf(matrix.transpose(), request,
                   {1, request.aspect * units.of(request.plotted[0]) / units.of(request.plotted[1])}, leading, stop);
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
