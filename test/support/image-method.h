// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_IMAGE_METHOD_H
#define INDOOR_CHANNEL_IMAGE_METHOD_H

#include "ns3/floor-plan.h"
#include "ns3/vector.h"

#include <complex>

namespace ns3::indoortest
{

/// The sum of a link's paths.
struct ImageSum
{
    std::complex<double> field;
    std::size_t paths;
};

/**
 * A reference that shares no code with the tracer: it tries every sequence of surfaces in three
 * dimensions, with Airy's formula and field vectors. The antennas are short dipoles.
 *
 * \param plan with single layers, walls that do not overlap, and rectangles along the axes for
 * objects and outlines
 */
ImageSum SumImages(const FloorPlan& plan,
                   double frequency,
                   int reflections,
                   const Vector& tx,
                   const Vector& txAxis,
                   const Vector& rx,
                   const Vector& rxAxis);

} // namespace ns3::indoortest

#endif // INDOOR_CHANNEL_IMAGE_METHOD_H
