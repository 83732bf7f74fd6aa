// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_VERTICAL_PATH_H
#define INDOOR_CHANNEL_TRACER_VERTICAL_PATH_H

#include "scene.h"

#include <boost/container/small_vector.hpp>

namespace ns3::tracer
{

/// How a path rises and falls between its ends. It combines with any PlanPath.
struct VerticalPath
{
    /// A slab that the vertical path reflects off, or passes if it is there.
    struct Event
    {
        double travel; //!< the vertical distance covered before it
        double z;
        int slab;
        SurfaceId surface;
        bool reflects;
    };

    double startZ;
    double sense;  //!< 1 if it starts upwards, else -1
    double travel; //!< the vertical distance covered in all
    int reflections;
    boost::container::small_vector<Event, 4> events;
};

/**
 * \param reflections the most that a vertical path may have
 * \return the vertical paths from one height to another, by number of reflections; the first has
 * none, unless metal is in the way
 */
std::vector<VerticalPath> FindVerticalPaths(const Scene& scene,
                                            const Limits& limits,
                                            double fromZ,
                                            double toZ,
                                            int reflections);

/// The same, remembered by each thread: links on a lattice have few distinct heights.
std::shared_ptr<const std::vector<VerticalPath>> RecallVerticalPaths(const Scene& scene,
                                                                     const Limits& limits,
                                                                     double fromZ,
                                                                     double toZ,
                                                                     int reflections);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_VERTICAL_PATH_H
