// SPDX-License-Identifier: GPL-2.0-only

#include "shadows.h"

#include "../fading/clutter.h"
#include "passages.h"

namespace ns3::indoorchannel
{
namespace
{

using tracer::Vec2;
using tracer::Vec3;

constexpr double WIDEST_BODY = 2; // m

constexpr double REACH_PER_AMPLITUDE = 15; // so that the ripples left out are 30 dB below the link
constexpr double WEAKEST_SHADOWED = 1e-3;  // of a link's power; twice that is shadowed in full
constexpr std::size_t QUAD = 4;

/// \return from 0 to 1, how much of a body lies beyond a plane that its axis is so far beyond
double
GetShareBeyond(const Body& body, double distance)
{
    return SmoothStep(0.5 + distance / body.width);
}

} // namespace

Shadows::Shadows(const tracer::Scene& scene, const std::vector<Body>& bodies)
    : m_scene(scene),
      m_bodies(bodies),
      m_wavelength(2 * M_PI / scene.wavenumber),
      m_centres((bodies.size() + QUAD - 1) / QUAD)
{
    m_cells.reserve(bodies.size());
    for (std::size_t i = 0; i < bodies.size(); ++i)
    {
        const Vec2 offset = bodies[i].centre - bodies[0].centre;
        m_centres[i / QUAD].x[i % QUAD] = static_cast<float>(offset.x());
        m_centres[i / QUAD].y[i % QUAD] = static_cast<float>(offset.y());
        m_cells.push_back(scene.layout.bsp.Locate(bodies[i].centre));
        m_widest = std::max(m_widest, bodies[i].width);
    }
}

double
Shadows::GetReach(double wavelength, double length)
{
    return WIDEST_BODY +
           Body::LONGEST_REACH * Body::GetFresnelScale(wavelength, length / 2, length / 2);
}

std::complex<float>
Shadows::OnPath(const PathSet::Vertex* first,
                const PathSet::Vertex* end,
                const Vec3& source,
                const Vec3& receiver,
                double share) const
{
    if (share <= WEAKEST_SHADOWED)
    {
        return 1;
    }
    const double reach = std::clamp(REACH_PER_AMPLITUDE * std::sqrt(share),
                                    Body::SHORTEST_REACH,
                                    Body::LONGEST_REACH);
    std::complex<float> factor = 1;
    Vec2 start = source.head<2>();
    const PathSet::Vertex* legFirst = first;
    for (const PathSet::Vertex* vertex = first + 1; vertex != end && !m_bodies.empty(); ++vertex)
    {
        if (vertex + 1 != end && !vertex->turns)
        {
            continue;
        }
        const Vec2 stop = vertex + 1 == end ? receiver.head<2>() : vertex->point;
        if (const double length = (stop - start).norm(); length > 0)
        {
            factor *= OnLeg({start,
                             (stop - start) / length,
                             length,
                             legFirst,
                             vertex,
                             end[-1].distance,
                             reach});
        }
        start = stop;
        legFirst = vertex;
    }
    return 1.0F + (factor - 1.0F) * static_cast<float>(SmoothStep(share / WEAKEST_SHADOWED - 1));
}

std::complex<float>
Shadows::OnLeg(const Leg& leg) const
{
    constexpr double SLACK = 0.01; // m, for single precision
    const double widestAt =
        std::clamp<double>(leg.pathLength / 2, leg.first->distance, leg.last->distance);
    const auto reach = static_cast<float>(
        m_widest / 2 + SLACK +
        leg.reach * Body::GetFresnelScale(m_wavelength, widestAt, leg.pathLength - widestAt));
    const auto halfLength = static_cast<float>(leg.length / 2 + m_widest / 2 + SLACK);
    const Eigen::Vector2f middle =
        (leg.start + leg.length / 2 * leg.direction - m_bodies[0].centre).cast<float>();
    const Eigen::Vector2f way = leg.direction.cast<float>();
    std::complex<float> factor = 1;
    for (std::size_t block = 0; block < m_centres.size(); ++block)
    {
        const Quad x = m_centres[block].x - middle.x();
        const Quad y = m_centres[block].y - middle.y();
        const Quad along = x * way.x() + y * way.y();
        const Quad across = y * way.x() - x * way.y();
        const auto lanes =
            (along * along < halfLength * halfLength) & (across * across < reach * reach);
        const auto bits = lanes & decltype(lanes){1, 2, 4, 8};
        for (unsigned near = bits[0] | bits[1] | bits[2] | bits[3]; near != 0; near &= near - 1)
        {
            if (const std::size_t body = block * QUAD + __builtin_ctz(near); body < m_bodies.size())
            {
                factor *= 1.0F - GetBlocked(leg, body);
            }
        }
    }
    return factor;
}

std::complex<float>
Shadows::GetBlocked(const Leg& leg, std::size_t index) const
{
    const Body& body = m_bodies[index];
    const Vec2 toBody = body.centre - leg.start;
    const double along = leg.direction.dot(toBody);
    const double share = GetShareBeyond(body, along) - GetShareBeyond(body, along - leg.length);
    const double nearest = std::clamp(along, 0.0, leg.length);
    // A ray's slope is the same between all its slab reflections, so the distance along the leg is
    // in proportion to that in the plan view.
    const double inSpace = leg.last->distance - leg.first->distance;
    const double distance = leg.first->distance + nearest / leg.length * inSpace;
    const double offset = tracer::Cross(leg.direction, toBody);
    const double scale = Body::GetFresnelScale(m_wavelength, distance, leg.pathLength - distance);
    if (share == 0 || std::abs(offset) - body.width / 2 >= leg.reach * scale)
    {
        return 0;
    }
    const PathSet::Vertex* from = leg.first;
    while (from + 1 != leg.last && from[1].distance < distance)
    {
        ++from;
    }
    const double piece = std::max<double>(from[1].distance - from->distance, 1e-6);
    const double sine = (from[1].z - from->z) / piece;
    const double z = from->z + sine * (distance - from->distance);
    const auto blocked = body.GetBlocked(
        {leg.direction, offset, z, std::sqrt(std::max(1 - sine * sine, 0.0)), scale, leg.reach});
    if (blocked == 0.0F)
    {
        return 0;
    }
    // Short of the leg's ends, which lie on walls.
    const double margin = std::min(body.width / 2, leg.length / 2);
    const Vec2 point = leg.start + std::clamp(along, margin, leg.length - margin) * leg.direction;
    return blocked *
           static_cast<float>(
               share * Passages::ToRay(m_scene, body, m_cells[index], {point.x(), point.y(), z}));
}

void
ShadeWaves(const WavePairs& field,
           const Vec3& antenna,
           double wavelength,
           const Body& body,
           double strength,
           std::array<Phasors, 2>& shade)
{
    const Vec2 toBody = body.centre - antenna.head<2>();
    // The farthest that any wave's line may pass from the body's axis, and be shaded.
    const double widest =
        body.width / 2 +
        Body::SHORTEST_REACH * Body::GetFresnelScale(wavelength, MEAN_FREE_PATH, toBody.norm());
    // So the body lies at least this far along a shaded wave: squared, with its sign.
    const double leastAhead =
        toBody.norm() > widest ? toBody.squaredNorm() - widest * widest : -toBody.squaredNorm();
    for (std::size_t set = 0; set < shade.size(); ++set)
    {
        const auto& [x, y, z] = field.waves[set].vector;
        for (std::size_t i = 0; i < WAVE_PAIRS; ++i)
        {
            // With time as exp(j omega t), a wave comes from where its vector points.
            const double squared = x[i] * x[i] + y[i] * y[i];
            const double ahead = x[i] * toBody.x() + y[i] * toBody.y();
            if (ahead * std::abs(ahead) < leastAhead * squared)
            {
                continue;
            }
            const double perLength = 1 / std::max(std::sqrt(squared), 1e-9);
            const Vec2 way = Vec2(x[i], y[i]) * perLength;
            const double along = way.dot(toBody);
            const double share = GetShareBeyond(body, along);
            if (share == 0)
            {
                continue;
            }
            // It was last scattered a mean free path away, and has met floor and ceiling since.
            const double slope = z[i] * perLength;
            const double cosine = 1 / std::sqrt(1 + slope * slope);
            const double near = std::max(along, 0.0);
            double height = antenna.z() + slope * near;
            if (const double room = body.ceiling - body.feet;
                std::isfinite(room) && antenna.z() >= body.feet && antenna.z() <= body.ceiling)
            {
                // Adding and taking away 1.5 * 2^52 rounds to a whole number.
                const double laps = std::abs(height - body.feet) / (2 * room);
                height = body.feet + 2 * room * std::abs(laps - ((laps + 0x1.8p52) - 0x1.8p52));
            }
            const double scale = Body::GetFresnelScale(wavelength, near, MEAN_FREE_PATH);
            const auto blocked = body.GetBlocked(
                {way, tracer::Cross(way, toBody), height, cosine, scale, Body::SHORTEST_REACH});
            const auto factor = std::complex<float>(shade[set].re[i], shade[set].im[i]) *
                                (1.0F - static_cast<float>(strength * share) * blocked);
            shade[set].re[i] = factor.real();
            shade[set].im[i] = factor.imag();
        }
    }
}

} // namespace ns3::indoorchannel
