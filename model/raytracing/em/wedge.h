// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_WEDGE_H
#define INDOOR_CHANNEL_TRACER_WEDGE_H

#include "surface.h"

#include <boost/container/small_vector.hpp>

namespace ns3::tracer
{

/// A sheet that ends at an edge, in the plane across that edge.
struct WedgeFace
{
    double angle;                    //!< of its direction from the edge
    const Surface* counterClockwise; //!< as seen from that side
    const Surface* clockwise;        //!< and from the other
    bool reflects;                   //!< false for an object's top
};

/// The sheets that meet at an edge, in any order.
using Wedge = boost::container::small_vector<WedgeFace, 4>;

/// A diffracted path, as the edge sees it. Angles are in radians.
struct EdgeGeometry
{
    double sourceAngle;   //!< of the direction from the edge back along the path
    double receiverAngle; //!< and onwards
    double alongEdge;     //!< the component of the rays' direction along the edge
    double kL;            //!< k s s' sin^2(beta) / (s + s') for legs s and s'; Tarng 1997, eq. 21
};

/**
 * The uniform theory of diffraction. For a metal wedge it is Kouyoumjian and Pathak's. Otherwise
 * each term is weighted with the reflections and transmissions of the ray whose shadow boundary it
 * smooths, taken at angles that do not change when the ends are swapped.
 *
 * \param field across the edge and along it: h and v, if the edge were upright
 * \return the diffracted field, relative to free space over the two legs' length
 */
Field Diffract(const Wedge& wedge, const EdgeGeometry& geometry, Field field);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_WEDGE_H
