// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_COLOURS_H
#define INDOOR_CHANNEL_COLOURS_H

#include "../../model/floor-plan/floor-plan.h"

namespace ns3::indoorchannel
{

/// \return the colour at a fraction, from 0 to 1, of a perceptually uniform scale
std::string GetScaleColour(double fraction);

/// \return a light colour for each index, unlike its neighbours
std::string GetCategoryColour(std::size_t index);

/// \return a colour for each construction: where possible, one that suggests its material
std::map<std::string, std::string> GetConstructionColours(const FloorPlan& plan);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_COLOURS_H
