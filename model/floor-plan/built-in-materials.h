// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_BUILT_IN_MATERIALS_H
#define INDOOR_CHANNEL_BUILT_IN_MATERIALS_H

#include "floor-plan.h"

namespace ns3::indoorchannel
{

/// \return the materials that every plan may use, by name
const std::map<std::string, FloorPlan::Material>& GetBuiltInMaterials();

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_BUILT_IN_MATERIALS_H
