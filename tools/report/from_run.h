/* The report as an output of a run or a replay. */
#pragma once

#include "tools/output/outputs.h"

extern const struct output_kind OUTPUT_REPORT;
