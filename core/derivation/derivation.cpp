#include "core/derivation/derivation.h"

#include "core/derivation/calls.h"
#include "core/derivation/construction.h"
#include "core/derivation/matrix_step.h"
#include "core/derivation/printing.h"
#include "core/derivation/shortening.h"
#include "core/derivation/vortex_forms.h"
#include "core/scene/validation.h"
#include "core/systems/kind.h"

#include <algorithm>

namespace parasol {
namespace {

using namespace algebra;
using Role = Symbols::Role;

constexpr const char* meshSentence = "The Euler-Maclaurin formula turns the sum over the steps into an integral.";
constexpr const char* modifiedSentence =
    "Second and higher derivatives are replaced through the modified equation, and the velocities are kept.";

ex substituted(const ex& value, const Expressions& symbols, const Expressions& values) {
    return value.subs(replacing(symbols, values), GiNaC::subs_options::no_pattern);
}

Expressions mixed(const ex& first, const Expressions& a, const ex& second, const Expressions& b) {
    Expressions result;
    for (std::size_t i = 0; i < a.size(); ++i)
        result.push_back(first * a[i] + second * b[i]);
    return result;
}

Expressions half(const Expressions& both, std::size_t which) {
    const auto size = std::ssize(both) / 2;
    return {both.begin() + which * size, both.begin() + (which + 1) * size};
}

std::string headingFor(const Method& method) {
    return phraseFor(method).replace(0, 1, "T");
}

class Deriver {
public:
    explicit Deriver(const DerivationRequest& request)
        : request_(request), formulas_(formulasOf(request.system)), terms_(request.order / 2 + 1),
          h_(symbols_.add(typeset::name("h"), Role::Step)), q_(jets({""})), model_{q_, {}, {}} {
        Expressions names = q_[0];
        const std::optional<Bodies>& bodies = kindOf(request.system).bodies;
        for (const Parameter& parameter : formulas_.parameters) {
            Typeset text = typeset::name(bodies ? bodies->strengthSymbol + parameter.name.substr(1) : parameter.name);
            text.plain = parameter.name;
            names.push_back(symbols_.add(text, Role::Parameter));
        }
        for (const Formula& formula : formulas_.alpha)
            model_.alpha.push_back(expressionOf(formula, names));
        model_.hamiltonian = request.general
                                 ? unknownFunction(Unknown::U, q_[0][1]) + unknownFunction(Unknown::V, q_[0][0])
                                 : expressionOf(formulas_.hamiltonian, names);
    }

    std::vector<DerivationStep> steps() {
        if (request_.method.variant == Variant::Corrected)
            addCorrection();
        addDiscreteSteps();
        if (request_.brief)
            return std::move(steps_);
        if (request_.full) {
            addDoubledSteps();
        } else {
            StepEnds ends;
            for (int dots = 0; dots <= q_.highest(); ++dots)
                ends.first.push_back(q_[dots]);
            ends.second = ends.first;
            const EvenSeries discrete = actionAlong({&ends, 1});
            addConstruction(discrete, construct(discrete, q_, symbols_), q_);
        }
        return std::move(steps_);
    }

private:
    Jets jets(const std::vector<std::string>& indices) {
        return {symbols_, formulas_.variables, indices, 2 * static_cast<int>(terms_) + 1};
    }

    void addCorrection() {
        correction_.emplace(correctionOf(model_, request_.method, symbols_));
        std::vector<Equation> equations;
        for (std::size_t i = 0; i < q_.size(); ++i) {
            Typeset name = typeset::name("alpha", Typeset::verbatim("2," + std::to_string(i + 1)));
            name.plain = "alpha_2[" + std::to_string(i + 1) + "]";
            equations.push_back({name, print(tidied(correction_->alpha[i]), symbols_)});
        }
        equations.push_back(
            {typeset::name("H", Typeset::verbatim("2")), print(tidied(correction_->hamiltonian), symbols_)});
        steps_.push_back({"correction", "The correction",
                          "The rule is applied to the system less the square of h times these, which cancels its error "
                          "of second order.",
                          equations});
    }

    /// The action is linear in α and H, so a correction takes h² times its own away.
    EvenSeries actionAlong(std::span<const StepEnds> steps) const {
        EvenSeries series = expandedAction(model_, request_.method, steps, terms_);
        if (correction_ && terms_ > 1) {
            const EvenSeries taken = expandedAction(*correction_, request_.method, steps, terms_ - 1);
            for (std::size_t n = 1; n < terms_; ++n)
                series[n] -= taken[n - 1];
        }
        return series;
    }

    Expressions pointAt(const Typeset& index) {
        Expressions point;
        for (const std::string& name : formulas_.variables)
            point.push_back(symbols_.add(typeset::name(name, index), Role::Position));
        return point;
    }

    /// A function of q at one quadrature node of the step from a to b.
    ex atNode(const ex& value, const Expressions& a, const Expressions& b, Fraction position) const {
        Expressions point = mixed(1 - exactly(position), a, exactly(position), b);
        for (ex& coordinate : point)
            coordinate = withCommonFactor(coordinate, symbols_);
        return substituted(value, q_[0], point);
    }

    ex discreteLagrangian(const Expressions& a, const Expressions& b) const {
        const ex plain = quadratureOf(model_, a, b);
        return correction_ ? plain - h_ * h_ * held(quadratureOf(*correction_, a, b)) : plain;
    }

    ex quadratureOf(const SymbolicSystem& model, const Expressions& a, const Expressions& b) const {
        ex sum = 0;
        for (std::size_t i = 0; i <= a.size(); ++i) {
            ex mean = 0;
            for (const auto& [position, weight] : request_.method.quadrature)
                mean += exactly(weight) * atNode(i < a.size() ? model.alpha[i] : model.hamiltonian, a, b, position);
            sum += i < a.size() ? withCommonFactor(mean, symbols_) * held(b[i] - a[i]) / h_ : -mean;
        }
        return sum;
    }

    void addDiscreteSteps() {
        ex lagrangian = -model_.hamiltonian;
        bool linear = !correction_;
        for (std::size_t i = 0; i < q_.size(); ++i) {
            lagrangian += (model_.alpha[i] * q_[1][i]).expand();
            for (const ex& variable : q_[0])
                linear = linear && !q_.derivative(model_.alpha[i]).has(variable);
        }
        const Expressions a = pointAt({"jm1", "j-1", "j−1"});
        const Expressions b = pointAt(Typeset::verbatim("j"));
        const Expressions c = pointAt({"jp1", "j+1", "j+1"});
        steps_.push_back(
            {"L_step",
             "The discrete Lagrangian",
             headingFor(request_.method) + " approximates the mean of the Lagrangian over the step from j to j + 1.",
             {{typeset::lagrangian("", false), print(lagrangian, symbols_)},
              {{"L_step", "L_{\\mathrm{disc}}", "<i>L</i><sub>disc</sub>"},
               print(discreteLagrangian(b, c), symbols_)}}});

        std::vector<Equation> equations;
        const Expressions field = linear ? fieldOf(lagrangian, q_, symbols_) : Expressions();
        const ex action = discreteLagrangian(a, b) + discreteLagrangian(b, c);
        for (std::size_t i = 0; i < q_.size(); ++i) {
            ex right = linear ? ex(0) : action.diff(GiNaC::ex_to<GiNaC::symbol>(b[i])).expand();
            for (const auto& [position, weight] :
                 std::span(request_.method.quadrature).first(linear ? request_.method.quadrature.size() : 0))
                right += exactly(weight * position) * atNode(field[i], a, b, position) +
                         exactly(weight * (1 - position)) * atNode(field[i], b, c, position);
            equations.push_back(
                {print(linear ? held(c[i] - a[i]) / (2 * h_) : ex(0), symbols_), print(right, symbols_)});
        }
        steps_.push_back({"difference", "The difference equation",
                          "The sum over the steps is stationary under a change of the point j, which ties three points "
                          "together.",
                          equations});
    }

    void addDoubledSteps() {
        // Nodes at the ends of a step see x + y and x − y, so in those variables every formula stays short.
        const Jets xy = jets({"x", "y"});
        const bool bySums = request_.method.quadrature.front().position == 0;
        const Jets z = bySums ? jets({"r", "s"}) : xy;
        std::array<StepEnds, 2> ends;
        for (int dots = 0; dots <= z.highest(); ++dots)
            for (const std::size_t which : {0U, 1U}) {
                const Expressions inXy = mixed(1, half(xy[dots], 0), which == 0 ? 1 : -1, half(xy[dots], 1));
                const Expressions point = bySums ? half(z[dots], which) : inXy;
                ends.at(which).first.push_back(point);
                ends.at(1 - which).second.push_back(point);
                for (std::size_t i = 0; bySums && i < point.size(); ++i)
                    shownAs_[point[i]] = held(inXy[i]);
            }
        const EvenSeries discrete = actionAlong(ends);
        Construction result = construct(discrete, z, symbols_);
        const std::size_t size = q_.size();
        for (std::size_t i = 0; bySums && i < size; ++i) {
            const ex oneHalf = GiNaC::numeric(1, 2);
            const EvenSeries mean = mixed(oneHalf, result.field[i], oneHalf, result.field[size + i]);
            result.field[size + i] = mixed(1, result.field[i], -1, mean);
            result.field[i] = mean;
        }
        addConstruction(discrete, result, xy);

        Expressions matrix;
        const Expressions y = half(xy[0], 1);
        for (std::size_t row = 0; row < size; ++row)
            for (std::size_t column = 0; column < size; ++column) {
                const ex slope =
                    result.field[size + row].front().subs(shownAs_).diff(GiNaC::ex_to<GiNaC::symbol>(y[column]));
                matrix.push_back(substituted(slope, y, Expressions(size)));
            }
        steps_.insert(steps_.end() - 2, matrixStep(matrix, size, symbols_));
    }

    /// One power of h, in the variables that are shown.
    ex tidied(const ex& coefficient) const {
        ex compact = shortened(coefficient, symbols_).subs(shownAs_, GiNaC::subs_options::no_pattern);
        if (shownAs_.empty() || coefficient.nops() > 100)
            return compact;
        const ex opened =
            shortened(withoutHolds(coefficient.subs(shownAs_, GiNaC::subs_options::no_pattern)), symbols_);
        return print(opened, symbols_).plain.size() < print(compact, symbols_).plain.size() ? opened : compact;
    }

    Typeset printed(const EvenSeries& series) const {
        const Arguments arguments = request_.full ? Arguments::Shown : Arguments::Omitted;
        Typeset text;
        for (std::size_t n = 0; n < series.size(); ++n) {
            ex term = tidied(series[n]);
            if (term.is_zero())
                continue;
            if (n > 0)
                term = GiNaC::pow(h_, 2 * static_cast<int>(n)) * withCommonFactor(term, symbols_);
            const bool negative = !text.plain.empty() && leadsWithMinus(term, symbols_);
            text += typeset::sign(negative, text.plain.empty()) + print(negative ? -term : term, symbols_, arguments);
        }
        return (text.plain.empty() ? Typeset::verbatim("0") : text) + typeset::remainder(2 * static_cast<int>(terms_));
    }

    void addConstruction(const EvenSeries& discrete, const Construction& result, const Jets& shown) {
        const bool full = request_.full;
        steps_.push_back(
            {"L_disc",
             full ? "The doubled Lagrangian along a curve" : "The discrete Lagrangian along a curve",
             full ? "The points are written as x + y and x - y in turn, the two ways to do so are averaged, "
                    "and the result is expanded about the middle of the step."
                  : "The two points are taken from a smooth curve, and expanded about the middle of the step.",
             {{typeset::lagrangian("disc", full), printed(discrete)}}});
        steps_.push_back({"L_mesh",
                          "The meshed Lagrangian",
                          meshSentence,
                          {{typeset::lagrangian("mesh", full), printed(result.mesh)}}});
        std::vector<Equation> equations;
        for (std::size_t i = 0; i < shown.size(); ++i)
            equations.push_back({symbols_[shown[1][i]].text, printed(result.field[i])});
        steps_.push_back(
            {"modified", full ? "The full system of modified equations" : "The principal modified equation",
             std::string("Its Euler-Lagrange equations are solved for the velocities, one power of h after "
                         "another") +
                 (full ? "; those for y are the parasitic equation." : "."),
             equations});
        steps_.push_back({"L_mod",
                          "The modified Lagrangian",
                          modifiedSentence,
                          {{typeset::lagrangian("mod", full), printed(result.modified)}}});
        steps_.push_back(
            {"energy",
             "The modified energy",
             "This is the energy of the modified Lagrangian, with the velocities of the modified equation.",
             {{typeset::name("E"), printed(result.energy)}}});
    }

    const DerivationRequest& request_;
    SystemFormulas formulas_;
    std::size_t terms_;
    Symbols symbols_;
    ex h_;
    Jets q_;
    SymbolicSystem model_;
    std::optional<SymbolicSystem> correction_;
    GiNaC::exmap shownAs_;
    std::vector<DerivationStep> steps_;
};

std::vector<DerivationStep> anyNumberOfVortices(const Method& method) {
    const VortexForms forms = vortexForms(method);
    return {{"L",
             "The Lagrangian",
             "The position of a vortex is the complex number z = x + iy, and a bar or a star marks the conjugate.",
             {{typeset::lagrangian("", false), forms.lagrangian.text},
              {typeset::name("z", Typeset::verbatim("j"), 1), forms.velocity.text}}},
            {"L_mesh",
             "The meshed Lagrangian",
             meshSentence,
             {{typeset::lagrangian("mesh", false), forms.mesh.text + typeset::remainder(4)}}},
            matrixStepOfVortices(method),
            {"L_mod",
             "The modified Lagrangian",
             modifiedSentence,
             {{typeset::lagrangian("mod", false), forms.modified.text + typeset::remainder(4)}}}};
}

/// For any linear α, in terms of the exact field.
DerivationStep differenceOfBodies(const Method& method) {
    const auto point = [](const char* step) { return typeset::raised(typeset::name("z"), Typeset::verbatim(step)); };
    const auto times = [](Fraction factor, const Typeset& term) {
        const auto whole = [](auto number) { return Typeset::verbatim(std::to_string(number)); };
        if (factor == 1)
            return term;
        return typeset::fraction(whole(factor.numerator()), whole(factor.denominator()), false) + typeset::times() +
               term;
    };
    Typeset right;
    const auto add = [&](Fraction weight, const Typeset& at) {
        right += typeset::sign(false, right.plain.empty()) + times(weight, typeset::name("f") + typeset::bracketed(at));
    };
    for (const auto& [position, weight] : method.quadrature) {
        if (position == 0) {
            add(2 * weight, point("n"));
        } else if (position != 1) {
            const auto between = [&, share = position](const char* from, const char* to) {
                return times(1 - share, point(from)) + typeset::sign(false, false) + times(share, point(to));
            };
            add(weight * position, between("n-1", "n"));
            add(weight * (1 - position), between("n", "n+1"));
        }
    }
    const Typeset change = typeset::bracketed(point("n+1") + typeset::sign(true, false) + point("n-1"));
    return {"difference",
            "The difference equation",
            "Here z holds all positions at a step n, and f their velocities.",
            {{typeset::fraction(change, Typeset::verbatim("2") + typeset::times() + typeset::name("h"), true), right}}};
}

std::vector<DerivationStep> correctedVortices(const Method& method) {
    const VortexForms forms = vortexForms(method);
    const Typeset j = Typeset::verbatim("j");
    return {anyNumberOfVortices(method).front(),
            {"correction",
             "The correction",
             "The rule is applied to the system less the square of h times these, with the velocities above, which "
             "cancels its error of second order. The two parts of a vortex in α are written as one complex number.",
             {{typeset::name("alpha", Typeset::verbatim("2,") + j), forms.alphaCorrection.text},
              {typeset::name("H", Typeset::verbatim("2")), forms.energyCorrection.text}}},
            matrixStepOfVortices(method)};
}

} // namespace

Derivation derive(const DerivationRequest& request) {
    validate({.system = request.system, .order = request.order});
    const KindOfSystem& kind = kindOf(request.system);
    if (!offers(request.method, Capability::Derivation))
        throw InputError({"variant", whyItLacks(request.method, "modified Lagrangian")});
    const std::string rule = headingFor(request.method);
    if (request.general) {
        if (!kind.generalForm)
            throw InputError({"general", "a " + kind.name + " system has no general form"});
        if (request.full && !kind.generalForm->hasFullSystem)
            throw InputError({"general", "the general form of " + kind.name + " is not for the full system"});
        switch (kind.generalForm->family) {
        case GeneralForm::Family::AnyNumberOfVortices:
            if (request.method.variant == Variant::Corrected)
                return {rule + " for any number of vortices, to order 2", correctedVortices(request.method)};
            if (request.brief)
                return {rule + " for any number of vortices",
                        {anyNumberOfVortices(request.method).front(), differenceOfBodies(request.method)}};
            return {rule + " for any number of vortices, to order 2 (M. Vermeeren, section 6.2)",
                    anyNumberOfVortices(request.method)};
        case GeneralForm::Family::AnyPotential: break;
        }
    }
    if (kind.bodies && request.system.strengths.empty())
        throw InputError({"system.strengths", "there is no " + kind.bodies->noun + " yet"});
    try {
        return {rule + (request.full ? ", doubled" : "") + ", to order " + std::to_string(request.order / 2 * 2),
                Deriver(request).steps()};
    } catch (const std::domain_error& error) {
        throw InputError({"system", std::string("the formulas are undefined: ") + error.what()});
    } catch (const std::overflow_error& error) {
        throw InputError({"system", std::string("the formulas are undefined: ") + error.what()});
    } catch (const SingularEverywhere&) {
        throw InputError({"system.alpha", singularAlphaText(variableNames(request.system))});
    } catch (const Unprintable& error) {
        throw InputError({"system", error.what()});
    }
}

} // namespace parasol
