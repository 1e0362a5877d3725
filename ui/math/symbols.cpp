#include "ui/math/symbols.h"

#include <QStringList>

#include <map>

namespace parasol::tex {
namespace {

/// Each word is a name and then its character. A word of one character is a symbol that is only typed.
constexpr std::pair<Role, const char*> symbolLists[]{
    {Role::Ordinary,
     "alphaα betaβ gammaγ deltaδ epsilonϵ varepsilonε zetaζ etaη thetaθ varthetaϑ iotaι kappaκ varkappaϰ lambdaλ muμ "
     "nuν xiξ piπ varpiϖ rhoρ varrhoϱ sigmaσ varsigmaς tauτ upsilonυ phiϕ varphiφ chiχ psiψ omegaω GammaΓ DeltaΔ "
     "ThetaΘ LambdaΛ XiΞ PiΠ SigmaΣ UpsilonΥ PhiΦ PsiΨ OmegaΩ partial∂ nabla∇ infty∞ ellℓ hbarℏ Reℜ Imℑ wp℘ alephℵ "
     "imathı jmathȷ forall∀ exists∃ nexists∄ emptyset∅ varnothing∅ neg¬ top⊤ bot⊥ intercal⊺ angle∠ triangle△ square□ "
     "Box□ prime′ dagger† flat♭ sharp♯ degree° vert| Vert‖ |‖ backslash\\ vdots⋮ ddots⋱ iddots⋰ lnot¬ ddagger‡ dag† "
     "ddag‡ natural♮ hslashℏ mho℧ ethð bethℶ complement∁ checkmark✓ blacksquare■ lozenge◊ Diamond◊ measuredangle∡ "
     "surd√ S§ P¶ textdegree° ulcorner⌜ urcorner⌝ llcorner⌞ lrcorner⌟ clubsuit♣ spadesuit♠ heartsuit♡ diamondsuit♢ %% "
     "$$ ## && __"},
    {Role::Operator, "sum∑ prod∏ coprod∐ int∫ iint∬ iiint∭ oint∮ bigcup⋃ bigcap⋂ bigoplus⨁ bigotimes⨂ bigwedge⋀ "
                     "bigvee⋁ bigsqcup⨆ bigodot⨀ biguplus⨄ oiint∯"},
    {Role::Binary, "+ − pm± mp∓ times× div÷ cdot⋅ · ast∗ star⋆ circ∘ bullet∙ oplus⊕ ominus⊖ otimes⊗ odot⊙ wedge∧ land∧ "
                   "vee∨ lor∨ cap∩ cup∪ setminus∖ diamond⋄ smallsetminus∖ ltimes⋉ rtimes⋊ oslash⊘ sqcup⊔ sqcap⊓ uplus⊎ "
                   "amalg⨿ wr≀ boxplus⊞ boxtimes⊠ bigcirc◯ triangleleft◁ triangleright▷ cdotp⋅ centerdot⋅"},
    {Role::Relation,
     "= : lt< gt> le≤ leq≤ ge≥ geq≥ leqslant⩽ geqslant⩾ ne≠ neq≠ ll≪ gg≫ approx≈ sim∼ simeq≃ cong≅ equiv≡ propto∝ "
     "asymp≍ doteq≐ coloneqq≔ triangleq≜ lesssim≲ gtrsim≳ prec≺ succ≻ preceq⪯ succeq⪰ in∈ notin∉ ni∋ subset⊂ supset⊃ "
     "subseteq⊆ supseteq⊇ perp⟂ parallel∥ mid∣ to→ rightarrow→ leftarrow← gets← leftrightarrow↔ Rightarrow⇒ Leftarrow⇐ "
     "Leftrightarrow⇔ longrightarrow⟶ longleftarrow⟵ Longrightarrow⟹ Longleftarrow⟸ Longleftrightarrow⟺ implies⟹ iff⟺ "
     "mapsto↦ longmapsto⟼ uparrow↑ downarrow↓ nearrow↗ searrow↘ hookrightarrow↪ rightharpoonup⇀ longleftrightarrow⟷ "
     "impliedby⟸ Uparrow⇑ Downarrow⇓ updownarrow↕ nwarrow↖ swarrow↙ hookleftarrow↩ twoheadrightarrow↠ leadsto⇝ "
     "rightsquigarrow⇝ rightrightarrows⇉ rightleftarrows⇄ leftrightarrows⇆ rightleftharpoons⇌ circlearrowleft↺ "
     "circlearrowright↻ nrightarrow↛ nRightarrow⇏ coloneq≔ eqqcolon≕ approxeq≊ leqq≦ geqq≧ nleq≰ ngeq≱ nless≮ ngtr≯ "
     "lessgtr≶ gtrless≷ lll⋘ ggg⋙ nsim≁ ncong≇ nmid∤ nparallel∦ subsetneq⊊ supsetneq⊋ nsubseteq⊈ sqsubseteq⊑ vdash⊢ "
     "dashv⊣ models⊨ therefore∴ because∵ bowtie⋈ smile⌣ frown⌢"},
    {Role::Opening, "( lbrack[ {{ lbrace{ langle⟨ lfloor⌊ lceil⌈ lvert| lVert‖ llbracket⟦"},
    {Role::Closing, ") rbrack] }} rbrace} rangle⟩ rfloor⌋ rceil⌉ rvert| rVert‖ rrbracket⟧ ! ?"},
    {Role::Punctuation, ", ; colon:"},
    {Role::Inner, "ldots… dots… dotsc… cdots⋯ dotsb⋯ dotsm⋯ dotsi⋯ dotso…"}};

struct SymbolTables {
    std::map<QString, Symbol> byName;
    std::map<char32_t, Role> byCharacter;
};

const SymbolTables& symbolTables() {
    static const SymbolTables tables = [] {
        SymbolTables all;
        for (const auto& [role, list] : symbolLists)
            for (const QString& word : QString(list).split(u' ')) {
                if (word.size() > 1)
                    all.byName.emplace(word.chopped(1), Symbol{word.back().unicode(), role});
                all.byCharacter.emplace(word.back().unicode(), role);
            }
        return all;
    }();
    return tables;
}

template <class Value>
std::optional<Value> lookUp(const std::map<QString, Value>& table, QStringView name) {
    const auto found = table.find(name.toString());
    return found == table.end() ? std::nullopt : std::optional(found->second);
}

/// Where an alphabet's A, its Α and its 0 are; zero where it has none.
struct Block {
    char32_t latin;
    char32_t greek = 0;
    char32_t digits = 0;
    std::u32string_view elsewhere{}; ///< Pairs of a letter and its form, for those that Unicode had before.
};

Block blockOf(Alphabet alphabet) {
    switch (alphabet) {
    case Alphabet::Usual:
    case Alphabet::Italic: return {0x1D434, 0x1D6E2, 0, U"hℎ"};
    case Alphabet::Bold: return {0x1D400, 0x1D6A8, 0x1D7CE};
    case Alphabet::BoldItalic: return {0x1D468, 0x1D71C, 0x1D7CE};
    case Alphabet::Script: return {0x1D49C, 0, 0, U"BℬEℰFℱHℋIℐLℒMℳRℛ"};
    case Alphabet::Blackboard: return {0x1D538, 0, 0x1D7D8, U"CℂHℍNℕPℙQℚRℝZℤ"};
    case Alphabet::Fraktur: return {0x1D504, 0, 0, U"CℭHℌIℑRℜZℨ"};
    case Alphabet::Sans: return {0x1D5A0, 0, 0x1D7E2};
    case Alphabet::Typewriter: return {0x1D670, 0, 0x1D7F6};
    case Alphabet::Upright: break;
    }
    return {0};
}

} // namespace

std::optional<Symbol> symbolNamed(QStringView name) {
    // \varOmega is the slanted form of \Omega.
    if (name.startsWith(u"var") && name.size() > 3 && name[3].isUpper())
        if (const std::optional<Symbol> capital = lookUp(symbolTables().byName, name.sliced(3)))
            return Symbol{inAlphabet(capital->character, Alphabet::Italic), capital->role};
    return lookUp(symbolTables().byName, name);
}

Symbol symbolFor(char32_t character) {
    character = character == U'-' ? U'−' : character == U'*' ? U'∗' : character;
    const auto found = symbolTables().byCharacter.find(character);
    return {character, found == symbolTables().byCharacter.end() ? Role::Ordinary : found->second};
}

char32_t inAlphabet(char32_t character, Alphabet alphabet) {
    const auto within = [character](char32_t first, char32_t last) { return character >= first && character <= last; };
    // The font has no small script letters.
    const Block block = blockOf(alphabet == Alphabet::Script && !within(U'A', U'Z') ? Alphabet::Usual : alphabet);
    if (const std::size_t at = block.elsewhere.find(character); at != std::u32string_view::npos && at % 2 == 0)
        return block.elsewhere[at + 1];
    if (block.latin && (within(U'A', U'Z') || within(U'a', U'z')))
        return block.latin + (character <= U'Z' ? character - U'A' : character - U'a' + 26);
    if (block.digits && within(U'0', U'9'))
        return block.digits + (character - U'0');
    if (block.greek && within(U'Α', U'Ω') && alphabet != Alphabet::Usual)
        return block.greek + (character - U'Α');
    if (character == U'∇' && (alphabet == Alphabet::Bold || alphabet == Alphabet::BoldItalic))
        return blockOf(Alphabet::Bold).greek + 25;
    const std::size_t small = std::u32string_view(U"αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ").find(character);
    return block.greek && small != std::u32string_view::npos ? block.greek + 26 + char32_t(small) : character;
}

std::optional<Alphabet> alphabetNamed(QStringView name) {
    static const std::map<QString, Alphabet> table{
        {"mathrm", Alphabet::Upright},        {"mathit", Alphabet::Italic},     {"mathbf", Alphabet::Bold},
        {"boldsymbol", Alphabet::BoldItalic}, {"bm", Alphabet::BoldItalic},     {"mathcal", Alphabet::Script},
        {"mathscr", Alphabet::Script},        {"mathbb", Alphabet::Blackboard}, {"mathfrak", Alphabet::Fraktur},
        {"mathsf", Alphabet::Sans},           {"mathtt", Alphabet::Typewriter}, {"pmb", Alphabet::BoldItalic},
        {"mathnormal", Alphabet::Usual},      {"mathds", Alphabet::Blackboard}, {"mathbbm", Alphabet::Blackboard},
        {"Bbb", Alphabet::Blackboard}};
    return lookUp(table, name);
}

std::optional<Accent> accentNamed(QStringView name) {
    static const std::map<QString, Accent> table{{"dot", {0x307}},
                                                 {"ddot", {0x308}},
                                                 {"dddot", {0x20DB}},
                                                 {"ddddot", {0x20DC}},
                                                 {"hat", {0x302}},
                                                 {"widecheck", {0x30C, true}},
                                                 {"overleftarrow", {0x20D6, true}},
                                                 {"overleftrightarrow", {0x20E1, true}},
                                                 {"tilde", {0x303}},
                                                 {"bar", {0x304}},
                                                 {"vec", {0x20D7}},
                                                 {"check", {0x30C}},
                                                 {"breve", {0x306}},
                                                 {"acute", {0x301}},
                                                 {"grave", {0x300}},
                                                 {"mathring", {0x30A}},
                                                 {"widehat", {0x302, true}},
                                                 {"widetilde", {0x303, true}},
                                                 {"overrightarrow", {0x20D7, true}}};
    return lookUp(table, name);
}

std::optional<QChar> accentedLetter(QStringView accent, QStringView letter) {
    constexpr QStringView names = u"`'^~=u.\"rHvck";
    constexpr QStringView marks = u"\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327\u0328";
    const qsizetype index = accent.size() == 1 ? names.indexOf(accent) : -1;
    if (index < 0)
        return std::nullopt;
    const QString base = letter == u"\\i" ? QString("i") : letter.toString();
    const QString composed = QString(base + marks[index]).normalized(QString::NormalizationForm_C);
    return base.size() == 1 && composed.size() == 1 ? std::optional(composed.front()) : std::nullopt;
}

std::optional<double> spaceNamed(QStringView name) {
    static const std::map<QString, double> table{{",", 3 / 18.0},
                                                 {":", 4 / 18.0},
                                                 {";", 5 / 18.0},
                                                 {"!", -3 / 18.0},
                                                 {" ", 1 / 3.0},
                                                 {"quad", 1},
                                                 {"qquad", 2},
                                                 {">", 4 / 18.0},
                                                 {"thinspace", 3 / 18.0},
                                                 {"medspace", 4 / 18.0},
                                                 {"thickspace", 5 / 18.0},
                                                 {"enspace", 0.5},
                                                 {"negthinspace", -3 / 18.0},
                                                 {"hfill", 1},
                                                 {"/", 0},
                                                 {"nonumber", 0},
                                                 {"notag", 0},
                                                 {"relax", 0},
                                                 {"allowbreak", 0},
                                                 {"displaybreak", 0},
                                                 {"qedhere", 0}};
    return lookUp(table, name);
}

std::optional<Scripts> functionNamed(QStringView name) {
    static const QStringList beside =
        QString(
            "sin cos tan cot sec csc sinh cosh tanh coth sech arcsin arccos arctan exp log ln lg arg deg dim ker tr "
            "hom diag rank sgn sign erf")
            .split(u' ');
    static const QStringList below = QString("lim liminf limsup max min sup inf det gcd Pr argmin argmax").split(u' ');
    if (beside.contains(name))
        return Scripts::Beside;
    return below.contains(name) ? std::optional(Scripts::AboveAndBelow) : std::nullopt;
}

std::optional<Grid> gridNamed(QStringView name) {
    static const std::map<QString, Grid> table{{"matrix", {"c"}},
                                               {"smallmatrix", {"c"}},
                                               {"array", {"c"}},
                                               {"pmatrix", {"c", U'(', U')'}},
                                               {"bmatrix", {"c", U'[', U']'}},
                                               {"Bmatrix", {"c", U'{', U'}'}},
                                               {"vmatrix", {"c", U'|', U'|'}},
                                               {"Vmatrix", {"c", U'‖', U'‖'}},
                                               {"cases", {"l", U'{'}},
                                               {"dcases", {"l", U'{', 0, true}},
                                               {"rcases", {"l", 0, U'}'}},
                                               {"drcases", {"l", 0, U'}', true}},
                                               {"subarray", {"c"}},
                                               {"alignat", {"rl", 0, 0, true}},
                                               {"alignedat", {"rl", 0, 0, true}},
                                               {"flalign", {"rl", 0, 0, true}},
                                               {"eqnarray", {"rcl", 0, 0, true}},
                                               {"multline", {"c", 0, 0, true}},
                                               {"multlined", {"c", 0, 0, true}},
                                               {"displaymath", {"c", 0, 0, true}},
                                               {"math", {"c"}},
                                               {"aligned", {"rl", 0, 0, true}},
                                               {"align", {"rl", 0, 0, true}},
                                               {"split", {"rl", 0, 0, true}},
                                               {"gathered", {"c", 0, 0, true}},
                                               {"gather", {"c", 0, 0, true}},
                                               {"equation", {"c", 0, 0, true}}};
    return lookUp(table, name.endsWith(u'*') ? name.chopped(1) : name);
}

} // namespace parasol::tex
