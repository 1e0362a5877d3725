#pragma once

// All that a program needs to read and evaluate formulas.

#include "core/formula/parser.h"
#include "core/formula/typed_number.h"
