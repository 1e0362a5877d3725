#include "core/derivation/setting.h"

#include "core/derivation/calls.h"
#include "core/derivation/shortening.h"
#include "core/systems/kind.h"

namespace parasol::algebra {

using Role = Symbols::Role;

Setting::Setting(const DerivationRequest& asked, int derivatives)
    : request(asked), formulas(formulasOf(asked.system)), h(symbols.add(typeset::name("h"), Role::Step)),
      q(symbols, formulas.variables, std::array{std::string()}, derivatives), model{q, {}, {}} {
    Expressions names = q[0];
    const std::optional<Bodies>& bodies = kindOf(request.system).bodies;
    for (const Parameter& parameter : formulas.parameters) {
        Typeset text = typeset::name(bodies ? bodies->strengthSymbol + parameter.name.substr(1) : parameter.name);
        text.plain = parameter.name;
        names.push_back(symbols.add(text, Role::Parameter));
    }
    for (const Formula& formula : formulas.alpha)
        model.alpha.push_back(expressionOf(formula, names));
    model.hamiltonian = request.general ? unknownFunction(Unknown::U, q[0][1]) + unknownFunction(Unknown::V, q[0][0])
                                        : expressionOf(formulas.hamiltonian, names);
}

Expressions Setting::pointAt(const Typeset& index) {
    Expressions point;
    for (const std::string& name : formulas.variables)
        point.push_back(symbols.add(typeset::name(name, index), Role::Position));
    return point;
}

Typeset Setting::printed(const Expressions& coefficients, int stride, Arguments arguments) const {
    Typeset text;
    int power = 0;
    for (ex term : coefficients) {
        if (power > 0 && !term.is_zero())
            term = GiNaC::pow(h, power) * withCommonFactor(term, symbols);
        power += stride;
        if (term.is_zero())
            continue;
        const bool negative = !text.plain.empty() && leadsWithMinus(term, symbols);
        text += typeset::sign(negative, text.plain.empty()) + print(negative ? -term : term, symbols, arguments);
    }
    return (text.plain.empty() ? Typeset::verbatim("0") : text) + typeset::remainder(power);
}

std::string headingFor(const Method& method) {
    return phraseFor(method).replace(0, 1, "T");
}

ex substituted(const ex& value, const Expressions& symbols, const Expressions& values) {
    return value.subs(replacing(symbols, values), GiNaC::subs_options::no_pattern);
}

Expressions mixed(const ex& first, const Expressions& a, const ex& second, const Expressions& b) {
    Expressions result;
    for (std::size_t i = 0; i < a.size(); ++i)
        result.push_back(first * a[i] + second * b[i]);
    return result;
}

} // namespace parasol::algebra
