// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_NODE_DRAWING_H
#define INDOOR_CHANNEL_NODE_DRAWING_H

#include "map-settings.h"

#include "ns3/node-container.h"

#include <cstdint>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// A script's node, as the channel sees it.
struct PlacedNode
{
    uint32_t id;       //!< ns-3's
    Vector position;   //!< m, in the plan
    std::string fault; //!< empty if all is well
};

/// \return those of the nodes that have a mobility model
std::vector<PlacedNode> PlaceNodes(const SiteSpecificPropagationLossModel& model,
                                   const NodeContainer& nodes);

/// \return an SVG picture of a storey with its nodes, and with every doubtful one
std::string DrawNodes(MapSettings settings, const std::vector<PlacedNode>& nodes);

/// \return CSV with a row for each node
std::string TabulateNodes(const std::vector<PlacedNode>& nodes);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_NODE_DRAWING_H
