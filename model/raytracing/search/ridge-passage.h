// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_RIDGE_PASSAGE_H
#define INDOOR_CHANNEL_TRACER_RIDGE_PASSAGE_H

#include "path-collector.h"

#include <array>
#include <optional>

namespace ns3::tracer
{

/// The shortest way from a link's source over both rims of a Ridge to its receiver.
struct RidgePassage
{
    /// \return nothing if an end can see both rims, or the way runs off the ridge
    static std::optional<RidgePassage> Find(const PathCollector& link, int ridge);

    /// Adds the path, unless something blocks it. It has no reflections.
    void Add(PathCollector& link) const;

    int ridge;                //!< in Layout::ridges
    std::array<Vec3, 2> rims; //!< where it passes them, just clear of the object
    Vec3 across;              //!< unit vector from the source's side to the receiver's
    double before;            //!< as in KellerPoint, to the middle of the ridge
    double after;
    double stretch;
    double cosTurn;
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_RIDGE_PASSAGE_H
