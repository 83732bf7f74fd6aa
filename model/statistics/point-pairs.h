// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STATISTICS_POINT_PAIRS_H
#define INDOOR_CHANNEL_STATISTICS_POINT_PAIRS_H

#include "fading-area.h"

#include <utility>
#include <vector>

namespace ns3::indoorchannel
{

/// Points of an area that lie the same number of steps apart.
struct PointPairs
{
    double spacing{0};                                        //!< m; their mean distance
    std::vector<std::pair<std::size_t, std::size_t>> indices; //!< into the points
};

/// \return the pairs one step apart, two steps apart and so on, while ten or more remain
std::vector<PointPairs> FindPairs(const std::vector<Vector>& points,
                                  FadingArea::Direction direction,
                                  double maxSpacing);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_STATISTICS_POINT_PAIRS_H
