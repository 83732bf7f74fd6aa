// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SURVEY_LEVELS_H
#define INDOOR_CHANNEL_SURVEY_LEVELS_H

#include "table.h"

#include <optional>
#include <vector>

namespace ns3::indoorchannel
{

/// A cell that may hold a received level.
struct LevelCell
{
    std::size_t row;
    std::size_t column;
};

/**
 * Reads all of a survey's levels at once, since only the whole set shows whether the minus signs
 * were left out.
 *
 * \param notHeard a number that stands for no reading
 * \return dBm for each cell, or nothing where the sender was not heard
 */
std::vector<std::optional<double>> ReadLevels(const Table& table,
                                              const std::vector<LevelCell>& cells,
                                              std::optional<double> notHeard,
                                              const Warn& warn);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SURVEY_LEVELS_H
