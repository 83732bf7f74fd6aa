// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SHADOWS_H
#define INDOOR_CHANNEL_SHADOWS_H

#include "../paths/path-set.h"
#include "../raytracing/search/scene.h"
#include "body.h"

namespace ns3::indoorchannel
{

/// The shadows that some bodies cast on a link's paths.
class Shadows
{
  public:
    /// \param bodies and scene must outlive this
    Shadows(const tracer::Scene& scene, const std::vector<Body>& bodies);

    /// \return m from a path's leg within which a body may shadow it, at most
    static double GetReach(double wavelength, double length);

    /**
     * \param first and end a path's vertices, from its source on
     * \param source and receiver its true ends, which stand in for the first and the last vertex
     * \param share of the link's power that it has
     * \return the factor on the path's amplitude
     */
    std::complex<float> OnPath(const PathSet::Vertex* first,
                               const PathSet::Vertex* end,
                               const tracer::Vec3& source,
                               const tracer::Vec3& receiver,
                               double share) const;

  private:
    /// Four numbers in a register, which every processor has.
    using Quad = float __attribute__((vector_size(16)));

    struct Centres
    {
        Quad x;
        Quad y;
    };

    /// A straight piece of a path in the plan view.
    struct Leg
    {
        tracer::Vec2 start;
        tracer::Vec2 direction;
        double length;                //!< m in the plan view
        const PathSet::Vertex* first; //!< at its start
        const PathSet::Vertex* last;  //!< at its end
        double pathLength;            //!< m, of the whole path in space
        double reach;                 //!< as for Body::Passing
    };

    std::complex<float> OnLeg(const Leg& leg) const;
    std::complex<float> GetBlocked(const Leg& leg, std::size_t index) const;

    const tracer::Scene& m_scene;
    const std::vector<Body>& m_bodies;
    double m_wavelength;
    std::vector<Centres> m_centres; //!< from the first body's
    std::vector<int> m_cells;       //!< by body
    double m_widest{0};             //!< m
};

/**
 * Shades the plane waves that reach an antenna from behind a body.
 *
 * \param strength from 0 to 1; what walls and distance leave of its shadow
 * \param shade by set of waves, as for WaveProbe; each factor is multiplied by the body's
 */
void ShadeWaves(const WavePairs& field,
                const tracer::Vec3& antenna,
                double wavelength,
                const Body& body,
                double strength,
                std::array<Phasors, 2>& shade);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SHADOWS_H
