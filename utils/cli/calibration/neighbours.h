// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_NEIGHBOURS_H
#define INDOOR_CHANNEL_NEIGHBOURS_H

#include "survey.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace ns3::indoorchannel
{

/// Some of a survey's readings.
using Indices = std::vector<std::size_t>;

/// \return that many of the readings: those whose receivers are nearest to the place
inline Indices
FindNearest(const Survey& survey, const Indices& readings, const Vector& place, std::size_t count)
{
    std::vector<std::pair<double, std::size_t>> ranked;
    ranked.reserve(readings.size());
    for (const std::size_t i : readings)
    {
        const Vector& rx = survey.readings[i].link.rx.position;
        const double x = rx.x - place.x;
        const double y = rx.y - place.y;
        const double z = rx.z - place.z;
        ranked.emplace_back(x * x + y * y + z * z, i);
    }
    Indices nearest(std::min(count, ranked.size()));
    const auto end = ranked.begin() + static_cast<std::ptrdiff_t>(nearest.size());
    std::partial_sort(ranked.begin(), end, ranked.end());
    std::transform(ranked.begin(), end, nearest.begin(), [](const auto& r) { return r.second; });
    return nearest;
}

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_NEIGHBOURS_H
