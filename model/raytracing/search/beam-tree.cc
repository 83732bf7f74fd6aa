// SPDX-License-Identifier: GPL-2.0-only

#include "beam-tree.h"

#include "beam-growth.h"

#include <numeric>

namespace ns3::tracer
{
namespace
{

constexpr std::size_t MOST_SPARE_BEAMS = 1U << 18U; // that a thread keeps room for

std::array<int16_t, 2>
Pack(const Vec2& direction)
{
    return {static_cast<int16_t>(direction.x() * PackedBeam::UNIT),
            static_cast<int16_t>(direction.y() * PackedBeam::UNIT)};
}

} // namespace

BeamTree::BeamTree(const Scene& scene, const Limits& limits, const Spot& source, Illumination light)
    : m_source(source.point),
      m_firsts(scene.layout.bsp.GetCells().size() + 1)
{
    const auto& portals = scene.layout.bsp.GetPortals();
    // Fresh pages for each tree would cost a tenth of the time that growing it takes.
    thread_local std::vector<PackedBeam> packed;
    thread_local std::vector<int> places;
    packed.clear();
    places.clear();
    GrowBeams(scene, limits, source, light, [&](const std::vector<Beam>& generation) {
        for (const Beam& beam : generation)
        {
            const Eigen::Vector2f image = FromSource(beam.image);
            PackedBeam compact{};
            compact.image = {image.x(), image.y()};
            compact.right = Pack(beam.right);
            compact.left = Pack(beam.left);
            compact.parent = beam.parent;
            compact.portal = beam.portal;
            compact.reflections = beam.reflections;
            compact.reflected = beam.reflected;
            compact.gain = beam.gain;
            compact.weight = beam.weight;
            packed.push_back(compact);
            ++m_firsts[portals[beam.portal].cell + 1];
        }
    });
    std::partial_sum(m_firsts.begin(), m_firsts.end(), m_firsts.begin());
    INDOOR_INVARIANT(m_firsts[source.cell + 1] > m_firsts[source.cell]);

    m_beams.resize(m_firsts.back());
    std::vector<int> next = m_firsts;
    for (const PackedBeam& beam : packed)
    {
        PackedBeam& placed = m_beams[places.emplace_back(next[portals[beam.portal].cell]++)];
        placed = beam;
        placed.parent = beam.parent < 0 ? -1 : places[beam.parent];
    }
    if (packed.size() > MOST_SPARE_BEAMS)
    {
        std::vector<PackedBeam>().swap(packed);
        std::vector<int>().swap(places);
    }
}

} // namespace ns3::tracer
