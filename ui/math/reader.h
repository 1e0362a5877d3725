#pragma once

// Reads a formula by recursive descent, and sets each part as it is read. Rows and scripts are in reader.cpp, commands
// with arguments in reader_commands.cpp, and environments in reader_grids.cpp.

#include "ui/math/constructs.h"
#include "ui/math/scanner.h"

namespace parasol::tex {

class Reader {
public:
    explicit Reader(QStringView source);

    /// The pieces between which a line may break. Throws Unreadable.
    std::vector<Box> whole(Size size);

private:
    struct Style {
        Size size;
        Alphabet alphabet = Alphabet::Usual;

        Style at(Size other) const { return {other, alphabet}; }
    };

    /// Counts one level of nesting for as long as it lives.
    class Deeper {
    public:
        explicit Deeper(int& depth);
        ~Deeper() { --depth_; }
        Q_DISABLE_COPY_MOVE(Deeper)

    private:
        int& depth_;
    };

    /// Only an equation has a tag of its own. One within an entry belongs to the equation round it.
    enum class Rows { Entries, Equations };

    static Box letter(char32_t character, Style style);
    static void appendLetter(Box& word, char32_t character, Style style);
    static Box uprightWord(QStringView text, Size size);
    static Scripts scriptsAt(Size size, Scripts inDisplay);
    static Atom symbol(const Symbol& known, Style style);

    std::vector<Atom> row(Style style, QStringView otherEnd = {});
    std::vector<Atom> atomsOfRow(Style style, QStringView otherEnd);
    Atom scripted(Atom base, Style style);
    Atom atom(Style style);
    Atom command(QStringView name, Style style);
    Box argument(Style style);
    Box optionalArgument(Style style);
    QStringView rawArgument();

    Atom construct(QStringView name, Style style);
    Atom fractionOf(QStringView name, Style style);
    Atom rootOf(QStringView name, Style style);
    Atom growingBrackets(QStringView name, Style style);
    Atom largeBracket(QStringView name, Style style);
    Atom text(QStringView name, Style style);
    Atom namedOperator(QStringView name, Style style);
    Atom decorated(QStringView name, Style style);
    Atom annotated(QStringView name, Style style);
    Atom inRole(QStringView name, Style style);
    Atom resized(QStringView name, Style style);
    Atom space(QStringView name, Style style);
    Atom arrow(QStringView name, Style style);
    Atom inColour(QStringView name, Style style);
    Box textCommand(QStringView name, Style style);
    char32_t bracketCharacter();
    QRgb colourArgument();
    void readTag(Style style);

    Atom stack(QStringView name, Style style);
    Atom environment(QStringView name, Style style);
    Box cells(Style style, const GridLook& look, Rows kind);
    GridRow gridRow(Style style, const GridLook& look);

    Scanner in_;
    bool mayBeDivided_; ///< Otherwise no row need be searched for \over.
    int depth_ = 0;
    std::optional<Box> tag_; ///< Of the equation that is being read.
};

} // namespace parasol::tex
