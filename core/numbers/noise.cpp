#include "core/numbers/noise.h"

#include "core/numbers/vectors.h"

#include <numeric>

namespace parasol {
namespace {

Vector<double> differencesOf(Vector<double> values) {
    std::adjacent_difference(values.begin(), values.end(), values.begin());
    values.erase(values.begin());
    return values;
}

double medianSize(Vector<double> values) {
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle, {}, [](double value) { return std::abs(value); });
    return std::abs(*middle);
}

/// The inputs of neighbouring samples differ by this share of their size.
double noiseOf(const Vector<double>& samples, double share) {
    if (!allFinite(samples))
        return 0;
    const Vector<double> first = differencesOf(samples);
    const Vector<double> fourth = differencesOf(differencesOf(differencesOf(first)));
    std::size_t signChanges = 0;
    for (std::size_t i = 1; i < fourth.size(); ++i)
        signChanges += std::signbit(fourth[i]) != std::signbit(fourth[i - 1]) ? 1 : 0;
    // A fourth difference magnifies noise by √70, and the median of a normal distribution is 2/3 of its deviation.
    const double noise = medianSize(fourth) / 5.6;
    const double explained = roundoff * (medianSize(samples) + medianSize(first) / share);
    return 2 * signChanges > fourth.size() && noise > 1000 * explained ? noise : 0;
}

} // namespace

Vector<double> cancellationNoise(const Evaluator& function, const Vector<double>& inputs, std::size_t outputs) {
    constexpr int count = 24;
    Vector<double> noise(outputs);
    Vector<double> values(outputs);
    // Too fine a spacing leaves the rounded terms as they are, and too wide a one lets the smooth part show. One that
    // is nearly a multiple of a term's last digit hides its rounding too.
    for (const double share : {1e-11, 3.1e-10, 1e-8, 1.3e-7, 1.7e-6, 2.3e-5, 3e-4}) {
        Vector<Vector<double>> samples(outputs);
        for (int sample = 0; sample < count; ++sample) {
            Vector<double> point = inputs;
            for (std::size_t i = 0; i < point.size(); ++i)
                point[i] *= 1 + share * (sample - 11.5) * std::sqrt(static_cast<double>(i) + 1.3);
            function(point, values);
            for (std::size_t i = 0; i < outputs; ++i)
                samples[i].push_back(values[i]);
        }
        for (std::size_t i = 0; i < outputs; ++i)
            noise[i] = std::max(noise[i], noiseOf(samples[i], share));
    }
    return noise;
}

} // namespace parasol
