#include "core/derivation/derivation.h"

#include "core/derivation/matrix_step.h"
#include "core/derivation/one_step_derivation.h"
#include "core/derivation/setting.h"
#include "core/derivation/shortening.h"
#include "core/derivation/vortex_forms.h"
#include "core/scene/validation.h"
#include "core/systems/kind.h"

#include <algorithm>

namespace parasol {
namespace {

using namespace algebra;

constexpr const char* meshSentence = "The Euler-Maclaurin formula turns the sum over the steps into an integral.";
constexpr const char* modifiedSentence =
    "Second and higher derivatives are replaced through the modified equation, and the velocities are kept.";

Expressions half(const Expressions& both, std::size_t which) {
    const auto size = std::ssize(both) / 2;
    return {both.begin() + which * size, both.begin() + (which + 1) * size};
}

/// The paper's construction, for a two-step method.
class Deriver : Setting {
public:
    explicit Deriver(const DerivationRequest& asked)
        : Setting(asked, 2 * (asked.order / 2) + 3), terms_(asked.order / 2 + 1),
          nodes_(symbolicNodesOf(asked.method)) {}

    std::vector<DerivationStep> steps() {
        if (request.method.variant == Variant::Corrected)
            addCorrection();
        addDiscreteSteps();
        if (request.brief)
            return std::move(steps_);
        if (request.full) {
            addDoubledSteps();
        } else {
            StepEnds ends;
            for (int dots = 0; dots <= q.highest(); ++dots)
                ends.first.push_back(q[dots]);
            ends.second = ends.first;
            const EvenSeries discrete = actionAlong({&ends, 1});
            addConstruction(discrete, construct(discrete, q, symbols), q);
        }
        return std::move(steps_);
    }

private:
    Jets jets(const std::vector<std::string>& indices) {
        return {symbols, formulas.variables, indices, 2 * static_cast<int>(terms_) + 1};
    }

    void addCorrection() {
        correction_.emplace(correctionOf(model, request.method, symbols));
        std::vector<Equation> equations;
        for (std::size_t i = 0; i < q.size(); ++i) {
            Typeset name = typeset::name("alpha", Typeset::verbatim("2," + std::to_string(i + 1)));
            name.plain = "alpha_2[" + std::to_string(i + 1) + "]";
            equations.push_back({name, print(tidied(correction_->alpha[i]), symbols)});
        }
        equations.push_back(
            {typeset::name("H", Typeset::verbatim("2")), print(tidied(correction_->hamiltonian), symbols)});
        steps_.push_back({"correction", "The correction",
                          "The rule is applied to the system less the square of h times these, which cancels its error "
                          "of second order.",
                          equations});
    }

    /// The action is linear in α and H, so a correction takes h² times its own away.
    EvenSeries actionAlong(std::span<const StepEnds> steps) const {
        EvenSeries series = expandedAction(model, request.method, steps, terms_);
        if (correction_ && terms_ > 1) {
            const EvenSeries taken = expandedAction(*correction_, request.method, steps, terms_ - 1);
            for (std::size_t n = 1; n < terms_; ++n)
                series[n] -= taken[n - 1];
        }
        return series;
    }

    /// A function of q at one quadrature node of the step from a to b.
    ex atNode(const ex& value, const Expressions& a, const Expressions& b, const ex& position) const {
        Expressions point = mixed(1 - position, a, position, b);
        for (ex& coordinate : point)
            coordinate = withCommonFactor(coordinate.expand(), symbols);
        return substituted(value, q[0], point);
    }

    ex discreteLagrangian(const Expressions& a, const Expressions& b) const {
        const ex plain = quadratureOf(model, a, b);
        return correction_ ? plain - h * h * held(quadratureOf(*correction_, a, b)) : plain;
    }

    ex quadratureOf(const SymbolicSystem& system, const Expressions& a, const Expressions& b) const {
        ex sum = 0;
        for (std::size_t i = 0; i <= a.size(); ++i) {
            ex mean = 0;
            for (const auto& [position, weight] : nodes_)
                mean += weight * atNode(i < a.size() ? system.alpha[i] : system.hamiltonian, a, b, position);
            sum += i < a.size() ? withCommonFactor(mean, symbols) * held(b[i] - a[i]) / h : -mean;
        }
        return sum;
    }

    void addDiscreteSteps() {
        bool linear = !correction_;
        for (const ex& alpha : model.alpha)
            for (const ex& variable : q[0])
                linear = linear && !q.derivative(alpha).has(variable);
        const Expressions a = pointAt({"jm1", "j-1", "j−1"});
        const Expressions b = pointAt(Typeset::verbatim("j"));
        const Expressions c = pointAt({"jp1", "j+1", "j+1"});
        steps_.push_back(
            {"L_step",
             "The discrete Lagrangian",
             headingFor(request.method) + " approximates the mean of the Lagrangian over the step from j to j + 1.",
             {{typeset::lagrangian("", false), print(model.lagrangian(), symbols)},
              {{"L_step", "L_{\\mathrm{disc}}", "<i>L</i><sub>disc</sub>"},
               print(discreteLagrangian(b, c), symbols)}}});

        std::vector<Equation> equations;
        const Expressions field = linear ? fieldOf(model.lagrangian(), q, symbols) : Expressions();
        const ex action = discreteLagrangian(a, b) + discreteLagrangian(b, c);
        for (std::size_t i = 0; i < q.size(); ++i) {
            ex right = linear ? ex(0) : action.diff(GiNaC::ex_to<GiNaC::symbol>(b[i])).expand();
            for (const auto& [position, weight] : std::span(nodes_).first(linear ? nodes_.size() : 0))
                right += held((weight * position).expand()) * atNode(field[i], a, b, position) +
                         held((weight * (1 - position)).expand()) * atNode(field[i], b, c, position);
            equations.push_back({print(linear ? held(c[i] - a[i]) / (2 * h) : ex(0), symbols), print(right, symbols)});
        }
        steps_.push_back({"difference", "The difference equation",
                          "The sum over the steps is stationary under a change of the point j, which ties three points "
                          "together.",
                          equations});
    }

    void addDoubledSteps() {
        // Nodes at the ends of a step see x + y and x − y, so in those variables every formula stays short.
        const Jets xy = jets({"x", "y"});
        const bool bySums = nodes_.front().position.is_zero();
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
        Construction result = construct(discrete, z, symbols);
        const std::size_t size = q.size();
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
        steps_.insert(steps_.end() - 2, matrixStep(matrix, size, symbols));
    }

    /// One power of h, in the variables that are shown.
    ex tidied(const ex& coefficient) const {
        ex compact = shortened(coefficient, symbols).subs(shownAs_, GiNaC::subs_options::no_pattern);
        if (shownAs_.empty() || coefficient.nops() > 100)
            return compact;
        const ex opened = shortened(withoutHolds(coefficient.subs(shownAs_, GiNaC::subs_options::no_pattern)), symbols);
        return print(opened, symbols).plain.size() < print(compact, symbols).plain.size() ? opened : compact;
    }

    Typeset printed(const EvenSeries& series) const {
        Expressions coefficients(series.size());
        std::ranges::transform(series, coefficients.begin(), [this](const ex& term) { return tidied(term); });
        return Setting::printed(coefficients, 2, request.full ? Arguments::Shown : Arguments::Omitted);
    }

    void addConstruction(const EvenSeries& discrete, const Construction& result, const Jets& shown) {
        const bool full = request.full;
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
            equations.push_back({symbols[shown[1][i]].text, printed(result.field[i])});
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

    std::size_t terms_;
    std::vector<SymbolicNode> nodes_;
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
    const auto times = [](const ex& factor, const Typeset& term) {
        return factor.is_equal(1) ? term : print(held(factor.expand()), {}) + typeset::times() + term;
    };
    Typeset right;
    const auto add = [&](const ex& weight, const Typeset& at) {
        right += typeset::sign(false, right.plain.empty()) + times(weight, typeset::name("f") + typeset::bracketed(at));
    };
    for (const auto& [position, weight] : symbolicNodesOf(method)) {
        if (position.is_zero()) {
            add(2 * weight, point("n"));
        } else if (!position.is_equal(1)) {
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
    validate({.system = request.system,
              .order = request.order,
              .methods = {withRule(withVariant({}, request.method.variant), request.method)}});
    const KindOfSystem& kind = kindOf(request.system);
    if (!offers(request.method, Capability::Derivation))
        throw InputError({"variant", whyItLacks(request.method, Capability::Derivation, "modified Lagrangian")});
    if (request.full && !hasAction(request.method))
        throw InputError({"full", whyItLacks(request.method, "full system")});
    const bool twoStep = offers(request.method, Capability::SecondPoint);
    const std::string rule = headingFor(request.method);
    if (request.general) {
        if (!kind.generalForm)
            throw InputError({"general", "a " + kind.name + " system has no general form"});
        if (request.full && !kind.generalForm->hasFullSystem)
            throw InputError({"general", "the general form of " + kind.name + " is not for the full system"});
        switch (kind.generalForm->family) {
        case GeneralForm::Family::AnyNumberOfVortices:
            if (!twoStep)
                return {rule + " for any number of vortices",
                        {anyNumberOfVortices({}).front(), stepOfVortices(request.method)}};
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
        return {rule + (request.full ? ", doubled" : "") + ", to order " +
                    std::to_string(keptOrder(request.method, request.order)),
                twoStep ? Deriver(request).steps() : oneStepDerivation(request)};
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
