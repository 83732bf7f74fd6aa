// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_BEAM_TREE_H
#define INDOOR_CHANNEL_TRACER_BEAM_TREE_H

#include "../geometry/beam.h"
#include "page-allocator.h"
#include "scene.h"

namespace ns3::tracer
{

/// A Beam in half the space. Neighbours round their common boundary alike, so no gap opens.
struct PackedBeam
{
    static constexpr float UNIT = 32767;

    std::array<float, 2> image; //!< relative to the source
    std::array<int16_t, 2> right;
    std::array<int16_t, 2> left;
    int parent;
    unsigned portal : 24;
    unsigned reflections : 7;
    unsigned reflected : 1;
    float gain;
    float weight;

    /// How a point lies to the beam.
    struct Bearing
    {
        float inside; //!< m from the nearer boundary; negative outside
        float squaredDistance;
        bool covered; //!< a point on a boundary belongs to the beam on its left
    };

    /// \param point in the beam's cell, relative to the source
    Bearing Locate(const Eigen::Vector2f& point) const
    {
        const float x = point.x() - image[0];
        const float y = point.y() - image[1];
        const float fromRight = static_cast<float>(right[0]) * y - static_cast<float>(right[1]) * x;
        const float fromLeft = static_cast<float>(left[1]) * x - static_cast<float>(left[0]) * y;
        return {std::min(fromRight, fromLeft) * (1 / UNIT),
                x * x + y * y,
                fromRight >= 0 && fromLeft > 0};
    }
};

/// The beams of one source, by cell.
class BeamTree
{
  public:
    using Beams = std::vector<PackedBeam, PageAllocator<PackedBeam>>;

    /// \param limits its minGain is for isotropic antennas
    BeamTree(const Scene& scene, const Limits& limits, const Spot& source, Illumination light);

    const Beams& GetBeams() const
    {
        return m_beams;
    }

    /// \return the index of a cell's first beam; its last comes before the next cell's first
    int GetFirst(int cell) const
    {
        return m_firsts[cell];
    }

    /// \return the point as PackedBeam::Locate takes it
    Eigen::Vector2f FromSource(const Vec2& point) const
    {
        return (point - m_source).cast<float>();
    }

    std::size_t GetBytes() const
    {
        return m_beams.size() * sizeof(PackedBeam) + m_firsts.size() * sizeof(int);
    }

  private:
    Vec2 m_source;
    Beams m_beams;
    std::vector<int> m_firsts;
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_BEAM_TREE_H
