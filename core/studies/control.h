#pragma once
// The path that programs written for releases 1 and 2 use.
#include "core/execution/control.h"
