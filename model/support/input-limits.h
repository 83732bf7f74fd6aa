// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_INPUT_LIMITS_H
#define INDOOR_CHANNEL_INPUT_LIMITS_H

#include <string>

namespace ns3::indoorchannel
{

/// Bounds on input. Each is an ns-3 global value, so that any program's user can raise it.
enum class Limit
{
    FILE_SIZE,         //!< MiB
    NESTING,           //!< brackets within brackets
    WALLS,             //!< walls, patches, corners and layers in a plan
    COORDINATE,        //!< m
    MAP_POINTS,        //!< samples in a map
    CORRECTION_POINTS, //!< of all the grids of a plan's survey correction
};

/// \return the limit's present value
double GetLimit(Limit limit);

/// \return the end of a refusal: the limit's value, and how to raise it
std::string DescribeLimit(Limit limit);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_INPUT_LIMITS_H
